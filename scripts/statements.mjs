// Keeps out two dense idioms for which oxlint has no rule. It reads the .ts and .tsx files under src.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseSync, Visitor } from 'vite';

const hasSpread = (array) => array.elements.some((element) => element?.type === 'SpreadElement');

function faultsIn(path) {
  const text = readFileSync(path, 'utf8');
  const faults = [];
  const report = (node, advice) => faults.push(`${path}:${text.slice(0, node.start).split('\n').length}: ${advice}`);
  new Visitor({
    VariableDeclarator(node) {
      if (node.id.type === 'ArrayPattern' && node.init?.type === 'ArrayExpression' && !hasSpread(node.init)) {
        report(node, 'Declare each name in a statement of its own.');
      }
    },
    UnaryExpression(node) {
      // `void start()` stays: it marks a promise that nothing waits for.
      if (node.operator === 'void' && node.argument.type === 'ParenthesizedExpression') {
        report(node, 'Write a block of statements in place of `void (…)`.');
      }
    },
  }).visit(parseSync(path, text, { preserveParens: true }).program);
  return faults;
}

const root = process.argv[2] ?? join(import.meta.dirname, '../src');
const files = readdirSync(root, { recursive: true }).filter((file) => /\.tsx?$/.test(file));
const faults = files.flatMap((file) => faultsIn(join(root, file)));
for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
