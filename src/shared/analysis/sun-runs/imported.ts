import { groupBy } from '../../base/collections.ts';
import { notice } from '../../base/notice.ts';
import { logged } from '../../base/stored-notices.ts';
import { dbToPower } from '../../numerics/units.ts';
import type { RunData } from '../../records/run.ts';
import type { ImportedScan } from '../../records/sun.ts';
import { analyzeProfile, emptyScan, type Scan, type ScanProfile } from '../scan/analyze.ts';

/** The Sun is half a degree wide, and no scan of it is much narrower. */
const LEAST_WIDTH_DEG = 0.2;
const MOST_WIDTH_DEG = 120;
/** Wider than this is rare for a dish, and usual for arcminutes that were taken as degrees. */
const WIDE_DEG = 30;
const MOST_Y_DB = 50;

/** Measures a scan from a file, where a wrong unit can give a result that cannot be. Such a result is withheld. */
export function analyzeFileScan(profile: ScanProfile): Scan {
  const scan = analyzeProfile(profile);
  const widthDeg = scan.width3dbDeg?.value ?? 1;
  const advice = 'Check the unit of the angles or times, and the rate of turn.';
  const withheld = (why: string): Scan => emptyScan(scan.kind, [...profile.warnings, notice('peak-implausible', why)]);
  if (widthDeg < LEAST_WIDTH_DEG) return withheld(`The peak is far narrower than the Sun, which cannot be. ${advice}`);
  if (widthDeg > MOST_WIDTH_DEG) return withheld(`The peak is wider than any dish's beam. ${advice}`);
  if (scan.yDb && scan.yDb.value > MOST_Y_DB)
    return withheld('The peak is higher than the Sun can make it. Check the unit of the levels.');
  return widthDeg > WIDE_DEG
    ? { ...scan, warnings: [...scan.warnings, notice('wide-peak', `The peak is very wide for a dish. ${advice}`)] }
    : scan;
}

/** Each scan of an imported run is a stretch of rows. A row is a step, whose commanded azimuth is its place along the scan. */
export function importedScans({ run, samples }: RunData, scans: readonly ImportedScan[]): Scan[] {
  const places = new Map(samples.angle.map(({ step, commandedAzimuthDeg }) => [step, commandedAzimuthDeg]));
  const rows = groupBy(samples.power, ({ step }) => scans.findLast(({ firstStep }) => firstStep <= (step ?? -1)));
  return scans.map((scan) => {
    const points = (rows.get(scan) ?? []).map(({ step, powerDbm }) => ({
      x: places.get(step) ?? 0,
      power: dbToPower(powerDbm),
    }));
    return analyzeFileScan({
      ...scan,
      warnings: scan.notices ?? scan.warnings.map(logged),
      points,
      frequencyMhz: scan.frequencyMhz ?? run.setup.frequencyMhz,
    });
  });
}
