import { existsSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { withLogbookToRead } from '../../../src/main/cli/logbook.ts';
import { tempPath } from '../../support/cli.ts';

test('a logbook that is missing reads as empty, is named, and is not created', async () => {
  const db = tempPath('mistyped.db');
  const said = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  expect(await withLogbookToRead({ db }, ({ runs }) => runs.list({}))).toEqual([]);
  expect([said.mock.calls.join(), existsSync(db)]).toEqual([expect.stringContaining(`no logbook at ${db}`), false]);
  said.mockRestore();
});
