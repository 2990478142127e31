import { analyzeCut } from '../../analysis/pattern-runs/analyze.ts';
import { InputError } from '../../base/errors.ts';
import { notice, type Notice } from '../../base/notice.ts';
import { interpolate } from '../../numerics/interpolate.ts';
import { mean } from '../../numerics/statistics.ts';
import { dbToPower, powerToDb, unwrapDeg } from '../../numerics/units.ts';
import { arrangeCut } from '../../pattern/arrange.ts';
import { averagePhaseDeg } from '../../pattern/average.ts';
import { levelAtDb, type Cut } from '../../pattern/cut.ts';

/** One plane for W1GHZ's PHASEPAT: angle from the beam's axis by 10°, dB below the peak, phase. Both sides are averaged. */
export function writePhasepat(cut: Cut): { text: string; warnings: Notice[] } {
  const { centerAngleDeg, peakLevelDb } = analyzeCut(cut);
  if (centerAngleDeg === null || peakLevelDb === null) {
    throw new InputError("PHASEPAT counts angles from the beam's axis, and this run has no main lobe to find it by.");
  }
  const { points } = arrangeCut(cut);
  const phased = points.filter((point) => point.phaseDeg !== undefined);
  const phaseAnglesDeg = phased.map((point) => point.angleDeg);
  const phasesDeg = unwrapDeg(phased.map((point) => point.phaseDeg!));
  const lines: string[] = [];
  for (let offsetDeg = 0; offsetDeg <= 180; offsetDeg += 10) {
    const anglesDeg = [centerAngleDeg - offsetDeg, centerAngleDeg + offsetDeg];
    const levelsDb = anglesDeg.flatMap((angleDeg) => levelAtDb(points, angleDeg) ?? []);
    if (levelsDb.length === 0) break;
    const phases = anglesDeg.flatMap((angleDeg) => interpolate(phaseAnglesDeg, phasesDeg, angleDeg) ?? []);
    const downDb = peakLevelDb - powerToDb(mean(levelsDb.map(dbToPower)));
    lines.push(`${offsetDeg} ${downDb.toFixed(3)} ${(phases.length > 0 ? averagePhaseDeg(phases) : 0).toFixed(2)}\r\n`);
  }
  const warnings = [
    ...(lines.length < 19
      ? [
          notice(
            'cut-too-short',
            `The run reaches only ${10 * (lines.length - 1)}° off axis; PHASEPAT expects rows up to 180°.`,
          ),
        ]
      : []),
    ...(phased.length === 0
      ? [
          notice(
            'no-phase-written',
            'The run has no phase, so 0° is written: ignore the phase center that PHASEPAT gives.',
          ),
        ]
      : []),
  ];
  return { text: lines.join(''), warnings };
}
