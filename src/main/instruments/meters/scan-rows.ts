import { parseDecimal, quoted } from '../../../shared/base/text.ts';
import { InstrumentFault } from '../core/fault.ts';

const REFUSAL = /^usage:|invalid|exceeds|^\w+\?$/i;

export const isRefusal = (lines: string[]): boolean => lines.some((line) => REFUSAL.test(line));

export function refusalFault(name: string, command: string, lines: string[], cure: string): InstrumentFault {
  return new InstrumentFault('rejected', `The ${name} refused "${command}": ${quoted(lines.join(' '))}. ${cure}`);
}

/**
 * The numbers on each line of a NanoVNA's or tinySA's scan, or why the scan is unusable. Each line begins with its
 * frequency, unless only their count is given, and then holds `width` numbers.
 */
export function parseScanRows(
  lines: string[],
  frequenciesHz: number[] | number,
  width = 2,
): number[][] | { garbled: string } {
  const count = typeof frequenciesHz === 'number' ? frequenciesHz : frequenciesHz.length;
  // Touching the screen aborts a scan.
  if (lines.length !== count) return { garbled: `a scan gave ${lines.length} of ${count} points` };
  const rows: number[][] = [];
  for (const [index, line] of lines.entries()) {
    const values = line.split(/\s+/).map(parseDecimal);
    const isOnFrequency = typeof frequenciesHz === 'number' || values.shift() === frequenciesHz[index];
    if (!isOnFrequency || values.length !== width || values.includes(null))
      return { garbled: `${quoted(line)} is garbled` };
    rows.push(values as number[]);
  }
  return rows;
}
