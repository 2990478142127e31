import '../../support/virtual-time.ts';
import { setImmediate as tick } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { METERS } from '../../../src/main/instruments/meters/drivers.ts';
import { ROTATORS } from '../../../src/main/instruments/rotators/drivers.ts';
import { inChunks, played, transcript } from '../../support/transcript.ts';
import { driverNamed, POLLED, STREAMING, streamOpening, TURNING, wholePosition } from './scripts.ts';

const chunkSizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 8 });
/** All the cases run at once, since they mostly wait. */
const forAnyChunking = (numRuns, check) =>
  Promise.all(fc.sample(chunkSizes, { numRuns, examples: [[1]] }).map((sizes) => check(inChunks(sizes))));
/** Spoils a byte of the last value. */
const spoiled = (text) => text.replace(/[1-9](?=[^1-9]*$)/, '#');
const spoiledBinary = (text) => `${text.slice(0, -9)}\x7f${text.slice(-8)}`;

test('every driver has a script', () => {
  const names = [...METERS, ...ROTATORS].map(({ name }) => name);
  expect(Object.keys({ ...POLLED, ...STREAMING, ...TURNING }).sort()).toEqual(names.sort());
});

describe.each(Object.entries(POLLED))('%s', (name, { options, greeting, reading, resync }) => {
  const play = (pairs, cut) => played(driverNamed(name), options, [...greeting, reading(-11), ...pairs], cut);
  /** With a short wait, in which an adapter is reminded once to read. */
  const playImpatiently = (pairs) => {
    const script = [...greeting, reading(-11), ...pairs].flatMap(([sent, reply]) => [
      [sent.replace('tmo_ms 3000', 'tmo_ms 250'), reply],
      ...(reply === null && sent.includes('++read') && !sent.includes('tmo')
        ? [[/\+\+read.*\n/.exec(sent)[0], null]]
        : []),
    ]);
    return played(driverNamed(name), { ...options, timeout: '0.5' }, script);
  };
  const [ask, reply] = reading(-22);
  const unanswered = [ask, null];

  test('however the replies are split, the readings are the same', () =>
    forAnyChunking(20, async (cut) => {
      const heard = await play([reading(-22), reading(-33.5)], cut);
      expect(heard).toMatchObject({ levelsDbm: [-11, -22, -33.5], rejected: [], faults: [], leftovers: [] });
    }));

  test('a garbled reply is no reading', async () => {
    const garbled = name === 'nanovna2' ? spoiledBinary(reply) : spoiled(reply);
    const heard = await play([[ask, garbled], ...resync, reading(-33)]);
    expect(heard).toMatchObject({
      levelsDbm: [-11, -33],
      rejected: [expect.stringMatching(/garbled/)],
      faults: [],
      leftovers: [],
    });
  });

  test('a late reply is not taken for the next reading', async () => {
    const [[sent, answer], ...rest] = resync;
    const heard = await playImpatiently([unanswered, [sent, reply + answer], ...rest, reading(-33)]);
    expect(heard).toMatchObject({
      levelsDbm: [-11, -33],
      rejected: [expect.stringMatching(/silent/)],
      faults: [],
      leftovers: [],
    });
  });

  test('one that stops answering is silent', async () => {
    const heard = await playImpatiently([unanswered, ...resync.map(([sent]) => [sent, null])]);
    expect(heard).toMatchObject({ levelsDbm: [-11], faults: [{ kind: 'silent' }], leftovers: [] });
  });
});

describe.each(Object.entries(STREAMING))('%s', (name, script) => {
  const { opening, record } = script;
  async function open(options) {
    const device = transcript(streamOpening(script));
    const opened = device.open(driverNamed(name), options);
    if (opening.length === 0) device.push(record(-11).repeat(3));
    const meter = await opened;
    await tick();
    const heard = { levelsDbm: [], rejected: [] };
    meter
      .on('reading', ({ powerDbm }) => heard.levelsDbm.push(powerDbm))
      .on('rejected', (text) => heard.rejected.push(text));
    return { device, meter, heard };
  }

  test('however the stream is split, garbled and unfinished records are left out and the rest are read', () =>
    forAnyChunking(50, async (cut) => {
      const { device, meter, heard } = await open();
      const stream = record(-22) + record(-27).replace('7', '#') + record(-33.5) + record(-44).slice(0, 4);
      cut(stream).forEach(device.push);
      await tick();
      await meter.close();
      expect(heard).toEqual({ levelsDbm: [-22, -33.5], rejected: [expect.any(String)] });
      expect(device.leftovers()).toEqual([]);
    }));

  test('a gap is silence, and records that come late are dated from before it', async () => {
    const { device, meter } = await open({ timeout: '0.3' });
    const last = meter.nextReading();
    device.push(record(-11).repeat(script.captureSize ?? 1));
    await last;
    const lastMs = performance.now();
    await expect(meter.nextReading()).rejects.toMatchObject({ kind: 'silent' });
    const late = meter.nextReading();
    device.push(record(-22));
    expect(await late).toMatchObject({ powerDbm: -22, notBeforeMs: lastMs });
    await meter.close();
  });
});

describe.each(Object.entries(TURNING))('%s', (name, script) => {
  const { options, greeting, position, before = [], lead = [], move, closing = [] } = script;
  const whole = (...pairs) => wholePosition(script, ...pairs);
  async function expectAzimuths(pairs, azimuthsDeg, cut) {
    const device = transcript([...greeting, ...pairs], { cut });
    const rotator = await device.open(driverNamed(name), { ...options, timeout: '0.2' });
    for (const azimuthDeg of azimuthsDeg) expect((await rotator.position()).azimuthDeg).toBe(azimuthDeg);
    return { device, rotator };
  }
  const [ask, reply] = position(111);

  test('however the replies are split, the positions are the same', () =>
    forAnyChunking(30, (cut) => expectAzimuths([...whole(position(111)), ...whole(position(122))], [111, 122], cut)));

  test.each([
    ['garbled', name === 'spid' ? spoiledBinary(reply) : reply.replace('111', '1#1')],
    ['cut short', reply.slice(0, reply.search(/11|\p{Cc}/u) + 2)],
    ['missing', null],
  ])('a position that is %s is asked for again', async (_, bad) => {
    const { device } = await expectAzimuths(whole([ask, bad], position(122)), [122]);
    expect(device.leftovers()).toEqual([]);
  });

  test('after a late reply, positions are back in step', async () => {
    const { device } = await expectAzimuths(
      [...whole([ask, null], [ask, reply + position(122)[1]]), ...whole(position(133))],
      [111, 133],
    );
    expect(device.leftovers()).toEqual([]);
  });

  test('a move with no reply is not repeated, and one that stops answering is silent', async () => {
    const { device, rotator } = await expectAzimuths(
      [...lead, [move, null], ...before, ...Array(3).fill([ask, null]), ...closing],
      [],
    );
    await rotator.moveTo(120);
    await expect(rotator.position()).rejects.toMatchObject({ kind: 'silent' });
    await rotator.close();
    expect(device.leftovers()).toEqual([]);
  });
});
