import { onTestFinished } from 'vitest';
import { WireLog } from '../../../src/main/instruments/core/wire-log.ts';
import { meterOpener } from '../../../src/main/instruments/instruments.ts';
import { until } from '../wait.ts';

/** The share of white noise in the 230 of 256 bins that a radio uses by default. */
export const BAND_DB = 10 * Math.log10(230 / 256);

/** Gathers all that a meter says, and closes it when the test ends. */
export function watch(meter, finished = onTestFinished) {
  const heard = { meter, readings: [], warnings: new Map(), faults: [], beyondCount: 0 };
  meter
    .on('reading', (reading) => heard.readings.push({ ...reading, deliveredMs: performance.now() }))
    .on('warning', (text, topic) => heard.warnings.set(topic, text))
    .on('fault', (fault) => heard.faults.push(fault))
    .on('beyondRange', () => heard.beyondCount++);
  finished(() => meter.close());
  /** The first reading that a dwell which began now would count. */
  const fresh = (fromMs = performance.now()) => until(() => heard.readings.find((one) => one.notBeforeMs >= fromMs));
  return Object.assign(heard, { fresh });
}

export const openMeter = (spec) => meterOpener(spec, new WireLog(), true)();

/** Cuts bytes into chunks of these sizes, over and over. */
export function chunked(bytes, sizes) {
  const chunks = [];
  for (let at = 0; at < bytes.length; at += chunks.at(-1).length)
    chunks.push(bytes.subarray(at, at + sizes[chunks.length % sizes.length]));
  return chunks;
}
