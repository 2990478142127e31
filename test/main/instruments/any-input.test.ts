import '../../support/virtual-time.ts';
import { Duplex } from 'node:stream';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Options } from '../../../src/main/instruments/core/options.ts';
import { Dialogue, MAX_REPLY_BYTES } from '../../../src/main/instruments/links/dialogue.ts';
import { LineSplitter, MAX_LINE_BYTES } from '../../../src/main/instruments/links/lines.ts';
import { linkOver } from '../../../src/main/instruments/links/link.ts';
import { driverNamed, POLLED, STREAMING, TURNING, wholePosition } from './scripts.ts';

const bytes = fc.uint8Array({ minLength: 1, maxLength: 24 }).map((array) => Buffer.from(array).toString('latin1'));
const piece = fc.oneof(
  bytes,
  fc.constantFrom('W', '1', ' ', ',', '1.', '\r\n', '$', '<', '|', 'ch> ', '2', 'AZ', '+1.0 '),
);
/** Something put into a reply, in place of a few of its bytes: a scrap, or a flood longer than any buffer. */
const damage = fc.record({ at: fc.nat(), lost: fc.nat(4), piece, floods: fc.boolean() });

function damaged(reply, { at, lost, piece, floods }) {
  const index = at % (reply.length + 1);
  const scrap = floods ? piece.repeat((1.2 * MAX_REPLY_BYTES) / piece.length) : piece;
  return reply.slice(0, index) + scrap + reply.slice(index + lost);
}

/** A device that gives these replies in turn, whatever it is asked. */
function answering(replies, times = 1) {
  const stream = new Duplex({
    read() {},
    write(_bytes, _encoding, done) {
      const reply = replies.shift();
      const push = () => stream.push(Buffer.from(reply, 'latin1'));
      if (reply) for (let i = 0; i < times; i++) setImmediate(push);
      done();
    },
  });
  const link = linkOver({ stream, baudRate: 9600, close: async () => void stream.destroy() }, 'device', () => {});
  return { stream, link };
}

const replyOf = ([, reply]) => reply;
const CASES = [
  ...Object.entries(POLLED).map(([name, { options, greeting, reading }]) => [
    name,
    options,
    [...greeting, reading(-11), reading(-22)].map(replyOf),
  ]),
  ...Object.entries(STREAMING).map(([name, { record, captureSize = 4 }]) => [
    name,
    {},
    Array(3).fill(record(-11).repeat(captureSize)),
  ]),
  ...Object.entries(TURNING).map(([name, script]) => [
    name,
    script.options,
    [...script.greeting, ...wholePosition(script, script.position(111))].map(replyOf),
  ]),
];

test.each(CASES)('whatever %s is sent, it gives a finite number or a named fault', async (name, options, replies) => {
  const driver = driverNamed(name);
  const outcomes = fc.sample(fc.tuple(fc.nat(), damage), 40).map(async ([which, harm]) => {
    // Half of the harm falls on the last replies, which hold the numbers.
    const target = which % 2 ? (which >> 1) % replies.length : replies.length - 1;
    const script = replies.map((reply, i) => (i === target ? damaged(reply ?? '', harm) : reply));
    const { stream, link } = answering(script, name in STREAMING ? 2 : 1);
    try {
      const opening = driver.configure(new Options(driver, { ...options, timeout: '0.2' }))(link);
      if (name === 'line') stream.push(Buffer.from(script.splice(0).join(''), 'latin1'));
      const device = await opening;
      if (name in TURNING) return Number.isFinite((await device.position()).azimuthDeg);
      return Number.isFinite((name in POLLED ? await device.nextReading() : device.latest).powerDbm);
    } catch (error) {
      // A polled meter wraps a programming error too, but then as its cause.
      return (error.name === 'InstrumentFault' && error.cause === undefined) || error.name === 'InputError' || error;
    } finally {
      await link.close();
    }
  });
  expect(await Promise.all(outcomes)).toEqual(Array(40).fill(true));
});

const flood = fc
  .array(fc.tuple(piece, fc.integer({ min: 1, max: 20_000 })), { minLength: 1, maxLength: 5 })
  .map((runs) => runs.map(([text, length]) => Buffer.from(text.repeat(Math.ceil(length / text.length)), 'latin1')));

test('no input makes a line longer than its bound, and the next line is read whole', () =>
  fc.assert(
    fc.property(flood, (chunks) => {
      const splitter = new LineSplitter();
      const lines = [...chunks, Buffer.from('\n-42.7\n')].flatMap((chunk) => splitter.push(chunk));
      expect(lines.filter((line) => line?.length > MAX_LINE_BYTES)).toEqual([]);
      expect(lines.at(-1)).toBe('-42.7');
    }),
    { numRuns: 30 },
  ));

test('no input makes a reply longer than its bound, and its end is still found', () =>
  fc.assert(
    fc.asyncProperty(flood, async (chunks) => {
      const { stream, link } = answering(['.']);
      const lengths = [];
      await new Dialogue(link).askWhole('?', 30, 'binary', (reply) => {
        if (lengths.push(reply.length) === 1) [...chunks, ...chunks, 'the end'].forEach((chunk) => stream.push(chunk));
        return reply.endsWith('the end') || undefined;
      });
      expect(Math.max(...lengths)).toBeLessThanOrEqual(MAX_REPLY_BYTES);
    }),
    { numRuns: 30 },
  ));
