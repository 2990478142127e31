import { useEffect, useState } from 'react';
import type { StationAnswer, StationQuestion } from '../../shared/answers/station.ts';
import type { Phrase } from '../../shared/base/notice.ts';
import { useSolved } from './use-solved.ts';

/** A slider that still moves has the processor to itself. */
const REST_MS = 200;

export interface Refinement {
  /** The whole antenna's answer to this question, once it has come. */
  current: StationAnswer | undefined;
  /** The same for the last question that has one, so that its chart can stay in place. */
  last: StationAnswer | undefined;
  error: Phrase | null;
}

/** Solves feed and dish together in a worker of their own, once the question has come to rest. */
export function useWholeAntenna(question: StationQuestion | null): Refinement {
  const key = JSON.stringify(question);
  const [rested, setRested] = useState<{ key: string; question: StationQuestion | null }>({
    key: 'null',
    question: null,
  });
  useEffect(() => {
    if (rested.key === key) return undefined;
    const timer = setTimeout(() => setRested({ key, question }), REST_MS);
    return () => clearTimeout(timer);
    // oxlint-disable-next-line exhaustive-deps -- the key stands for the question
  }, [key, rested.key]);
  const { value, error, stale } = useSolved(
    rested.question,
    (service, asked) => service.predictStation(asked),
    'whole',
  );
  const isCurrent = question !== null && rested.key === key && !stale;
  return { current: isCurrent ? value : undefined, last: value, error: isCurrent ? error : null };
}
