import { cliJson } from '../support/cli.ts';
import { expect, test } from './app.ts';

test.use({ startOn: 'Station' });

/** Each entry is one action: a choice from a list, or a field typed as that owner would. */
const OWNERS = [
  {
    name: 'a 10 ft dish on 2304 MHz',
    entries: {
      Band: /^2304/,
      'Dish diameter (m)': '10 ft',
      'Or its depth (mm)': '22"',
      Feed: /^VE4MA/,
      'LNA noise figure (dB)': '0.4',
    },
    flags: '--freq 2304 --preset ve4ma --diameter 3.048 --depth 558.8 --noise-figure 0.4',
    tape: /from the center of the dish/,
  },
  {
    name: 'a 23 cm station that types decimal commas',
    entries: {
      Band: /^1296/,
      'Dish diameter (m)': '3,7',
      'f/D': '0,42',
      Feed: /^XE1XA/,
      'LNA noise figure (dB)': '0,25 dB',
      'Transmit power (W)': '0,5 kW',
    },
    flags: '--freq 1296 --preset xe1xa --polarization circular --diameter 3.7 --fd 0.42 --noise-figure 0.25',
    tape: /15\d\d mm from the center of the dish/,
  },
  {
    name: 'a 1.2 m offset dish on 10368 MHz',
    entries: {
      Band: /^10368/,
      'Kind of dish': /^Offset$/,
      'Rim width (mm)': '120 cm',
      'Rim height (mm)': '1,31 m',
      'Greatest depth (mm)': '115',
      Feed: /^W2IMU/,
      'LNA noise figure (dB)': '0.8',
    },
    flags: '--freq 10368 --preset w2imu --offset-dish 1200,1310,115 --noise-figure 0.8',
    tape: /71\d mm from the bottom of the rim and 12\d\d mm from the top/,
  },
  {
    name: 'a can on 1420 MHz',
    entries: { Band: /^1420/, 'Dish diameter (m)': '2.4', 'f/D': '0.38', Feed: /^Can/ },
    flags: '--freq 1420 --preset can --diameter 2.4 --fd 0.38',
    tape: /from the center of the dish/,
  },
];

async function enter(page, entries) {
  for (const [label, value] of Object.entries(entries)) {
    const field = page.getByLabel(label, { exact: true });
    if (typeof value === 'string') await field.fill(value);
    else await field.selectOption({ label: await field.getByRole('option', { name: value }).last().innerText() });
    await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
    await expect(page.getByRole('alert')).toHaveCount(0);
  }
}

for (const { name, entries, flags, tape } of OWNERS) {
  test(`from an empty logbook to the Sun noise of ${name}`, async ({ page, app }) => {
    await expect(page.getByRole('group', { name: 'Sun noise' })).toHaveCount(0);
    await enter(page, entries);
    await app.press('Use as my station');
    await expect(page.getByText('This is your station')).toBeVisible();
    const { system } = await cliJson('predict', '--index', 130, ...flags.split(' '));
    await expect(page.getByText('Feed and dish are solved together.')).toBeVisible();
    await expect(page.getByRole('img', { name: "G/T against the tape's length" })).toBeVisible();
    const bestMm = parseFloat((await page.getByText(/^G\/T is best at/).innerText()).replace(/^\D+/, ''));
    expect(Math.abs(bestMm - system.tapes[0].lengthMm)).toBeLessThan(0.51);
    expect(Math.abs((await app.figure('Sun noise')) - system.realistic.sunNoiseDb[0])).toBeLessThan(0.06);
    await expect(page.locator('figcaption')).toContainText(tape);
  });
}

test('a draft outlasts a reload, a new band scales the feed, and inches reach the tape', async ({ page, app }) => {
  await app.inspect('station-empty');
  await enter(page, OWNERS[2].entries);
  await page.reload();
  await expect(page.getByLabel('Greatest depth (mm)')).toHaveValue('115');
  await app.press('Use as my station');
  await expect(page.getByText('This is your station')).toBeVisible();
  await app.inspect('station');
  await enter(page, { Band: /^5760/ });
  await expect(page.getByText(/guide diameter 36\.9/)).toBeVisible();

  await app.press('Settings');
  await page.getByLabel('Show lengths in').selectOption('inch');
  await page.goBack();
  await expect(page.getByLabel('Rim width (in)')).toHaveValue('47.244');
  await expect(page.locator('figcaption')).toContainText(/28\.\d\d in from the bottom of the rim/);
});

test('"1,500" is asked about, and a feed that has only a name can be focused', async ({ page, app }) => {
  const { api } = app.service;
  const feed = { name: 'Helix', frequencyMhz: 1296, polarization: 'circular', geometry: { kind: 'named' } };
  const feedId = (await api('POST', '/feeds', feed)).body.id;
  await api('PUT', '/station', { feedId, dishId: 1, units: 'inch' });
  await page.reload();
  await app.fill({ 'Transmit power (W)': '1,500' });
  await expect(page.getByRole('group', { name: 'Which number is it?' }).getByRole('button')).toHaveText([
    '1500',
    '1.5',
  ]);
  await app.press('1500');
  await expect(page.getByLabel('Transmit power (W)')).toHaveValue('1500');

  await api('POST', '/bench/connect', { virtual: 'sky' });
  await app.go('Sun');
  await page.getByLabel('Task').selectOption('focus');
  await expect(page.locator('summary', { hasText: 'Settings' })).toContainText('Helix');
  await app.press('Start');
  await expect(page.getByRole('button', { name: /^Take the reading/ })).toBeVisible();
});

test('a dish from its measured depth, and the station, are there after a restart', async ({ page, app }) => {
  await app.press('Feeds and dishes');
  await app.press('Add to dishes');
  await app.fill({ Name: 'Mesh dish', 'Dish diameter (m)': 3, 'Or its depth (mm)': 500 });
  await app.press("Edit XE1XA's horn");
  await app.inspect('records');
  await page.getByRole('button', { name: 'Cancel' }).first().click();
  await app.press('Save');
  await app.press('Settings');
  await app.fill({ 'Call sign or name': 'Test range', 'Latitude (° north)': 19.4, 'Longitude (° east)': -99.1 });
  await app.press('Save the station');
  await expect(page.getByText('Saved.')).toBeVisible();
  await app.restart();
  await app.press('Feeds and dishes');
  await expect(page.getByText('3 m, f/D 0.375')).toBeVisible();
  await app.press('Settings');
  await expect(page.getByLabel('Longitude')).toHaveValue('-99.1');
  await app.inspect('settings');
});
