import { parseDecimal, quoted } from '../../../shared/base/text.ts';
import { InstrumentFault } from '../core/fault.ts';

const REFUSAL = /^usage:|invalid|exceeds|^\w+\?$/i;

export const isRefusal = (lines: string[]): boolean => lines.some((line) => REFUSAL.test(line));

export function refusalFault(name: string, command: string, lines: string[], cure: string): InstrumentFault {
  return new InstrumentFault('rejected', `The ${name} refused "${command}": ${quoted(lines.join(' '))}. ${cure}`);
}

/**
 * The two values on each line of a NanoVNA's or tinySA's scan, or why the scan is unusable.
 * With `frequencyHz`, each line must begin with it.
 */
export function scanRows(
  lines: string[],
  count: number,
  frequencyHz?: number,
): [number, number][] | { garbled: string } {
  // Touching the screen aborts a scan.
  if (lines.length !== count) return { garbled: `a scan gave ${lines.length} of ${count} points` };
  const rows: [number, number][] = [];
  for (const line of lines) {
    const values = line.split(/\s+/).map(parseDecimal);
    const isOnFrequency = frequencyHz === undefined || values.shift() === frequencyHz;
    if (!isOnFrequency || values.length !== 2 || values.includes(null))
      return { garbled: `${quoted(line)} is garbled` };
    rows.push(values as [number, number]);
  }
  return rows;
}
