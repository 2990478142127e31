import { serveShell } from './wire.ts';

/** Plays a tinySA Ultra that was left showing dBµV, with the colon bug. It hears nothing above 800 MHz until told to. */
export function serveTinySa(stream, levelDbm) {
  const state = { held: false, ultra: false, unitDb: 107 };
  const printed = (level) =>
    level
      .toExponential(6)
      .replace(/^-1\.0+e\+(\d)/, (_, exponent) => `-:.000000e+${exponent - 1}`)
      .replace(/e([+-])/, 'e$10');
  serveShell(stream, {
    ...Object.fromEntries(['mode', 'rbw', 'attenuate', 'calc', 'lna'].map((word) => [word, () => []])),
    info: () => ['tinySA ULTRA'],
    version: () => ['tinySA4_v1.4-193-g6ff182b', 'HW Version:V0.4.5.1'],
    ultra: (mode) => (state.ultra = mode === 'on'),
    trace: (unit) => (state.unitDb = unit === 'dBm' ? 0 : 107),
    resume: () => (state.held = false),
    scan(startHz, _stopHz, points) {
      state.held = true;
      const level = (startHz > 800e6 && !state.ultra ? -110 : levelDbm(Number(startHz))) + state.unitDb;
      return Array(Number(points)).fill(`${startHz} ${printed(level)} 0.000000000 `);
    },
  });
  return state;
}
