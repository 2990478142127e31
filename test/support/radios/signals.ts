import { seededRandom } from '../../../src/shared/numerics/random.ts';

const { ceil, cos, floor, hypot, imul, max, min, PI, round, sin, sqrt } = Math;
const amplitude = (dbfs) => 10 ** (dbfs / 20);

// Drawing from a table is several times faster than Box–Muller, which matters to a radio simulated in real time.
const { normal } = seededRandom(1);
const drawn = Array.from({ length: 2 ** 15 }, normal);
const rms = sqrt(drawn.reduce((total, value) => total + value ** 2, 0) / drawn.length);
const NORMALS = Float32Array.from([...drawn, ...drawn], (value, i) => (i < drawn.length ? value : -value) / rms);

function addNoise(values, firstDraw, sigma, slope, dc) {
  for (let n = -1, lastI = 0, lastQ = 0; 2 * n < values.length; n++) {
    let bits = imul(firstDraw + n, 0x9e3779b9);
    bits = imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    bits ^= bits >>> 16;
    const i = sigma * NORMALS[bits >>> 16];
    const q = sigma * NORMALS[bits & 0xffff];
    if (n >= 0) {
      values[2 * n] = i - slope * lastQ + dc;
      values[2 * n + 1] = q + slope * lastI - dc;
    }
    lastI = i;
    lastQ = q;
  }
}

function addTone(values, size, startRad, stepRad) {
  const stepI = cos(stepRad);
  const stepQ = sin(stepRad);
  for (let at = 0, i = size * cos(startRad), q = size * sin(startRad); at < values.length; at += 2) {
    values[at] += i;
    values[at + 1] += q;
    const nextI = i * stepI - q * stepQ;
    q = i * stepQ + q * stepI;
    i = nextI;
  }
}

/**
 * A function that gives the next `count` samples of a scene, as I, Q, I, Q. The noise's power is that of the whole
 * sampled band. `slope` makes it a filtered noise, x[n] + slope·j·x[n−1], whose spectrum is far from flat.
 */
export function synthesizer(rateHz, seed) {
  let sample = 0;
  return (count, { noiseDbfs = -Infinity, slope = 0, dc = 0, tones = [], pulses = null }) => {
    const values = new Float32Array(2 * count);
    addNoise(values, (seed << 24) + sample, amplitude(noiseDbfs) / hypot(1, slope) / sqrt(2), slope, dc);
    const send = (from, to, offsetHz, dbfs) => {
      const stepRad = (2 * PI * offsetHz) / rateHz;
      addTone(values.subarray(2 * from, 2 * to), amplitude(dbfs), stepRad * (sample + from), stepRad);
    };
    for (const { offsetHz, dbfs } of tones) if (Math.abs(offsetHz) < rateHz / 2) send(0, count, offsetHz, dbfs);
    if (pulses) {
      const period = rateHz / pulses.perS;
      const width = ceil(pulses.widthS * rateHz);
      for (let k = floor(sample / period); k * period < sample + count; k++) {
        const from = round(k * period) - sample;
        send(max(0, from), max(0, from + width), -0.13 * rateHz, pulses.dbfs);
      }
    }
    sample += count;
    return values;
  };
}

function quantize(stored, values, scale, shift, least, most) {
  for (let i = 0; i < values.length; i++) stored[i] = max(least, min(most, floor(scale * values[i] + shift)));
}

/** As a converter would store them, rounded and clipped, in a SigMF datatype. */
export function encode(values, datatype) {
  const [, kind, bits, order] = /^c([uif])(\d+)(_be)?/.exec(datatype);
  const Type = globalThis[`${{ u: 'Uint', i: 'Int', f: 'Float' }[kind]}${bits}Array`];
  const half = 2 ** (bits - 1);
  const stored = new Type(values.length);
  // Unsigned codes have their zero between two steps.
  const [shift, least] = kind === 'u' ? [half, 0] : [0.5, -half];
  if (kind === 'f') stored.set(values);
  else quantize(stored, values, half, shift, least, least + 2 * half - 1);
  const bytes = Buffer.from(stored.buffer);
  return order ? bytes[`swap${bits}`]() : bytes;
}

/** Calls `emit` once for each buffer that a converter at `rateHz()` has filled, and returns the function that stops it. */
export function converter(rateHz, bufferSamples, emit) {
  let filledMs = performance.now();
  const timer = setInterval(() => {
    const nowMs = performance.now();
    const stepMs = (1000 * bufferSamples) / rateHz();
    // One a turn, so that a simulator that has fallen behind still hears its commands.
    if (filledMs + stepMs <= nowMs) emit((filledMs += stepMs));
  }, 1);
  return () => clearInterval(timer);
}

/** What a radio on `centerHz` makes of a scene whose carriers have a `frequencyHz`. */
export const heardAt = (centerHz, gainDb, { noiseDbfs, carriers = [], ...rest }) => ({
  ...rest,
  noiseDbfs: noiseDbfs + gainDb,
  tones: carriers.map(({ frequencyHz, dbfs }) => ({ offsetHz: frequencyHz - centerHz, dbfs: dbfs + gainDb })),
});
