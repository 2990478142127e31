import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { SdrIqSplitter } from '../../../../src/main/instruments/sdr/sdriq-frames.ts';
import { sdrIqDriver } from '../../../../src/main/instruments/sdr/sdriq.ts';
import { BAND_DB, chunked, openMeter, watch } from '../../../support/radios/meters.ts';
import { dataMessage, serveSdrIq } from '../../../support/radios/sdr-iq.ts';
import { encode, synthesizer } from '../../../support/radios/signals.ts';
import { onPty } from '../../../support/rig.ts';
import { transcript } from '../../../support/transcript.ts';
import { until } from '../../../support/wait.ts';

const bytesOf = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const next = synthesizer(196_078, 1);
const block = () => dataMessage(encode(next(2048, { noiseDbfs: -40 }), 'ci16_le'));
const echoed = (text) => [text, text];
const STOP = '08 00 18 00 81 01 00 00';
const EXCHANGES = {
  quiet: [STOP, null],
  stop: echoed(STOP),
  name: ['04 20 01 00', '0B 00 01 00 53 44 52 2D 49 51 00'],
  rate: echoed('09 00 B8 00 00 EE FD 02 00'),
  rfGain: echoed('06 00 38 00 00 F6'),
  ifGain: echoed('06 00 40 00 00 0C'),
  tune: echoed('0A 00 20 00 00 00 3F AB 01 00'),
  run: echoed('08 00 18 00 81 02 00 01'),
};

/** `changes` gives an exchange other replies, one for each try. The script ends after `last`. */
function radio(changes = {}, last = 'run', sizes = [64]) {
  const names = Object.keys(EXCHANGES);
  const pairs = names.slice(0, names.indexOf(last) + 1).flatMap((name) => {
    const [sent, usual] = EXCHANGES[name];
    const replies = changes[name] ?? [usual];
    return replies.map((reply) => [bytesOf(sent).toString('latin1'), reply && chunked(bytesOf(reply), sizes)]);
  });
  const device = transcript(pairs);
  const open = (timeout = '6') =>
    device.open(sdrIqDriver, { if: '28', rfgain: '-10', settle: '0', interval: '0.03', timeout });
  const stream = async (timeout = '6') => {
    const opening = open(timeout);
    await until(() => device.leftovers().length === 0);
    const timer = setInterval(() => device.push(block()), 10);
    return watch(await opening.finally(() => clearInterval(timer))).meter;
  };
  return { device, open, stream };
}

describe('transcripts', () => {
  test('stops, sets up and starts the radio, byte by byte, and stops it on closing', async () => {
    const { device, stream } = radio({}, 'run', [1]);
    const meter = await stream();
    expect(meter.identity).toBe('RFspace "SDR-IQ", 196078 S/s, RF gain -10 dB, IF gain 12 dB; levels in dBFS');
    expect(meter.latest.powerDbm).toBeCloseTo(-40 + BAND_DB, 0);
    await meter.close();
    expect(device.leftovers()).toEqual([bytesOf(STOP).toString('latin1')]);
  });

  test('asks again after a missing or garbled reply, skips a late one, and records the gain that was applied', async () => {
    const late = EXCHANGES.name[1];
    const changes = {
      name: [null, late],
      rate: [`${late} FF FF`, EXCHANGES.rate[1]],
      ifGain: ['02 00 06 00 40 00 00 06'],
    };
    expect((await radio(changes).stream('2')).identity).toMatch(/IF gain 6 dB/);
  });

  test('a link that damages every few blocks is a fault, not an endless wait', async () => {
    const { device, open } = radio();
    const opening = open('1.5');
    await until(() => device.leftovers().length === 0);
    const timer = setInterval(() => [block(), block().subarray(0, -1), block()].forEach(device.push), 40);
    await expect(opening.finally(() => clearInterval(timer))).rejects.toThrow(/loses too many bytes/);
  });

  test.each([
    ['stop', [null, null, null], 'silent', /no data/],
    ['rate', ['02 00', '02 00', '02 00'], 'garbled', /refused .* firmware/],
    ['rate', ['09 00 B8 00 00 07 B2 01 00'], 'rejected', /rate 111111 for 196078/],
    ['rfGain', ['04 00 38 00'], 'garbled', /did not confirm/],
  ])('%s answered with %o is a fault', async (name, replies, kind, message) => {
    const { device, open } = radio({ [name]: replies }, name);
    await expect(open('0.6')).rejects.toMatchObject({ kind, message: expect.stringMatching(message) });
    expect(device.leftovers()).toEqual([]);
  });
});

describe('the splitter', () => {
  const blocks = Array.from({ length: 6 }, block);
  const split = (chunks, splitter = new SdrIqSplitter()) =>
    chunks.flatMap((chunk) => splitter.push(Buffer.from(chunk)));
  const sizes = fc.array(fc.integer({ min: 1, max: 20_000 }), { minLength: 3 }).map((cuts) => [1, ...cuts, 500]);
  const numbers = (messages) =>
    messages.flatMap(({ kind, bytes }) =>
      kind === 'data' ? blocks.findIndex((one) => one.subarray(2).equals(bytes)) : [],
    );

  test('however the bytes are chunked, replies between blocks are found and the blocks are whole', () => {
    const bytes = Buffer.concat([
      blocks[0],
      bytesOf('05 20 05 00 20 03 60 00'),
      blocks[1],
      bytesOf(STOP),
      ...blocks.slice(2),
    ]);
    const property = (cuts) => {
      const messages = split(chunked(bytes, cuts));
      expect(numbers(messages)).toEqual([0, 1, 2, 3, 4]);
      expect(messages.flatMap(({ item }) => item ?? [])).toEqual([0x05, 0x18]);
    };
    fc.assert(fc.property(sizes, property));
  });

  test('a block that has lost bytes is never passed on, and the loss is counted', () => {
    const property = (cuts, lost) => {
      const bytes = Buffer.concat([blocks[0], blocks[1].subarray(0, -lost), ...blocks.slice(2)]);
      const messages = split(chunked(bytes, cuts));
      expect(numbers(messages)).toEqual([0, 3, 4]);
      expect(messages.filter(({ kind }) => kind === 'lost')).toEqual([{ kind: 'lost', byteCount: 2 * 8192 }]);
    };
    fc.assert(fc.property(sizes, fc.integer({ min: 1, max: 4000 }), property));
  });

  test('no input hangs it or grows its buffer', () => {
    const pattern = fc.array(fc.oneof(fc.constantFrom(0, 0x80, 2, 4), fc.nat(255)), { minLength: 1, maxLength: 30 });
    const property = (values, cuts) => {
      const splitter = new SdrIqSplitter();
      split(chunked(Buffer.alloc(40_000, Buffer.from(values)), cuts), splitter);
      return splitter.pendingBytes < 8196;
    };
    fc.assert(fc.property(pattern, sizes, property), { numRuns: 50 });
  });
});

test('over a pty: found streaming, tuned behind a converter, overloaded, cut short and unplugged', async () => {
  let state;
  const scene = { noiseDbfs: -40, carriers: [{ frequencyHz: 28.103e6, dbfs: -30 }] };
  const device = await onPty((port) => (state = serveSdrIq(port, () => scene)));
  onTestFinished(device.close);
  const heard = watch(await openMeter(`sdriq:${device.address}?lo=1268&rate=111111&ifgain=18`));
  expect(heard.meter.latest.powerDbm).toBeCloseTo(-34 + BAND_DB, 0.5);
  await expect(heard.meter.tune(1420, 'noise')).rejects.toThrow(/33.3 MHz, not 152 MHz/);
  await heard.meter.tune(1296.1, 'carrier');
  expect(heard.meter.latest.powerDbm).toBeCloseTo(-24, 0.7);

  state.overloaded = true;
  await until(() => heard.beyondCount > 0);
  expect(heard.warnings.get('clipping')).toMatch(/overloaded/);
  Object.assign(state, { overloaded: false, cutBytes: 3 });
  heard.readings.length = 0;
  await until(() => heard.warnings.get('dropped samples'));
  await heard.fresh();
  for (const { powerDbm } of heard.readings) expect(powerDbm).toBeCloseTo(-24, 0.7);

  state.running = false;
  device.close();
  expect((await until(() => heard.faults[0])).kind).toMatch(/disconnected|silent/);
});
