// How well a simulated turn gives its axial ratio back, for docs/methods/axial-ratio.md.
import { TurnedSource } from '../src/main/simulator/turned-source.ts';
import { axialRatioOf } from '../src/shared/analysis/polarizer/axial-ratio.ts';
import { seededRandom } from '../src/shared/numerics/random.ts';
import { mean } from '../src/shared/numerics/statistics.ts';

const TURNS = 500;

function row(axialRatioDb, angleSigmaDeg = 0) {
  const random = seededRandom(11);
  const trials = Array.from({ length: TURNS }, (_, seed) => {
    const tiltDeg = 60 * random.normal();
    const source = new TurnedSource(seed, {
      axialRatioDb,
      tiltDeg,
      leakDb: -30,
      leakPhaseDeg: 0.72 * seed,
      noiseDb: 0.07,
    });
    const points = Array.from({ length: 25 }, (_point, i) => ({
      angleDeg: 15 * i,
      timeS: 5 * i,
      levelDb: source.powerDbm(180 + 15 * i + angleSigmaDeg * random.normal(), 5 * i),
    }));
    return { ...axialRatioOf(points, 30).ratio, trueTiltDeg: tiltDeg };
  });
  const errorsDb = trials.map(({ valueDb }) => valueDb - axialRatioDb);
  const held = mean(
    trials.map(({ lowDb, highDb }) => Number(lowDb <= axialRatioDb && axialRatioDb <= (highDb ?? Infinity))),
  );
  const tiltsHeld = trials.flatMap(({ tiltDeg, trueTiltDeg }) =>
    tiltDeg
      ? Number(Math.abs(((((tiltDeg.value - trueTiltDeg + 90) % 180) + 180) % 180) - 90) <= tiltDeg.halfWidth95)
      : [],
  );
  const biasDb = mean(errorsDb);
  const rmsDb = Math.sqrt(mean(errorsDb.map((errorDb) => errorDb ** 2)));
  const tilt = axialRatioDb > 0 ? `, tilt held ${(100 * mean(tiltsHeld)).toFixed(0)}%` : '';
  return {
    name: `${axialRatioDb} dB${angleSigmaDeg ? `, angles off by ${angleSigmaDeg}° rms` : ''}`,
    measured: `mean error ${biasDb.toFixed(2)} dB, rms ${rmsDb.toFixed(2)} dB, held ${(100 * held).toFixed(0)}%${tilt}`,
    target: 'the interval holds it in 93% or more',
    met: held >= 0.93,
  };
}

export default async function axialRatio() {
  return [...[0, 0.2, 0.5, 2, 6, 15].map((ratioDb) => row(ratioDb)), row(2, 2), row(15, 2)];
}
