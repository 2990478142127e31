import { ERROR_KINDS } from '../../../shared/base/errors.ts';

export type FaultKind =
  | 'missing'
  | 'busy'
  | 'denied'
  | 'disconnected'
  | 'silent'
  | 'baud'
  | 'garbled'
  | 'rejected'
  | 'stalled'
  | 'wrong-way'
  | 'reset';

/** A failure of an instrument or its link. The message names the cause and what to try. */
export class InstrumentFault extends Error {
  override name = 'InstrumentFault';
  readonly kind: FaultKind;

  constructor(kind: FaultKind, message: string, cause?: unknown) {
    super(message, { cause });
    this.kind = kind;
  }
}

export const isFault = (error: unknown, ...kinds: FaultKind[]): error is InstrumentFault =>
  error instanceof InstrumentFault && kinds.includes(error.kind);

export const isLostReply = (error: unknown): boolean => isFault(error, 'silent', 'garbled', 'baud');

/** For a `catch` where the reply may well not come. */
export function forgiveLostReply(error: unknown): undefined {
  if (!isLostReply(error)) throw error;
}

/** For a `catch`: adds a driver's own advice to a fault of this kind. */
export const advised =
  (kind: FaultKind, advice: string) =>
  (error: unknown): never => {
    throw isFault(error, kind) ? new InstrumentFault(kind, `${error.message} ${advice}`, error.cause) : error;
  };

/** Asks again after a lost or damaged reply; any other failure passes at once. */
export async function retried<T>(tries: number, ask: () => Promise<T>): Promise<T> {
  for (let left = tries - 1; ; left--) {
    try {
      return await ask();
    } catch (error) {
      if (left === 0 || !isLostReply(error)) throw error;
    }
  }
}

ERROR_KINDS.set('InstrumentFault', InstrumentFault);
