import { expect, test } from 'vitest';
import { cli } from '../../support/cli.ts';

/** The commands under `words`, and theirs, whose help has no example of themselves. */
async function withoutExample(...words) {
  const { stdout } = await cli(...words, '--help');
  const listed =
    stdout
      .split('Commands:')[1]
      ?.split('Example:')[0]
      .match(/(?<=^ {2})[a-z-]+/gm) ?? [];
  const missing =
    words.length === 0 || stdout.includes(`Example:\n  feedbench ${words.join(' ')}`) ? [] : [words.join(' ')];
  for (const name of listed.filter((word) => word !== 'help')) missing.push(...(await withoutExample(...words, name)));
  if (words.length === 0 && listed.length < 10) missing.push('the list of commands');
  return missing;
}

test("every command's help has an example", async () => {
  expect(await withoutExample()).toEqual([]);
});
