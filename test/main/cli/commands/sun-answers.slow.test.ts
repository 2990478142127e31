import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { figureReader } from '../../../../src/main/logbook/entries.ts';
import { openLogbook } from '../../../../src/main/logbook/logbook.ts';
import { addTypedFlux, addTypedReading } from '../../../../src/main/logbook/sun.ts';
import { historyQuestionFrom, relatedTo } from '../../../../src/main/logbook/sun-questions.ts';
import { relatedRuns } from '../../../../src/shared/analysis/verdict/checks.ts';
import { compareFeeds, sunHistory } from '../../../../src/shared/answers/sun-history.ts';
import { seededRandom } from '../../../../src/shared/numerics/random.ts';
import { cli, cliJson, tempPath } from '../../../support/cli.ts';
import { said } from '../../../support/said.ts';

const DAY = '2026-06-15';
const SUN_AT_45 = ['--lat', 68.3, '--lon', 0, '--time', `${DAY}T12:00Z`];

/** A logbook with one dish, and commands that work on it. */
async function station(diameterM, frequencyMhz) {
  const db = tempPath('log.db');
  const json = (...words) => cliJson(...words, '--db', db);
  await json('dishes', 'add', 'Mine', '--diameter', diameterM, '--fd', 0.4);
  const on = (feed) => ['--feed', feed, '--dish', 'Mine'];
  return {
    db,
    json,
    addFeed: (preset) => json('feeds', 'add', preset, '--preset', preset, '--freq', frequencyMhz),
    predict: async (feed, fluxSfu) => (await json('predict', ...on(feed), '--flux', fluxSfu)).system,
    add: (feed, yDb, ...more) => json('sun', 'add', ...on(feed), '--y', yDb, '--y-sigma', 0.02, '--time', DAY, ...more),
  };
}

describe("a reading's beamwidth", () => {
  test("is the model's, so that two feeds that read as predicted differ as predicted", async () => {
    const { json, addFeed, predict, add } = await station(4.5, 10368);
    const predicted = [];
    for (const feed of ['w2imu', 've4ma']) {
      await addFeed(feed);
      const system = await predict(feed, 330);
      predicted.push(system.gOverTDbK);
      expect((await add(feed, system.sunNoiseDb, '--flux', 330)).beamwidthFrom).toBe('model');
    }
    const { differenceDb, differenceSigmaDb } = await json('sun', 'compare', 'w2imu', 've4ma');
    expect(differenceDb).toBeCloseTo(predicted[0] - predicted[1], 2);
    // The readings alone give 0.08 dB. Each beam's 3% adds about 0.1 dB.
    expect(differenceSigmaDb).toBeGreaterThan(0.12);
  });

  test("gives the model's G/T at 24 GHz, in the reading, the history and the logbook's row", async () => {
    const { db, json, addFeed, predict, add } = await station(2.4, 24048);
    await addFeed('w2imu');
    const { sunNoiseDb, gOverTDbK } = await predict('w2imu', 1200);
    const reading = await add('w2imu', sunNoiseDb, '--flux', 1200, ...SUN_AT_45);
    expect(reading.gOverTDbK).toBeCloseTo(gOverTDbK, 1);
    expect((await json('sun', 'history')).readings[0].gOverTDbK).toBe(reading.gOverTDbK);
    const logbook = openLogbook(db);
    expect(said(figureReader(logbook)([1])[1][1])).toContain(`G/T ${reading.gOverTDbK.toFixed(1)} ±`);
    logbook.close();

    const undated = await add('w2imu', sunNoiseDb, '--flux', 1200);
    expect(undated.gOverTDbK).toBeCloseTo(gOverTDbK, 1);
    expect(undated.predicted.yDb).toBeCloseTo(sunNoiseDb, 1);
    expect(undated.gOverTSigmaDb).toBeGreaterThan(reading.gOverTSigmaDb);
    expect(undated.notices.map(({ code }) => code)).toContain('elevation-assumed');
    await json('feeds', 'add', 'Twin', '--preset', 'w2imu', '--freq', 24048);
    await add('Twin', sunNoiseDb);
    expect((await json('sun', 'compare', 'w2imu', 'Twin')).differenceDb).toBeCloseTo(0, 1);
  });

  test("is the user's where one is given, and else the rule's with a wider interval", async () => {
    const { json, add } = await station(4.5, 10368);
    await json('feeds', 'add', 'Can', '--freq', 10368);
    const sigmaDb = ({ budget }) => budget.find(({ name }) => name === 'beamwidth').sigma;
    const byRule = await add('Can', 20, '--flux', 330);
    const given = await add('Can', 20, '--beamwidth', 0.44);
    expect([byRule.beamwidthFrom, given.beamwidthFrom, given.beamwidthDeg]).toEqual(['rule', 'given', 0.44]);
    expect(sigmaDb(byRule) / sigmaDb(given)).toBeCloseTo(2, 0);
  });
});

test('a reading is set against the figures that predict gives, with the dish in the solution', async () => {
  const { addFeed, predict, add } = await station(3, 1296);
  await addFeed('w2imu');
  const { sunNoiseDb, gOverTDbK, method } = await predict('w2imu', 80);
  const { predicted, verdict } = await add('w2imu', sunNoiseDb, '--flux', 80, ...SUN_AT_45);
  expect(method).not.toBe('quick');
  expect([predicted.yDb, predicted.gOverTDbK]).toEqual([expect.closeTo(sunNoiseDb, 1), expect.closeTo(gOverTDbK, 1)]);
  expect(verdict.outcome).toBe('agrees');
});

test("the report of a Sun reading has the command's gain and efficiency", async () => {
  const { db, json, addFeed, add } = await station(3, 1296);
  await addFeed('ve4ma');
  await add('ve4ma', 6.5, '--source', 'ground', '--noise-figure', 0.3);
  const { gainDbi, apertureEfficiency } = await add('ve4ma', 13, '--flux', 80);
  const out = tempPath('report.html');
  await json('report', 2, '--out', out);
  const words = readFileSync(out, 'utf8').replace(/<[^>]*>/g, '');
  const [, shown, decimals] = /Gain, with run 1\s*(\d+\.(\d+)) ±/.exec(words);
  expect(shown).toBe(gainDbi.toFixed(decimals.length));
  expect(words).toMatch(new RegExp(`Aperture efficiency\\s*${Math.round(100 * apertureEfficiency)} ±`));
  expect((await cli('sun', 'analyze', 2, '--db', db)).stdout).toContain(`${shown} ±`);
});

test("predict takes today's flux from the logbook, as a reading does", async () => {
  const { json, addFeed, add } = await station(3, 1296);
  await addFeed('ve4ma');
  const predicted = async (...more) =>
    (await json('predict', '--feed', 've4ma', '--dish', 'Mine', '--quick', ...more)).system.fluxSfu;
  await add('ve4ma', 13, '--flux', 70);
  expect(await predicted()).toBeNull();
  await add('ve4ma', 13, '--flux', 80, '--time', new Date().toISOString());
  expect([await predicted(), await predicted('--flux', 90)]).toEqual([80, 90]);
});

describe('in a logbook', () => {
  function opened(context) {
    const logbook = openLogbook(tempPath('log.db'));
    context.onTestFinished(() => logbook.close());
    logbook.station.set({ noiseFigureDb: 0.3 });
    const add = (feedId, yDb, time = DAY, source = 'sun') =>
      addTypedReading(logbook, {
        feedId,
        dishId: 1,
        frequencyMhz: 1296,
        beamwidthDeg: 3.2,
        time,
        task: { kind: 'typed', source, yDb, sigmaDb: 0.02 },
      });
    const history = () => sunHistory(historyQuestionFrom(logbook)).readings;
    return { logbook, add, history };
  }

  test('a feed before and after trimming is two feeds, and one that was renamed is one', (context) => {
    const { logbook, add, history } = opened(context);
    const horn = logbook.feeds.snapshot(1);
    add(1, 16);
    logbook.feeds.replace(1, { ...horn, name: 'Horn' });
    add(1, 16);
    expect(history().map(({ feed }) => feed)).toEqual(['Horn', 'Horn']);

    logbook.feeds.replace(1, {
      ...horn,
      name: 'Horn',
      geometry: { ...horn.geometry, flareLengthMm: horn.geometry.flareLengthMm - 10 },
    });
    add(1, 17);
    const readings = history();
    expect(readings.slice(1).map(({ feed }) => feed)).toEqual(['Horn (as in run 2)', 'Horn']);
    const { differenceDb, better } = compareFeeds({ readings, a: 'horn', b: 'Horn (as in run 2)' });
    expect(differenceDb.value).toBeCloseTo(10 * Math.log10((10 ** 1.7 - 1) / (10 ** 1.6 - 1)), 6);
    expect([better, differenceDb.halfWidth95 < 0.2]).toEqual(['a', true]);
  });

  test('two saved feeds of one shape stay two', (context) => {
    const { logbook, add, history } = opened(context);
    const { id } = logbook.feeds.add({ ...logbook.feeds.snapshot(1), name: 'The second build' });
    add(1, 16);
    add(id, 17);
    expect(new Set(history().map(({ feed }) => feed)).size).toBe(2);
  });

  test('opening one of 200 readings reads a handful, and finds what a search of all would', (context) => {
    const { logbook, add } = opened(context);
    const random = seededRandom(7);
    const below = (count) => Math.floor(count * random.uniform());
    addTypedFlux(logbook, { fluxSfu: 80, frequencyMhz: 1296, day: DAY });
    logbook.atomically(() => {
      for (let i = 0; i < 200; i++) {
        const time = new Date(Date.parse(DAY) + 1000 * below(3 * 86_400)).toISOString();
        add(1 + below(2), 6, time, below(4) ? 'sun' : 'ground');
      }
    });
    const all = logbook.runs.list();
    const ids = (runs) => runs.map(({ id }) => id).toSorted();
    const heads = vi.spyOn(logbook.runs, 'get');
    for (const run of all.filter((_, i) => i % 20 === 0)) {
      heads.mockClear();
      const related = relatedTo(logbook, run).map((data) => data.run);
      expect(ids(related)).toEqual(ids(relatedRuns(run, () => all)));
      expect(related.length).toBeLessThan(10);
      expect(heads.mock.calls.length).toBeLessThan(130);
    }
  });
});
