import { said } from '../../support/said.ts';
import { freeze, until } from '../../support/virtual-time.ts';
import { describe, expect, test } from 'vitest';
import ROUND_FIGURES from '../../../reference/round/figures.json';
import { Bench } from '../../../src/main/acquisition/bench.ts';
import { planAxialRatio, planPortSweep } from '../../../src/main/acquisition/polarizer/plan.ts';
import { planSweep } from '../../../src/main/acquisition/sweep/plan.ts';
import { WireLog } from '../../../src/main/instruments/core/wire-log.ts';
import { openInstruments } from '../../../src/main/instruments/instruments.ts';
import { exportRun } from '../../../src/main/logbook/export-run.ts';
import { addPortFile } from '../../../src/main/logbook/port-file.ts';
import { listenOnLoopback } from '../../../src/main/simulator/loopback.ts';
import { openVirtualRange } from '../../../src/main/simulator/virtual-range.ts';
import { RUN_KINDS } from '../../../src/shared/analysis/entries/run-kinds.ts';
import { analyzeRun } from '../../../src/shared/analysis/pattern-runs/analyze-run.ts';
import { analyzeAxialRatio } from '../../../src/shared/analysis/polarizer/axial-ratio.ts';
import { analyzePorts } from '../../../src/shared/analysis/polarizer/ports.ts';
import { readRunJson } from '../../../src/shared/formats/runs/run-json.ts';
import { polar } from '../../../src/shared/numerics/complex.ts';
import { axialRatioRequestSchema, portSweepRequestSchema } from '../../../src/shared/records/polarizer.ts';
import { sweepRequestSchema } from '../../../src/shared/records/sweep.ts';
import { writeReport } from '../../../src/shared/report/report.ts';
import { serveNanoVna } from '../../support/devices/nanovna.ts';
import { recording } from './bench-setup.ts';

const BY_HAND = { meter: 'manual', rotator: 'manual' };
const turning = (request) => (storage, instruments) =>
  planAxialRatio(storage, instruments, axialRatioRequestSchema.parse({ frequencyMhz: 1296, feedId: 1, ...request }));

describe('an axial ratio', () => {
  test('of 2 dB comes back from the virtual range through a freeze, and is listed, exported and reported', async (context) => {
    const { logbook, record } = recording(context, await openVirtualRange('xe1xa-horn', new WireLog()));
    const session = await record(turning({ settleS: 0.1, averageS: 0.1 }));
    await until(() => session.progress().fraction > 0.3);
    await freeze(4000);
    expect(await session.done).toEqual({ status: 'complete', message: null });
    const data = logbook.runs.data(session.id);
    const { ratio, points } = analyzeAxialRatio(data);
    expect(points.length).toBeGreaterThanOrEqual(25);
    expect(Math.abs(ratio.valueDb - 2)).toBeLessThan(0.15);
    expect(Math.abs(ratio.tiltDeg.value - 35)).toBeLessThan(2.5);
    expect(RUN_KINDS['axial-ratio'].figures(data)[0]).toMatch(/^Axial ratio [12]\.\d\d ± 0\.\d\d dB$/);
    expect(analyzeAxialRatio(readRunJson(exportRun(logbook, session.id, 'json').text)).ratio).toEqual(ratio);
    expect((await writeReport({ runs: [data] })).html).toMatch(/The axial ratio is [12].*without a septum.*one turn/s);
    expect(() => analyzeRun(data)).toThrow(/not a pattern/);
  });

  test('is taken by hand, with one point taken again', async (context) => {
    const { logbook, record } = recording(context, await openInstruments(BY_HAND, new WireLog()));
    const session = await record(turning({ stepDeg: 30, crossPolarDb: -40 }));
    const asked = async (angleDeg) =>
      (
        await until(
          () => session.prompter.current?.text === `Turn the source to ${angleDeg}°` && session.prompter.current,
        )
      ).id;
    // A field of 1 along one axis and 0.5 across it.
    const levelAt = (angleDeg) => 10 * Math.log10(1 - 0.75 * Math.sin((angleDeg * Math.PI) / 180) ** 2) - 30;
    for (let angleDeg = 0; angleDeg <= 360; angleDeg += 30) {
      if (angleDeg === 90) {
        session.prompter.goBack(await asked(90));
        session.prompter.answer(await asked(60), levelAt(60));
      }
      session.prompter.answer(await asked(angleDeg), angleDeg === 60 ? -31 : levelAt(angleDeg));
    }
    await session.done;
    const { ratio, points, warnings } = analyzeAxialRatio(logbook.runs.data(session.id));
    expect([points.length, ratio.valueDb, ratio.sourceCrossPolarDb]).toEqual([13, expect.closeTo(6.02, 2), 40]);
    expect(said(warnings)).toEqual(['The reading at 60° was taken again. It had been typed as −31 dB.']);
  });
});

test("the virtual turntable plays a round feed on its own band, and says that it is not the run's", async (context) => {
  const { logbook, record } = recording(context, await openVirtualRange('can', new WireLog()));
  const plan = { fromDeg: -80, toDeg: 80, stepDeg: 10, settleS: 0.1, averageS: 0.05 };
  const sweeping = (frequencyMhz) => (storage, instruments) =>
    planSweep(storage, instruments, sweepRequestSchema.parse({ frequencyMhz, feedId: 1, plane: 'h', plan }));
  await expect(record(sweeping(1296))).rejects.toThrow('1420 MHz only');
  const session = await record(sweeping(1420));
  await session.done;
  const { figures } = analyzeRun(logbook.runs.data(session.id));
  expect(Math.abs(figures.width10dbDeg - ROUND_FIGURES['can.csv'].planes.h.width10dbDeg)).toBeLessThan(1.5);
  expect(said(figures.warnings)).toContainEqual(expect.stringContaining('plays its own pattern (Open can)'));
});

describe('a sweep of the ports', () => {
  const sweeping = (storage, instruments) =>
    planPortSweep(storage, instruments, portSweepRequestSchema.parse({ frequencyMhz: 1296, feedId: 1 }));
  const s2p = (row) => ['# MHz S RI R 50', ...[1200, 1300, 1400].map((mhz) => `${mhz} ${row}`), ''].join('\n');

  test('comes from a NanoVNA', async (context) => {
    const device = await listenOnLoopback((socket) =>
      serveNanoVna(socket, () => polar(0.05, 1), { s11: (hz) => polar(hz / 12.96e9, 2) }),
    );
    const instruments = await openInstruments({ ...BY_HAND, meter: `nanovna:${device.address}` }, new WireLog());
    const { logbook, record } = recording(context, instruments, device.close);
    const session = await record(sweeping);
    expect(await session.done).toEqual({ status: 'complete', message: null });
    const data = logbook.runs.data(session.id);
    expect(RUN_KINDS.ports.figures(data)).toEqual(['Return loss 20 dB', 'Isolation 26 dB']);
    expect(exportRun(logbook, session.id, 'csv').text).toContain('coupling_db\n1,1231.2,-20.446,-26.021\n');
    expect(readRunJson(exportRun(logbook, session.id, 'json').text).samples.bands).toEqual(data.samples.bands);
  });

  test('comes from a Touchstone file, with only what was measured', async (context) => {
    const { logbook, record } = recording(context, await openInstruments(BY_HAND, new WireLog()));
    await expect(record(sweeping)).rejects.toThrow(/needs a NanoVNA/);
    const stored = (text, name = 'a.s2p', rest = {}) =>
      analyzePorts(logbook.runs.data(addPortFile(logbook, { file: { name, text }, feedId: 1, ...rest })));
    const levels = (...given) =>
      stored(...given).ports.map(({ reflectionDb, couplingDb }) => [reflectionDb, couplingDb]);
    const near = (...levelsDb) => levelsDb.map((levelDb) => expect.closeTo(levelDb, 6));
    expect(levels(s2p('0.1 0 0 0.01 0 0 0 0'))).toEqual([near(-20, -40)]);
    expect(levels(s2p('0.1 0 0 0.01 0 0.01 0.01 0'))).toEqual([near(-20, -40), near(-40, -40)]);
    expect(levels(s2p('-20 5 -40 7 0 0 0 0').replace('RI', 'DB'))).toEqual([near(-20, -40)]);
    expect(levels(s2p('0.1 0'), 'a.s1p')).toEqual([[...near(-20), null]]);
    expect(said(stored(s2p('2 0'), 'a.s1p', { frequencyMhz: 2304 }).warnings).join()).toMatch(
      /misses the working.*no feed gives/,
    );
    expect(() => stored(s2p('0 0 0 0 0 0 0 0'))).toThrow(/only zeros/);
    expect(() => stored('angle,level\n0,1\n', 'a.csv')).toThrow(/not a Touchstone/);
  });
});

test('between runs the bench tunes the meter to the carrier', async (context) => {
  const scans = [];
  const device = await listenOnLoopback((socket) => serveNanoVna(socket, (hz) => (scans.push(hz), polar(0.05, 1))));
  const bench = new Bench(null);
  context.onTestFinished(() => bench.disconnect().then(device.close));
  await bench.connect({ ...BY_HAND, meter: `nanovna:${device.address}` });
  await bench.tune(2304);
  await until(() => scans.at(-1) === 2304e6);
  await expect(bench.tune(99_000)).rejects.toThrow(/MHz/);
  await bench.tune(null);
  expect(bench.state().connection.meter).toMatchObject({ sweepsBands: true, problem: null });
});
