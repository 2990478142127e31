import { mean } from '../../../src/shared/numerics/statistics.ts';
import { AudioRadiometer } from '../../../src/shared/radiometer/audio-radiometer.ts';
import { BlockCutter } from '../../../src/shared/radiometer/blocks.ts';
import { pcmFormat } from '../../../src/shared/radiometer/sample-format.ts';
import { judge } from '../../../src/shared/radiometer/verdict.ts';
import { pcm, receiverAudio } from '../../support/audio.ts';

/** The readings of these channels, and the topics of all warnings. */
export function listen(channels, { rateHz = 8000, bits = 16, isCarrier = false, intervalS = 0.2, ...choice } = {}) {
  const format = pcmFormat({
    isFloat: false,
    bits,
    validBits: bits,
    channelCount: channels.length,
    littleEndian: true,
  });
  const radiometer = new AudioRadiometer(
    { format, rateHz, intervalS, bandShare: 1, carrier: isCarrier ? { offsetHz: 0, spanHz: 0 } : null },
    { channel: null, lowHz: 300, highHz: null, followsPassband: !choice.highHz, hasRival: false, ...choice },
  );
  const { sampleCount, overlapSamples } = radiometer.plan;
  const cutter = new BlockCutter(format.sampleBytes, sampleCount, (count) => new Uint8Array(count), overlapSamples);
  const readings = cutter.push(pcm(channels, bits)).map(({ bytes, firstSample }) => {
    const measurement = radiometer.measure(bytes);
    return { ...measurement, ...judge(measurement), timeS: (firstSample + sampleCount / 2) / rateHz };
  });
  const levelDb = (fromS = 0, toS = Infinity) =>
    10 * Math.log10(mean(readings.filter(({ timeS }) => timeS > fromS && timeS < toS).map(({ power }) => power)));
  const topics = [...new Set(readings.flatMap(({ warnings }) => warnings.map(({ topic }) => topic)))];
  return { readings, levelDb, topics };
}

export const hear = (scene, settings) => listen([receiverAudio(scene)], { rateHz: scene.rateHz, ...settings });

/** Cold sky at −40 dBFS for ten seconds, and then 12 dB more. */
export const RISE = { seconds: 20, noiseDbfs: (timeS) => (timeS < 10 ? -40 : -28) };
export const riseDb = ({ levelDb }) => levelDb(10.4) - levelDb(0, 9.6);
