import { mm, phrase, type Phrase } from '../../base/notice.ts';
import { duration, rounded } from '../../base/text.ts';
import type { Estimate } from '../../numerics/estimate.ts';
import { plusMinus } from '../../numerics/estimate-text.ts';
import type { RunData, RunHead } from '../../records/run.ts';
import { noiseName } from '../../records/sun.ts';
import { analyzeRun } from '../pattern-runs/analyze-run.ts';
import { analyzeAxialRatio, ratioText } from '../polarizer/axial-ratio.ts';
import { analyzePorts } from '../polarizer/ports.ts';
import { scanWidth } from '../scan/width.ts';
import { analyzeSunRun, type ReadingContext } from '../sun-runs/analyze.ts';

interface RunKind {
  name: string;
  /** The run's main figures, for its row in the logbook. Empty where it has none. */
  figures(data: RunData, context?: ReadingContext): Phrase[];
}

const named = (name: string, figure: Estimate | null | undefined, unit: string, digits: number): Phrase[] =>
  figure ? [phrase`${name} ${plusMinus(figure, unit, digits)}`] : [];

function cutFigures(data: RunData): Phrase[] {
  const { width3dbDeg, width10dbDeg } = analyzeRun(data).figures.estimates;
  return [...named('−3 dB width', width3dbDeg, '°', 1), ...named('−10 dB width', width10dbDeg, '°', 1)];
}

/** Each kind of run, with what the logbook shows of it. */
export const RUN_KINDS: Record<RunHead['kind'], RunKind> = {
  sweep: { name: 'Sweep', figures: cutFigures },
  import: { name: 'Imported pattern', figures: cutFigures },
  'axial-ratio': {
    name: 'Axial ratio',
    figures(data) {
      const { ratio } = analyzeAxialRatio(data);
      return ratio ? [`Axial ratio ${ratioText(ratio)}`, ...named('Tilt', ratio.tiltDeg, '°', 0)] : [];
    },
  },
  ports: {
    name: 'Port sweep',
    figures(data) {
      const { reflectionDb, couplingDb } = analyzePorts(data).ports[0] ?? {};
      return Object.entries({ 'Return loss': reflectionDb, Isolation: couplingDb }).flatMap(([name, levelDb]) =>
        typeof levelDb === 'number' ? `${name} ${rounded(-levelDb)} dB` : [],
      );
    },
  },
  'sun-reading': {
    name: 'Noise reading',
    figures(data, context) {
      const { reading, gOverT, systemTempK } = analyzeSunRun(data, context).reading ?? {};
      return [
        ...(reading ? named(noiseName(reading.source), reading.yDb, ' dB', 2) : []),
        ...named('G/T', gOverT?.gOverTDbK, ' dB/K', 1),
        ...named('System noise', systemTempK, ' K', 0),
      ];
    },
  },
  'sun-scan': {
    name: 'Sun scan',
    figures: (data) =>
      (analyzeSunRun(data).scans ?? []).slice(0, 2).flatMap((scan, _, all) => {
        const name = all.length > 1 && scan.kind !== 'sweep' ? `Width in ${scan.kind}` : 'Width';
        const noise = all.length === 1 ? named(noiseName('sun'), scan.yDb, ' dB', 2) : [];
        const { width, unit = '' } = scanWidth(scan) ?? {};
        return [...named(name, width, unit, unit === '°' ? 2 : 1), ...noise];
      }),
  },
  'sun-map': {
    name: 'Sun map',
    figures(data) {
      const { beam, feed, warp } = analyzeSunRun(data).map ?? {};
      const offMm = feed ? Math.hypot(feed.rightMm.value, feed.upMm.value) : 0;
      const place = feed ? [feed.isClear ? phrase`Feed ${mm(offMm, 0)} off to the side` : 'Feed centered'] : [];
      return [...named('Beamwidth', beam?.widthAcrossDeg, '°', 2), ...place, ...(warp?.found ? ['Dish warped'] : [])];
    },
  },
  'sun-focus': {
    name: 'Focus run',
    figures(data) {
      const { bestOffsetMm: best, tapes = [] } = analyzeSunRun(data).focus ?? {};
      if (best && tapes[0]) return named('Best tape', { ...best, value: tapes[0].lengthMm }, ' mm', 0);
      return named('Best position', best, ' mm', 0);
    },
  },
  'sun-linearity': {
    name: 'Attenuator check',
    figures(data) {
      const { linearity } = analyzeSunRun(data);
      return linearity
        ? [`${linearity.linear ? 'Linear' : 'Not linear'}: off by up to ${rounded(linearity.worstErrorDb, 2)} dB`]
        : [];
    },
  },
  'sun-log': {
    name: 'Noise recording',
    figures: ({ samples }) => samples.power.slice(-1).map(({ timeS }) => `Recorded for ${duration(timeS)}`),
  },
};
