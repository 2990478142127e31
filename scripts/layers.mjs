// Holds the order of the layers, which docs/architecture.md explains. Type imports count like any other.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

/** The folders of each folder, from the bottom. Those in one string stand side by side, and never import each other. */
const LAYERS = {
  '.': ['shared', 'main renderer'],
  shared: [
    'base',
    'numerics',
    'radiometer',
    'pattern',
    'dish',
    'feed',
    'antenna',
    'sky',
    'records',
    'analysis',
    'formats',
    'drawing',
    'answers',
    'report',
    'library',
  ],
  main: ['files', 'workers', 'instruments logbook drawings flux', 'simulator', 'acquisition', 'server', 'cli desktop'],
  renderer: ['styles state', 'components', 'charts', 'workers', 'panels', 'screens', 'shell'],
  'renderer/screens': ['analyze design logbook range station sun'],
};

const IMPORT = /(?:\bfrom|\bimport|\bimport\()\s*['"](\.[^'"?]*)[^'"]*['"]/g;

/** The one exception: the screens' client takes the type of the service's routes, which leaves no code behind. */
const CLIENT = 'renderer/state/api.ts';
const API_TYPE_IMPORT = "import type { Api } from '../../main/server/routes/api.ts';";

function importsUnder(root) {
  const files = readdirSync(root, { recursive: true }).filter((file) => /\.tsx?$/.test(file));
  return files.flatMap((file) => {
    const from = file.replaceAll('\\', '/');
    const text = readFileSync(join(root, file), 'utf8');
    const targets = [...(from === CLIENT ? text.replace(API_TYPE_IMPORT, '') : text).matchAll(IMPORT)];
    return targets.map(([, target]) => ({ from, to: posix.join(posix.dirname(from), target) }));
  });
}

function upward({ from, to }) {
  const [source, target] = [from, to].map((path) => path.split('/').slice(0, -1));
  const depth = source.findIndex((name, i) => name !== target[i]);
  if (depth < 0 || depth >= target.length || target[0] === '..') return [];
  const layers = LAYERS[source.slice(0, depth).join('/') || '.'];
  if (!layers) return [];
  const names = [source[depth], target[depth]];
  const [own, other] = names.map((name) => layers.findIndex((layer) => layer.split(' ').includes(name)));
  if (own < 0 || other < 0) return [`${names[own < 0 ? 0 : 1]}/ has no place among the layers in scripts/layers.mjs.`];
  return other < own ? [] : [`${from} imports ${to}, which is not in a lower layer.`];
}

/** Rings of folders that import each other. A folder's own files count apart from its subfolders'. */
function rings(imports) {
  const edges = new Map();
  for (const edge of imports) {
    const from = posix.dirname(edge.from);
    const to = posix.dirname(edge.to);
    if (from !== to) edges.set(from, (edges.get(from) ?? new Map()).set(to, edge));
  }
  const found = [];
  const finished = new Set();
  const visit = (folder, path) => {
    const start = path.findIndex((edge) => posix.dirname(edge.from) === folder);
    if (start >= 0) found.push(path.slice(start));
    if (start >= 0 || finished.has(folder)) return;
    for (const [next, edge] of edges.get(folder) ?? []) visit(next, [...path, edge]);
    finished.add(folder);
  };
  for (const folder of edges.keys()) visit(folder, []);
  return found.map((ring) => `Folders import each other: ${ring.map(({ from, to }) => `${from} → ${to}`).join('; ')}.`);
}

const imports = importsUnder(process.argv[2] ?? join(import.meta.dirname, '../src'));
const faults = new Set([...imports.flatMap(upward), ...rings(imports)]);
for (const fault of faults) console.error(fault);
if (faults.size > 0) process.exitCode = 1;
