import type { Duplex } from 'node:stream';
import type { Complex } from '../../shared/numerics/complex.ts';

/** What an analyzer finds at its two ports, at a frequency. */
type DeviceUnderTest = (frequencyMhz: number) => { s11: Complex; s21: Complex };

/** The time of one point. A real NanoVNA takes ten times as long. */
const POINT_MS = 0.3;

const printed = ({ re, im }: Complex): string => `${re.toFixed(9)} ${im.toFixed(9)}`;

/** Plays the console of a calibrated NanoVNA, as far as a sweep needs it. */
export function serveNanoVna(stream: Duplex, measure: DeviceUnderTest): void {
  const scan = ([startHz = 0, stopHz = 0, count = 0, mask = 0]: number[]): string[] =>
    Array.from({ length: count }, (_, i) => {
      const hz = startHz + Math.round((i * (stopHz - startHz)) / (count - 1));
      const { s11, s21 } = measure(hz / 1e6);
      return [String(hz), printed(s11), printed(s21)].filter((_text, bit) => mask & (1 << bit)).join(' ');
    });
  const shown = new Map([
    ['', []],
    ['info', ['Board: Virtual NanoVNA']],
    ['cal', ["cal'ed"]],
    ['resume', []],
  ]);
  let pending = '';
  let answered = Promise.resolve();
  const answer = async (line: string): Promise<void> => {
    const [word = '', ...numbers] = line.split(' ');
    const output = word === 'scan' ? scan(numbers.map(Number)) : (shown.get(word) ?? [`${word}?`]);
    await new Promise((resolve) => setTimeout(resolve, POINT_MS * output.length));
    if (stream.writable) stream.write(`${[line, ...output].join('\r\n')}\r\nch> `);
  };
  stream.on('data', (bytes: Buffer) => {
    const lines = (pending + String(bytes)).split('\r');
    pending = lines.pop()!;
    for (const line of lines) answered = answered.then(() => answer(line));
  });
}
