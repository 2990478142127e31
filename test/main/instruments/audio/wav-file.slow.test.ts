import { execFileSync } from 'node:child_process';
import { readdirSync, readlinkSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readWav } from '../../../../src/main/instruments/audio/wav-file.ts';
import { WireLog } from '../../../../src/main/instruments/core/wire-log.ts';
import { meterOpener } from '../../../../src/main/instruments/instruments.ts';
import { InputError } from '../../../../src/shared/base/errors.ts';
import { decodeInto } from '../../../../src/shared/radiometer/sample-format.ts';
import { chunk, fields, formatChunk, pcm, riff, wav } from '../../../support/audio.ts';
import { tempPath } from '../../../support/cli.ts';
import { chunked } from '../../../support/radios/meters.ts';

const WAVE = Array.from({ length: 101 }, (_, i) => 0.8 * Math.sin(i));
const DATA = pcm([WAVE]);
const INFO = chunk('LIST', Buffer.from('INFOISFT\x03\0\0\0SDR'));

/** As a file's reader does, it spoils each chunk once the next is asked for. */
async function* source(bytes, sizes) {
  for (const part of chunked(bytes, sizes).map((shared) => Buffer.from(shared))) {
    yield part;
    part.fill(0xee);
  }
}

/** The last channel's values. */
async function read(bytes, sizes = [64]) {
  const { format, chunks, ...rest } = await readWav(source(bytes, sizes), 'a.wav', bytes.length);
  const parts = [];
  for await (const part of chunks) parts.push(Buffer.from(part));
  const data = Buffer.concat(parts);
  const values = new Float32Array(Math.floor(data.length / format.sampleBytes));
  decodeInto(values, data, format, format.channelCount - 1);
  return { ...rest, values: [...values].map((value) => value / format.fullScale) };
}
const near = (values, digits = 4) => values.map((value) => expect.closeTo(value, digits));

test.each([
  ['-b 8', 1.8],
  ['-b 16 -c 2', 4],
  ['-b 24', 4],
  ['-b 24 -B', 4],
  ['-b 16 -B', 4],
  ['-b 24 -t wavpcm -c 2', 4],
  ['-b 32 -c 4', 4],
  ['-b 32 -e float', 4],
  ['-b 64 -e float -c 2', 4],
])('what SoX writes to a pipe with %s is read', async (flags, digits) => {
  const args = `-V0 -D -t s16 -r 8000 -c 1 - -t wav ${flags} -`.split(' ');
  const { values, rateHz, missingBytes } = await read(execFileSync('sox', args, { input: pcm([WAVE.slice(1)]) }));
  expect([values, rateHz, missingBytes]).toEqual([near(WAVE.slice(1), digits), 8000, 0]);
});

const ds64 = (size) => chunk('ds64', fields([0, 8], [size, 8], [0, 8], [0, 4]));
const sized = (size) => chunk('data', DATA, { size });
test.each([
  ['RF64', riff([ds64(DATA.length), formatChunk(), sized(2 ** 32 - 1), INFO], 'RF64')],
  ['RF64 that was never closed', riff([ds64(0), formatChunk(), sized(2 ** 32 - 1)], 'RF64')],
  ...[0, 20, 2 ** 31, 2 ** 31 - 1, 2 ** 32 - 1].map((size) => [
    `a size of ${size}`,
    riff([formatChunk(), sized(size)]),
  ]),
  ['an ID3 tag at the end', riff([formatChunk(), sized(DATA.length), Buffer.from('ID3\x03\0\0\0\0\0\x10title')])],
  ['a stray byte at the end', riff([formatChunk(), sized(DATA.length), Buffer.from('\r\n')])],
])('a file with %s reads like a clean one', async (_, bytes) => {
  expect(await read(bytes)).toEqual({ rateHz: 8000, missingBytes: 0, values: near(WAVE) });
});

test.each([
  [Buffer.alloc(0), /is empty/],
  [Buffer.from('fLaC and so on'), /is a FLAC file/],
  [Buffer.from('time,level\n0,1\n'), /does not begin as a WAV/],
  [riff([formatChunk({ codec: 7, bits: 8 }), chunk('data', DATA)]), /compressed \(µ-law\)/],
  [riff([formatChunk({ channelCount: 0 }), chunk('data', DATA)]), /damaged/],
  [riff([formatChunk({ codec: 3 }), chunk('data', DATA)]), /damaged/],
  [riff([chunk('data', DATA), formatChunk()]), /does not say how/],
  [riff([formatChunk(), INFO]), /holds no samples/],
])('bad file %# is refused by its cause', async (bytes, cause) => {
  await expect(read(bytes)).rejects.toThrow(cause);
});

const kinds = fc.constantFrom([8, 1], [16, 1], [24, 1], [32, 1], [32, 3], [64, 3]);
const sizes = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 });
const others = fc.array(
  fc
    .tuple(
      fc.constantFrom('JUNK', 'bext', 'auxi', 'id3 ', 'cue '),
      fc.uint8Array({ minLength: 1, maxLength: 99 }),
      fc.boolean(),
    )
    .map(([id, body, padded]) => chunk(id, body, { padded })),
  { maxLength: 2 },
);

test('other chunks, their padding, a cut and the sizes of reads never change the samples', async () => {
  const layout = fc.record({ before: others, between: others, after: others, cut: fc.option(fc.nat(100)) });
  const property = async ([bits, codec], channelCount, isExtensible, { before, between, after, cut }, readSizes) => {
    const data = pcm([...Array(channelCount - 1).fill(WAVE.toReversed()), WAVE], bits, codec === 3);
    const head = [...before, formatChunk({ bits, codec, channelCount, isExtensible }), ...between];
    const whole = riff([...head, chunk('data', data), ...after]);
    const bytes = cut === null ? whole : whole.subarray(0, riff(head).length + 8 + data.length - cut);
    const { values, missingBytes } = await read(bytes, readSizes);
    const count = WAVE.length - Math.ceil((8 * (cut ?? 0)) / bits / channelCount);
    expect([values.length, missingBytes]).toEqual([count, cut ?? 0]);
    expect(values.every((value, i) => Math.abs(value - WAVE[i]) < (bits === 8 ? 0.004 : 2e-5))).toBe(true);
  };
  await fc.assert(fc.asyncProperty(kinds, fc.integer({ min: 1, max: 3 }), fc.boolean(), layout, sizes, property), {
    seed: 1,
  });
});

test('a damaged header is read or refused, and nothing else', async () => {
  const clean = riff([ds64(DATA.length), formatChunk({ isExtensible: true }), sized(2 ** 32 - 1)], 'RF64');
  const property = async (damage, length) => {
    const bytes = Buffer.from(clean.subarray(0, length));
    for (const [at, value] of damage) bytes[at] = value;
    return read(bytes).then(Boolean, (error) => error instanceof InputError);
  };
  const damage = fc.array(fc.tuple(fc.nat(103), fc.nat(255)), { maxLength: 3 });
  await fc.assert(fc.asyncProperty(damage, fc.nat(clean.length), property), { seed: 1, numRuns: 400 });
});

function openPaths() {
  return readdirSync('/proc/self/fd').flatMap((fd) => {
    try {
      return readlinkSync(`/proc/self/fd/${fd}`);
    } catch {
      return [];
    }
  });
}

test.runIf(process.platform === 'linux')('a file whose rate is refused is closed again', async () => {
  const path = tempPath('slow.wav');
  const bytes = wav([WAVE]);
  bytes.writeUInt32LE(1000, 24);
  writeFileSync(path, bytes);
  await expect(meterOpener(`wav:${path}`, new WireLog(), true)()).rejects.toThrow(/1000 samples a second/);
  await expect.poll(openPaths).not.toContain(path);
});
