import type { Command } from 'commander';
import { compareFeeds, sunHistory, type LoggedReading } from '../../../shared/answers/sun-history.ts';
import { InputError } from '../../../shared/base/errors.ts';
import { notice, type Notice } from '../../../shared/base/notice.ts';
import { isoTime, toTheMinute } from '../../../shared/base/time.ts';
import { plusMinus } from '../../../shared/numerics/estimate-text.ts';
import type { Run } from '../../../shared/records/run.ts';
import { comparisonText } from '../../../shared/report/text/sun-rows.ts';
import type { Logbook } from '../../logbook/logbook.ts';
import { addTypedFlux, addTypedReading, attachFlux, correctTypedReading } from '../../logbook/sun.ts';
import { historyQuestionFrom } from '../../logbook/sun-questions.ts';
import { command, decimal, positive, type CommonOptions } from '../arguments.ts';
import { runId, withExistingLogbook, withLogbook, withLogbookToRead } from '../logbook.ts';
import { printResult, table } from '../output.ts';
import { sourceOption, targetFrom, targetOption } from './guided.ts';
import { keyed, printSunRun, readingJson } from './run-output.ts';
import { requestFrom, withStationFlags, type StationFlags } from './station-flags.ts';

interface ListFlags extends CommonOptions {
  simulated?: boolean;
  freq?: number;
}

interface FluxFlags {
  flux?: number;
  index?: number;
}

function chosen(logbook: Logbook, { simulated = false, freq }: ListFlags): LoggedReading[] {
  const isWanted = (run: Run): boolean =>
    run.simulated === simulated && (freq === undefined || Math.abs((run.setup.frequencyMhz ?? 0) / freq - 1) < 0.01);
  return sunHistory(historyQuestionFrom(logbook, isWanted)).readings;
}

const history = (flags: ListFlags): Promise<void> =>
  withLogbookToRead(flags, (logbook) => {
    const entries = chosen(logbook, flags);
    const readings = entries.map((entry) => ({
      runId: entry.run.id,
      timeUtc: isoTime(entry.reading.timeS),
      feed: entry.feed,
      frequencyMhz: entry.setup.frequencyMhz,
      simulated: entry.run.simulated,
      ...readingJson(entry),
      ...keyed('normalizedYDb', 'normalizedYSigmaDb', entry.normalizedYDb),
    }));
    const rows = entries.map(({ run, reading, setup, feed, normalizedYDb, gOverT }) => [
      `${run.id}${run.simulated ? ' (simulated)' : ''}`,
      toTheMinute(isoTime(reading.timeS)),
      feed,
      `${reading.source}, ${setup.frequencyMhz} MHz`,
      plusMinus(reading.yDb, ' dB'),
      plusMinus(normalizedYDb, ' dB'),
      plusMinus(gOverT.gOverTDbK, ' dB/K'),
    ]);
    const heading = ['Run', 'UTC', 'Feed', 'Source', 'Noise (95%)', 'Sun noise at 100 sfu', 'G/T'];
    printResult(flags, { readings, warnings: [] }, () =>
      rows.length > 0 ? table([heading, ...rows]) : 'No readings.',
    );
  });

const compare = (wantedA: string, wantedB: string, flags: ListFlags): Promise<void> =>
  withLogbookToRead(flags, (logbook) => {
    const readings = chosen(logbook, flags);
    const nameOf = (wanted: string): string =>
      readings.some(({ feed }) => feed === wanted)
        ? wanted
        : (logbook.feeds.list().find(({ id }) => String(id) === wanted)?.name ?? wanted);
    const result = compareFeeds({ readings, a: nameOf(wantedA), b: nameOf(wantedB) });
    const json = {
      ...result,
      ...keyed('differenceDb', 'differenceSigmaDb', result.differenceDb),
      simulated: flags.simulated ?? false,
    };
    printResult(flags, json, () => `${flags.simulated ? 'Simulated. ' : ''}${comparisonText(result)}`);
  });

/** Gives what the user should know of the value that the reading ends up with. */
function storeFlux(logbook: Logbook, id: number, { flux, index }: FluxFlags): Notice[] {
  const { setup, startedAt, kind, simulated, flux: own } = logbook.runs.get(id);
  if (kind !== 'sun-reading' || simulated) throw new InputError(`Run ${id} is not a reading of the real Sun.`);
  const typedFor = { frequencyMhz: setup.frequencyMhz, day: startedAt };
  if (flux) addTypedFlux(logbook, { ...typedFor, fluxSfu: flux, at: 'working' });
  const warnings = index ? addTypedFlux(logbook, { ...typedFor, fluxSfu: index, at: '10.7cm' }).warnings : [];
  if (!attachFlux(logbook, id) && own?.fluxSfu)
    warnings.push(notice('flux-kept', `No flux is stored for ${own.day}, so the reading keeps its own.`));
  return warnings;
}

const add = (
  flags: StationFlags & FluxFlags & { y: number; ySigma?: number; time: string; source: string; target?: string },
): Promise<void> =>
  withLogbook(flags, (logbook) => {
    const task = {
      kind: 'typed',
      source: flags.source,
      target: targetFrom(flags),
      yDb: flags.y,
      sigmaDb: flags.ySigma,
    };
    const { id, warnings } = logbook.atomically(() => {
      const added = addTypedReading(logbook, { ...requestFrom(flags, logbook), task, time: flags.time });
      return { id: added, warnings: storeFlux(logbook, added, flags) };
    });
    return printSunRun(logbook, id, flags, warnings);
  });

const setFlux = (id: number, flags: CommonOptions & FluxFlags): Promise<void> =>
  withExistingLogbook(flags, `There is no run ${id}.`, (logbook) =>
    printSunRun(logbook, id, flags, storeFlux(logbook, id, flags)),
  );

const correct = (id: number, flags: CommonOptions & { y: number; ySigma?: number }): Promise<void> =>
  withExistingLogbook(flags, `There is no run ${id}.`, (logbook) => {
    const task = logbook.runs.get(id).setup.sun?.task;
    correctTypedReading(logbook, id, {
      yDb: flags.y,
      sigmaDb: flags.ySigma ?? (task?.kind === 'typed' ? task.sigmaDb : null),
    });
    return printSunRun(logbook, id, flags);
  });

const withListFlags = (base: Command): Command =>
  base
    .option('--freq <MHz>', 'only readings in this band', positive)
    .option('--simulated', "the virtual sky's readings, not the real ones");

const withFluxFlags = (base: Command): Command =>
  base
    .option('--flux <sfu>', "that day's flux at the working frequency", positive)
    .option('--index <sfu>', "or that day's 10.7 cm flux", positive);

export function historyCommands(): Command[] {
  return [
    withFluxFlags(
      withStationFlags(
        command(
          'add',
          'store an old reading',
          'sun add --y 17.2 --time 2020-06-15T16:00Z --freq 1296 --flux 48 --feed 1',
        ),
      ),
    )
      .requiredOption('--y <dB>', 'the source over cold sky', decimal)
      .option('--y-sigma <dB>', "the Sun noise's standard uncertainty", positive)
      .requiredOption('--time <time>', 'the UTC day, or day and time')
      .addOption(sourceOption())
      .addOption(targetOption())
      .action(add),
    command('correct', 'correct a typed reading; its first value stays in the log', 'sun correct 12 --y 17.2')
      .argument('<run>', "the run's number", runId)
      .requiredOption('--y <dB>', 'the source over cold sky', decimal)
      .option('--y-sigma <dB>', 'its standard uncertainty (default: as it was)', positive)
      .action(correct),
    withFluxFlags(
      command('set-flux', "give a reading a typed flux, or its day's stored one", 'sun set-flux 12 --flux 82'),
    )
      .argument('<run>', "the run's number", runId)
      .action(setFlux),
    withListFlags(command('history', 'list the readings, normalized for flux', 'sun history --freq 1296')).action(
      history,
    ),
    withListFlags(
      command('compare', 'tell which of two feeds has the better G/T', `sun compare "XE1XA's horn" "Choke ring"`),
    )
      .argument('<feed>', "a saved feed's number, or its name as `sun history` gives it")
      .argument('<other>')
      .action(compare),
  ];
}
