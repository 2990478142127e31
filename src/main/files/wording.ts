import { inWords, isPhrase, type Phrase, type Setting } from '../../shared/base/notice.ts';

// The words of the command line, and of JSON for other people's programs: metric lengths, and settings as flags.

/** Any other setting is its own name in lower case, with hyphens. */
const FLAGS: Record<string, string> = {
  angleStepDeg: 'angle-step',
  beamwidthDeg: 'beamwidth',
  blockageMm: 'blockage',
  date: 'drift-date',
  elevationDeg: 'elevation',
  fluxFrequencyMhz: 'flux-freq',
  frequencyMhz: 'freq',
  guideWallMm: 'wall',
  millivoltsPerDb: 'mv-per-db',
  phisDeg: 'phi',
  rateDegPerS: 'rate',
  thetaDeg: 'theta',
  thicknessMm: 'thickness',
  timeOffsetS: 'time-offset',
};

function flagText({ setting, value, asked }: Setting): string {
  const flag = FLAGS[setting] ?? setting.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return `${asked ? 'give ' : ''}--${flag}${value ? ` ${value}` : ''}`;
}

export const withFlags = (text: Phrase): string => inWords(text, { settings: flagText });

const isPlain = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** A result with each of its phrases as a sentence. Beside any `warnings` stand their `notices`, as data. */
export function withSentences(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withSentences);
  if (!isPlain(value)) return value;
  if (isPhrase(value)) return withFlags(value);
  const result: Record<string, unknown> = {};
  for (const [key, each] of Object.entries(value)) {
    result[key] = key === 'notices' || key === 'notice' ? each : withSentences(each);
    if (key === 'warnings' && Array.isArray(each) && each.every((one) => typeof one === 'object'))
      result.notices ??= each;
  }
  return result;
}
