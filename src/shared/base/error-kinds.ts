import { transferHandlers } from 'comlink';
import { ERROR_KINDS } from './errors.ts';

/** An error as plain data. A structured clone would drop its class and its fields. */
interface Packed {
  message: string;
  stack: string | undefined;
  kinds: string[];
  fields: Record<string, unknown>;
  cause: Thrown | undefined;
}
type Thrown = { error: Packed } | { value: unknown };

/** A cause can be its own. */
const MOST_CAUSES = 8;

function canCross(value: unknown): boolean {
  try {
    structuredClone(value);
    return true;
  } catch {
    return false;
  }
}

function packed(thrown: unknown, depth = 0): Thrown {
  if (!(thrown instanceof Error)) return { value: canCross(thrown) ? thrown : String(thrown) };
  const { name, message, stack, cause } = thrown;
  const own = Object.entries(thrown).filter(([key, value]) => key !== 'cause' && canCross(value));
  return {
    error: {
      message,
      stack,
      kinds: [...ERROR_KINDS].filter(([, kind]) => thrown instanceof kind).map(([kind]) => kind),
      fields: { name, ...Object.fromEntries(own) },
      cause: cause === undefined || depth === MOST_CAUSES ? undefined : packed(cause, depth + 1),
    },
  };
}

/** Of the narrowest class that this thread knows: a class is always listed after the one that it extends. */
function unpacked(thrown: Thrown): unknown {
  if ('value' in thrown) return thrown.value;
  const { message, stack, kinds, fields, cause } = thrown.error;
  const kind = kinds.flatMap((name) => ERROR_KINDS.get(name) ?? []).at(-1) ?? Error;
  const error: Error = Reflect.construct(Error, [message, cause && { cause: unpacked(cause) }], kind);
  return Object.assign(error, fields, { stack });
}

/** Both ends of a worker call this before they use comlink. */
export function keepErrorKinds(): void {
  transferHandlers.set('throw', {
    ...transferHandlers.get('throw')!,
    serialize: (marked) => [packed((marked as { value: unknown }).value), []],
    deserialize(thrown) {
      throw unpacked(thrown as Thrown);
    },
  });
}
