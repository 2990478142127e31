// The seeded trials of docs/methods/echoes.md. The method was tuned on seeds below 100.
import { analyzeRun } from '../src/shared/analysis/pattern-runs/analyze-run.ts';
import {
  drawYard,
  gateTrial,
  positionsTrial,
  QUIET,
  quantile,
  seeds,
  summary,
} from '../test/shared/analysis/echoes/trials.ts';
import { bandRun } from '../test/shared/analysis/echoes/yard.ts';

const FIGURES = {
  width3dbDeg: ['−3 dB width', '°'],
  width10dbDeg: ['−10 dB width', '°'],
  phaseCenterMm: ['phase center', ' mm'],
};

/** One figure's errors, with a target for them and for its intervals' coverage where `limit` is given. */
function row(name, trials, key, limit) {
  const { median, error95, worst, coverage, usualHalfWidth } = summary(trials, key);
  const [figure, unit] = FIGURES[key];
  const [usual, most, last, interval] = [median, error95, worst, usualHalfWidth].map(
    (value) => value.toFixed(2) + unit,
  );
  return {
    name: `${name}: ${figure}`,
    measured: `median ${usual}, 95% within ${most}, worst ${last}; ±${interval} holds ${(100 * coverage).toFixed(1)}%`,
    ...(limit && { target: `95% within ${limit}${unit}, 90% held`, met: error95 <= limit && coverage >= 0.9 }),
  };
}

function gateRows() {
  const trials = seeds(10_001, 500).map((seed, i) => {
    const { gated, plain } = gateTrial(seed);
    return { gated, plain: i < 100 && plain() };
  });
  const [gated, plain] = ['gated', 'plain'].map((key) => trials.map((trial) => trial[key]).filter(Boolean));
  return [
    row('gated, 500 trials', gated, 'width10dbDeg', 1),
    row('gated, 500 trials', gated, 'phaseCenterMm', 2),
    row('gated, 500 trials', gated, 'width3dbDeg'),
    row('the first 100 ungated', plain, 'width10dbDeg'),
    row('the first 100 ungated', plain, 'phaseCenterMm'),
  ];
}

function noWallRow() {
  const movesDeg = seeds(20_001, 100).map((seed) => {
    const { gated, plain } = gateTrial(seed, { walls: [], ...QUIET });
    return Math.abs(gated.width10dbDeg.value - plain().width10dbDeg.value);
  });
  const [usual, worst] = [0.5, 1].map((share) => quantile(movesDeg, share));
  const measured = `median ${usual.toFixed(2)}°, worst ${worst.toFixed(2)}°`;
  return { name: 'no wall, 100 trials: the gate moves the width', measured, target: 'under 0.3°', met: worst < 0.3 };
}

function positionRows() {
  const [one, four] = [1, 4].map((count) => seeds(30_001, 150).map((seed) => positionsTrial(seed, count)));
  const [single, combined] = [one, four].map((trials) => summary(trials, 'width10dbDeg'));
  const met = combined.median <= single.median / 2 && combined.coverage >= 0.9;
  return [
    row('one position, 150 trials', one, 'width10dbDeg'),
    { ...row('four positions', four, 'width10dbDeg'), target: 'half the median of one, 90% held', met },
  ];
}

function timeRow() {
  const { feed, yard } = drawYard(1);
  const data = bandRun(feed, { ...yard, stepDeg: 2, reachDeg: 90, pointCount: 401 }, 1);
  const times = seeds(0, 5).map(() => {
    const start = process.cpuUsage();
    analyzeRun({ ...data, samples: { ...data.samples } });
    return process.cpuUsage(start).user / 1000;
  });
  return {
    name: 'gating and measuring 91 angles × 401 frequencies',
    measured: `${quantile(times, 0.5).toFixed(0)} ms of CPU`,
  };
}

export default async function echoesBench() {
  return [...gateRows(), noWallRow(), ...positionRows(), timeRow()];
}
