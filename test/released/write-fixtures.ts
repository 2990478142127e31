// Writes a release's fixtures from that release's own build, and from no later one. Version 0.1.0 is commit 9b0a750,
// and 0.2.0 is commit bc2526f.
//   node test/released/write-fixtures.ts VERSION CHECKOUT/dist/main/feedbench.js
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import {
  commandResults,
  copyOfLogbook,
  fixture,
  flagsOf,
  helpPages,
  RELEASES,
  routeResults,
  stdoutOf,
} from './interface.ts';

const release = RELEASES.find(({ version }) => version === process.argv[2]);
const bin = resolve(process.argv[3]);
const run = (words, db) => stdoutOf(bin, words, db);
const write = (name, content) => writeFileSync(fixture(`${release.folder}/${name}`), content);
mkdirSync(fixture(release.folder), { recursive: true });

// The keys of a live value are there only once an instrument has answered.
const steady = (facts) => facts.filter((fact) => !/position[.:]|(?:powerDbm|secondsLeft):|^ports\[/.test(fact));
const mapped = (values, change) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, change(value)]));
const routes = mapped(await routeResults(bin, release), steady);
const commands = mapped(await commandResults(release, run), steady);
const flags = mapped(await helpPages(run), flagsOf);
write('interface.json', `${JSON.stringify({ flags, commands, routes }, null, 2)}\n`);

const db = copyOfLogbook(release);
for (let id = 1; id <= release.runCount; id++) {
  write(`run-${id}.json.gz`, gzipSync(await run(['runs', 'export', `${id}`, '--format', 'json'], db)));
}
for (const what of ['feeds', 'dishes', 'station'].filter((command) => command in flags)) {
  write(`${what}.json.gz`, gzipSync(await run([what, 'export'], db)));
}
