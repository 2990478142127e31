// Runs every *.bench.mjs here, or those named: `npm run bench -- horn`. Each default-exports an async function
// that returns rows of { name, measured, target?, met? }. A missed target makes the exit code 1.
import { existsSync, readdirSync } from 'node:fs';
import { register } from 'node:module';
import { cpus } from 'node:os';
import { CLI } from './measure.mjs';

register('./kernel-loader.mjs', import.meta.url);

const SUFFIX = '.bench.mjs';
const known = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));

async function main(names) {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${known.join(', ')}.`);
  if (!existsSync(CLI)) throw new Error('Nothing is built yet. Run `npm run build` first.');
  console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.versions.node}`);
  for (const name of names.length > 0 ? names : known) {
    const rows = await (await import(`./${name}${SUFFIX}`)).default();
    const width = (key) => Math.max(...rows.map((row) => row[key].length));
    console.log(`\n${name}`);
    for (const { name: label, measured, target, met } of rows) {
      const verdict = target ? `${met ? 'met' : 'MISSED'}: ${target}` : '';
      console.log(`  ${label.padEnd(width('name'))}  ${measured.padEnd(width('measured'))}  ${verdict}`.trimEnd());
      if (target && !met) process.exitCode = 1;
    }
  }
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
