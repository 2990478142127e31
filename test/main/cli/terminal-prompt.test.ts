import { Readable } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Prompter } from '../../../src/main/acquisition/prompter.ts';
import { promptOnTerminal } from '../../../src/main/cli/terminal-prompt.ts';

test('an endless input is read no faster than it is asked for', async () => {
  const said = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => said.mockRestore());
  let lineCount = 0;
  const input = new Readable({
    highWaterMark: 100,
    read() {
      lineCount += 100;
      setImmediate(() => this.push('\n'.repeat(100)));
    },
  });
  const prompter = new Prompter();
  onTestFinished(promptOnTerminal({ prompter, progress: () => ({ outage: null }) }, input));
  const ask = () => prompter.ask({ text: 'Turn the feed' }, new AbortController().signal);
  await ask();
  for (let i = 0; i < 100; i++) await turn();
  expect(lineCount).toBeLessThan(1500);
  for (let i = 0; i < 1500; i++) await ask();
  expect(lineCount).toBeLessThan(3000);
});
