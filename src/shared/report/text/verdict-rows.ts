import type { SunMap } from '../../analysis/map/analyze.ts';
import { CAUSES, isClearLoss, moveAdvice, warpAdvice, type Finding } from '../../analysis/verdict/finding.ts';
import type { SunVerdict } from '../../analysis/verdict/verdict.ts';
import { joined, mm, phrase, type Phrase } from '../../base/notice.ts';
import { measured, rounded } from '../../base/text.ts';
import { plusMinus, withInterval } from '../../numerics/estimate-text.ts';
import type { SkyOffset } from '../../sky/position/directions.ts';
import type { NamedRow } from './sun-rows.ts';

const CHECKED: Record<Finding['kind'], string> = {
  compression: 'Compression',
  slope: "The meter's slope",
  pointing: 'Pointing',
  sideways: "The feed's centering",
  focus: 'Focus',
  warp: "The dish's shape",
  surface: 'Surface',
  lna: 'The LNA',
  mesh: 'Leaks through the dish',
  horizon: 'Trees and buildings',
  gain: 'Gain',
  noise: 'System noise',
};

const byRun = ({ runId }: Finding): Phrase => (runId === null ? '' : `, by run ${runId}`);

export function causeText(cause: Finding): Phrase {
  const name = CAUSES[cause.kind];
  return phrase`${name[0]!.toUpperCase()}${name.slice(1)}: ${plusMinus(cause.lossDb, ' dB', 1)}${byRun(cause)}.${cause.advice && ' '}${cause.advice}`;
}

export const verdictSentences = ({ text, causes, next }: SunVerdict): Phrase[] => [
  text,
  ...causes.map(causeText),
  ...(next ? [next.text] : []),
];

/** The shortfall's parts, and the checks that found nothing. */
export function verdictRows({
  shortfallDb,
  gainShortfallDb,
  noiseShortfallDb,
  rivals,
  cleared,
}: SunVerdict): NamedRow[] {
  const parts = {
    'G/T below an ideal dish': shortfallDb,
    'Of that, missing gain': gainShortfallDb,
    'Of that, extra noise': shortfallDb && noiseShortfallDb,
  };
  return [
    ...Object.entries(parts).flatMap(([name, part]): NamedRow[] => (part ? [[name, withInterval(part, ' dB')]] : [])),
    ...rivals.map(({ kind, chance, lossDb }): NamedRow => [
      CHECKED[kind],
      `${rounded(100 * chance, 0)}% likely, and then ${rounded(lossDb.value)} dB`,
    ]),
    ...cleared.map((one): NamedRow => [CHECKED[one.kind], phrase`no clear loss${byRun(one)}`]),
  ];
}

const CLOCK = ['top', 'top right', 'right', 'bottom right', 'bottom', 'bottom left', 'left', 'top left'];

/** Where in the picture the sidelobe ring is highest, unless it is even. */
export const ringSide = ({ lopsidedDb, ringBearingDeg }: NonNullable<SunMap['beam']>): string | null =>
  lopsidedDb.value > Math.max(2, lopsidedDb.halfWidth95) ? CLOCK[Math.round(ringBearingDeg / 45) % 8]! : null;

/** A pointing error of this many beamwidths costs 0.35 dB. */
const NOTABLE_MISS = 0.17;

/** What a map has found wrong, the largest loss first. `correction` is the one that it was taken with. */
export function mapFaults({ pointing, beam, feed, warp }: SunMap, correction?: SkyOffset): Phrase[] {
  const faults: [lossDb: number, text: string][] = [];
  const add = (lossDb: number, what: string): void => {
    faults.push([
      lossDb,
      `${what}, which costs ${lossDb < 0.05 ? 'almost no gain' : `${rounded(lossDb)} dB of gain`}.`,
    ]);
  };
  if (feed?.isClear) add(feed.lossDb.value, 'The feed is off to the side');
  if (feed?.focusLossDb && isClearLoss(feed.focusLossDb)) add(feed.focusLossDb.value, 'The feed seems out of focus');
  if (warp?.found) add(warp.lossDb.value, 'The dish is warped');
  if (pointing && beam && correction) {
    const missDeg = Math.hypot(
      pointing.acrossDeg.value - correction.acrossDeg,
      pointing.upDeg.value - correction.upDeg,
    );
    const miss = missDeg / beam.widthAcrossDeg.value;
    if (miss > NOTABLE_MISS) faults.push([12 * miss ** 2, `The pointing is ${rounded(missDeg, 2)}° off.`]);
  }
  return faults.toSorted((a, b) => b[0] - a[0]).map(([, text]) => text);
}

/** A map's answer: its faults, and whether the feed is centered. */
export function mapAnswer(map: SunMap, correction?: SkyOffset): Phrase {
  const { pointing, feed } = map;
  if (!pointing) return 'The map gave no result.';
  const faults = mapFaults(map, correction);
  if (!feed) return joined([...faults, 'The map gives the pointing, but cannot tell whether the feed is centered.']);
  const { rightMm, upMm, isClear } = feed;
  const withinMm = Math.hypot(rightMm.value, upMm.value) + Math.max(rightMm.halfWidth95, upMm.halfWidth95);
  const centered = phrase`The feed is centered, to within ${mm(Number(withinMm.toPrecision(2)))}.`;
  return joined(isClear ? faults : [...faults, centered]);
}

/** What to do about the feed's place and the dish's shape. */
export const mapAdvice = ({ feed, warp }: SunMap): Phrase[] => [
  ...(feed?.isClear ? [moveAdvice(feed)] : []),
  ...(warp?.found ? [warpAdvice(warp.found)] : []),
];

export const mapText = (map: SunMap, correction?: SkyOffset): Phrase =>
  joined([mapAnswer(map, correction), ...mapAdvice(map)]);

export function mapRows({ pointing, beam, feed, warp }: SunMap): NamedRow[] {
  const rows: (NamedRow | null | false)[] = [
    pointing && ['Pointing correction, across', withInterval(pointing.acrossDeg, '°')],
    pointing && ['Pointing correction, up', withInterval(pointing.upDeg, '°')],
    beam && ['Beamwidth, across', withInterval(beam.widthAcrossDeg, '°')],
    beam && ['Beamwidth, up', withInterval(beam.widthUpDeg, '°')],
    beam && ['First sidelobe, at its highest', withInterval(beam.ringDb, ' dB', 1)],
    beam && ['Lower on the opposite side by', withInterval(beam.lopsidedDb, ' dB', 1)],
    feed && ['Feed off toward greater azimuth', withInterval(feed.rightMm, ' mm', 1)],
    feed && ['Feed off upward', withInterval(feed.upMm, ' mm', 1)],
    feed && ['Lost by that', withInterval(feed.lossDb, ' dB')],
    feed &&
      feed.isClear && [
        'Moving it changes the correction by about',
        `${measured(feed.swingDeg.acrossDeg, null, '°')} across, ${measured(feed.swingDeg.upDeg, null, '°')} up`,
      ],
    feed && ["Lost by focus, from the beam's shape", withInterval(feed.focusLossDb, ' dB')],
    warp && ['Lost by warps', withInterval(warp.lossDb, ' dB')],
  ];
  return rows.filter((row): row is NamedRow => Boolean(row));
}
