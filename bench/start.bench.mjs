// What a command costs before it has solved anything, as whole processes beside a Node that does nothing.
import { spawnSync } from 'node:child_process';
import { CLI, medianRun } from './measure.mjs';

const HORN = 'predict --freq 1296 --guide 150 --aperture 194x194 --flare-length 125 --fd 0.4 --diameter 5'.split(' ');
const ROUNDS = 11;
/** The feedbench.js of another build, such as the last release. */
const OTHER = process.env.FEEDBENCH_OTHER;

function timed(words) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${words.join(' ')} failed: ${stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout };
}

/** A build from before `--quick` had only that model. */
const quickFlags = (cli) => (timed([cli, 'predict', '--help']).stdout.includes('--quick') ? ['--quick'] : []);

const casesOf = (cli) => ({
  '--help': [cli, '--help'],
  'predict --help': [cli, 'predict', '--help'],
  'predict --quick': [cli, ...HORN, ...quickFlags(cli)],
});

export default async function startBench() {
  const own = casesOf(CLI);
  const other = OTHER ? casesOf(OTHER) : {};
  const bare = ['--eval', ''];
  // Interleaved, so that a busy spell slows all alike.
  const runs = new Map([bare, ...Object.values(own), ...Object.values(other)].map((words) => [words, []]));
  for (let round = 0; round < ROUNDS; round++) for (const [words, list] of runs) list.push(timed(words));
  const msOf = (words) => 1000 * medianRun(runs.get(words)).seconds;
  const rows = Object.entries(own).map(([name, words]) => {
    const measured = `${msOf(words).toFixed(0)} ms, ${(msOf(words) / msOf(bare)).toFixed(1)} times Node alone`;
    if (!OTHER) return { name, measured };
    const share = msOf(words) / msOf(other[name]);
    return {
      name,
      measured: `${measured}, ${share.toFixed(2)} of the other build`,
      target: 'no slower',
      met: share <= 1,
    };
  });
  return [{ name: 'Node alone', measured: `${msOf(bare).toFixed(0)} ms` }, ...rows];
}
