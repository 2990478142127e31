import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const PAGE = readFileSync(join(import.meta.dirname, '../../../docs/library.md'), 'utf8');

/** The page's examples. Each line that one prints stands in a comment behind its `console.log`. */
export const EXAMPLES = [...PAGE.matchAll(/^## ([^\n]+)\n[^#]*?^```js\n(.*?)^```/gms)].map(([, title, code]) => ({
  title,
  code,
  printed: [...code.matchAll(/^console\.log\(.*\); \/\/ (.*)$/gm)].map(([, line]) => line),
}));
