import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { explainSunRun } from '../../../src/shared/answers/sun-run.ts';
import { runsInFiles } from '../../../src/shared/formats/imports.ts';
import { writeReport } from '../../../src/shared/report/report.ts';
import { mapText } from '../../../src/shared/report/text/verdict-rows.ts';
import { cliJson, tempPath } from '../../support/cli.ts';
import { said } from '../../support/said.ts';
import { builderAt, GRASS } from './given-station.ts';

// Stations at which a plausible verdict is a wrong one.

const explain = (builder, run) => explainSunRun({ run, others: builder.runs });
const kindsOf = (findings) => findings.map(({ kind }) => kind);
const holds = (found, truth) => Math.abs(found.value - truth) < found.halfWidth95;

/** Every verdict on the way from a Sun reading to the last next step. */
async function followed(builder) {
  const reading = builder.sun();
  const verdicts = [];
  while (verdicts.length < 8) {
    const { verdict } = (await explain(builder, reading)).reading;
    verdicts.push(verdict);
    if (!verdict.next) break;
    await builder[verdict.next.task](verdict.next.target);
  }
  const named = new Set(verdicts.flatMap(({ causes }) => kindsOf(causes)));
  return { verdicts, named, last: verdicts.at(-1) };
}

test.each([5, 3])('a focus run on a sound dish of %d m sees through the standing wave', async (diameterM) => {
  const builder = await builderAt({ path: 'round/ve4ma', diameterM });
  const { focus, warnings } = await explain(builder, await builder.focus());
  expect(holds(focus.phaseCenterMm, builder.station.antenna.phaseCenterMm)).toBe(true);
  expect(said(warnings).join()).not.toMatch(/peak the dish/i);
});

describe('a healthy LNA, and 1.2 dB lost to the surface', () => {
  const faults = [{ kind: 'surface', size: 0.042 }];

  // The antenna's temperatures are from a solution of feed and dish as one body, at −10°.
  test.each([
    ['grass', GRASS, 228],
    ['flat soil', { permittivity: 15, mirrorShare: 1 }, 163],
  ])('over %s, the ground is not taken as black', async (_, ground, antennaK) => {
    const builder = await builderAt({ faults, day: { ground } });
    const reading = builder.sun();
    const found = (await explain(builder, builder.ground())).reading;
    expect(holds(found.ground.warmK, antennaK)).toBe(true);
    expect(holds(found.systemTempK, builder.groundTruthK)).toBe(true);
    const { causes } = (await explain(builder, reading)).reading.verdict;
    expect(kindsOf(causes).filter((kind) => kind !== 'gain')).toEqual([]);
  });

  test('is set against the realistic range, and the surface is named only after a focus run', async () => {
    const { verdicts, last } = await followed(await builderAt({ faults }));
    expect(verdicts[0]).toMatchObject({
      outcome: 'usual',
      text: expect.stringMatching(/what real dishes read \(\d/),
    });
    const asking = verdicts.findIndex(({ next }) => next?.task === 'focus');
    const { rivals, next } = verdicts.find((verdict) => verdict.rivals.length > 0);
    expect([kindsOf(rivals).toSorted(), next.task]).toEqual([['compression', 'surface'], 'linearity']);
    expect(verdicts.slice(0, asking + 1).flatMap(({ causes }) => kindsOf(causes))).not.toContain('surface');
    expect(kindsOf(last.causes)).toEqual(['surface']);
  });
});

test('an absorber gives a closer system temperature than the ground, and shows the noise of a poor LNA', async () => {
  const builder = await builderAt({ faults: [{ kind: 'lna', size: 0.4 }] });
  const reading = builder.sun();
  const runs = [builder.ground(), builder.ground('absorber')];
  builder.linearity();
  const [ground, absorber] = await Promise.all(runs.map(async (run) => (await explain(builder, run)).reading));
  expect(absorber.systemTempK.sigma).toBeLessThan(0.7 * ground.systemTempK.sigma);
  expect(holds(absorber.systemTempK, builder.groundTruthK)).toBe(true);
  const { verdict, gain } = (await explain(builder, reading)).reading;
  expect([kindsOf(verdict.causes), gain.partnerId]).toEqual([[expect.stringMatching(/^(lna|noise)$/)], 3]);
});

test('a rim that is warped by 40 mm is called warped, and shown', async () => {
  const builder = await builderAt({ faults: [{ kind: 'warp', size: 40 / 231.3 }] });
  const { named, last } = await followed(builder);
  expect([kindsOf(last.causes), named.has('focus')]).toEqual([['warp'], false]);
  const run = builder.runs.find((data) => data.run.kind === 'sun-map');
  const { found } = (await explain(builder, run)).map.warp;
  expect(found.shape).toBe('saddle');
  expect(Math.abs(found.rimMm - 40)).toBeLessThan(8);
  expect((await writeReport({ runs: [run] })).html).toMatch(/<title>The dish.{1,6}s warp/);
});

test('trees 5° below a Sun at 22° are left out of the map, and move no feed', async () => {
  const trees = [{ azimuthDeg: 100, widthDeg: 120, heightDeg: 17 }];
  const builder = await builderAt({ sunElevationDeg: 22, day: { trees } });
  const { map, warnings } = await explain(builder, builder.map());
  expect(said(mapText(map))).toMatch(/^The feed is centered/);
  expect(said(warnings).join()).toMatch(/sky was not cold/);
  expect(Math.max(...map.leftOut.map(({ row }) => row))).toBeLessThan(5);
});

test('a detector with a slope of 0.9 is not called compression', async () => {
  const builder = await builderAt({ faults: [{ kind: 'slope', size: 10 }] });
  const { named, last } = await followed(builder);
  expect([kindsOf(last.causes), named.has('compression')]).toEqual([['slope'], false]);
  const { linearity, warnings } = await explain(builder, builder.linearity());
  expect(linearity.slope.value).toBeCloseTo(0.9, 2);
  expect(said(warnings).join()).not.toMatch(/Lower the gain/);
});

test.each(['round/super-ve4ma', 'round/ve4ma'])('%s out of focus on a 3 m dish gets its focus run', async (path) => {
  const builder = await builderAt({ path, diameterM: 3, faults: [{ kind: 'focus', size: 0.6 }] });
  const { named, last } = await followed(builder);
  expect([last.causes[0].kind, named.has('surface')]).toEqual(['focus', false]);
  const { feed } = (await explain(builder, builder.map())).map;
  expect(feed.focusLossDb?.value ?? 0).toBeGreaterThanOrEqual(0);
});

test('typed readings of a can on 1.2 m lead with the missing gain, which is the larger loss', async () => {
  const db = tempPath('log.db');
  const json = (...words) => cliJson(...words, '--db', db);
  await json('dishes', 'add', 'Mine', '--diameter', 1.2, '--fd', 0.4);
  await json('feeds', 'add', 'Can', '--preset', 'can', '--freq', 1420);
  const add = (...more) =>
    json('sun', 'add', '--feed', 'Can', '--dish', 'Mine', '--time', '2026-06-15', '--noise-figure', 0.5, ...more);
  await add('--source', 'ground', '--y', 4.5);
  const { verdict } = await add('--y', 2.5, '--flux', 110);
  expect(verdict.gainShortfallDb).toBeGreaterThan(verdict.noiseShortfallDb);
  expect(verdict).toMatchObject({ outcome: 'low', text: expect.stringMatching(/The largest loss: missing gain/) });
  expect(verdict.causes[0].kind).toBe('gain');
});

test('a sound station is called sound, whatever is checked', async () => {
  const builder = await builderAt();
  const reading = builder.sun();
  const verdict = async () => (await explain(builder, reading)).reading.verdict;
  expect(await verdict()).toMatchObject({ outcome: 'agrees', causes: [], rivals: [] });
  for (const task of ['ground', 'map', 'linearity', 'focus']) await builder[task]();
  expect(await verdict()).toMatchObject({ outcome: 'agrees', causes: [], next: null });
});

test('a ground reading and a map that version 0.2 stored are judged in the new way', async () => {
  const [map, ground] = [6, 7].map((id) => {
    const text = gunzipSync(readFileSync(`test/fixtures/released-0.2/run-${id}.json.gz`)).toString();
    return runsInFiles([{ name: 'run.json', text }], {})[0];
  });
  expect((await explainSunRun({ run: map })).map).toMatchObject({ warp: { found: null }, leftOut: [] });
  const { reading } = await explainSunRun({ run: ground });
  expect(reading.ground.target).toBe('ground');
  expect(reading.ground.warmK.value).toBeLessThan(250);
  expect(reading.systemTempK.halfWidth95).toBeGreaterThan(0.15 * reading.systemTempK.value);
});
