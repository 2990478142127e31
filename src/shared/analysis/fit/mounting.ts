import { notice, phrase, type Notice, type Phrase } from '../../base/notice.ts';
import { measured, rounded } from '../../base/text.ts';
import { isRectangular } from '../../feed/kinds.ts';
import { hasSquareGuide } from '../../feed/rectangular/shape/geometry.ts';
import { plusMinus } from '../../numerics/estimate-text.ts';
import { combine, estimate, weightedMean, type Estimate } from '../../numerics/estimate.ts';
import { wavelengthMm } from '../../numerics/units.ts';
import type { Feed } from '../../records/equipment.ts';
import { XE1XA_HORN } from '../../records/presets.ts';
import { defocusCurve, type DefocusTable } from '../sun/defocus.ts';
import { compared, MODEL_SIGMA } from './model.ts';
import type { Mounting, MountingSource, PhaseCenters } from './types.ts';

/** Outside the aperture, as his note gives it. */
const XE1XA_PHASE_CENTER_MM = 35;
export const OTHER_HORN = 'for his horn, not this feed';
const ERRORS_IN_WAVELENGTHS = [0.05, 0.1, 0.2, 0.4];
const BASIS_NAMES = { vna: 'the VNA', focus: 'the focus run', model: 'the model alone' };

export interface MountingInput {
  feed: Feed;
  frequencyMhz: number;
  /** From `fitPattern`. */
  phase?: PhaseCenters | null;
  /** A focus run's `phaseCenterMm`. */
  focusRunMm?: Estimate | null;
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

function adviceFor(focusMm: Estimate | null, basis: (keyof typeof BASIS_NAMES)[], lossDb: number | null): Phrase {
  if (!focusMm) return 'Where to mount the feed cannot be determined: name a dish, or measure the phase center.';
  const [side, way] = focusMm.value < 0 ? ['inside', 'nearer to'] : ['outside', 'farther from'];
  const distance = plusMinus({ ...focusMm, value: Math.abs(focusMm.value) }, ' mm', 1);
  const cost =
    lossDb === null ? '' : ` An error of that size costs ${lossDb < 0.01 ? 'under 0.01' : rounded(lossDb, 2)} dB.`;
  return phrase`Put the dish's focus ${distance} ${side} the aperture, so that the aperture is that much ${way} the dish than the focus is. This is from ${basis.map((name) => BASIS_NAMES[name]).join(' and ')}.${cost}`;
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
  return {
    sources: [
      row('vna', vnaMm, vnaNote),
      row('focus', focusRunMm, focusRunMm ? 'on the Sun' : 'no result'),
      row('model', modelMm, modelMm ? 'best focus on this dish, without its standing wave' : 'needs a dish'),
      isXe1xasHorn(input) ? his : { ...his, lossDb: null, note: OTHER_HORN },
    ],
    focusMm,
    basis,
    intervalLossDb,
    costs: ERRORS_IN_WAVELENGTHS.flatMap((share) => {
      const errorMm = Number((share * lambdaMm).toPrecision(1));
      const lossDb = worseLoss(errorMm);
      return lossDb === null ? [] : [{ errorMm, lossDb }];
    }),
    advice: adviceFor(focusMm, basis, intervalLossDb),
    warnings,
  };
}
