import { z } from 'zod';
import { checkRange } from '../../base/checks.ts';
import { InputError } from '../../base/errors.ts';
import { quoted } from '../../base/text.ts';

/** Where the dish stands. North and east are positive. */
export const siteSchema = z.lazy(() =>
  z.object({
    latitudeDeg: z.number().min(-90).max(90),
    longitudeDeg: z.number().min(-180).max(180),
  }),
);
export type Site = z.infer<typeof siteSchema>;

export function checkSite(site: Site): void {
  checkRange('The latitude', site.latitudeDeg, -90, 90, '°');
  checkRange('The longitude (east positive)', site.longitudeDeg, -180, 180, '°');
}

// Each pair of characters in a Maidenhead locator divides the last cell this many ways.
const PAIRS = [
  { divisions: 18, first: 'A' },
  { divisions: 10, first: '0' },
  { divisions: 24, first: 'a' },
  { divisions: 10, first: '0' },
  { divisions: 24, first: 'a' },
];

/** The center of the locator's cell. */
export function siteOfLocator(locator: string): Site {
  const text = locator.trim().toUpperCase();
  if (!/^[A-R]{2}\d\d(?:[A-X]{2}(?:\d\d(?:[A-X]{2})?)?)?$/.test(text)) {
    throw new InputError(`${quoted(locator)} is not a Maidenhead locator. Write it like JO32 or JO32et.`);
  }
  const share = (axis: number): number =>
    PAIRS.slice(0, text.length / 2).reduceRight(
      (inner, { divisions, first }, pair) =>
        (text.charCodeAt(2 * pair + axis) - first.toUpperCase().charCodeAt(0) + inner) / divisions,
      0.5,
    );
  return { latitudeDeg: 180 * share(1) - 90, longitudeDeg: 360 * share(0) - 180 };
}

export function locatorOfSite(site: Site, length: 4 | 6 | 8 | 10 = 6): string {
  checkSite(site);
  // The nudge keeps a site that lies on a cell's edge from rounding into the cell before.
  const shares = [(site.longitudeDeg + 180) / 360, (site.latitudeDeg + 90) / 180].map((share) =>
    Math.min(share + 1e-13, 1 - 1e-13),
  );
  let cells = 1;
  return PAIRS.slice(0, length / 2)
    .flatMap(({ divisions, first }) => {
      cells *= divisions;
      return shares.map((share) => String.fromCharCode(first.charCodeAt(0) + (Math.floor(share * cells) % divisions)));
    })
    .join('');
}
