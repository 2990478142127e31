const INTEGER = {
  i8: 'getInt8',
  u8: 'getUint8',
  i16: 'getInt16',
  u16: 'getUint16',
  i32: 'getInt32',
  u32: 'getUint32',
} as const;
const GETTERS = { ...INTEGER, f32: 'getFloat32', f64: 'getFloat64' } as const;

/** How samples are stored: complex ones with I first, and audio with its channels in turn. */
export interface SampleFormat {
  /** Of complex samples, as SigMF spells it. */
  name: string;
  getter: (typeof GETTERS)[keyof typeof GETTERS] | 'getInt24';
  littleEndian: boolean;
  /** I and Q are two. */
  channelCount: number;
  /** Of all channels together. */
  sampleBytes: number;
  zero: number;
  fullScale: number;
  /** The power that rounding adds to each channel, in stored units squared. */
  roundingPower: number;
}

export const SAMPLE_FORMATS: SampleFormat[] = Object.entries(GETTERS).flatMap(([type, getter]) => {
  const bits = Number(type.slice(1));
  const isInteger = type in INTEGER;
  const fullScale = isInteger ? 2 ** (bits - 1) : 1;
  return (bits === 8 ? [''] : ['_le', '_be']).map((order) => ({
    name: `c${type}${order}`,
    getter,
    littleEndian: order !== '_be',
    channelCount: 2,
    sampleBytes: bits / 4,
    zero: type.startsWith('u') ? fullScale - 0.5 : 0,
    fullScale,
    roundingPower: isInteger ? 1 / 12 : 0,
  }));
});

export const sampleFormat = (name: string): SampleFormat | undefined =>
  SAMPLE_FORMATS.find((format) => format.name === name);

export interface Pcm {
  isFloat: boolean;
  /** That a value takes up. */
  bits: number;
  /** The upper ones, which the converter has filled. */
  validBits: number;
  channelCount: number;
  littleEndian: boolean;
}

const PCM_GETTERS: Partial<Record<string, SampleFormat['getter']>> = {
  '8-bit': 'getUint8',
  '16-bit': 'getInt16',
  '24-bit': 'getInt24',
  '32-bit': 'getInt32',
  '32-bit float': 'getFloat32',
  '64-bit float': 'getFloat64',
};

/** Audio as sound cards and WAV files hold it, where only 8 bits are unsigned. */
export function pcmFormat({ isFloat, bits, validBits, channelCount, littleEndian }: Pcm): SampleFormat | undefined {
  const name = `${bits}-bit${isFloat ? ' float' : ''}`;
  const getter = PCM_GETTERS[name];
  return (
    getter && {
      name,
      getter,
      littleEndian,
      channelCount,
      sampleBytes: (channelCount * bits) / 8,
      zero: bits === 8 ? 128 : 0,
      fullScale: isFloat ? 1 : 2 ** (bits - 1),
      roundingPower: isFloat ? 0 : 4 ** (bits - validBits) / 12,
    }
  );
}

/** For the formats that the kernel does not read itself. With a channel, it takes only that one's values. */
export function decodeInto(values: Float32Array, bytes: Uint8Array, format: SampleFormat, channel?: number): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const { getter, littleEndian, sampleBytes, channelCount, zero } = format;
  const valueBytes = sampleBytes / channelCount;
  const step = channel === undefined ? valueBytes : sampleBytes;
  const [upper, lower] = littleEndian ? [1, 0] : [0, 2];
  for (let i = 0, at = (channel ?? 0) * valueBytes; i < values.length; i++, at += step) {
    values[i] =
      getter === 'getInt24'
        ? 256 * view.getInt16(at + upper, littleEndian) + view.getUint8(at + lower)
        : view[getter](at, littleEndian) - zero;
  }
}
