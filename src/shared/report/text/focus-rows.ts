import type { FocusResult } from '../../analysis/sun/focus.ts';
import { fromMouth } from '../../analysis/sun/tape.ts';
import { TOLERATED_LOSS_DB } from '../../antenna/focusing.ts';
import { bare, mm, phrase, type Phrase } from '../../base/notice.ts';
import { measured } from '../../base/text.ts';
import { plusMinus } from '../../numerics/estimate-text.ts';
import type { Estimate } from '../../numerics/estimate.ts';
import type { NamedRow } from './sun-rows.ts';

/** A tape's length with the interval of the best place. */
export const tapeText = (lengthMm: number, best: Estimate): Phrase => plusMinus({ ...best, value: lengthMm }, ' mm', 1);

export function goodTapeText([lowMm, highMm]: [number, number]): Phrase {
  const digits = highMm - lowMm > 10 ? 0 : 1;
  return phrase`${bare(mm(lowMm, digits))} to ${mm(highMm, digits)}`;
}

/** A feed that was found in the best place can read a little above the fitted curve. */
export const presentLossText = (lossDb: Estimate): string =>
  plusMinus({ ...lossDb, value: Math.max(0, lossDb.value) }, ' dB');

export function focusRows(focus: FocusResult, predictedMm?: number | null): NamedRow[] {
  const { bestOffsetMm: best, phaseCenterMm, goodTapeMm, presentLossDb } = focus;
  const predicted: NamedRow[] =
    typeof predictedMm === 'number' ? [['Predicted phase center', fromMouth(predictedMm)]] : [];
  if (!best || !phaseCenterMm) return [['Readings', String(focus.points.length)], ...predicted];
  const tapes = focus.tapes.map(({ name, lengthMm }): NamedRow => [`Best tape from ${name}`, tapeText(lengthMm, best)]);
  const rows: (NamedRow | null)[] = [
    ...tapes.slice(0, 1),
    goodTapeMm && [`Within ${TOLERATED_LOSS_DB} dB of it`, goodTapeText(goodTapeMm)],
    ...tapes.slice(1),
    ['Another place may be better by', measured(focus.shortfallDb, null, ' dB', 2)],
    presentLossDb && ['Gained over the place as found', presentLossText(presentLossDb)],
    ['Sun noise at best focus', measured(focus.peakYDb, null, ' dB', 2)],
    ['Ripple of the standing wave', plusMinus(focus.rippleDb, ' dB')],
    ['Drift removed', measured(focus.driftDbPerHour, null, ' dB/h', 2)],
    ['Phase center', fromMouth(phaseCenterMm)],
    ['Of that, from the focal length', phrase`± ${mm(1.96 * focus.focalSigmaMm, 1)}`],
  ];
  return [...rows.filter((row) => row !== null), ...predicted];
}
