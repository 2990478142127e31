import type { ReactNode } from 'react';
import type { NextStep } from '../../../shared/analysis/verdict/next-step.ts';
import type { SunVerdict } from '../../../shared/analysis/verdict/verdict.ts';
import type { SunRunAnswer } from '../../../shared/answers/sun-run.ts';
import { plusMinus } from '../../../shared/numerics/estimate-text.ts';
import { causeText } from '../../../shared/report/text/verdict-rows.ts';
import { Answer, Tile, Words } from '../../components/blocks.tsx';
import './sun-results.css';

/** Starts the measurement that a verdict asks for. */
export type TakeNext = (step: NextStep) => void;

const TONES = { agrees: 'good', low: 'warning', high: 'warning', usual: undefined, unknown: undefined } as const;
const TASK_NAMES = {
  sun: 'Sun reading',
  ground: 'ground reading',
  map: 'Sun map',
  focus: 'focus run',
  linearity: 'attenuator check',
};

/** The verdict's sentence over `children`, which are tiles, then its causes and the next step. */
export function VerdictView({
  verdict,
  onNext,
  children,
}: {
  verdict: SunVerdict;
  onNext?: TakeNext;
  children?: ReactNode;
}) {
  const { causes, next, gainShortfallDb, noiseShortfallDb, outcome } = verdict;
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
      <Answer sentence={verdict.text} tone={TONES[outcome]}>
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
          {onNext && (
            <button onClick={() => onNext(next)}>
              Start the {next.target === 'absorber' ? 'absorber reading' : TASK_NAMES[next.task]}
            </button>
          )}
        </div>
      )}
    </>
  );
}

/** Under a check: the verdict on the reading that it helps to explain. */
export function RevisedVerdict({
  revised: { runId, verdict },
  checkId,
  onNext,
}: {
  revised: NonNullable<SunRunAnswer['revised']>;
  checkId: number;
  onNext?: TakeNext;
}) {
  if (verdict.outcome === 'unknown') return null;
  // A map gives its own advice, and a feed must not be moved twice.
  const causes = verdict.causes.filter(
    (cause) => !['sideways', 'warp'].includes(cause.kind) || cause.runId !== checkId,
  );
  return (
    <section className="stack revised" aria-label="The reading's verdict">
      <h3>
        What this means for the reading of <a href={`#analyze/${runId}`}>run {runId}</a>
      </h3>
      <VerdictView verdict={{ ...verdict, causes }} onNext={onNext} />
    </section>
  );
}
