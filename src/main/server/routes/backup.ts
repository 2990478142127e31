import { createReadStream, mkdtempSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { Hono } from 'hono';
import type { Logbook } from '../../logbook/logbook.ts';

export function backupRoutes(logbook: Logbook): Hono {
  return new Hono().get('/', async (c) => {
    // Beside the logbook, since the system's temporary folder may be a small one in memory.
    const folder = mkdtempSync(`${logbook.path}-backup-`);
    const remove = (): void => rmSync(folder, { recursive: true, force: true });
    const path = join(folder, 'logbook.db');
    await logbook.backUp(path).catch((error: unknown) => {
      remove();
      throw error;
    });
    return c.body(Readable.toWeb(createReadStream(path).on('close', remove)) as ReadableStream, 200, {
      'Content-Type': 'application/vnd.sqlite3',
      'Content-Length': String(statSync(path).size),
    });
  });
}
