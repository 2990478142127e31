import { seededRandom } from '../../src/shared/numerics/random.ts';

const { cos, max, min, PI, round, sin, sqrt, SQRT2 } = Math;
/** The root mean square of what has this level, where a full-scale sine is 0. */
const rms = (dbfs) => 10 ** (dbfs / 20) / SQRT2;
const at = (value, timeS) => (typeof value === 'function' ? value(timeS) : value);

/** A Butterworth filter, in sections of second order (Bristow-Johnson's formulas). */
function filter(values, rateHz, cornerHz, order, isHighPass) {
  const angle = (2 * PI * cornerHz) / rateHz;
  for (let section = 0; section < order / 2; section++) {
    const alpha = sin(angle) * cos((PI * (2 * section + 1)) / (2 * order));
    const b0 = (isHighPass ? 1 + cos(angle) : 1 - cos(angle)) / 2;
    const b1 = (isHighPass ? -2 : 2) * b0;
    const a1 = -2 * cos(angle);
    for (let i = 0, x1 = 0, x2 = 0, y1 = 0, y2 = 0; i < values.length; i++) {
      const y = (b0 * (values[i] + x2) + b1 * x1 - a1 * y1 - (1 - alpha) * y2) / (1 + alpha);
      x2 = x1;
      x1 = values[i];
      y2 = y1;
      y1 = values[i] = y;
    }
  }
}

/** Pitch and level are taken anew every 16 samples. */
function addTone(values, rateHz, { hz, dbfs }, phase) {
  for (let first = 0; first < values.length; first += 16) {
    const step = (2 * PI * at(hz, first / rateHz)) / rateHz;
    const size = SQRT2 * rms(at(dbfs, first / rateHz));
    const twice = 2 * cos(step);
    for (let i = first, now = sin(phase), last = sin(phase - step); i < first + 16 && i < values.length; i++) {
      values[i] += size * now;
      const next = twice * now - last;
      last = now;
      now = next;
    }
    phase += 16 * step;
  }
}

/** The harmonics of the mains, from the first, at the level that `dbfs` gives for each one's number. */
export const hum = (hz, count, dbfs) =>
  Array.from({ length: count }, (_, i) => ({ hz: hz * (i + 1), dbfs: dbfs(i + 1) }));

/**
 * What a sound card hears of a receiver. Levels and pitches are numbers, or functions of time. `band` is null for
 * white noise. With `agcS`, the gain follows the mean power with that time constant.
 */
export function receiverAudio(scene) {
  const { rateHz = 8000, seconds, noiseDbfs, band = [300, 2700], order = 6, tones = [], agcS, floorDbfs } = scene;
  const { normal } = seededRandom(scene.seed ?? 1);
  const values = new Float64Array(round(seconds * rateHz)).map(() => normal());
  if (band) {
    filter(values, rateHz, band[0], order, true);
    filter(values, rateHz, band[1], order, false);
  }
  const scale = 1 / sqrt(values.reduce((total, value) => total + value ** 2, 0) / values.length);
  for (let i = 0, size = 0; i < values.length; i++) {
    if (i % 16 === 0) size = scale * rms(at(noiseDbfs, i / rateHz));
    values[i] *= size;
  }
  for (const tone of tones) addTone(values, rateHz, tone, 7 * normal());
  for (let i = 0, power = rms(at(noiseDbfs, 0)) ** 2; agcS && i < values.length; i++) {
    power += (values[i] ** 2 - power) / (agcS * rateHz);
    values[i] *= rms(-26) / sqrt(power);
  }
  return floorDbfs === undefined ? values : values.map((value) => value + rms(floorDbfs) * normal());
}

/** The channels in turn, rounded and clipped as by a converter. */
export function pcm(channels, bits = 16, isFloat = false) {
  const bytes = Buffer.alloc((channels[0].length * channels.length * bits) / 8);
  const half = 2 ** (bits - 1);
  for (let i = 0, to = 0; i < channels[0].length; i++) {
    for (const channel of channels) {
      const code = max(-half, min(half - 1, round(half * channel[i])));
      if (isFloat) to = bytes[bits === 32 ? 'writeFloatLE' : 'writeDoubleLE'](channel[i], to);
      else to = bits === 8 ? bytes.writeUInt8(code + 128, to) : bytes.writeIntLE(code, to, bits / 8);
    }
  }
  return bytes;
}

/** Little-endian fields, each given as [value, bytes]. */
export const fields = (...pairs) =>
  Buffer.from(pairs.flatMap(([value, size]) => Array.from({ length: size }, (_, i) => (value / 256 ** i) % 256)));

export const chunk = (id, body, { size = body.length, padded = true } = {}) =>
  Buffer.concat([Buffer.from(id), fields([size, 4]), body, Buffer.alloc(padded ? body.length % 2 : 0)]);

export function formatChunk({ rateHz = 8000, channelCount = 1, bits = 16, codec = 1, isExtensible = false } = {}) {
  const align = (channelCount * bits) / 8;
  const plain = fields([channelCount, 2], [rateHz, 4], [rateHz * align, 4], [align, 2], [bits, 2]);
  const guid = Buffer.from('000000001000800000aa00389b71', 'hex');
  const more = isExtensible ? [fields([22, 2], [bits, 2], [0, 4], [codec, 2]), guid] : [];
  return chunk('fmt ', Buffer.concat([fields([isExtensible ? 0xfffe : codec, 2]), plain, ...more]));
}

export const riff = (chunks, id = 'RIFF') =>
  chunk(id, Buffer.concat([Buffer.from('WAVE'), ...chunks]), { padded: false });

export const wav = (channels, rateHz = 8000) =>
  riff([formatChunk({ rateHz, channelCount: channels.length }), chunk('data', pcm(channels))]);
