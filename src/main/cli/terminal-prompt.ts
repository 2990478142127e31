import { createInterface, type Interface } from 'node:readline';
import type { Readable } from 'node:stream';
import { InputError, messageOf } from '../../shared/base/errors.ts';
import type { LengthUnits } from '../../shared/base/length-units.ts';
import { inWords } from '../../shared/base/notice.ts';
import { parseQuantity, whichNumber } from '../../shared/base/typed-quantity.ts';
import { doubtAboutLevel } from '../../shared/records/typed-levels.ts';
import type { Session } from '../acquisition/session.ts';
import { lookForFreeze } from '../instruments/core/clock.ts';
import { progress } from './output.ts';

/** With this many answers waiting, no more are read: a pipe from `yes` never ends. */
const MOST_WAITING = 1000;

/** Answers a session's prompts from lines of input, and returns the function that lets go of it. */
export function promptOnTerminal(session: Session, input: Readable, units?: LengthUnits): () => void {
  const { prompter } = session;
  const lines: string[] = [];
  let reader: Interface | undefined;
  let hasEnded = false;
  const show = (): void => {
    const { phrase, needsLevel } = prompter.current!;
    progress(`${inWords(phrase, { units })}, then ${needsLevel ? 'type the level in dB and ' : ''}press Enter.`);
  };
  const take = (line: string): void => {
    const { id, needsLevel, series } = prompter.current!;
    if (/^\s*b(?:ack)?\s*$/i.test(line)) return prompter.goBack(id);
    const which = needsLevel && whichNumber(line);
    if (which) throw new InputError(which);
    const levelDb = parseQuantity(line, 'dB') ?? undefined;
    prompter.answer(id, levelDb);
    const doubt = needsLevel && doubtAboutLevel(levelDb!, series?.earlierDb ?? []);
    if (doubt) progress(`Warning: ${doubt} Type "back" to take it again, or use \`feedbench correct\` afterward.`);
  };
  const answer = (): void => {
    while (prompter.current && lines.length > 0) {
      try {
        take(lines.shift()!);
      } catch (error) {
        progress(messageOf(error));
        if (prompter.current) show();
      }
    }
    if (hasEnded) {
      if (prompter.current) void session.stop({ status: 'stopped', message: 'The input ended.' });
    } else if (lines.length >= MOST_WAITING) reader?.pause();
    else reader?.resume();
  };
  const onLine = (line: string): void => {
    // It answers a question that was withdrawn, and which will be asked again.
    lookForFreeze();
    if (session.progress().outage) return;
    lines.push(line);
    answer();
  };
  const onClose = (): void => {
    hasEnded = true;
    answer();
  };
  prompter.on('prompt', () => {
    // Not a raw terminal, so that Ctrl-C stays a signal.
    reader ??= createInterface({ input, terminal: false }).on('line', onLine).on('close', onClose);
    show();
    answer();
  });
  return () => reader?.close();
}
