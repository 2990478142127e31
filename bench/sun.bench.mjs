// Seeded trials of the Sun's analysis on the virtual sky. FEEDBENCH_TRIALS sets the count for each station, and
// FEEDBENCH_SEED the first seed.
import { scanPointingTrial, sidewaysTrial, starTrial, systemNoiseTrial } from '../test/main/simulator/measures.ts';
import { STATION_NAMES, virtualStation } from '../test/main/simulator/trials.ts';

const COUNT = Number(process.env.FEEDBENCH_TRIALS ?? 40);
const FIRST_SEED = Number(process.env.FEEDBENCH_SEED ?? 100_000);

export default async function sunBench() {
  const stations = await Promise.all(STATION_NAMES.map(virtualStation));
  let seed = FIRST_SEED;
  /** Null leaves a trial out. */
  async function trials(trial, count = COUNT, among = stations) {
    const results = [];
    for (const station of among) for (let i = 0; i < count; i++) results.push(await trial(station, ++seed));
    return results.filter((result) => result !== null);
  }
  const row = (name, passes, leastShare, more = '') => {
    const share = passes.filter(Boolean).length / passes.length;
    const measured = `${(100 * share).toFixed(1)}% of ${passes.length}${more}`;
    return { name, measured, target: `${100 * leastShare}% or more`, met: share >= leastShare };
  };
  const worst = (results, key, unit) => `, worst ${Math.max(...results.map((one) => one[key])).toFixed(2)}${unit}`;

  const maps = await trials(sidewaysTrial);
  const rows = [
    row(
      '0.5 λ sideways, found within 0.15 λ',
      maps.map((one) => one.missWavelengths < 0.15),
      0.95,
      worst(maps, 'missWavelengths', ' λ'),
    ),
    row(
      'and within 20°',
      maps.map((one) => one.missDeg < 20),
      0.95,
      worst(maps, 'missDeg', '°'),
    ),
    ...Object.entries({ shiftHolds: 'shift', pointingHolds: 'pointing', widthHolds: 'beamwidth' }).map(([key, name]) =>
      row(
        `a map's ${name} interval holds`,
        maps.map((one) => one[key]),
        0.9,
      ),
    ),
    row("a scan's pointing interval holds", await trials(scanPointingTrial), 0.9),
    row("the system temperature's interval holds", await trials(systemNoiseTrial), 0.9),
  ];
  for (const star of ['cas-a', 'cyg-a', 'tau-a']) {
    const stars = await trials((station, at) => starTrial(station, at, star), COUNT, [stations[0], stations[4]]);
    rows.push(
      row(
        `G/T from ${star}, 5 and 8 m, within 0.3 dB`,
        stars.map((one) => one.missDb < 0.3),
        0.9,
        worst(stars, 'missDb', ' dB'),
      ),
      row(
        'and its interval holds',
        stars.map((one) => one.holds),
        0.9,
      ),
    );
  }
  return rows;
}
