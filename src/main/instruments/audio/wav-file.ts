// RIFF WAVE, and its 64-bit form RF64 (EBU Tech 3306). It is read as a stream, so that a pipe serves as well as a file.
import { InputError } from '../../../shared/base/errors.ts';
import { pcmFormat, type SampleFormat } from '../../../shared/radiometer/sample-format.ts';

const PCM = 1;
const FLOAT = 3;
const EXTENSIBLE = 0xfffe;
const CODECS: Record<number, string> = { 2: 'ADPCM', 6: 'A-law', 7: 'µ-law', 0x11: 'ADPCM', 0x31: 'GSM', 0x55: 'MP3' };
const OTHER_FILES: [RegExp, string][] = [
  [/^fLaC/, 'a FLAC'],
  [/^OggS/, 'an Ogg'],
  [/^(?:ID3|\xff[\xe2\xe3\xf2\xf3\xfa\xfb])/, 'an MP3'],
  [/^FORM/, 'an AIFF'],
  [/^riff/, 'a Wave64'],
  [/^.{4}ftyp/s, 'an MP4'],
];
const SAVE_AS = 'Save it as a WAV file with 16-bit PCM.';
const MOST_CHANNELS = 64;
const FORMAT_BYTES = 40;
/** A program that writes to a pipe cannot go back to fill in the size, and leaves about 2 or 4 GiB there. */
const isPlaceholder = (size: number): boolean =>
  (size < 2 ** 32 && size % 2 ** 31 >= 2 ** 31 - 2 ** 17) || size === 2 ** 31;

export interface WavFile {
  format: SampleFormat;
  rateHz: number;
  /** How many bytes of samples the header promises beyond the end of the file. */
  missingBytes: number;
  chunks: AsyncIterable<Uint8Array>;
}

class ByteReader {
  position = 0;
  readonly #source: AsyncIterator<Uint8Array>;
  #held: Uint8Array = new Uint8Array();

  constructor(chunks: AsyncIterable<Uint8Array>) {
    this.#source = chunks[Symbol.asyncIterator]();
  }

  /** The next bytes, which stay unread. There are fewer only at the end. */
  async peek(count: number): Promise<Buffer> {
    while (this.#held.length < count) {
      // The source may use its buffer again.
      this.#held = Buffer.from(this.#held);
      const next = await this.#source.next();
      if (next.done) break;
      this.#held = this.#held.length > 0 ? Buffer.concat([this.#held, next.value]) : next.value;
    }
    return Buffer.from(this.#held.subarray(0, count));
  }

  async *read(count: number): AsyncGenerator<Uint8Array> {
    for (const end = this.position + count; this.position < end && (await this.peek(1)).length > 0;) {
      const part = this.#held.subarray(0, end - this.position);
      this.#held = this.#held.subarray(part.length);
      this.position += part.length;
      yield part;
    }
  }

  async skip(count: number): Promise<void> {
    for (const parts = this.read(count); !(await parts.next()).done;);
  }

  async close(): Promise<void> {
    await this.#source.return?.();
  }
}

function uint(bytes: Buffer, at: number, size: number, littleEndian: boolean): number {
  return at + size > bytes.length ? 0 : bytes[littleEndian ? 'readUIntLE' : 'readUIntBE'](at, size);
}

/** Samples can spell four letters, but hardly with a modest size after them. */
function startsChunk(bytes: Buffer, littleEndian: boolean): boolean {
  const id = bytes.toString('latin1', 0, 4);
  return id === 'data' || (/^[a-z_]\w[\w ]{2}$/i.test(id) && uint(bytes, 4, 4, littleEndian) < 2 ** 24);
}

function readFormat(bytes: Buffer, littleEndian: boolean, name: string): Pick<WavFile, 'format' | 'rateHz'> {
  const field = (at: number, size = 2): number => uint(bytes, at, size, littleEndian);
  const isExtensible = field(0) === EXTENSIBLE;
  const codec = field(isExtensible ? 24 : 0);
  const channelCount = field(2);
  const rateHz = field(4, 4);
  const statedBits = field(14);
  const damaged = new InputError(`The header of ${name} is damaged: it does not say how the samples are stored.`);
  if (bytes.length < (isExtensible ? 26 : 16) || channelCount < 1 || channelCount > MOST_CHANNELS) throw damaged;
  if (codec !== PCM && codec !== FLOAT)
    throw new InputError(
      `${name} is compressed (${CODECS[codec] ?? 'by an unknown method'}), which changes noise. ${SAVE_AS}`,
    );
  // arecord's S24_LE puts 24 bits at the bottom of 32, where others put them at the top.
  if (!isExtensible && field(12) / channelCount === 4 && statedBits < 32 && statedBits > 16)
    throw new InputError(`${name} has ${statedBits} bits in each 32, and does not say which. ${SAVE_AS}`);
  const bits = 8 * Math.ceil(statedBits / 8);
  const validBits = Math.min(statedBits, (isExtensible && field(18)) || statedBits);
  const format = pcmFormat({ isFloat: codec === FLOAT, bits, validBits, channelCount, littleEndian });
  if (!format) throw damaged;
  return { format, rateHz };
}

/** A recorder that was cut short leaves too small a size, so the samples go on unless a chunk or a tag follows. */
async function* samples(reader: ByteReader, size: number, littleEndian: boolean): AsyncGenerator<Uint8Array> {
  try {
    yield* reader.read(size);
    const next = await reader.peek(9);
    const isTrailer = (bytes: Buffer): boolean =>
      startsChunk(bytes, littleEndian) || /^(?:TAG|ID3[^ -~]|APETAG)/.test(bytes.toString('latin1'));
    if (next.length === 9 && !isTrailer(next) && !isTrailer(next.subarray(size % 2))) yield* reader.read(Infinity);
  } finally {
    await reader.close();
  }
}

async function readHeader(reader: ByteReader, name: string, byteCount: number): Promise<WavFile> {
  const start = (await reader.peek(12)).toString('latin1');
  if (start === '') throw new InputError(`${name} is empty.`);
  if (!/^(?:RIFF|RIFX|RF64|BW64).{4}WAVE$/s.test(start)) {
    const kind = OTHER_FILES.find(([magic]) => magic.test(start))?.[1];
    throw new InputError(kind ? `${name} is ${kind} file. ${SAVE_AS}` : `${name} does not begin as a WAV file does.`);
  }
  const littleEndian = !start.startsWith('RIFX');
  let stored: Pick<WavFile, 'format' | 'rateHz'> | undefined;
  let longSize: number | undefined;
  await reader.skip(12);
  for (let head; (head = await reader.peek(8)).length === 8 && /^[ -~]{4}/.test(head.toString('latin1'));) {
    const id = head.toString('latin1', 0, 4);
    const size = uint(head, 4, 4, littleEndian);
    await reader.skip(8);
    if (id === 'data') {
      if (!stored) throw new InputError(`The header of ${name} does not say how the samples are stored. ${SAVE_AS}`);
      const dataBytes = isPlaceholder(size) ? longSize || Infinity : size;
      const missingBytes = dataBytes === Infinity ? 0 : Math.max(0, reader.position + dataBytes - byteCount);
      return { ...stored, missingBytes, chunks: samples(reader, dataBytes, littleEndian) };
    }
    const body = await reader.peek(Math.min(size, FORMAT_BYTES));
    if (id === 'fmt ') stored = readFormat(body, littleEndian, name);
    if (id === 'ds64' && body.length >= 16 && body[15] === 0) longSize = Number(body.readBigUInt64LE(8));
    await reader.skip(size);
    // A chunk of odd size should have a byte of padding, which some programs leave out.
    if (size % 2 === 1 && !startsChunk(await reader.peek(8), littleEndian)) await reader.skip(1);
  }
  throw new InputError(`${name} holds no samples: its header is damaged or cut off.`);
}

/** Reads up to the first sample. `byteCount` is the size of the whole file, where that is known. */
export async function readWav(chunks: AsyncIterable<Uint8Array>, name: string, byteCount = Infinity): Promise<WavFile> {
  const reader = new ByteReader(chunks);
  try {
    return await readHeader(reader, name, byteCount);
  } catch (error) {
    await reader.close();
    throw error;
  }
}
