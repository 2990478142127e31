import { partLabel } from '../../../src/shared/analysis/sun-runs/segments.ts';
import { runsInFiles } from '../../../src/shared/formats/imports.ts';
import { XE1XA_DISH, XE1XA_HORN } from '../../../src/shared/records/presets.ts';
import { runHeadSchema } from '../../../src/shared/records/run.ts';
import { defocusTable, MORNING_S, readingSamples, scanSamples, site } from '../../main/simulator/sky-station.ts';
import { XE1XA_RUN } from '../../support/horns.ts';
import { openEmsField, sweep } from '../analysis/fit/range.ts';
import { TextbookSky } from '../../main/simulator/textbook-sky.ts';

const EQUIPMENT = { feed: XE1XA_HORN, dish: XE1XA_DISH, frequencyMhz: 1296 };

export function hornTable(plane, setup) {
  const points = sweep(openEmsField(XE1XA_RUN.path, plane), plane.charCodeAt(0), { stepDeg: 2, ...setup });
  return ['angle,level dB,phase', ...points.map((point) => Object.values(point).join(','))].join('\n');
}

export function patternRun(plane, setup = {}, head = {}, runSetup = {}) {
  const [{ run, samples }] = runsInFiles([{ name: `${plane}.csv`, text: hornTable(plane, setup) }]);
  return { run: { ...run, ...head, setup: { ...run.setup, ...EQUIPMENT, plane, ...runSetup } }, samples };
}

/** A simulated Sun run from segments of [label, samples]. */
function sunRun(kind, task, segments) {
  const samples = { power: [], angle: [], events: [] };
  segments.forEach(([text, readings], step) => {
    const { azimuthDeg = 90, elevationDeg = 45 } = readings[0];
    const stamp = { timeS: readings[0].timeS - MORNING_S, step };
    samples.events.push({ ...stamp, kind: 'segment', text });
    samples.angle.push({
      ...stamp,
      azimuthDeg,
      elevationDeg,
      commandedAzimuthDeg: azimuthDeg,
      commandedElevationDeg: elevationDeg,
    });
    for (const { timeS, powerDbm } of readings) {
      samples.power.push({ timeS: timeS - MORNING_S, step, powerDbm, phaseDeg: null, raw: null, exposureS: 0 });
    }
  });
  const run = runHeadSchema.parse({
    uuid: crypto.randomUUID(),
    kind,
    status: 'complete',
    simulated: true,
    startedAt: new Date(1000 * MORNING_S).toISOString(),
    title: task.kind,
    notes: '',
    message: null,
    setup: { ...EQUIPMENT, sun: { task, site, beamwidthDeg: 3.2 } },
  });
  return { run, samples };
}

export function sunRuns() {
  const sky = new TextbookSky({});
  const reading = (index, apertureOffsetMm) => {
    const parts = readingSamples(sky, { startS: MORNING_S + 180 * index, count: 20, apertureOffsetMm });
    const named = { before: parts.coldBefore, source: parts.onSource, after: parts.coldAfter };
    return Object.entries(named).map(([part, readings]) => [partLabel(part, index), readings]);
  };
  const offsetsMm = [-35, -135, 65, 15, -85, 65, -135, -35];
  const attenuationsDb = [0, 3, 6, 10];
  const attenuated = attenuationsDb.map((db, i) => [
    partLabel('source', i),
    [{ timeS: MORNING_S + i, powerDbm: -30 - 0.9 * db }],
  ]);
  return {
    reading: sunRun('sun-reading', { kind: 'reading' }, reading(0)),
    typed: sunRun('sun-reading', { kind: 'typed', yDb: 14.5, sigmaDb: 0.1 }, []),
    scan: sunRun('sun-scan', { kind: 'scan', pattern: 'drift' }, [['drift', scanSamples(sky, 'drift').samples]]),
    focus: sunRun(
      'sun-focus',
      { kind: 'focus', offsetsMm, defocus: defocusTable },
      offsetsMm.flatMap((mm, i) => reading(i, mm)),
    ),
    linearity: sunRun('sun-linearity', { kind: 'linearity', attenuationsDb }, attenuated),
    empty: sunRun('sun-scan', { kind: 'scan', pattern: 'cross' }, []),
  };
}
