import type { ReactNode } from 'react';
import { InputError } from '../../../shared/base/errors.ts';
import type { ConnectRequest, RunUpdate } from '../../../shared/records/api.ts';
import { canContinue, isPattern, type Run } from '../../../shared/records/run.ts';
import { SimulatedContext } from '../../charts/SaveChart.tsx';
import { Card, Problem, RunBadges } from '../../components/blocks.tsx';
import { useAction } from '../../state/action.ts';
import { api } from '../../state/api.ts';
import { useBench } from '../../state/bench.ts';
import { AlertContext } from '../results/RunWarnings.tsx';
import { RunControls } from './RunControls.tsx';

function ownInstruments({ simulated, setup: { meter, rotator, virtualRange } }: Run): ConnectRequest {
  if (!simulated) return { meter: meter?.spec ?? '', rotator: rotator?.spec ?? '' };
  if (!virtualRange)
    throw new InputError(
      'This run does not say which virtual feed it played. Connect that feed on the Range screen first.',
    );
  const { feed, ...range } = virtualRange;
  return { virtual: feed, range };
}

/** Goes on with a sweep that was cut short, on the instruments that are connected or else on the run's own. */
export function ContinueButton({ run }: { run: Run }) {
  const usable = useBench(
    ({ connection }) => connection !== null && !connection.meter.problem && !connection.rotator.problem,
  );
  const recording = useBench((state) => state.run !== null);
  const action = useAction();
  if (!canContinue(run) || recording) return null;
  const resume = async (): Promise<void> => {
    if (!usable) await api.bench.connect.$post({ json: ownInstruments(run) });
    await api.bench.continue.$post({ json: { runId: run.id } });
    location.hash = 'range';
  };
  return (
    <>
      <div className="buttons">
        <button disabled={action.busy} onClick={() => action.run(resume)}>
          Continue this sweep
        </button>
        <span className="muted">Only if feed, source and cables are as they were.</span>
      </div>
      <Problem text={action.error} />
    </>
  );
}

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
