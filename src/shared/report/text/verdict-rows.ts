import type { SunMap } from '../../analysis/map/analyze.ts';
import { CAUSES, isClearLoss, moveAdvice, type Finding } from '../../analysis/verdict/finding.ts';
import type { SunVerdict } from '../../analysis/verdict/verdict.ts';
import { joined, mm, phrase, type Phrase } from '../../base/notice.ts';
import { measured, rounded } from '../../base/text.ts';
import { plusMinus, withInterval } from '../../numerics/estimate-text.ts';
import type { Row } from './sun-rows.ts';

const CHECKED: Record<Finding['kind'], string> = {
  compression: 'Receiver linearity',
  pointing: 'Pointing',
  sideways: "The feed's centering",
  focus: 'Focus',
  lna: 'System noise',
  mesh: 'System noise',
  noise: 'System noise',
  surface: 'Surface',
};

const byRun = ({ runId }: Finding): Phrase => (runId === null ? '' : `, by run ${runId}`);

export function causeText(cause: Finding): Phrase {
  const name = CAUSES[cause.kind];
  return phrase`${name[0]!.toUpperCase()}${name.slice(1)}: ${plusMinus(cause.lossDb, ' dB', 1)}${byRun(cause)}. ${cause.advice}`;
}

export const verdictSentences = ({ text, causes, next }: SunVerdict): Phrase[] => [
  text,
  ...causes.map(causeText),
  ...(next ? [next.text] : []),
];

/** The shortfall's parts, and the checks that found nothing. */
export function verdictRows({ shortfallDb, gainShortfallDb, noiseShortfallDb, cleared }: SunVerdict): Row[] {
  const parts = {
    'G/T below the prediction': shortfallDb,
    'Of that, missing gain': gainShortfallDb,
    'Of that, extra noise': shortfallDb && noiseShortfallDb,
  };
  return [
    ...Object.entries(parts).flatMap(([name, part]): Row[] => (part ? [[name, withInterval(part, ' dB')]] : [])),
    ...cleared.map((one): Row => [CHECKED[one.kind], phrase`no clear loss${byRun(one)}`]),
  ];
}

const CLOCK = ['top', 'top right', 'right', 'bottom right', 'bottom', 'bottom left', 'left', 'top left'];

/** Where in the picture the sidelobe ring is highest, unless it is even. */
export const ringSide = ({ lopsidedDb, ringBearingDeg }: NonNullable<SunMap['beam']>): string | null =>
  lopsidedDb.value > Math.max(2, lopsidedDb.halfWidth95) ? CLOCK[Math.round(ringBearingDeg / 45) % 8]! : null;

/** A map's answer: whether the feed is centered. */
export function mapAnswer({ pointing, feed }: SunMap): Phrase {
  if (!pointing) return 'The map gave no result.';
  if (!feed) return 'The map gives the pointing, but cannot tell whether the feed is centered.';
  const { rightMm, upMm, lossDb, isClear, focusLossDb } = feed;
  const focus = isClearLoss(focusLossDb)
    ? ` It is ${isClear ? 'also ' : ''}out of focus, which costs about ${rounded(focusLossDb.value)} dB.`
    : '';
  if (!isClear) {
    const withinMm = Math.hypot(rightMm.value, upMm.value) + Math.max(rightMm.halfWidth95, upMm.halfWidth95);
    return phrase`The feed is centered, to within ${mm(Number(withinMm.toPrecision(2)))}.${focus}`;
  }
  const cost = lossDb.value < 0.05 ? 'almost no gain' : `${rounded(lossDb.value, 1)} dB of gain`;
  return `The feed is off to the side, which costs ${cost}.${focus}`;
}

export const mapText = (map: SunMap): Phrase =>
  joined([mapAnswer(map), map.feed?.isClear ? phrase` ${moveAdvice(map.feed)}` : ''], '');

export function mapRows({ pointing, beam, feed }: SunMap): Row[] {
  const rows: (Row | null | false)[] = [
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
  ];
  return rows.filter((row): row is Row => Boolean(row));
}
