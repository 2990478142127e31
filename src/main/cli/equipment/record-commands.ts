import { Command } from 'commander';
import { InputError } from '../../../shared/base/errors.ts';
import type { Notice, Phrase } from '../../../shared/base/notice.ts';
import { quoted } from '../../../shared/base/text.ts';
import {
  readEquipmentJson,
  writeEquipmentJson,
  type EquipmentFile,
  type RecordsToExport,
} from '../../../shared/formats/equipment/equipment-json.ts';
import type { Saved } from '../../../shared/records/equipment.ts';
import { readTextFile, writeOutputFile } from '../../files/files.ts';
import { importEquipment } from '../../logbook/equipment.ts';
import type { Logbook } from '../../logbook/logbook.ts';
import type { RecordStore } from '../../logbook/records.ts';
import { command, type CommonOptions } from '../arguments.ts';
import { equipmentFrom, withExistingLogbook, withLogbook, withLogbookToRead } from '../logbook.ts';
import { printResult, table } from '../output.ts';

export type ExportFlags = CommonOptions & { out?: string };

export const withOutFlag = (command: Command): Command =>
  command.option('--out <file>', 'the JSON file to write (default: print it)');

export function exportEquipment(equipment: RecordsToExport, flags: ExportFlags): void {
  const text = writeEquipmentJson(equipment);
  if (flags.out === undefined) return void process.stdout.write(text);
  writeOutputFile(flags.out, text);
  printResult(flags, { file: flags.out }, () => `Wrote ${flags.out}`);
}

export const equipmentAt = (path: string): EquipmentFile => readEquipmentJson(readTextFile(path));

/** What differs between the commands for feeds and for dishes. */
interface RecordKind<T, Flags> {
  plural: 'feeds' | 'dishes';
  singular: 'feed' | 'dish';
  /** Flags for `add` and for `change`. */
  examples: [add: string, change: string];
  store(logbook: Logbook): RecordStore<T>;
  describe(record: T): Phrase;
  withFlags(command: Command): Command;
  /** Flags that only a saved record has use for. */
  withChangeFlags?(command: Command): Command;
  /** The record that the flags make of the saved one, or of nothing. */
  make(flags: Flags, saved: T | null): Promise<{ record: Omit<T, 'name'>; warnings: Notice[] }>;
}

type Named = CommonOptions & { name?: string };

export function recordCommands<T extends { name: string }, Flags>(kind: RecordKind<T, Flags>): Command {
  const { plural, singular } = kind;
  const sub = (name: string, summary: string, example: string): Command =>
    command(name, summary, `${plural} ${name} ${example}`.trim());
  const rows = (records: Saved<T>[]): string =>
    table(records.map((record) => [String(record.id), record.name, kind.describe(record)])) ||
    `No ${singular} is saved.`;
  const find = (logbook: Logbook, wanted: string): Saved<T> => {
    const id = equipmentFrom({ [singular]: wanted }, logbook)[`${singular}Id`]!;
    return { ...kind.store(logbook).snapshot(id)!, id };
  };

  async function save(flags: Flags & Named, name: string | undefined, wanted?: string): Promise<void> {
    const saved = wanted === undefined ? null : await withLogbookToRead(flags, (logbook) => find(logbook, wanted));
    const newName = name ?? saved?.name;
    if (newName === undefined) throw new InputError(`Give the ${singular} a name.`);
    const { record, warnings } = await kind.make(flags, saved);
    const stored = await withLogbook(flags, (logbook) => {
      const store = kind.store(logbook);
      return saved ? store.replace(saved.id, { ...record, name: newName }) : store.add({ ...record, name: newName });
    });
    printResult(flags, { ...stored, warnings }, () => rows([stored]));
  }

  const WHICH = [`<${singular}>`, 'its name or number'] as const;
  const list = sub('list', `list the saved ${plural}`, '').action(async (flags: CommonOptions) => {
    const records = await withLogbookToRead(flags, (logbook) => kind.store(logbook).list());
    printResult(flags, records, () => rows(records));
  });
  const add = kind
    .withFlags(
      sub('add', `save a new ${singular}`, kind.examples[0])
        .argument('[name]')
        .option('--name <text>', 'its name, if not given first'),
    )
    .action((name: string | undefined, flags: Flags & Named) => save(flags, name ?? flags.name));
  const change = kind
    .withFlags(sub('change', `change a saved ${singular}; its runs keep what they were made with`, kind.examples[1]))
    .argument(...WHICH)
    .option('--name <text>', 'a new name')
    .action((wanted: string, flags: Flags & Named) => save(flags, flags.name, wanted));
  kind.withChangeFlags?.(change);
  const remove = sub('delete', `delete a saved ${singular}; its runs keep their copy of it`, '3')
    .argument(...WHICH)
    .action((wanted: string, flags: CommonOptions) =>
      withExistingLogbook(flags, 'Nothing was deleted.', (logbook) => {
        const record = find(logbook, wanted);
        kind.store(logbook).remove(record.id);
        printResult(
          flags,
          record,
          () => `Deleted ${quoted(record.name)}. To undo: feedbench ${plural} restore ${record.id}`,
        );
      }),
    );
  const restore = sub('restore', `undo the deletion of a ${singular}`, '3')
    .argument(...WHICH)
    .action((wanted: string, flags: CommonOptions) =>
      withExistingLogbook(flags, 'Nothing was restored.', (logbook) => {
        const store = kind.store(logbook);
        const deleted = store
          .list({ deleted: true })
          .findLast(({ id, name }) => String(id) === wanted || name.toLowerCase() === wanted.toLowerCase());
        if (!deleted) throw new InputError(`No deleted ${singular} is named ${quoted(wanted)}.`);
        const record = store.restore(deleted.id);
        printResult(flags, record, () => rows([record]));
      }),
    );
  const exported = withOutFlag(sub('export', `write ${plural} as a file to share`, `1 --out ${singular}.json`))
    .argument(`[${plural}...]`, 'their names or numbers (default: all)')
    .action(async (wanted: string[], flags: ExportFlags) => {
      const records = await withLogbookToRead(flags, (logbook) =>
        wanted.length > 0 ? wanted.map((one) => find(logbook, one)) : kind.store(logbook).list(),
      );
      exportEquipment({ [plural]: records }, flags);
    });
  const imported = sub('import', `add the ${plural} of a shared file`, `${singular}.json`)
    .argument('<file>')
    .action(async (path: string, flags: CommonOptions) => {
      const records = equipmentAt(path)[plural];
      if (records.length === 0) throw new InputError(`${path} holds no ${singular}.`);
      const result = await withLogbook(flags, (logbook) =>
        importEquipment(logbook, { feeds: [], dishes: [], [plural]: records }),
      );
      printResult(flags, result, () => rows(result[plural] as unknown as Saved<T>[]));
    });
  const program = new Command(plural)
    .description(`list, add, change, export and import the saved ${plural}`)
    .addHelpText('after', `\nExample:\n  feedbench ${plural} add ${kind.examples[0]}`)
    .addCommand(list, { isDefault: true });
  return [add, change, remove, restore, exported, imported].reduce(
    (parent, child) => parent.addCommand(child),
    program,
  );
}
