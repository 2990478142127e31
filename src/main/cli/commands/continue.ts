import type { Command } from 'commander';
import { planContinuation } from '../../acquisition/sweep/plan.ts';
import { command, type CommonOptions } from '../arguments.ts';
import { printSweep } from '../figures.ts';
import { runId, withExistingLogbook } from '../logbook.ts';
import { recordRun, withInstrumentFlags, type InstrumentFlags } from '../record.ts';
import { virtualRangeOpener, withVirtualRangeFlags, type VirtualRangeFlags } from '../virtual-range-flags.ts';

const continueRun = (id: number, flags: CommonOptions & InstrumentFlags & VirtualRangeFlags): Promise<void> =>
  withExistingLogbook(flags, `There is no run ${id}.`, async (logbook) => {
    const { setup, simulated } = logbook.runs.get(id);
    const own = simulated
      ? { demo: true, demoFeed: setup.virtualRange?.feed, wall: setup.virtualRange?.wallExtraM ?? undefined }
      : { meter: setup.meter?.spec ?? 'manual', rotator: setup.rotator?.spec ?? 'manual' };
    await recordRun(
      logbook,
      { ...own, ...flags },
      virtualRangeOpener({ ...own, ...flags }, setup.meter?.spec.startsWith('nanovna:') ?? false),
      (storage, instruments) => planContinuation(storage, instruments, id),
    );
    printSweep(logbook.runs.data(id), flags);
  });

export default function continueCommand(): Command {
  const base = command(
    'continue',
    'go on with a sweep that was cut short, by default on the same ports',
    'continue 12',
  );
  return withVirtualRangeFlags(withInstrumentFlags(base, 'virtual range'))
    .argument('<run>', "the run's number", runId)
    .action(continueRun);
}
