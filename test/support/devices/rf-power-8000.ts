import { every, onLines, send } from './wire.ts';

/** Plays an RF-Power8000 that was left with an offset of 30 dB. */
export function serveRfPower8000(stream, levelDbm) {
  let frequencyMhz = 100;
  let offsetDb = 30;
  onLines(stream, '#', (command) => {
    const setting = /^\$(\d{4})([+-]\d\d\.\d)$/.exec(command);
    if (setting) [frequencyMhz, offsetDb] = setting.slice(1).map(Number);
  });
  every(stream, 10, () => send(stream, `$ ${(levelDbm(frequencyMhz * 1e6) + offsetDb).toFixed(1)} dBm 20.0 mVpp $`));
}
