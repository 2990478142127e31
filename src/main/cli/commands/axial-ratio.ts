import type { Command } from 'commander';
import { validate } from '../../../shared/base/validate.ts';
import { axialRatioRequestSchema, USUAL_CROSS_POLAR_DB } from '../../../shared/records/polarizer.ts';
import { XE1XA_HORN } from '../../../shared/records/presets.ts';
import { planAxialRatio } from '../../acquisition/polarizer/plan.ts';
import { openVirtualRange } from '../../simulator/virtual-range.ts';
import { command, decimal, positive, type CommonOptions } from '../arguments.ts';
import { equipmentFrom, withEquipmentFlags, withLogbook, type EquipmentFlags } from '../logbook.ts';
import { printPolarizerRun, workingMhz } from '../polarizer-output.ts';
import { recordRun, withInstrumentFlags, type InstrumentFlags } from '../record.ts';

interface Flags extends CommonOptions, EquipmentFlags, InstrumentFlags {
  freq?: number;
  step?: number;
  upright?: number;
  sourceCross?: number;
  settle?: number;
  average?: number;
  title?: string;
}

const measure = (flags: Flags): Promise<void> =>
  withLogbook(flags, async (logbook) => {
    const equipment = equipmentFrom(flags, logbook);
    const givenMhz = flags.freq ?? (flags.demo ? XE1XA_HORN.frequencyMhz : undefined);
    const request = validate(axialRatioRequestSchema, {
      ...equipment,
      frequencyMhz: workingMhz(givenMhz, equipment.feedId, logbook),
      title: flags.title,
      stepDeg: flags.step,
      uprightDeg: flags.upright,
      crossPolarDb: flags.sourceCross,
      settleS: flags.settle,
      averageS: flags.average,
    });
    const runId = await recordRun(
      logbook,
      flags,
      (log) => openVirtualRange('xe1xa-horn', log),
      (storage, instruments) => planAxialRatio(storage, instruments, request),
    );
    printPolarizerRun(logbook.runs.data(runId), flags);
  });

export default function axialRatioCommand(): Command {
  const base = command(
    'axial-ratio',
    "turn a linear source about its axis, and give the feed's axial ratio",
    'axial-ratio --meter line:/dev/ttyUSB0 --rotator manual --feed 1',
  );
  return withEquipmentFlags(withInstrumentFlags(base, 'virtual range, whose feed has 2 dB,'))
    .option('--freq <MHz>', "the frequency (default: the feed's)", positive)
    .option('--step <deg>', 'the step, from 5 to 30 (default: 15)', positive)
    .option('--upright <deg>', "the rotator's azimuth at which the source is vertical (default: 180)", decimal)
    .option(
      '--source-cross <dB>',
      `the source's own cross-polar level (default: ${USUAL_CROSS_POLAR_DB} down)`,
      decimal,
    )
    .option('--settle <s>', 'the wait after each arrival (default: 0.5)', decimal)
    .option('--average <s>', 'the time to average at each angle (default: 0.3)', decimal)
    .option('--title <text>', "the run's title")
    .action(measure);
}
