import type { Remote } from 'comlink';
import { useEffect, useRef, useState } from 'react';
import { phraseOf } from '../../shared/base/errors.ts';
import type { Phrase } from '../../shared/base/notice.ts';
import type { Tools } from './worker.ts';
import { inWorker, type Lane } from './workers.ts';

export interface Solved<T> {
  value: T | undefined;
  error: Phrase | null;
  /** The value or error is still that of an earlier input. */
  stale: boolean;
}

/** Runs `job` in a worker whenever `input` changes. Inputs that come while it works are skipped, but for the last. */
export function useSolved<Input, T>(
  input: Input | null,
  job: (service: Remote<Tools>, input: Input) => T | Promise<T>,
  lane: Lane = 'quick',
): Solved<T> {
  // A half-typed number is NaN, which JSON would make the same as an empty field.
  const key = JSON.stringify(input, (_, value: unknown) => (Number.isNaN(value) ? 'NaN' : value));
  const [result, setResult] = useState<{ key: string; value?: T; error?: Phrase }>({ key: 'null' });
  const working = useRef(false);
  useEffect(() => {
    if (input === null || working.current || result.key === key) return;
    working.current = true;
    const finish = (outcome: { value?: T; error?: Phrase }): void => {
      working.current = false;
      setResult({ key, ...outcome });
    };
    inWorker(lane, (service) => job(service, input)).then(
      (value) => finish({ value }),
      (error: unknown) => finish({ error: phraseOf(error) }),
    );
  });
  if (input === null) return { value: undefined, error: null, stale: false };
  return { value: result.value, error: result.error ?? null, stale: result.key !== key };
}
