import { serveShell } from './wire.ts';

/** Plays a NanoVNA-H 4. `s21` gives `{ re, im }` at a frequency in Hz. */
export function serveNanoVna(stream, s21) {
  const state = { held: false };
  serveShell(stream, {
    info: () => ['Board: NanoVNA-H 4', '2019-2024 Copyright NanoVNA.com'],
    version: () => ['1.2.52'],
    resume: () => (state.held = false),
    scan(startHz, stopHz, points, mask) {
      if (!/^\d+$/.test(startHz) || startHz !== stopHz || startHz > 2e9) return ['frequency range is invalid'];
      state.held = true;
      const { re, im } = s21(Number(startHz));
      const line = `${mask & 1 ? `${startHz} ` : ''}${mask & 2 ? '0.5 0.5 ' : ''}${mask & 4 ? `${re.toFixed(9)} ${im.toFixed(9)} ` : ''}`;
      return Array(Number(points)).fill(line);
    },
  });
  return state;
}
