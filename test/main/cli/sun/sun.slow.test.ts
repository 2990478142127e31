import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cli, cliJson, startCli, tempPath } from '../../../support/cli.ts';
import { siteInSunlight } from '../../../support/sun-up.ts';

const words = (line) => ['sun', ...line.split(' ')];

function fileWith(text) {
  const path = tempPath('data.txt');
  writeFileSync(path, text);
  return path;
}

test('sun position', async () => {
  expect(await cliJson(...words('position --lat -37.8 --lon 145 --time 2025-03-20T23:30:00Z'))).toMatchObject({
    azimuthDeg: expect.closeTo(57.68, 2),
    elevationDeg: expect.closeTo(34.255, 2),
    apparentElevationDeg: expect.closeTo(34.28, 2),
    locator: 'QF22me',
    warnings: [],
  });
});

test('sun gt corrects only with a beamwidth, and gives null for Y ≤ 1', async () => {
  const gt = (more) => cliJson(...words(`gt --freq 2304 --flux 61 ${more}`));
  expect((await gt('--y 6.28')).gOverTDbK).toBeCloseTo(10.377, 2);
  expect((await gt('--y 6.28 --beamwidth 2')).gOverTDbK).toBeCloseTo(10.377 + 0.144, 2);
  expect(await gt('--y -0.5 --y-sigma 0.1')).toMatchObject({
    gOverTDbK: null,
    warnings: [expect.stringContaining('no stronger than cold sky')],
  });
});

test('sun flux names its sources, and gives null for another day', async () => {
  const path = fileWith('Freq Learmonth\nMHZ 0500 UTC\n2031 Mar 4\n610 50\n1415 50\n');
  const flux = (day) => cliJson(...words(`flux --freq 1296 --date ${day}`), path);
  expect(await flux('2031-03-04')).toMatchObject({
    fluxSfu: expect.closeTo(50),
    stations: ['Learmonth'],
    frequenciesMhz: [610, 1415],
  });
  expect(await flux('2031-03-05')).toMatchObject({ fluxSfu: null, warnings: [expect.stringContaining('another day')] });
});

test('sun analyze prints JSON or a table', async () => {
  const rows = Array.from({ length: 61 }, (_, i) => `${i - 30},${1 + 9 * 2 ** -(((i - 31) / 3) ** 2)}`);
  const path = fileWith(['offset,linear power', ...rows].join('\r\n'));
  expect((await cliJson('sun', 'analyze', path)).scans).toMatchObject([
    { width3dbDeg: expect.closeTo(6), offsetDeg: expect.closeTo(1), yFactorDb: expect.closeTo(10) },
  ]);
  expect((await cli('sun', 'analyze', path)).stdout).toMatch(/Half-power width +6\.00+ ± /);
});

test.each([
  ['position --lat 95 --lon 0', /latitude must be/],
  ['position --locator JO32 --time 18/12/2026', /not a date/],
  ['gt --freq 1.296 --y 10 --flux 80', /MHz/],
  ['gt --freq 1296 --y 10 --flux 80 --elevation 30', /--beamwidth/],
  ['flux --freq 1296', /file or --fetch/],
  ['analyze nowhere.rad', /no such file/],
])('sun %s exits with 2', async (line, message) => {
  expect(await cli(...words(line))).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test('sun read takes its levels from the keyboard, and asks again after one that is no number', async () => {
  const { latitudeDeg, longitudeDeg } = siteInSunlight();
  const station = `--lat ${latitudeDeg} --lon ${longitudeDeg} --freq 1296 --feed 1 --dish 1`;
  const { child, done } = startCli(words(`read --meter manual --rotator manual ${station}`));
  child.stdin.end('-80.2\nS9\n-63.1\n-80.4\n');
  const { code, stdout, stderr } = await done;
  expect(stderr.match(/Peak the dish on the Sun.*type the level/g)).toHaveLength(2);
  expect([code, stdout]).toEqual([0, expect.stringMatching(/Sun noise +17\.20 ± 0\.19/)]);
});
