import { serveShell, sweepCommand } from './wire.ts';

/**
 * Plays a tinySA Ultra, after its sa_cmd.c, that was left showing dBµV and has the colon bug. It hears nothing above
 * 800 MHz until told to. It starts on automatic attenuation, which shifts strong levels as it switches in.
 */
export function serveTinySa(stream, levelDbm) {
  const state = { held: false, ultra: false, unitDb: 107, sweep: [0, 800e6, 450], attenuation: 'auto' };
  const printed = (level) =>
    level
      .toExponential(6)
      .replace(/^-1\.0+e\+(\d)/, (_, exponent) => `-:.000000e+${exponent - 1}`)
      .replace(/e([+-])/, 'e$10');
  serveShell(stream, {
    ...Object.fromEntries(['mode', 'rbw', 'calc', 'lna', 'trigger'].map((word) => [word, () => []])),
    info: () => ['tinySA ULTRA'],
    version: () => ['tinySA4_v1.4-193-g6ff182b', 'HW Version:V0.4.5.1'],
    ultra: (mode) => (state.ultra = mode === 'on'),
    sweep: sweepCommand(state),
    trace: (unit) =>
      unit ? (state.unitDb = { dBm: 0, dBuV: 107 }[unit]) : [`1: ${state.unitDb ? 'dB\x1dV' : 'dBm'} 0.0 10.0 `],
    attenuate(value) {
      const presentDb = state.attenuation === 'auto' ? 0 : state.attenuation;
      if (value === undefined) return ['usage: attenuate 0..31|auto', presentDb.toFixed(2)];
      if (value === 'auto') state.attenuation = value;
      else if (Number(value) !== presentDb) state.attenuation = Number(value);
    },
    resume: () => (state.held = false),
    scan(startHz, _stopHz, points) {
      state.held = true;
      state.sweep[2] = Number(points);
      const level = (startHz > 800e6 && !state.ultra ? -110 : levelDbm(Number(startHz))) + state.unitDb;
      const shiftDb = state.attenuation === 'auto' && level > -25 ? 0.7 : 0;
      return Array(Number(points)).fill(`${startHz} ${printed(level + shiftDb)} 0.000000000 `);
    },
  });
  return state;
}
