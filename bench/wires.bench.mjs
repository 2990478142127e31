// A deck of 1,500 segments by Feedbench and by nec2c, and a helix on a solid disc by Feedbench and by openEMS.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { predictStation } from '../src/shared/answers/station.ts';
import { fromRoot, measureCli, measurePython, medianRun } from './measure.mjs';
import { speedRow } from './peer.mjs';

const MEMORY_MB = 400;

/** A helix on a grid of 26 by 26 cells. It has no symmetry for either program to use. */
const DECK = `CE
GW 1 26 -0.13 -0.13 0 0.13 -0.13 0 0.0008
GM 0 26 0 0 0 0 0.01 0 1
GW 2 26 -0.13 -0.13 0 -0.13 0.13 0 0.0008
GM 0 26 0 0 0 0.01 0 0 2
GW 3 3 0.03 0 0 0.03 0 0.018 0.0008
GH 4 93 0.035 0.175 0.03 0.03 0.03 0.03 0.0008
GM 0 0 0 0 0 0 0 0.018 4
GM 0 0 0 0 0 0 0 -0.193 0
GE 0
EX 0 3 2 0 1 0
FR 0 1 0 0 1700 0
RP 0 181 2 1000 0 0 1 90
EN
`;

function timed(work) {
  const start = performance.now();
  work();
  return { seconds: (performance.now() - start) / 1000 };
}

const memoryRow = (name, megabytes) => ({
  name,
  measured: `${megabytes.toFixed(0)} MB`,
  target: `under ${MEMORY_MB} MB`,
  met: megabytes < MEMORY_MB,
});

function deckRows(folder) {
  const deck = join(folder, 'grid.nec');
  writeFileSync(deck, DECK);
  // Interleaved, so that a busy spell slows both sides.
  const rounds = [0, 1, 2].map(() => ({
    peer: timed(() => execFileSync('nec2c', ['-i', 'grid.nec', '-o', 'grid.out'], { cwd: folder })),
    own: measureCli('predict', '--nec', deck, ...'--fd 0.6 --diameter 3 --quick --json'.split(' ')),
  }));
  const peer = medianRun(rounds.map((round) => round.peer));
  const own = medianRun(rounds.map((round) => round.own));
  return [
    { name: 'nec2c, 1,500 segments', measured: `${peer.seconds.toFixed(2)} s` },
    speedRow('predict --nec --quick, whole process', own, peer, 3),
    memoryRow('its peak memory', own.megabytes),
  ];
}

function helixRows(folder) {
  const file = join(folder, 'helix.json');
  const peer = measurePython(fromRoot('reference/openems_wires.py'), 'helix', file, '1.5', '2');
  const { sizes, frequencyMhz } = JSON.parse(readFileSync(file, 'utf8'));
  const runs = Array.from({ length: 21 }, (_, i) => {
    const geometry = {
      kind: 'wire',
      family: 'helix',
      hand: 'left',
      sizes: { ...sizes, pitchMm: sizes.pitchMm + i / 4 },
    };
    return timed(() =>
      predictStation({ feed: { geometry, frequencyMhz }, dish: { diameterM: 3, fOverD: 0.5 }, quick: true }),
    );
  });
  return [
    { name: 'openEMS, a helix on a disc', measured: `${peer.seconds.toFixed(2)} s, ${peer.megabytes.toFixed(0)} MB` },
    speedRow('warm re-solve', medianRun(runs), peer, 200),
    memoryRow('warm re-solves, peak memory', (process.resourceUsage().maxRSS * 1024) / 1e6),
  ];
}

export default async function wiresBench() {
  const folder = mkdtempSync(join(tmpdir(), 'feedbench-bench-'));
  try {
    return [...deckRows(folder), ...helixRows(folder)];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
