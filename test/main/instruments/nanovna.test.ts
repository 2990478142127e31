import '../../support/virtual-time.ts';
import { describe, expect, test } from 'vitest';
import { v2Record } from '../../support/devices/nanovna-v2.ts';
import { played, transcript } from '../../support/transcript.ts';
import {
  driverNamed,
  hex,
  POLLED,
  scan,
  shell,
  shellGreeting,
  V2_SWEEP,
  v2Hello,
  v2Read,
  VNA_GREETING,
} from './scripts.ts';

describe('nanovna', () => {
  const driver = driverNamed('nanovna');
  const { options, greeting, reading, resync } = POLLED.nanovna;

  test('after a banner, points are averaged as vectors', async () => {
    const [[ask, info], ...rest] = greeting;
    const script = [[ask, `\r\nNanoVNA Shell\r\nch> ${info}`], ...rest, scan(5, '-0.06 0.09', '-0.06 0.07')];
    const { meter, readings } = await played(driver, options, script);
    expect(meter.identity).toBe('NanoVNA-H 4 1.2.52');
    expect(readings).toMatchObject([{ powerDbm: expect.closeTo(-20, 9), phaseDeg: expect.closeTo(126.87, 2) }]);
  });

  test('a scan that is short, off frequency or has lost a decimal point is no reading', async () => {
    const [ask, reply] = reading(-22);
    const bad = [scan(5, '0.1 0.1'), [ask, reply.replace('\n1296', '\n1290')], scan(5, '0.1 0.1', '0012345678 0.1')];
    const heard = await played(driver, options, [
      ...greeting,
      reading(-11),
      ...bad.flatMap((pair) => [pair, ...resync]),
    ]);
    expect(heard).toMatchObject({ levelsDbm: [-11], rejected: { length: 3 }, leftovers: [] });
  });

  test('firmware without masks is made to scan before each listing of its buffer', async () => {
    const unmasked = (value) => [shell('scan 1296000000 1296000000 2'), shell('data 1', value, value, '0.9 0.9')];
    const usage = shell('scan 1296000000 1296000000 2 5', 'usage: scan {start(Hz)} {stop(Hz)} [points]');
    const heard = await played(driver, options, [...greeting, usage, ...unmasked('0.1 0'), ...unmasked('0.01 0')]);
    expect(heard).toMatchObject({ levelsDbm: [-20, -40], leftovers: [] });
  });

  test.each([
    ['usage: bandwidth {1000|300|100|30|10}', 'bandwidth 100'],
    ['bandwidth 3 (1000Hz)', 'bandwidth 39'],
    ['bandwidth 1 (1000Hz)', 'bandwidth 19'],
  ])('firmware that says %j is set to 100 Hz by %j', async (reply, command) => {
    const script = [...VNA_GREETING, shell('bandwidth', reply), shell(command), reading(-11)];
    expect(await played(driver, { ...options, bandwidth: '100' }, script)).toMatchObject({
      levelsDbm: [-11],
      leftovers: [],
    });
  });

  test.each([
    [
      options,
      [...greeting, shell('scan 1296000000 1296000000 2 5', 'frequency range is invalid')],
      /reaches this frequency/,
    ],
    [options, shellGreeting('tinySA v0.3', 'tinySA_v1.4'), /Use the driver tinysa/],
    [{ ...options, freq: '3400' }, greeting, /NanoVNA stops at 2700 MHz, short of 3400 MHz/],
    [{ points: '1' }, [], /option points/],
  ])('a reading that cannot be had is explained (%#)', async (given, script, message) => {
    await expect(async () => transcript(script).open(driver, given)).rejects.toThrow(message);
  });
});

describe('nanovna2', () => {
  const driver = driverNamed('nanovna2');
  const { options, greeting, reading, resync } = POLLED.nanovna2;
  const good = { re: -0.06, im: 0.08 };
  const stale = { re: 0.9, im: 0 };

  test('S21 is thru over forward, without the first record or index 0, with or without check bytes', async () => {
    for (const checked of [true, false]) {
      const records = [
        v2Record(stale, 20, { checked }),
        v2Record(stale, 0, { checked }),
        v2Record(good, 1, { checked }),
      ];
      const { readings } = await played(driver, options, [...greeting, v2Read(...records)]);
      expect(readings).toMatchObject([{ powerDbm: expect.closeTo(-20, 5), phaseDeg: expect.closeTo(126.87, 2) }]);
    }
  });

  test('records that have slipped by a byte are no reading, even without check bytes', async () => {
    const records = [4, 5, 6].map((index) => v2Record(good, index, { checked: false }));
    const heard = await played(driver, options, [...greeting, v2Read(...records), v2Read('2', ...records), ...resync]);
    expect(heard).toMatchObject({ levelsDbm: [-20], rejected: [expect.stringMatching(/out of order/)], leftovers: [] });
  });

  test('a LiteVNA can apply its calibration, and a step is centered on the frequency', async () => {
    const sweep = V2_SWEEP.replace(hex('00643F4D'), hex('F6633F4D')).replace(hex('231000'), hex('231001'));
    const script = [v2Hello('02 02 02'), [sweep.slice(0, -3) + hex('2044 00 2026 03'), null], reading(-11)];
    const heard = await played(driver, { ...options, calibrated: 'yes', step: '1' }, script);
    expect(heard).toMatchObject({ meter: { identity: 'LiteVNA, firmware 2.2' }, leftovers: [] });
  });

  test('a frequency beyond its synthesizer is refused', async () => {
    await expect(transcript([v2Hello()]).open(driver, { freq: '5760' })).rejects.toThrow(/stops at 4400 MHz/);
  });

  test('the bootloader is sent no register', async () => {
    const device = transcript([v2Hello('04 FF 00')]);
    await expect(device.open(driver)).rejects.toThrow(/in its bootloader/);
    expect(device.leftovers()).toEqual([]);
  });
});
