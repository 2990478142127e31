import type { ReactNode } from 'react';
import type { RunUpdate } from '../../../shared/records/api.ts';
import { isPattern } from '../../../shared/records/run.ts';
import { SimulatedContext } from '../../charts/SaveChart.tsx';
import { Card, Problem, RunBadges } from '../../components/blocks.tsx';
import { useBench } from '../../state/bench.ts';
import { AlertContext } from '../results/RunWarnings.tsx';
import { ContinueButton } from './ContinueButton.tsx';
import { RunControls } from './RunControls.tsx';

/** The run being recorded, or the last one, with its controls and what ended it. */
export function LastRunCard({
  data: { run },
  withControls = true,
  children,
}: {
  data: RunUpdate;
  withControls?: boolean;
  children: ReactNode;
}) {
  const failure = useBench((state) => state.lastRun?.error);
  const aside = (
    <>
      <RunBadges run={run} />
      <a href={`#analyze/${run.id}`}>{isPattern(run) ? 'Fit, notes and report' : 'Notes and report'}</a>
    </>
  );
  return (
    <Card title={`Run ${run.id}: ${run.title}`} aside={aside}>
      {withControls && <RunControls />}
      <Problem text={failure} />
      <ContinueButton run={run} />
      <AlertContext value={failure}>
        <SimulatedContext value={run.simulated}>{children}</SimulatedContext>
      </AlertContext>
    </Card>
  );
}
