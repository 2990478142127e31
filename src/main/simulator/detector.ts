import type { Duplex } from 'node:stream';

const LINE_MS = 20;
// An AD8318 as one common sketch calibrates it.
const SLOPE_V_PER_DB = -0.025;
const INTERCEPT_DBM = 19;

/** Plays an Arduino with a log detector on a stream: 50 lines a second, through a one-pole filter that lags. */
export function serveDetector(stream: Duplex, inputDbm: () => number, lagMs = 25): void {
  let levelDbm = inputDbm();
  let updatedMs = performance.now();
  stream.write('AD8318 power meter\r\n');
  const timer = setInterval(() => {
    const nowMs = performance.now();
    levelDbm += (inputDbm() - levelDbm) * (1 - Math.exp((updatedMs - nowMs) / lagMs));
    updatedMs = nowMs;
    const volts = (levelDbm - INTERCEPT_DBM) * SLOPE_V_PER_DB;
    if (stream.writable && !stream.writableNeedDrain)
      stream.write(`${volts.toFixed(4)} V\t${levelDbm.toFixed(3)} dBm\r\n`);
  }, LINE_MS);
  stream.on('close', () => clearInterval(timer)).resume();
}
