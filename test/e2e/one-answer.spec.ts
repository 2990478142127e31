import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import * as library from 'feedbench';
import { openEmsField, sweep } from '../shared/analysis/fit/range.ts';
import { cliJson, tempPath } from '../support/cli.ts';
import { XE1XA_RUN } from '../support/horns.ts';
import { expect, test } from './app.ts';

// Each question is asked of the command, the library, the screen or its route, and the report where it has a place there.

const dish = { name: 'Mine', diameterM: 3, fOverD: 0.42 };
const station = { noiseFigureDb: 0.45, lineLossDb: 0.15, powerW: 300 };
const feed = { ...library.presetFeed({ preset: 'xe1xa', frequencyMhz: 1296, dish }), name: 'Horn' };
const HORN_READING = 2;
const UNITS = { metric: { name: 'mm', perMm: 1 }, inch: { name: 'in', perMm: 1 / 25.4 } };

/** openEMS's horn, with the phase's sign reversed, and its aperture 91 mm ahead of the rotation axis. */
function measuredCut() {
  const points = sweep(openEmsField(XE1XA_RUN.path, 'h'), 3, { stepDeg: 4, aheadMm: 91, sign: -1 });
  return ['angle,level dB,phase', ...points.map((point) => Object.values(point).join(','))].join('\n');
}

/** The first number that follows `lead` is `value`, to the digits that are shown. */
function expectShown(text, lead, value) {
  const shown = new RegExp(`${lead}\\D*?([−-]?\\d+(?:\\.(\\d+))?)`).exec(text);
  expect(shown, `${lead} in ${text.slice(0, 2000)}`).not.toBeNull();
  const error = Math.abs(Number(shown[1].replace('−', '-')) - value);
  expect(error, `${shown[0]} for ${value}`).toBeLessThanOrEqual(0.51 * 10 ** -(shown[2]?.length ?? 0));
}

/** An answer without its sentences, whose lengths are in the asker's units, and without what a warm solver saved. */
function figuresOf(answer) {
  const isWords = (key, value) => key === 'notices' || key === 'reusedUnknowns' || typeof value === 'string';
  return JSON.parse(JSON.stringify(answer, (key, value) => (isWords(key, value) ? undefined : value)));
}

const undated = (html) => html.replace(/Written by Feedbench on [^<]*/, '');
const textOf = (html) => html.replace(/<(style|svg).*?<\/\1>/gs, '').replace(/<[^>]*>/g, ' ');

async function downloaded(page, name) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name }).click()]);
  return readFileSync(await file.path(), 'utf8');
}

async function stored(app, fixture) {
  const text = gunzipSync(readFileSync(`test/fixtures/${fixture}.json.gz`)).toString();
  const { runId: id } = (await app.service.api('POST', '/runs', { fileName: 'run.json', text })).body;
  return { id, run: (await library.readRuns([{ name: 'run.json', content: text }]))[0] };
}

function frontsOf(page, app, units) {
  const command = (...words) => cliJson(...words, '--db', app.db);
  return {
    units,
    length: (lengthMm) => lengthMm * UNITS[units].perMm,
    command,
    async written(name, ...words) {
      const out = tempPath(name);
      await command(...words, '--out', out);
      return readFileSync(out, 'utf8');
    },
    open: (route) => page.evaluate((hash) => location.assign(hash), `#${route}`),
    /** The screen may be still solving, or showing a quick answer first. */
    shows: (lead, value) =>
      expect(async () => expectShown(await page.locator('main').innerText(), lead, value)).toPass({
        timeout: 40_000,
        intervals: [100],
      }),
    run: async (id) => {
      const out = tempPath('run.json');
      await command('runs', 'export', id, '--out', out);
      return (await library.readRuns([{ name: 'run.json', content: readFileSync(out) }]))[0];
    },
  };
}

async function askOfStation({ units, length, command, open, shows }) {
  const answer = await library.predictStation({ feed, dish, station, indexSfu: 130, units });
  const printed = await command('predict', '--feed', 'Horn', '--dish', 'Mine', '--index', 130);
  expect(figuresOf(answer)).toEqual(figuresOf(printed));
  expect(answer.notices).toEqual(printed.notices);
  await open('station');
  await shows('Sun noise\\n', answer.system.realistic.sunNoiseDb[0]);
  await shows('Own echo.*\\n', answer.system.realistic.echoSnrDb[0]);
  await shows(`(?=[\\d.]+ ${UNITS[units].name} from the center)`, length(answer.dish.tapes[0].lengthMm));
}

async function askForBestFeed({ units, length, command, open, shows }, page, app) {
  const limits = { maxWidthMm: 203.2, maxFlareLengthMm: 0 };
  const asked = { frequencyMhz: 1296, present: feed, dish, station, allFamilies: false, guideMm: 150, limits };
  const [best] = (await library.findBestFeed({ ...asked, sensitivity: false, units })).candidates;
  const flags = ['--feed', 'Horn', '--dish', 'Mine', '--guide', 150, '--max-width', 203.2, '--max-flare-length', 0];
  expect(figuresOf(best)).toEqual(figuresOf((await command('optimize', ...flags, '--workers', 1)).candidates[0]));
  await open('design/optimize');
  await page.getByLabel('Search among').selectOption('square');
  const { name } = UNITS[units];
  if (await page.getByLabel(`Widest part (${name})`).isHidden()) await page.getByText('Limits on size').click();
  await app.fill({ [`Widest part (${name})`]: length(203.2).toFixed(1), [`Longest flare (${name})`]: 0 });
  await app.press('Search');
  await shows('Bare square guide\\s+\\S+ dB\\s+G/T', best.system.gOverTDbK);
}

async function askOfSeptum({ units, length, command, open, shows }, page, app) {
  const asked = {
    frequencyMhz: 1296,
    geometry: feed.geometry,
    septum: { steps: 'ok1dfc' },
    probes: true,
    dish,
    station,
  };
  const { septum, geometry: _, ...answer } = await library.solveSeptum({ ...asked, pointCount: 1, ahead: 231, units });
  const flags = ['--feed', 'Horn', '--dish', 'Mine', '--steps', 'ok1dfc', '--probes', '--points', 1, '--open', 231];
  expect(figuresOf(await command('septum', ...flags))).toMatchObject(figuresOf({ ...answer, probe: septum.probe }));
  await open('design/septum');
  await app.press("Add OK1DFC's septum");
  await shows('Axial ratio\\n', answer.feed.axialRatioDb);
  const height = page.getByLabel(`Step 3 height (${UNITS[units].name})`, { exact: true });
  expectShown(await height.inputValue(), '', length(septum.steps[2].heightMm));
  await app.press('Take the septum out');
}

async function askWhatToCut({ units, length, written, open }, page) {
  const { svg, parts } = await library.drawFeed({ feed, units });
  expectShown(svg, 'Blank:', length(Math.ceil(parts[0].widthMm)));
  expect(await written('horn.svg', 'drawing', '--feed', 'Horn')).toBe(svg);
  await open('design/build');
  expect(await downloaded(page, 'SVG')).toBe(svg);
}

async function askOfCut({ units, length, command, written, open, shows, run }, page) {
  const runs = [await run(1)];
  const answer = await library.analyzePattern({ runs, units });
  const printed = await command('analyze', 1, '--curves');
  expect(figuresOf(answer)).toMatchObject(figuresOf(printed));
  const { html } = await library.writeReport({ runs, units });
  const { focusMm } = answer.fit.mounting;
  expectShown(textOf(html), '−10 dB width', answer.width10dbDeg);
  expectShown(textOf(html), 'Aperture', length(91));
  await open('analyze/1');
  await shows('−10 dB width\\n', answer.width10dbDeg);
  await shows('Phase center\\n(?=\\s*[−\\d])', length(answer.phaseCenterMm));
  await open('analyze/1/phase-center');
  await shows('The phase center is', length(Math.abs(focusMm.value)));
  const report = undated(await written('report.html', 'report', 1));
  expect(undated(await downloaded(page, 'Save a report'))).toBe(report);
  expect(textOf(undated(html))).toBe(textOf(report).replace('Run 1: ', ''));

  const onDish = await library.predictFromPattern({ runs, dish, station, units });
  expect(figuresOf(onDish)).toEqual(figuresOf(await command('predict', '--runs', 1, '--dish', 'Mine')));
  expect(Math.abs(onDish.dish.bestFocusMm - focusMm.value)).toBeLessThan(10);
  await open('analyze/1/on-the-dish');
  await page.getByText('The whole budget').click();
  await shows('(?:Best focus|Focus)', length(onDish.dish.bestFocusMm));
  await shows('(?=[\\d.]+ dB/K)', onDish.system.gOverTDbK);
}

async function askOfSun({ units, command, written, open, shows, run }) {
  const printed = await command('sun', 'analyze', HORN_READING);
  const runs = [await run(HORN_READING), await run(HORN_READING + 1)];
  const { reading } = await library.explainSunRun({ run: runs[0], units });
  const gOverTDbK = reading.gOverT.gOverTDbK.value;
  expect(printed).toMatchObject({
    gOverTDbK,
    predicted: reading.predicted,
    verdict: { outcome: reading.verdict.outcome },
  });
  for (const html of [
    await written('sun.html', 'report', HORN_READING),
    (await library.writeReport({ runs, units })).html,
  ]) {
    expectShown(textOf(html), 'G/T  ', gOverTDbK);
    expectShown(textOf(html), 'Predicted G/T', reading.predicted.gOverTDbK);
  }
  await open(`analyze/${HORN_READING}`);
  await shows('G/T\\n', gOverTDbK);
  await shows('dB/K\\s+predicted', reading.predicted.gOverTDbK);

  const { readings } = await library.sunHistory({ runs, units });
  const listed = (await command('sun', 'history')).readings;
  expect(listed.map((entry) => entry.normalizedYDb)).toEqual(readings.map((entry) => entry.normalizedYDb.value));
  const { differenceDb } = await library.compareOnSun({ runs, a: 'Horn', b: 'Bare', units });
  expect((await command('sun', 'compare', 'Horn', 'Bare')).differenceDb).toBe(differenceDb.value);
  await open('sun/history-and-flux');
  await shows('Horn is better, by', differenceDb.value);
  await shows('12\\.60 ± \\S+', readings[0].normalizedYDb.value);

  const plain = await library.gOverTFromSunNoise({ frequencyMhz: 1296, sunNoiseDb: 12.6, fluxSfu: 60, units });
  expect((await command('sun', 'gt', '--freq', 1296, '--y', 12.6, '--flux', 60)).gOverTDbK).toBe(plain.gOverTDbK.value);
}

async function askOfFocusRun({ units, length, command, written, open, shows, focusRun: { id, run } }) {
  const { bestOffsetMm, tapes } = (await library.explainSunRun({ run, units })).focus;
  expect(await command('sun', 'analyze', id)).toMatchObject({ bestOffsetMm: bestOffsetMm.value, tapes });
  const [{ name, lengthMm }] = tapes;
  expectShown(textOf(await written('focus.html', 'report', id)), `Best tape from ${name}`, length(lengthMm));
  await open(`analyze/${id}`);
  await shows(`From ${name}\\n`, length(lengthMm));
}

async function askOfPolarizer({ units, command, written, open, shows, ratioRun: { id, run } }) {
  const answer = await library.analyzePolarizer({ run, units });
  expect(figuresOf(await command('analyze', id))).toMatchObject(figuresOf(answer));
  expectShown(textOf(await written('ratio.html', 'report', id)), 'Tilt  ', answer.tiltDeg);
  await open(`analyze/${id}`);
  await shows('Tilt\\n', answer.tiltDeg);
  await shows('dB\\s+predicted', answer.predicted.axialRatioDb);
}

const QUESTIONS = [
  askOfStation,
  askWhatToCut,
  askForBestFeed,
  askOfSeptum,
  askOfCut,
  askOfSun,
  askOfFocusRun,
  askOfPolarizer,
];

test.use({ startOn: 'Logbook' });

test('every front gives the same answer to each question, in mm and in inches', async ({ page, app }) => {
  test.slow();
  const { api } = app.service;
  const feedId = (await api('POST', '/feeds', feed)).body.id;
  const dishId = (await api('POST', '/dishes', dish)).body.id;
  await api('PUT', '/station', { ...station, feedId, dishId });
  await api('POST', '/runs', {
    fileName: 'h.csv',
    text: measuredCut(),
    plane: 'h',
    frequencyMhz: 1296,
    feedId,
    dishId,
  });
  await api('PATCH', '/runs/1', { analysis: { apertureOffsetMm: 91 } });
  const { command, open } = frontsOf(page, app, 'metric');
  await command('feeds', 'add', 'Bare', '--freq', 1296, '--guide', 150);
  const typed = ['--time', '2020-06-15', '--dish', 'Mine', '--flux', 60, '--y-sigma', 0.05];
  await command('sun', 'add', '--y', 12.6, '--feed', 'Horn', ...typed);
  await command('sun', 'add', '--y', 11.7, '--feed', 'Bare', ...typed);
  const runs = { focusRun: await stored(app, 'released/run-6'), ratioRun: await stored(app, 'released-0.2/run-4') };
  await page.reload();
  // One page and one service for both, since most of the time goes into warming their solvers.
  for (const ask of QUESTIONS) {
    for (const units of ['metric', 'inch']) {
      await open('station/settings');
      await page.getByLabel('Show lengths in').selectOption(units);
      await expect.poll(async () => (await command('station', 'show')).units).toBe(units);
      await test.step(`${ask.name}, ${units}`, () => ask({ ...frontsOf(page, app, units), ...runs }, page, app));
    }
  }
});
