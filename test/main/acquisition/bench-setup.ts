import { Session } from '../../../src/main/acquisition/session.ts';
import { planSweep } from '../../../src/main/acquisition/sweep/plan.ts';
import { WireLog } from '../../../src/main/instruments/core/wire-log.ts';
import { openInstruments } from '../../../src/main/instruments/instruments.ts';
import { openLogbook } from '../../../src/main/logbook/logbook.ts';
import { analyzeRun } from '../../../src/shared/analysis/pattern-runs/analyze-run.ts';
import { sweepRequestSchema } from '../../../src/shared/records/sweep.ts';
import { tempPath } from '../../support/cli.ts';
import { startRig } from '../../support/rig.ts';

/** A logbook and real drivers on a simulated range. */
export async function setUp({ onTestFinished }, { meter = '', rotator = '', ...rigOptions } = {}) {
  const rig = await startRig(rigOptions);
  const logbook = openLogbook(tempPath('logbook.db'));
  const instruments = await openInstruments(
    { meter: rig.specs.meter + meter, rotator: rig.specs.rotator + rotator },
    new WireLog(),
  );
  onTestFinished(() => instruments.close().then(rig.close).then(logbook.close));
  const start = (plan, rest, options) => {
    const request = sweepRequestSchema.parse({
      frequencyMhz: 1296,
      plan: { settleS: 0.1, averageS: 0.05, ...plan },
      ...rest,
    });
    return new Session(logbook, instruments, planSweep(logbook, instruments, request), options);
  };
  return { rig, logbook, instruments, start, analyze: (session) => analyzeRun(logbook.runs.data(session.id)) };
}
