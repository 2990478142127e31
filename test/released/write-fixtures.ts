// Writes test/fixtures/released from a build of version 0.1.0 (commit 9b0a750), and from no later one:
//   node test/released/write-fixtures.ts CHECKOUT/dist/main/feedbench.js
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { commandResults, copyOfLogbook, fixture, flagsOf, helpPages, routeResults, stdoutOf } from './interface.ts';

const bin = resolve(process.argv[2]);
const pages = Object.entries(await helpPages(bin));
// The keys of a live value are there only once an instrument has answered.
const steady = (facts) => facts.filter((fact) => !/position[.:]|(?:powerDbm|secondsLeft):|^ports\[/.test(fact));
const mapped = (entries, change) => Object.fromEntries(entries.map(([name, value]) => [name, change(value)]));
const released = {
  flags: mapped(pages, flagsOf),
  commands: mapped(Object.entries(await commandResults(bin)), steady),
  routes: mapped(Object.entries(await routeResults(bin)), steady),
};
writeFileSync(fixture('released/interface.json'), `${JSON.stringify(released, null, 2)}\n`);

const db = copyOfLogbook();
for (let id = 1; id <= 8; id++) {
  const text = await stdoutOf(bin, ['runs', 'export', `${id}`, '--format', 'json'], db);
  writeFileSync(fixture(`released/run-${id}.json.gz`), gzipSync(text));
}
