import { allInWords, inWords, type Phrase, type Setting } from '../../shared/base/notice.ts';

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

export const withSentences = (result: unknown): unknown => allInWords(result, { settings: flagText });
