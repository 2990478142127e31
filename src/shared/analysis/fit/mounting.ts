import { tapesAt } from '../../antenna/mounted.ts';
import { notice, phrase, type Notice, type Phrase } from '../../base/notice.ts';
import { measured, rounded } from '../../base/text.ts';
import type { Reflector } from '../../dish/reflector.ts';
import { isRectangular } from '../../feed/kinds.ts';
import { hasSquareGuide } from '../../feed/rectangular/shape/geometry.ts';
import { combine, estimate, weightedMean, type Estimate } from '../../numerics/estimate.ts';
import { interpolate } from '../../numerics/interpolate.ts';
import { wavelengthMm } from '../../numerics/units.ts';
import type { Feed } from '../../records/equipment.ts';
import { XE1XA_HORN } from '../../records/presets.ts';
import { defocusCurve, type DefocusCurve, type DefocusTable } from '../sun/defocus.ts';
import { indexOfMost } from '../sun/focus-curves.ts';
import { fromMouth, placeByTape } from '../sun/tape.ts';
import { compared, MODEL_SIGMA } from './model.ts';
import type { Mounting, MountingSource, PhaseCenters } from './types.ts';

/** Outside the aperture, as his note gives it. */
const XE1XA_PHASE_CENTER_MM = 35;
export const OTHER_HORN = 'for his horn, not this feed';
const ERRORS_IN_WAVELENGTHS = [0.05, 0.1, 0.2, 0.4];
/** For less than this, the tape stays the one that the prediction gives. */
const WORTH_MOVING_DB = 0.02;
const BASIS_NAMES = { vna: 'the VNA', focus: 'the focus run', model: 'the model alone' };

export interface MountingInput {
  feed: Feed;
  frequencyMhz: number;
  dish?: Reflector | null;
  /** From `fitPattern`. */
  phase?: PhaseCenters | null;
  /** A focus run's `phaseCenterMm`. */
  focusRunMm?: Estimate | null;
  /** That run's `bestOffsetMm`. */
  focusRunOffsetMm?: number | undefined;
  /** The whole antenna's best `focusMm`, and its G/T at other places. */
  whole?: { focusMm: number; points: readonly { focusMm: number; gOverTDbK: number }[] } | null;
  /** The model of the feed on its dish: `figures.dish.bestFocusMm`, and `defocusTableOf`. */
  model?: { bestFocusMm: number | null; defocus: DefocusTable } | null;
}

function isXe1xasHorn({ feed: { geometry }, frequencyMhz }: MountingInput): boolean {
  if (!isRectangular(geometry) || !hasSquareGuide(geometry)) return false;
  const sizes = ['guideMm', 'apertureHMm', 'apertureEMm', 'flareLengthMm'] as const;
  const ratios = [
    frequencyMhz / XE1XA_HORN.frequencyMhz,
    ...sizes.map((key) => geometry[key] / XE1XA_HORN.geometry[key]),
  ];
  return !geometry.ring && ratios.every((ratio) => Math.abs(ratio - 1) < 0.03);
}

/** The whole antenna's best place, for a feed with this phase center. The standing wave stays with the feed's metal. */
function bestPlaceMm({ whole, model }: MountingInput, centerMm: number, curve: DefocusCurve | null): number {
  const modelMm = model?.bestFocusMm ?? null;
  if (!whole || modelMm === null || !curve) return centerMm;
  const placesMm = whole.points.map(({ focusMm }) => focusMm);
  const levelsDb = whole.points.map(
    ({ focusMm, gOverTDbK }) => gOverTDbK + curve.lossDb(modelMm - focusMm) - curve.lossDb(centerMm - focusMm),
  );
  const best = indexOfMost(levelsDb);
  if (levelsDb[best]! - (interpolate(placesMm, levelsDb, whole.focusMm) ?? 0) < WORTH_MOVING_DB) return whole.focusMm;
  return best === 0 || best === placesMm.length - 1 ? centerMm : placesMm[best]!;
}

function adviceFor(
  { dish = null, frequencyMhz }: MountingInput,
  { focusMm, place }: Pick<Mounting, 'focusMm' | 'place'>,
  basis: (keyof typeof BASIS_NAMES)[],
  lossDb: number | null,
): Phrase {
  if (!focusMm) return 'Where to mount the feed cannot be determined: name a dish, or measure the phase center.';
  const cost =
    lossDb === null ? '' : ` An error of that size costs ${lossDb < 0.01 ? 'under 0.01' : rounded(lossDb, 2)} dB.`;
  const where = placeByTape(-(place?.focusMm ?? focusMm.value), dish, frequencyMhz);
  return phrase`Set the feed's mouth ${where}. The phase center is ${fromMouth(focusMm)}. This is from ${basis.map((name) => BASIS_NAMES[name]).join(' and ')}.${cost}`;
}

/** The phase center from every source, where to mount the feed, and what a wrong choice costs. */
export function mounting(input: MountingInput): Mounting {
  const { phase, model, focusRunMm = null } = input;
  const lambdaMm = wavelengthMm(input.frequencyMhz);
  const warnings: Notice[] = [];
  const bestMm = model?.bestFocusMm ?? null;
  const modelMm = bestMm === null ? null : estimate(bestMm, MODEL_SIGMA.phaseCenterWavelengths * lambdaMm);
  const vnaMm = phase?.combined.fromApertureMm ?? null;
  // A dish weighs all planes, and the middle of the lobe most. The model says how much that can matter.
  const unseenMm = Math.abs((bestMm ?? NaN) - (phase?.combined.predictedMm?.value ?? NaN)) || 0;
  const vnaFocusMm = vnaMm && combine(vnaMm.value, [vnaMm, { sigma: unseenMm }]);
  const conflict = compared(vnaFocusMm, focusRunMm).agrees === false;
  if (conflict) {
    warnings.push(
      notice(
        'focus-disagrees',
        "The VNA and the focus run disagree, so the focus run is followed. Check the aperture's offset, the phase's sign and the dish's focal length.",
      ),
    );
  }
  const candidates = {
    vna: conflict ? null : vnaFocusMm,
    focus: focusRunMm,
    model: vnaMm || focusRunMm ? null : modelMm,
  };
  const basis = (['vna', 'focus', 'model'] as const).filter((name) => candidates[name]);
  const focusMm = basis.length > 0 ? weightedMean(basis.map((name) => candidates[name]!)) : null;
  if (basis.includes('vna') && phase?.signFrom === 'assumption') {
    warnings.push(
      notice(
        'phase-sign-assumed',
        'The mounting advice rests on an assumed sign of the phase. Confirm it before you drill.',
      ),
    );
  }

  const curve = model?.defocus.some(({ lossDb }) => lossDb >= 0.01) ? defocusCurve(model.defocus) : null;
  // The model's curve ends a wavelength from the best focus.
  const lossAt = (offsetMm: number): number | null =>
    curve && Math.abs(offsetMm) <= lambdaMm ? curve.lossDb(offsetMm) : null;
  const worseLoss = (errorMm: number): number | null =>
    lossAt(errorMm) && Math.max(lossAt(errorMm)!, lossAt(-errorMm)!);
  const row = (source: MountingSource['source'], figure: Estimate | null, note: string): MountingSource => ({
    source,
    valueMm: figure?.value ?? null,
    halfWidth95Mm: figure?.halfWidth95 || null,
    lossDb: figure && focusMm && lossAt(focusMm.value - figure.value),
    note,
  });
  const vnaNote = !phase
    ? 'no phase was measured'
    : vnaMm
      ? `over ±${measured(phase.spanDeg, null, '°', 0)}`
      : "the aperture's offset is not given";
  const his = row(
    'xe1xa',
    estimate(XE1XA_PHASE_CENTER_MM, 0),
    'a standing wave can move the peak so far; the loss leaves it out',
  );
  const intervalLossDb = focusMm && worseLoss(focusMm.halfWidth95);
  const { dish, focusRunOffsetMm } = input;
  const placeMm =
    focusRunOffsetMm === undefined ? focusMm && bestPlaceMm(input, focusMm.value, curve) : -focusRunOffsetMm;
  const place = dish && placeMm !== null ? { focusMm: placeMm, tapes: tapesAt(dish, placeMm) } : null;
  return {
    sources: [
      row('vna', vnaMm, vnaNote),
      row('focus', focusRunMm, focusRunMm ? 'on the Sun' : 'no result'),
      row('model', modelMm, modelMm ? 'best focus on this dish, without its standing wave' : 'needs a dish'),
      isXe1xasHorn(input) ? his : { ...his, lossDb: null, note: OTHER_HORN },
    ],
    focusMm,
    place,
    basis,
    intervalLossDb,
    costs: ERRORS_IN_WAVELENGTHS.flatMap((share) => {
      const errorMm = Number((share * lambdaMm).toPrecision(1));
      const lossDb = worseLoss(errorMm);
      return lossDb === null ? [] : [{ errorMm, lossDb }];
    }),
    advice: adviceFor(input, { focusMm, place }, basis, intervalLossDb),
    warnings,
  };
}
