import { inUnit, notice, phrase, type Notice } from '../../base/notice.ts';
import { maximum } from '../../numerics/statistics.ts';
import { wavelengthMm } from '../../numerics/units.ts';
import { PLANES } from '../../pattern/cut.ts';
import { fieldCuts } from '../../pattern/far-field.ts';
import type { FeedSolution } from '../kind/kind.ts';
import type { FeedGeometry } from '../kinds.ts';
import { feedFigures, type FeedFigures, type Installation } from './figures.ts';

/** The size of each figure's change from one mesh to the other: the largest, where there are several. */
export interface MeshDifference {
  width10dbDeg: number | null;
  axialDirectivityDb: number | null;
  apertureEfficiency: number | null;
  bestFocusMm: number | null;
  spilloverK: number | null;
  gOverTDb: number | null;
  axialRatioDb: number | null;
  /** Of the co-polar cuts, where they are within 15 dB of their peak. */
  cutDb: number;
}

export function meshDifference(
  coarse: FeedSolution<FeedGeometry>,
  fine: FeedSolution<FeedGeometry>,
  installation: Installation,
): { difference: MeshDifference; warnings: Notice[] } {
  const a = feedFigures(coarse, installation);
  const b = feedFigures(fine, installation);
  const change = (read: (figures: FeedFigures) => (number | null)[]): number | null => {
    const before = read(a);
    const after = read(b);
    const largest = maximum(before.map((value, i) => Math.abs((value ?? NaN) - (after[i] ?? NaN))));
    return Number.isNaN(largest) ? null : largest;
  };
  const cutChanges = PLANES.flatMap((plane) => {
    const before = fieldCuts(coarse.field, installation.polarization, plane).co;
    const after = fieldCuts(fine.field, installation.polarization, plane).co;
    return after.map(({ levelDb }, i) => (levelDb > -15 ? Math.abs(levelDb - before[i]!.levelDb) : 0));
  });
  const difference = {
    width10dbDeg: change((f) => PLANES.map((plane) => f.planes[plane].width10dbDeg)),
    axialDirectivityDb: change((f) => [f.axialDirectivityDbi]),
    apertureEfficiency: change((f) => [f.dish.apertureEfficiency]),
    bestFocusMm: change((f) => [f.dish.bestFocusMm]),
    spilloverK: change((f) => Object.values(f.dish.spilloverKByElevation)),
    gOverTDb: change((f) => [f.system.gOverTDbK]),
    axialRatioDb: change((f) => [f.axialRatioDb]),
    cutDb: maximum(cutChanges),
  };
  // The tolerances that the model is held to against FDTD.
  const checks: [name: string, change: number | null, tolerance: number, unit: string][] = [
    ['a −10 dB width', difference.width10dbDeg, 2.5, '°'],
    ['the directivity', difference.axialDirectivityDb, 0.25, ' dB'],
    ['the efficiency', 100 * (difference.apertureEfficiency ?? 0), 1, ' points'],
    ['the best focus', difference.bestFocusMm, 0.02 * wavelengthMm(installation.frequencyMhz), ' mm'],
    ['the spillover', difference.spilloverK, 2, ' K'],
    ['a cut', difference.cutDb, 0.7, ' dB'],
  ];
  const warnings = checks.flatMap(([name, size, tolerance, unit]) =>
    size !== null && size > tolerance
      ? [
          notice(
            'not-converged',
            phrase`Not converged: the fine mesh moves ${name} by ${inUnit(Number(size.toFixed(2)), unit)}.`,
          ),
        ]
      : [],
  );
  return { difference, warnings };
}
