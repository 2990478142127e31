import { createReadStream, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { Readable } from 'node:stream';
import { Hono } from 'hono';
import { inWords, joined } from '../../../shared/base/notice.ts';
import { partialPath, removeLeftovers } from '../../files/write.ts';
import type { Logbook } from '../../logbook/logbook.ts';

export function backupRoutes(logbook: Logbook) {
  // Beside the logbook, since the system's temporary folder may be a small one in memory.
  const folder = dirname(logbook.path);
  removeLeftovers(folder);
  return new Hono().get('/', async (c) => {
    const path = partialPath(folder);
    const { warnings } = await logbook.backUp(path);
    const { size } = statSync(path);
    const file = createReadStream(path).on('close', () => rmSync(path, { force: true }));
    return c.body(Readable.toWeb(file) as ReadableStream, 200, {
      'Content-Type': 'application/vnd.sqlite3',
      'Content-Length': String(size),
      ...(warnings.length > 0 && { 'Feedbench-Warning': inWords(joined(warnings)) }),
    });
  });
}
