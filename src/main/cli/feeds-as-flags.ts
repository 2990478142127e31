// Tables of feeds for the terminal, whose last column gives each feed as the flags that make it.
import { rounded } from '../../shared/base/text.ts';
import { isRectangular, kindOf } from '../../shared/feed/kinds.ts';
import type { RankedFeed } from '../../shared/feed/optimizer/rank.ts';
import { guideSides, hasSquareGuide, stepOf, type HornGeometry } from '../../shared/feed/rectangular/shape/geometry.ts';
import { comparedName, VARIANT_NAMES, type ComparedFeed } from '../../shared/feed/studies/compare.ts';
import type { Rows } from '../../shared/report/text/cells.ts';
import { feedsTable } from '../../shared/report/text/study-tables.ts';

/** `ringDepthMm` is `ring-depth` on the command line. */
export const sizeName = (key: string): string =>
  key.replace(/(?:Mm|Deg)$/, '').replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** The flags that give `predict` this flare and ring. */
function partFlags(horn: HornGeometry): string {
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

/** The flags that give a ranked feed to `predict` or `drawing`. */
export function flagsOf({ kind, geometry, frequencyMhz }: RankedFeed): string {
  if (isRectangular(geometry) && kind in VARIANT_NAMES) return hornFlags(geometry);
  const sizes = kindOf(geometry)
    .dimensions(geometry, frequencyMhz)
    .filter(({ key, value, fixed: isFixed }) => !isFixed || (key === 'wallMm' && value > 0));
  return `--preset ${kind} --size ${sizes.map(({ key, value }) => `${sizeName(key)}=${value}`).join()}`;
}

export const withDimensions = (rows: Rows, flags: string[]): Rows =>
  rows.map((row, i) => [...row, i === 0 ? 'Dimensions' : (flags[i - 1] ?? '')]);

export function comparisonTable(feeds: ComparedFeed[]): Rows {
  const rows = feedsTable(feeds.map((feed) => ({ ...feed, name: comparedName(feed) })));
  return withDimensions(
    rows,
    feeds.map(({ figures }) => (figures ? partFlags(figures.geometry) : '')),
  );
}
