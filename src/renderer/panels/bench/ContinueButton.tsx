import { InputError } from '../../../shared/base/errors.ts';
import type { ConnectRequest } from '../../../shared/records/api.ts';
import { canContinue, type Run } from '../../../shared/records/run.ts';
import { Problem } from '../../components/blocks.tsx';
import { useAction } from '../../state/action.ts';
import { api } from '../../state/api.ts';
import { useBench } from '../../state/bench.ts';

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
