import type { ReactNode } from 'react';
import { modelOf } from '../../../shared/analysis/sun-runs/expected.ts';
import type { LoggedReading } from '../../../shared/analysis/sun-runs/logged.ts';
import { readingFor } from '../../../shared/analysis/verdict/checks.ts';
import type { NextStep } from '../../../shared/analysis/verdict/next-step.ts';
import { judgeReading, type SunVerdict } from '../../../shared/analysis/verdict/verdict.ts';
import { plusMinus } from '../../../shared/numerics/estimate-text.ts';
import type { Run } from '../../../shared/records/run.ts';
import { causeText } from '../../../shared/report/text/verdict-rows.ts';
import { Answer, Problem, Tile, Words } from '../../components/blocks.tsx';
import { api, byId, ID } from '../../state/api.ts';
import { useReply } from '../../state/queries.ts';
import { useSolved } from '../../workers/use-solved.ts';
import './sun-results.css';

/** Starts the measurement that a verdict asks for. */
export type TakeNext = (task: NextStep['task']) => void;

const TONES = { agrees: 'good', low: 'warning', high: 'warning', usual: undefined, unknown: undefined } as const;
const TASK_NAMES = {
  sun: 'Sun reading',
  ground: 'ground reading',
  map: 'Sun map',
  focus: 'focus run',
  linearity: 'attenuator check',
};

/** A reading's model and verdict. The verdict is null until both the model and the other runs have come. */
export function useVerdict({ run, ...result }: LoggedReading) {
  const { elevationDeg } = result.reading;
  const solved = useSolved({ ...run.setup, elevationDeg }, (service, antenna) =>
    modelOf(service, antenna, elevationDeg),
  );
  const checks = useReply(api.sun.readings[ID].checks, byId(run.id));
  const model = solved.value ?? null;
  const verdict = !solved.stale && checks.value ? judgeReading(run, result, model, checks.value) : null;
  return { model, verdict, refusal: solved.error, error: checks.error };
}

/** The verdict's sentence over `children`, which are tiles, then its causes and the next step. */
export function VerdictView({
  verdict,
  onNext,
  children,
}: {
  verdict: SunVerdict | null;
  onNext?: TakeNext;
  children?: ReactNode;
}) {
  const { causes = [], next, gainShortfallDb, noiseShortfallDb, outcome } = verdict ?? {};
  const isSplit = gainShortfallDb && noiseShortfallDb && outcome !== 'agrees';
  const tiles = isSplit ? (
    <>
      {children}
      <Tile name="Missing gain" value={plusMinus(gainShortfallDb, ' dB', 1)} />
      <Tile name="Extra noise" value={plusMinus(noiseShortfallDb, ' dB', 1)} />
    </>
  ) : (
    children
  );
  return (
    <>
      <Answer sentence={verdict?.text ?? 'Comparing with the prediction…'} tone={outcome && TONES[outcome]}>
        {tiles}
      </Answer>
      {causes.map((cause) => (
        <p key={cause.kind} className="cause">
          <Words>{causeText(cause)}</Words>
        </p>
      ))}
      {next && (
        <div className="next-step">
          <p>{next.text}</p>
          {onNext && <button onClick={() => onNext(next.task)}>Start the {TASK_NAMES[next.task]}</button>}
        </div>
      )}
    </>
  );
}

function Revised({ entry, checkId, onNext }: { entry: LoggedReading; checkId: number; onNext?: TakeNext }) {
  const { verdict: whole, error } = useVerdict(entry);
  // A map gives its own advice, and a feed must not be moved twice.
  const causes = whole?.causes.filter(({ kind, runId }) => kind !== 'sideways' || runId !== checkId) ?? [];
  const verdict = whole && { ...whole, causes };
  if (verdict?.outcome === 'unknown') return null;
  return (
    <section className="stack revised" aria-label="The reading's verdict">
      <h3>
        What this means for the reading of <a href={`#analyze/${entry.run.id}`}>run {entry.run.id}</a>
      </h3>
      <VerdictView verdict={verdict} onNext={onNext} />
      <Problem text={error} />
    </section>
  );
}

/** Under a check: the verdict on the reading that it helps to explain, if there is one. */
export function RevisedVerdict({ check, onNext }: { check: Run; onNext?: TakeNext }) {
  const entry = readingFor(check, useReply(api.sun.readings, {}).value ?? []);
  return entry && <Revised entry={entry} checkId={check.id} onNext={onNext} />;
}
