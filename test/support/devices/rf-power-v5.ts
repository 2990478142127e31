import { every, onLines, send } from './wire.ts';

/** Plays an RF Power Meter V5 that was left with an offset of 10 dB, and is quiet until it is given a rate. */
export function serveRfPowerV5(stream, levelDbm) {
  let [frequencyMhz, offsetDb, streams] = [100, 10, false];
  onLines(stream, '\r\n', (command) => {
    streams ||= /^K\d\d$/.test(command);
    if (/^A\d{4}[+-]\d\d\.\d$/.test(command))
      [frequencyMhz, offsetDb] = [command.slice(1, 5), command.slice(5)].map(Number);
  });
  every(stream, 10, () => {
    const tenths = Math.round(10 * (levelDbm(frequencyMhz * 1e6) + offsetDb));
    if (streams) send(stream, `${tenths < 0 ? '-' : '+'}${String(Math.abs(tenths)).padStart(3, '0')}05623u`.repeat(3));
  });
}
