import { InputError, messageOf } from './errors.ts';

// Parsed, the two characters `{}` take some sixty bytes, so a text within the size limit could still fill the memory.
// Each object or list is charged the characters that the smallest real one has, and so is each further member. The
// shortest sample of a run, an event with no text, has 45 characters and is charged 40.
const CONTAINER_CHARACTERS = 24;
const MEMBER_CHARACTERS = 4;
/** Below this, the memory does not matter. */
const FREE_CHARACTERS = 8_000_000;

/** The index of the quote that closes the string which opens at `start`. */
function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end > 0; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text[end - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return text.length;
}

function isHollow(text: string): boolean {
  let charged = 0;
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === '"') i = endOfString(text, i);
    else if (character === ',') charged += MEMBER_CHARACTERS;
    else if (character === '{' || character === '[') charged += CONTAINER_CHARACTERS;
    if (charged > i + FREE_CHARACTERS) return true;
  }
  return false;
}

/** Parses JSON from a file or a request. `what` starts the message of a refusal. */
export function parseJson(text: string, what = 'The JSON'): unknown {
  if (isHollow(text)) throw new InputError(`${what} holds hundreds of thousands of empty or incomplete entries.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${what} is damaged or cut short: ${messageOf(error).replace(/\s+/g, ' ')}`);
  }
}
