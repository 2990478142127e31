import { hasCode, phrase, type Phrase } from '../../base/notice.ts';
import { rounded } from '../../base/text.ts';
import { estimate, type Estimate } from '../../numerics/estimate.ts';
import { weighRivals, type Weighed } from '../../numerics/rivals.ts';
import { isBefore, type SunCheck } from './checks.ts';
import { evidenceOf, isSteered, type Case, type Evidence } from './evidence.ts';
import { FAULTS, GROUPS, LEAST_LOSS_DB, type Fault, type Finding } from './finding.ts';
import { HORIZON_REACH_DEG, SUSPECTS, USUAL_ERRORS, type Excuse, type Key, type Suspected } from './suspects.ts';

export interface Weighing {
  /** No mix of faults gives what the runs show. */
  hasFailed: boolean;
  /** Each of these has the largest loss first. */
  causes: Finding[];
  /** Neither named nor ruled out. */
  open: (Finding & { kind: Fault })[];
  cleared: Finding[];
  /** A fault of the dish that would be named, had there been a focus run and an attenuator check. */
  heldBack?: Fault;
  /** Checks from before the reading that found a fault, which may since have been mended. */
  outdated?: SunCheck[];
  /** The system's noise over the model's. It needs a ground reading. */
  noiseDb: Estimate | null;
}

/** A cause is named from this chance on, and called cleared below the other. */
const SURE = 0.9;
const UNLIKELY = 0.1;
/** The chance of a fault at which something beside the fitted figures hints. */
const HINTED = 0.5;
/** What a check has told its user to mend has most likely been mended by the next reading. */
const EXCUSES = { wrongFlux: 0.01, lowSky: 0.4, blockedSky: 0.05, mended: 0.05, mendedAsTold: 0.7 };
const SHOWN_SIGMAS = 2.5;
/** How far a repair may have moved a check's figure. */
const MENDED_DB = 2;
/** χ² that chance gives less than once in a thousand, with a dozen figures. */
const MOST_MISFIT = 35;
const READING_DB = 0.03;
/** A scan whose first sidelobes differ by more than this hints at a feed that is off to the side. */
const LOPSIDED_DB = 4;

const isLopsided = ({ scans = [] }: SunCheck): boolean =>
  scans.some(({ sidelobes }) => {
    const [low, high] = sidelobes.toSorted((a, b) => a.levelDb - b.levelDb);
    return low && high && !high.upperLimit && high.levelDb - low.levelDb > LOPSIDED_DB;
  });

function chanceBefore(fault: Fault, { run, result: { reading, beamwidth }, checks, baseline }: Case): number {
  const { chance } = SUSPECTS[fault];
  switch (fault) {
    case 'pointing':
      return isSteered(run) ? chance : 0;
    case 'compression':
      if (reading.source !== 'sun') return 0;
      return reading.warnings.some((each) => hasCode(each, 'smoother-on-source')) ? HINTED : chance;
    case 'sideways':
      return checks.some(isLopsided) ? HINTED : chance;
    case 'horizon': {
      if (checks.some(({ map }) => map?.leftOut.length)) return HINTED;
      const clearDeg = baseline.elevationDeg - HORIZON_REACH_DEG - 2 * (beamwidth?.widthDeg ?? 0);
      return chance * Math.exp(-Math.max(0, clearDeg) / HORIZON_REACH_DEG);
    }
    default:
      return chance;
  }
}

const isOutdated = (figure: Evidence, given: Case): boolean =>
  isBefore(figure.check, given.run) &&
  Boolean(figure.check.map ?? figure.check.scans ?? figure.check.linearity) &&
  Math.abs(figure.value - figure.expected({})) > SHOWN_SIGMAS * figure.sigma;

function compare(given: Case, evidence: readonly Evidence[]): Weighed<Key, Fault | Excuse> {
  const { run, baseline, station, checks } = given;
  // Each figure of an earlier check may be from before a repair, so each has an excuse of its own.
  const excuses = evidence.map(({ check }, i): Excuse | null => (isBefore(check, run) ? `mended ${i}` : null));
  return weighRivals<Key, Fault | Excuse>({
    common: USUAL_ERRORS,
    rivals: [
      ...FAULTS.map((name) => ({ ...SUSPECTS[name], name, chance: chanceBefore(name, given) })),
      { name: 'wrong flux', chance: EXCUSES.wrongFlux },
      { name: 'low sky', chance: checks.some(({ dip }) => dip) ? EXCUSES.lowSky : 0 },
      { name: 'blocked sky', chance: checks.some(({ dip }) => dip) ? EXCUSES.blockedSky : 0 },
      ...excuses.flatMap((name, i) =>
        name ? [{ name, chance: isOutdated(evidence[i]!, given) ? EXCUSES.mendedAsTold : EXCUSES.mended }] : [],
      ),
    ],
    residualsOf: (suspected) => [
      (baseline.yDb.value - station.readingDb(suspected)) / Math.hypot(baseline.yDb.sigma, READING_DB),
      ...evidence.map(({ value, sigma, expected }, i) => {
        const excuse = excuses[i];
        return (value - expected(suspected) - MENDED_DB * (excuse ? (suspected[excuse] ?? 0) : 0)) / sigma;
      }),
    ],
  });
}

/** By the logistic curve that is nearest to the normal distribution. */
const chanceAbove = ({ value, sigma }: Estimate, limit: number): number =>
  1 / (1 + Math.exp((1.7 * (limit - value)) / sigma));

/** What to do, where no check has anything more exact to say. */
function usualAdvice(
  kind: Finding['kind'],
  { station }: Case,
  figure: (of: (state: Suspected) => number) => number,
): Phrase {
  switch (kind) {
    case 'compression':
      return "Lower the receiver's gain, or leave an attenuator in after the LNA.";
    case 'focus':
      return 'Only a focus run shows on which side of its best place the feed is.';
    case 'surface':
      return "No check shows this loss. Measure the dish's shape and the feed's pattern, and enter the dish's struts and surface error.";
    case 'lna':
      return `The system has about ${rounded(
        figure((state) => station.lnaK(state)),
        0,
      )} K more noise than predicted, at every elevation. Check the LNA, the relay, the connectors and the gain after the LNA.`;
    case 'mesh':
      return `The noise rises with elevation, as if ${rounded(100 * figure((state) => station.leak(state)), 0)}% of the power passed through the dish. Check the mesh and the gaps between its panels.`;
    case 'horizon':
      return 'High sky is as cold as it should be. Read again when the Sun is higher.';
    case 'noise':
      return "Measure the LNA's noise figure by itself: if it is good, the noise comes through the dish or past it.";
    default:
      return '';
  }
}

/** Fits every likely mix of faults to the reading and its checks, and says of each fault how likely it is. */
export function weighCauses(given: Case): Weighing {
  const evidence = evidenceOf(given);
  const { station } = given;
  const weighed = compare(given, evidence);
  if (weighed.misfit > MOST_MISFIT) return { hasFailed: true, causes: [], open: [], cleared: [], noiseDb: null };

  const findingOf = <Kind extends Finding['kind']>(kind: Kind, faults: readonly Fault[]) => {
    const looked = evidence.find((figure) => faults.every((fault) => figure.faults.includes(fault)));
    const figure = (of: (state: Suspected) => number): number => weighed.estimateOf(of, faults)?.value ?? 0;
    const advice = (kind !== 'gain' && looked?.advice) || usualAdvice(kind, given, figure);
    const isOld = looked && kind !== 'gain' && kind !== 'focus' && isBefore(looked.check, given.run);
    return {
      kind,
      chance: weighed.chanceOf(...faults),
      lossDb: weighed.estimateOf((state) => station.lossDb(state, faults), faults) ?? estimate(0, 0),
      runId: kind === 'gain' ? null : (looked?.check.runId ?? null),
      advice: isOld
        ? phrase`That run is older than this reading. If you have mended this since, repeat that run, and change nothing yet. If not: ${advice}`
        : advice,
    };
  };
  const isLookedFor = (fault: Fault): boolean => evidence.some(({ faults }) => faults.includes(fault));
  const isSure = ({ chance, lossDb }: Finding): boolean => chance > SURE && lossDb.value > LEAST_LOSS_DB;
  // A feed out of focus can pass for a poor dish, and is far easier to mend. So can a meter that misreads, for the surface
  // is only what no run shows.
  const isTooSoon = ({ kind }: Finding): boolean =>
    ((kind === 'surface' || kind === 'warp') && !isLookedFor('focus')) || (kind === 'surface' && !isLookedFor('slope'));
  const findings = FAULTS.map((fault) => findingOf(fault, [fault])).toSorted((a, b) => b.lossDb.value - a.lossDb.value);
  const named = findings.filter((one) => isSure(one) && !isTooSoon(one));
  const open = findings.filter((one) => !named.includes(one));
  const isSplit = isLookedFor('lna');
  const openOf = (group: readonly Fault[]): Fault[] => group.filter((fault) => open.some(({ kind }) => kind === fault));
  const gain = findingOf('gain', openOf(GROUPS.gain));
  // What a poor surface scatters to the ground is too much noise as well, so the noise is judged by its sum.
  const noisy = [...openOf(GROUPS.noise), 'surface' as const];
  const excessDb = weighed.estimateOf((state) => station.noiseLossDb(state, noisy))!;
  const noise = { ...findingOf('noise', GROUPS.noise), lossDb: excessDb, chance: chanceAbove(excessDb, LEAST_LOSS_DB) };
  const groups = isSplit ? [gain, noise] : [];
  const causes = [...named, ...groups.filter(isSure)];
  const isCleared = (one: (typeof open)[number]): boolean =>
    isLookedFor(one.kind) && (one.chance < UNLIKELY || one.lossDb.value < LEAST_LOSS_DB);
  return {
    hasFailed: false,
    causes: causes.toSorted((a, b) => b.lossDb.value - a.lossDb.value),
    open: open.filter((one) => !isCleared(one)),
    cleared: open.filter(isCleared),
    outdated: evidence.filter((figure) => isOutdated(figure, given)).map(({ check }) => check),
    heldBack: open.find(isSure)?.kind,
    noiseDb: isSplit ? weighed.estimateOf((state) => station.noiseDb(state)) : null,
  };
}
