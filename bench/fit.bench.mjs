// The fit of one 361-point cut, as the screen's worker repeats it. The solver's time is left out.
import { Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js';
import { fitPattern } from '../src/shared/analysis/fit/fit-pattern.ts';
import { analyzeCut } from '../src/shared/analysis/pattern-runs/analyze.ts';
import { XE1XA_HORN } from '../src/shared/records/presets.ts';
import { openEmsField, sweep } from '../test/shared/analysis/fit/range.ts';
import { fromRoot, medianRun } from './measure.mjs';

const TARGET_MS = 50;
const OPTIONS = { frequencyMhz: 1296, rimDeg: 64, apertureOffsetMm: 80 };
const SETUP = { pointingDeg: 2, aheadMm: 80, floorDb: -40, ripple: { peakDb: 0.3, periodDeg: 17, phaseRad: 1 } };

async function predict() {
  const worker = new Worker(fromRoot('dist/main/horn-worker.js'));
  try {
    return await wrap(nodeEndpoint(worker)).pattern(XE1XA_HORN.geometry, 1296, 'linear');
  } finally {
    await worker.terminate();
  }
}

export default async function fitBench() {
  const model = await predict();
  const field = openEmsField(fromRoot('reference/horns/xe1xa-horn.csv'), 'e');
  const timed = (points) => {
    const start = performance.now();
    const { verdict } = fitPattern([{ plane: 'e', points }], model, OPTIONS);
    const seconds = (performance.now() - start) / 1000;
    if (verdict.outcome !== 'agrees') throw new Error(`The timed fit went wrong: ${verdict.text}`);
    return { seconds };
  };
  const ms = ({ seconds }) => `${(1000 * seconds).toFixed(0)} ms`;
  const first = timed(sweep(field, 0, SETUP));
  const row = (name, shaped) => {
    const run = medianRun(Array.from({ length: 41 }, (_, i) => timed(sweep(field, i + 1, SETUP).map(shaped))));
    return { name, measured: ms(run), target: `under ${TARGET_MS} ms`, met: 1000 * run.seconds < TARGET_MS };
  };
  // A live sweep repeats this on the page's own thread, each time that points arrive.
  const live = medianRun(
    Array.from({ length: 41 }, (_, i) => {
      const points = sweep(field, i + 1, SETUP);
      const start = performance.now();
      analyzeCut(points, OPTIONS);
      return { seconds: (performance.now() - start) / 1000 };
    }),
  );
  return [
    {
      name: "a 361-point cut's figures, with phase center",
      measured: ms(live),
      target: `under ${TARGET_MS} ms`,
      met: 1000 * live.seconds < TARGET_MS,
    },
    row('361-point fit, levels only', ({ angleDeg, levelDb }) => ({ angleDeg, levelDb })),
    row('361-point fit, with phase center', (point) => point),
    { name: 'the first fit in a process', measured: ms(first) },
  ];
}
