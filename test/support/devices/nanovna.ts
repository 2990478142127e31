import { serveShell, sweepCommand } from './wire.ts';

const LAST_HARMONIC_HZ = 2.7e9;
const printed = ({ re, im }) => `${re.toFixed(9)} ${im.toFixed(9)} `;

/**
 * Plays a NanoVNA-H 4 with NanoVNA-D, after its main.c: a scan takes any frequency, and replaces the count of points for
 * good. `s21` and `s11` give `{ re, im }` at a frequency in Hz. With `hasMasks` false it is older than 0.7.1.
 * With `leastPoints` it refuses a short scan in the words of a NanoVNA-F V2.
 */
export function serveNanoVna(
  stream,
  s21,
  { s11 = () => ({ re: 0.5, im: 0.5 }), hasMasks = true, leastPoints = 0 } = {},
) {
  const state = { held: false, sweep: [144e6, 146e6, 201], divider: 3 };
  const buffers = [[], []];
  serveShell(stream, {
    info: () => ['Board: NanoVNA-H 4', '2019-2024 Copyright NanoVNA.com'],
    version: () => ['1.2.52'],
    resume: () => (state.held = false),
    sweep: sweepCommand(state),
    cal: () => ["load isoln Es Er Et cal'ed "],
    data: (channel) => buffers[channel],
    bandwidth(divider) {
      if (divider !== undefined) state.divider = Number(divider);
      return [`bandwidth ${state.divider} (${Math.floor(4000 / (state.divider + 1))}Hz)`];
    },
    scan(...words) {
      if (words.length > 3 && !hasMasks) return ['usage: scan {start(Hz)} {stop(Hz)} [points]'];
      const [startHz, stopHz, points, mask] = words.map(Number);
      if (!/^\d+$/.test(words[0]) || startHz === 0 || startHz > stopHz) return ['frequency range is invalid'];
      if (points < leastPoints) return [`sweep points exceeds range ${leastPoints} -201`];
      if (points > 101) return ['sweep points exceeds range 101'];
      state.held = true;
      state.sweep[2] = points;
      const lines = Array.from({ length: points }, (_, i) => {
        const hz = startHz + Math.round((i * (stopHz - startHz)) / (points - 1));
        [buffers[0][i], buffers[1][i]] = [s11, s21].map((at) =>
          printed(hz > LAST_HARMONIC_HZ ? { re: 0.01, im: 0 } : at(hz)),
        );
        return [`${hz} `, buffers[0][i], buffers[1][i]].filter((_text, bit) => mask & (1 << bit)).join('');
      });
      return mask ? lines : [];
    },
  });
  return state;
}
