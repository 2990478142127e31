const INTEGER = {
  i8: 'getInt8',
  u8: 'getUint8',
  i16: 'getInt16',
  u16: 'getUint16',
  i32: 'getInt32',
  u32: 'getUint32',
} as const;
const GETTERS = { ...INTEGER, f32: 'getFloat32', f64: 'getFloat64' } as const;

/** How complex samples are stored, I first. */
export interface SampleFormat {
  /** As SigMF spells it. */
  name: string;
  getter: (typeof GETTERS)[keyof typeof GETTERS];
  littleEndian: boolean;
  /** Of I and Q together. */
  sampleBytes: number;
  zero: number;
  fullScale: number;
  /** The power that rounding adds to a sample, in stored units squared. */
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
    sampleBytes: bits / 4,
    zero: type.startsWith('u') ? fullScale - 0.5 : 0,
    fullScale,
    // A twelfth of a step squared, in each of I and Q.
    roundingPower: isInteger ? 1 / 6 : 0,
  }));
});

export const sampleFormat = (name: string): SampleFormat | undefined =>
  SAMPLE_FORMATS.find((format) => format.name === name);

/** For the formats that the kernel does not read itself. */
export function decodeInto(values: Float32Array, bytes: Uint8Array, format: SampleFormat): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const { getter, littleEndian, sampleBytes, zero } = format;
  for (let i = 0; i < values.length; i++) values[i] = view[getter]((i * sampleBytes) / 2, littleEndian) - zero;
}
