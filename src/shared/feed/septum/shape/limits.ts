import { checkFrequency, refuseUnless } from '../../../base/checks.ts';
import { joined, mm, notice, phrase, type Notice } from '../../../base/notice.ts';
import { rounded } from '../../../base/text.ts';
import { DB_PER_RELATIVE, wavelengthMm } from '../../../numerics/units.ts';
import { TE11_ROOT } from '../../round/profile/check.ts';
import { usualTube } from './ok1dfc.ts';
import { MAX_STEPS, type Probe, type Septum, type Tube } from './septum.ts';

/** A tube's size in wavelengths where its first mode begins to travel, and where the next that a septum launches does. */
const MODES = {
  square: { first: 0.5, next: Math.SQRT1_2, nextName: 'TE11 and TM11' },
  round: { first: TE11_ROOT / Math.PI, next: 2.404826 / Math.PI, nextName: 'TM01' },
};

/** The tube must be this much larger than at cutoff. */
const ABOVE_CUTOFF = 1.02;
/** Of the tube's size. */
const THICKEST = 0.15;
/** In wavelengths. */
const LONGEST_STEP = 5;
const THICKEST_PROBE = 0.06;
/** The outer conductor of a 50 Ω air line over the inner. */
export const COAX_RATIO = 2.302;

/** In radians a mm, of the first mode in the empty tube. */
export function guideWavenumber({ shape, sizeMm }: Tube, frequencyMhz: number): number {
  return 2 * Math.PI * Math.sqrt(wavelengthMm(frequencyMhz) ** -2 - (MODES[shape].first / sizeMm) ** 2);
}

/** The sizes, in wavelengths, that carry one mode both ahead of the septum and beside it. */
function workingSizes({ shape, sizeMm }: Tube, thicknessMm: number): [low: number, high: number] {
  // The septum shortens the chord of a round tube's half, which raises its cutoff by less than this.
  const narrowed = shape === 'round' ? 1 + (0.4 * thicknessMm) / sizeMm : 1;
  return [MODES[shape].first * narrowed * ABOVE_CUTOFF, MODES[shape].next];
}

export function carriesOneMode(tube: Tube, thicknessMm: number, frequencyMhz: number): boolean {
  const [low, high] = workingSizes(tube, thicknessMm);
  const size = tube.sizeMm / wavelengthMm(frequencyMhz);
  return size >= low && size < high;
}

/** Refuses a tube or a sheet that makes no polarizer at this frequency, and returns warnings for a doubtful one. */
export function checkTube(tube: Tube, thicknessMm: number, frequencyMhz: number): Notice[] {
  checkFrequency(frequencyMhz);
  refuseUnless(tube.sizeMm > 0 && Number.isFinite(tube.sizeMm), "The guide's size must be a number above zero.");
  refuseUnless(thicknessMm >= 0, "The septum's thickness cannot be negative.");
  refuseUnless(
    thicknessMm <= THICKEST * tube.sizeMm,
    phrase`A septum ${mm(thicknessMm)} thick is too thick for a ${mm(tube.sizeMm)} guide. The limit is ${mm(THICKEST * tube.sizeMm)}.`,
  );
  const lambdaMm = wavelengthMm(frequencyMhz);
  const size = tube.sizeMm / lambdaMm;
  const { first, nextName } = MODES[tube.shape];
  const [low, high] = workingSizes(tube, thicknessMm);
  const guide = phrase`A ${mm(tube.sizeMm)} ${tube.shape} guide is ${rounded(size, 3)} wavelengths across at ${frequencyMhz} MHz`;
  const range = joined([
    phrase`A septum needs one from ${mm(low * lambdaMm)} to ${mm(high * lambdaMm)}.`,
    phrase`Change the guide: ${mm(usualTube(tube.shape, frequencyMhz).sizeMm)} is the usual size.`,
  ]);
  refuseUnless(size >= low, phrase`${guide}, which is ${size > first ? 'too near' : 'below'} cutoff. ${range}`);
  refuseUnless(size < high, phrase`${guide}, so it is multimode: the septum would also launch ${nextName}. ${range}`);
  if (size > 0.95 * high) {
    return [
      notice(
        'near-multimode',
        joined([
          phrase`${guide}, close to multimode. The steps can trap ${nextName}, which gives a sharp resonance a few percent`,
          'higher in frequency, or less. Look at the band in fine steps.',
        ]),
      ),
    ];
  }
  return size < 1.1 * first
    ? [notice('near-cutoff', phrase`${guide}, close to cutoff: small errors will change the match and the phase.`)]
    : [];
}

function checkSteps({ steps }: Septum, { sizeMm }: Tube, lambdaMm: number): void {
  refuseUnless(steps.length > 0, 'A septum needs at least one step.');
  refuseUnless(steps.length <= MAX_STEPS, `The septum has ${steps.length} steps; the limit is ${MAX_STEPS}.`);
  steps.forEach(({ lengthMm, heightMm }, i) => {
    const step = `Step ${i + 1}`;
    refuseUnless(lengthMm > 0 && heightMm > 0, `${step} needs a length and a height above zero.`);
    refuseUnless(
      lengthMm <= LONGEST_STEP * lambdaMm,
      phrase`${step} is ${mm(lengthMm)} long; the limit is ${LONGEST_STEP} wavelengths, ${mm(LONGEST_STEP * lambdaMm)}.`,
    );
    refuseUnless(
      heightMm <= sizeMm,
      phrase`${step} is ${mm(heightMm)} high, which does not fit the ${mm(sizeMm)} guide.`,
    );
    const beforeMm = steps[i - 1]?.heightMm ?? 0;
    refuseUnless(
      heightMm >= beforeMm,
      joined([
        phrase`${step} is ${mm(heightMm)} high, lower than the ${mm(beforeMm)} of step ${i}.`,
        'List the steps from the tip backward, each with its whole height above the wall.',
      ]),
    );
  });
  refuseUnless(steps[0]!.heightMm < sizeMm, 'The first step is as high as the guide, so the septum has no steps.');
}

/** From the wall that holds the probe to the septum's face. */
export const probeRoomMm = ({ sizeMm }: Tube, thicknessMm: number): number => (sizeMm - thicknessMm) / 2;

export function checkProbeDiameter(diameterMm: number, frequencyMhz: number): void {
  const lowMm = 0.001 * wavelengthMm(frequencyMhz);
  const highMm = THICKEST_PROBE * wavelengthMm(frequencyMhz);
  refuseUnless(
    diameterMm >= lowMm && diameterMm <= highMm,
    phrase`The probe is ${mm(diameterMm)} across; at ${frequencyMhz} MHz the model takes ${mm(lowMm)} to ${mm(highMm)}.`,
  );
}

function checkProbe({ lengthMm, diameterMm, fromBackMm }: Probe, septum: Septum, tube: Tube, mhz: number): Notice[] {
  checkProbeDiameter(diameterMm, mhz);
  const longestMm = probeRoomMm(tube, septum.thicknessMm) - diameterMm;
  refuseUnless(
    lengthMm >= diameterMm && lengthMm <= longestMm,
    phrase`The probe is ${mm(lengthMm)} long. It must be from ${mm(diameterMm)} to ${mm(longestMm)}, to stay clear of the septum.`,
  );
  refuseUnless(
    fromBackMm >= 2 * diameterMm,
    phrase`The probe is ${mm(fromBackMm)} from the back wall, and needs ${mm(2 * diameterMm)} at least.`,
  );
  const behindStepsMm = septum.dividedMm - fromBackMm;
  refuseUnless(
    behindStepsMm >= 2 * diameterMm,
    joined([
      phrase`The probe, ${mm(fromBackMm)} from the back wall, must lie beside the septum's full-height part,`,
      phrase`which is only ${mm(septum.dividedMm)} long.`,
    ]),
  );
  return behindStepsMm < wavelengthMm(mhz) / 4
    ? [
        notice(
          'probe-doubted',
          phrase`The probes are only ${mm(behindStepsMm)} behind the last step, and couple around it more than the model says.`,
        ),
      ]
    : [];
}

/** Throws an InputError for a septum that cannot be built or solved, and returns warnings for a doubtful one. */
export function checkSeptum(septum: Septum, tube: Tube, frequencyMhz: number): Notice[] {
  const warnings = checkTube(tube, septum.thicknessMm, frequencyMhz);
  checkSteps(septum, tube, wavelengthMm(frequencyMhz));
  return septum.probe ? [...warnings, ...checkProbe(septum.probe, septum, tube, frequencyMhz)] : warnings;
}

/** The model carries only the first mode to the mouth, so the next must have died away by then. */
export function checkAhead(aheadMm: number, tube: Tube, frequencyMhz: number): Notice[] {
  const lambdaMm = wavelengthMm(frequencyMhz);
  refuseUnless(
    aheadMm >= lambdaMm / 4,
    joined([
      phrase`The septum's tip is ${aheadMm < 0 ? phrase`${mm(-aheadMm)} past` : phrase`only ${mm(aheadMm)} from`} the end of the straight guide.`,
      phrase`The model needs a quarter wavelength of empty guide there, ${mm(lambdaMm / 4)}, and a whole one is usual.`,
    ]),
  );
  const { next, nextName } = MODES[tube.shape];
  const dbPerMm = 4 * Math.PI * DB_PER_RELATIVE * Math.sqrt((next / tube.sizeMm) ** 2 - lambdaMm ** -2);
  if (dbPerMm * aheadMm >= 15) return [];
  return [
    notice(
      'short-guide',
      joined([
        phrase`In the ${mm(aheadMm)} of guide ahead of the tip, ${nextName} from the septum will fall by only ${rounded(dbPerMm * aheadMm, 0)} dB.`,
        phrase`What is left tilts the pattern, which the model leaves out. ${mm(20 / dbPerMm)} of guide would give 20 dB.`,
      ]),
    ),
  ];
}
