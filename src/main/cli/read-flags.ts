import { Option, type Command } from 'commander';
import { validate } from '../../shared/base/validate.ts';
import { ANGLE_UNITS, LEVEL_UNITS, MOTIONS, readOptionsSchema, type ReadOptions } from '../../shared/records/import.ts';
import { decimal, positive } from './arguments.ts';

export interface ReadFlags extends Omit<ReadOptions, 'format'> {
  freq?: number;
  inputFormat?: string;
  sheet?: string;
  phi?: number[];
  theta?: number;
  angleStep?: number;
  timeOffset?: number;
  bandwidth?: number;
}

/** Flags that say how to read pattern files. Each command describes `--freq` itself. */
export function withReadFlags(command: Command): Command {
  const options = [
    new Option('--angle-column <name>', "the angle's column, by heading or by number from 1"),
    new Option('--level-column <name>', "the level's column, or `all` for a cut from each"),
    new Option('--phase-column <name>', "the phase's column, or `none`"),
    new Option('--cut-column <name>', 'the column that tells several cuts apart, or `none`'),
    new Option('--unit <unit>', 'the unit of the levels').choices(LEVEL_UNITS),
    new Option('--angle-unit <unit>', 'the unit of the angles').choices(ANGLE_UNITS),
    new Option('--mirror', 'complete a cut that was taken on one side of 0° only'),
    new Option('--calculated', 'mark the pattern as computed, not measured'),
    new Option('--sheet <name>', "one of a workbook's sheets (default: all)"),
    new Option('--input-format <name>', 'the format, where it is not recognized: table, phasepat, nec, grasp…'),
    new Option('--phi <deg>', 'the planes to take from a sphere (default: 0,45,90)').argParser((text) =>
      text.split(',').map(decimal),
    ),
    new Option('--theta <deg>', 'take a cone from a sphere instead').argParser(decimal).conflicts('phi'),
    new Option('--set <number>', "one of a file's several patterns, from 1").argParser(positive),
    new Option('--parameter <name>', 'the S-parameter of Touchstone files (default: S21)'),
    new Option('--angle-field <number>', "which number in the Touchstone files' names is the angle, from 1"),
    new Option('--angle-step <deg>', 'the degrees between Touchstone files that are just numbered').argParser(decimal),
    new Option('--angle-log <file>', 'which of the files is the log of angles'),
    new Option('--time-offset <s>', "added to the power log's times").argParser(decimal),
    new Option('--motion <kind>', 'what the feed did between the rows of an angle log').choices(MOTIONS),
    new Option('--bandwidth <kHz>', 'the part of an rtl_power log about --freq to use (default: all)').argParser(
      positive,
    ),
  ];
  for (const option of options) command.addOption(option.helpGroup('Reading files:'));
  return command;
}

export const readOptionsFrom = (flags: ReadFlags): ReadOptions =>
  validate(readOptionsSchema, {
    ...flags,
    format: flags.inputFormat,
    frequencyMhz: flags.freq,
    phisDeg: flags.phi,
    thetaDeg: flags.theta,
    angleStepDeg: flags.angleStep,
    timeOffsetS: flags.timeOffset,
    bandwidthKhz: flags.bandwidth,
  });
