import type { Command } from 'commander';
import {
  readEquipmentJson,
  writeEquipmentJson,
  type EquipmentFile,
  type RecordsToExport,
} from '../../../shared/formats/equipment/equipment-json.ts';
import { readTextFile, writeOutputFile } from '../../files/files.ts';
import type { CommonOptions } from '../arguments.ts';
import { printResult } from '../output.ts';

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
