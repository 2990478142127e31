import '../../support/virtual-time.ts';
import { expect, test } from 'vitest';
import { tinySaDriver } from '../../../src/main/instruments/meters/tinysa.ts';
import { played, transcript } from '../../support/transcript.ts';
import { POLLED, scan, shell, shellGreeting, TINYSA_FOUND, TINYSA_SETTINGS } from './scripts.ts';

const { options, greeting, resync } = POLLED.tinysa;
const levels = (...texts) => scan(3, ...texts.map((text) => `${text} 0.000000000`));
const BASIC = [...shellGreeting('tinySA v0.3', 'tinySA_v1.4-143'), ...TINYSA_FOUND];

test('a colon is ten, power is averaged, and neither infinity nor an aborted scan is a reading', async () => {
  const heard = await played(tinySaDriver, options, [
    ...greeting,
    levels('-:.000000e+01', '-:.000000e+01'),
    levels('-:.000000e+00', '-2.000000e+01'),
    levels('-\x19', '-2.000000e+01'),
    levels(),
    ...resync,
  ]);
  expect(heard).toMatchObject({ levelsDbm: [-100, -12.596], beyondRange: 1, leftovers: [] });
  expect(heard.rejected[1]).toMatch(/0 of 2 points/);
});

test('the basic model stays on its IF, whatever the frequency of the run', async () => {
  const setUp = ['mode high input', ...TINYSA_SETTINGS, 'trigger auto'].map((command) => shell(command));
  const reading = shell('scan 432000000 432000000 2 3', ...Array(2).fill('432000000 -5.5e+01 0.0 '));
  const heard = await played(tinySaDriver, { ...options, freq: '10368', if: '432' }, [...BASIC, ...setUp, reading]);
  expect(heard).toMatchObject({ levelsDbm: [-55], leftovers: [] });
});

test.each([
  [/stops at 960 MHz.*option if/, BASIC],
  [/use the driver nanovna/, POLLED.nanovna.greeting],
  [/refused "trace dBm"/, [...greeting.slice(0, 7), shell('trace dBm', 'usage: trace {dBm|dBmV}')]],
])('it gives no level where the message is %s', async (message, script) => {
  await expect(transcript(script).open(tinySaDriver)).rejects.toThrow(message);
});
