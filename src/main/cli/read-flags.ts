import { Option, type Command } from 'commander';
import {
  ANGLE_UNITS,
  AXES,
  DATE_ORDERS,
  FILE_KINDS,
  LEVEL_UNITS,
  MOTIONS,
  TIME_UNITS,
  type FileKind,
  type ReadOptions,
} from '../../shared/records/import.ts';
import { decimal, positive } from './arguments.ts';

export interface ReadFlags extends Omit<ReadOptions, 'format'> {
  freq?: number;
  inputFormat?: string;
  sheet?: string;
  phi?: number[];
  theta?: number;
  angleStep?: number;
  timeStep?: number;
  timeOffset?: number;
  bandwidth?: number;
  mvPerDb?: number;
  rate?: number;
  driftDate?: string;
  fluxFreq?: number;
}

const anyTable = (): Option[] => [
  new Option('--level-column <name>', 'the column of levels, by heading or by number from 1; or `all`'),
  new Option('--date-order <order>', 'for dates like 01/02/2024').choices(DATE_ORDERS),
  new Option('--sheet <name>', "one of a workbook's sheets (default: all)"),
  new Option('--input-format <name>', 'the format, where it is not recognized: table, phasepat, nec, grasp…'),
];

const levels = (): Option[] => [
  new Option('--angle-column <name>', 'the column of angles, or of times'),
  new Option('--cut-column <name>', 'the column that tells several cuts apart, or `none`'),
  new Option('--unit <unit>', 'the unit of the levels').choices(LEVEL_UNITS),
  new Option('--mv-per-db <slope>', "the detector's slope for levels in volts; negative if they fall").argParser(
    decimal,
  ),
  new Option('--axis <axis>', 'what a column without a heading holds').choices(AXES),
  new Option('--angle-unit <unit>', 'the unit of the angles').choices(ANGLE_UNITS),
  new Option('--angle-step <deg>', "the degrees in a motor's step, or between numbered rows or files").argParser(
    decimal,
  ),
  new Option('--time-unit <unit>', 'the unit of the times').choices(TIME_UNITS),
  new Option('--time-step <s>', 'the seconds between numbered rows').argParser(positive),
  new Option('--rate <deg/s>', 'how fast the antenna turned during a log in time').argParser(positive),
  new Option('--angle-log <file>', 'which of the files is the log of angles'),
  new Option('--time-offset <s>', "added to the power log's times").argParser(decimal),
  new Option('--motion <kind>', 'what the antenna did between the rows of an angle log').choices(MOTIONS),
  new Option('--bandwidth <kHz>', 'the part of an rtl_power log about --freq to use (default: all)').argParser(
    positive,
  ),
];

const OPTIONS: Record<FileKind, () => Option[]> = {
  pattern: () => [
    ...levels(),
    new Option('--phase-column <name>', "the phase's column, or `none`"),
    new Option('--mirror', 'complete a cut that was taken on one side of 0° only'),
    new Option('--calculated', 'mark the pattern as computed, not measured'),
    new Option('--phi <deg>', 'the planes to take from a sphere (default: 0,45,90)').argParser((text) =>
      text.split(',').map(decimal),
    ),
    new Option('--theta <deg>', 'take a cone from a sphere instead').argParser(decimal).conflicts('phi'),
    new Option('--set <number>', "one of a file's several patterns, from 1").argParser(positive),
    new Option('--parameter <name>', 'the S-parameter of Touchstone files (default: S21)'),
    new Option('--angle-field <number>', "which number in the Touchstone files' names is the angle, from 1"),
  ],
  scan: () => [
    ...levels(),
    new Option('--drift-date <day>', 'the day of a Sun scan taken with the dish parked').conflicts('rate'),
    new Option('--date <day>', 'the day or time of any Sun scan').conflicts('driftDate'),
    new Option('--elevation <deg>', "the Sun's elevation, when a scan's angles or --rate are in azimuth").argParser(
      decimal,
    ),
  ],
  flux: () => [
    new Option('--flux-freq <MHz>', 'the frequency of a flux table that does not name it').argParser(positive),
  ],
};

/** Flags that say how to read one kind of file, or `any`. Each command describes `--freq` itself. */
export function withReadFlags(command: Command, kind: FileKind | 'any' = 'pattern'): Command {
  const choice = new Option('--kind <kind>', 'what the files hold, where that is not recognized').choices(FILE_KINDS);
  const options =
    kind === 'any'
      ? [
          choice,
          new Option('--as-feed', 'also save the pattern as a feed'),
          ...FILE_KINDS.flatMap((each) => OPTIONS[each]()),
        ]
      : OPTIONS[kind]();
  for (const option of [...anyTable(), ...options]) {
    // A command's own flag of that name stands.
    if (!command.options.some(({ long }) => long === option.long))
      command.addOption(option.helpGroup('Reading files:'));
  }
  return command;
}

/** With patterns, `--elevation` is the command's own, as in `predict`. */
