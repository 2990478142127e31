import { existsSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { recordCommands } from '../../../src/main/cli/equipment/record-commands.ts';
import { withLogbookToRead } from '../../../src/main/cli/logbook.ts';
import { tempPath } from '../../support/cli.ts';

test('a logbook that is missing reads as empty, is named, and is not created', async () => {
  const db = tempPath('mistyped.db');
  const said = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  expect(await withLogbookToRead({ db }, ({ runs }) => runs.list({}))).toEqual([]);
  expect([said.mock.calls.join(), existsSync(db)]).toEqual([expect.stringContaining(`no logbook at ${db}`), false]);
  said.mockRestore();
});

test('deleting a record creates no logbook', async () => {
  const db = tempPath('mistyped.db');
  const feeds = recordCommands({
    plural: 'feeds',
    singular: 'feed',
    examples: ['', ''],
    withFlags: (command) => command,
  });
  await expect(feeds.parseAsync(['delete', '1', '--db', db], { from: 'user' })).rejects.toThrow(/Nothing was deleted/);
  expect(existsSync(db)).toBe(false);
});
