// The Sun's answers at random stations, whose builders follow the verdict. FEEDBENCH_TRIALS sets their count, FEEDBENCH_SEED
// the first seed, and FEEDBENCH_PARTS some of verdict, ground, focus and comparison. FEEDBENCH_OFFSET=1 makes the dishes
// offset ones. Each miss is listed with its seed.
import { trial } from '../test/main/simulator/verdict-trial.ts';

const COUNT = Number(process.env.FEEDBENCH_TRIALS ?? 300);
const FIRST_SEED = Number(process.env.FEEDBENCH_SEED ?? 700_000);
const INTERVAL = { target: '92 to 98%', isMet: (share) => share >= 0.92 && share <= 0.98 };
const MOSTLY = { target: '90% or more', isMet: (share) => share >= 0.9 };
/** A share means little if the hard stations may give no figure. */
const MOST_WITHHELD = 0.05;
const FIGURES = {
  rightCause: { name: 'no wrong cause is named', target: 'over 98%', isMet: (share) => share > 0.98 },
  rightOnTheWay: { name: 'nor by any verdict on the way', target: 'over 98%', isMet: (share) => share > 0.98 },
  afterRepair: { name: 'nor by the first reading after a repair', ...MOSTLY },
  found: { name: 'a fault of over 1 dB is found', ...MOSTLY },
  systemK: { name: "the system temperature's interval holds", ...INTERVAL },
  phaseCenter: { name: "the phase center's interval holds", ...INTERVAL },
  comparison: { name: 'the interval of a comparison of two feeds holds', ...INTERVAL },
  place: { name: "a focus run's place is within 0.1 dB of the best", ...MOSTLY },
};

export default async function verdictBench() {
  const before = process.cpuUsage();
  const isOffset = Boolean(process.env.FEEDBENCH_OFFSET);
  const scores = await trial(FIRST_SEED, COUNT, process.env.FEEDBENCH_PARTS?.split(','), { isOffset });
  const { user, system } = process.cpuUsage(before);
  const rows = Object.entries(FIGURES).flatMap(([figure, { name, target, isMet }]) => {
    if (!scores[figure]?.length) return [];
    for (const { seed, station, passes, text } of scores[figure])
      if (!passes) console.log(`${figure}, seed ${seed} (${station}): ${text}`);
    const given = scores[figure].filter(({ passes }) => passes !== null);
    const share = given.filter(({ passes }) => passes).length / given.length;
    const withheld = scores[figure].length - given.length;
    const measured = `${(100 * share).toFixed(1)}% of ${given.length}${withheld ? `; ${withheld} gave no figure` : ''}`;
    return { name, measured, target, met: isMet(share) && withheld <= MOST_WITHHELD * scores[figure].length };
  });
  return [...rows, { name: 'processor time', measured: `${((user + system) / 1e6 / COUNT).toFixed(2)} s a station` }];
}
