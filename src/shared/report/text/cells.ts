import { affixed, figureOf, type Phrase, type Worded } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { guideSides, hasSquareGuide, stepOf, type HornGeometry } from '../../feed/rectangular/shape/geometry.ts';

// The model's results as rows of text, for the terminal and the screen alike.

export type Rows = Phrase[][];
type Figure = number | null | undefined;

export const fixed = <Unit extends string = ''>(value: Figure, digits: number, unit?: Unit): Worded<Unit> =>
  value === null || value === undefined
    ? ('unknown' as Worded<Unit>)
    : (figureOf(value, null, unit ?? '', digits) as Worded<Unit>);

export const signed = <Unit extends string>(value: number, digits: number, unit: Unit): Worded<Unit> =>
  affixed(Number(value.toFixed(digits)) > 0 ? '+' : '', fixed(value, digits, unit), '');

export const percent = (share: Figure): string => fixed(share && 100 * share, 1, '%');

/** The flags that give `predict` this flare and ring. */
export function partFlags(horn: HornGeometry): string {
  const { apertureHMm, apertureEMm, flareLengthMm, ring } = horn;
  const numbers = (...lengths: number[]): string[] => lengths.map((lengthMm) => rounded(lengthMm, 2));
  const flags = [
    flareLengthMm > 0 &&
      `--aperture ${numbers(apertureHMm, apertureEMm).join('x')} --flare-length ${numbers(flareLengthMm)[0]}`,
    stepOf(horn) > 0 && `--flare-step ${numbers(stepOf(horn))[0]}`,
    ring && `--ring ${numbers(ring.diameterMm, ring.depthMm, ring.setbackMm).join(',')}`,
  ];
  return flags.filter(Boolean).join(' ');
}

/** The same, with the guide. */
export function hornFlags(horn: HornGeometry): string {
  const guide = hasSquareGuide(horn) ? horn.guideMm : guideSides(horn).join('x');
  return `--guide ${guide} --guide-length ${horn.guideLengthMm} ${partFlags(horn)}`.trim();
}
