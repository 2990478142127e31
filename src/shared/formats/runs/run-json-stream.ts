import { JSONParser, TokenType } from '@streamparser/json';
import { InputError, messageOf } from '../../base/errors.ts';
import { noSamples, type RunHead, type Samples } from '../../records/run.ts';
import { checkedSample, checkEnvelope, headOfExport, isStream } from './run-json.ts';

/** All of an export but its samples, or one sample. A band of the most points has 10 MB. */
const MOST_HELD_BYTES = 12 * 2 ** 20;
/** Parsed, an object or a list takes some sixty bytes however short its text. */
const MOST_HELD_CONTAINERS = 200_000;
/** Without a buffer, the parser is slow on a text that is full of escapes. */
const STRING_BUFFER_BYTES = 2 ** 16;
const BATCH_BYTES = 2 ** 21;

/** DOS programs end a file with Ctrl-Z, and a logger that lost power pads it with NULs. */
function withoutPadding(piece: Uint8Array): Uint8Array {
  let end = piece.length;
  while (piece[end - 1] === 0 || piece[end - 1] === 0x1a) end--;
  return piece.subarray(0, end);
}

/**
 * Reads an export of any length, from pieces of UTF-8, and hands its samples to `store` in batches.
 * `onUuid` hears which run it is as soon as the file says, so that a known one is refused early.
 */
export async function streamRunJson(
  pieces: Iterable<Uint8Array>,
  store: (batch: Samples) => Promise<void>,
  onUuid: (uuid: string) => void,
): Promise<RunHead> {
  const parser = new JSONParser({
    stringBufferSize: STRING_BUFFER_BYTES,
    paths: ['$', '$.version', '$.run.uuid', '$.samples.*.*'],
  });
  const counts = { power: 0, angle: 0, events: 0, bands: 0 };
  let batch: Required<Samples> = { ...noSamples(), bands: [] };
  let rest: unknown;
  let refusal: unknown;
  let heldBytes = 0;
  let batchBytes = 0;
  let heldContainers = 0;

  const take: typeof parser.onValue = ({ value, key, parent, stack }) => {
    const stream = stack[2]?.key;
    if (stack.length === 0) rest = value;
    else if (stack.length === 1 && key === 'version') checkEnvelope(parent);
    else if (stack.length === 2) onUuid(typeof value === 'string' ? value : '');
    else if (Array.isArray(parent) && isStream(stream)) {
      parent.pop();
      (batch[stream] as unknown[]).push(checkedSample(stream, value, counts[stream]++));
      heldBytes = 0;
      heldContainers = 0;
    }
  };
  parser.onValue = (found) => {
    try {
      take(found);
    } catch (error) {
      refusal = error;
      throw error;
    }
  };
  parser.onToken = ({ token }) => {
    if (token !== TokenType.LEFT_BRACE && token !== TokenType.LEFT_BRACKET) return;
    if (++heldContainers > MOST_HELD_CONTAINERS) throw new Error('it holds a great many empty or incomplete entries.');
  };

  for (const piece of pieces) {
    heldBytes += piece.length;
    batchBytes += piece.length;
    try {
      parser.write(withoutPadding(piece));
    } catch (error) {
      throw refusal ?? new InputError(`The JSON is damaged or cut short: ${messageOf(error).replace(/\s+/g, ' ')}`);
    }
    if (heldBytes > MOST_HELD_BYTES)
      throw new InputError(`An entry in the file has more than ${MOST_HELD_BYTES / 2 ** 20} MB, which is the limit.`);
    if (batchBytes < BATCH_BYTES) continue;
    await store(batch);
    batch = { ...noSamples(), bands: [] };
    batchBytes = 0;
  }
  if (rest === undefined) throw new InputError('The JSON is damaged or cut short: it ends in the middle of the run.');
  await store(batch);
  return headOfExport(rest);
}
