import type { Scan, Sidelobe } from '../../../shared/sun/scan/analyze.ts';
import type { CommonOptions } from '../arguments.ts';
import { printResult, table } from '../output.ts';
import { withInterval } from './figures.ts';

function scanJson(scan: Scan, withCurve: boolean): object {
  return {
    kind: scan.kind,
    width3dbDeg: scan.width3dbDeg?.value ?? null,
    width3dbSigmaDeg: scan.width3dbDeg?.sigma ?? null,
    beamwidthDeg: scan.beamwidthDeg?.value ?? null,
    beamwidthSigmaDeg: scan.beamwidthDeg?.sigma ?? null,
    width3dbS: scan.width3dbS?.value ?? null,
    offsetDeg: scan.offsetDeg?.value ?? null,
    offsetSigmaDeg: scan.offsetDeg?.sigma ?? null,
    yFactorDb: scan.yDb?.value ?? null,
    yFactorSigmaDb: scan.yDb?.sigma ?? null,
    flatTop: scan.flatTop,
    sidelobes: scan.sidelobes,
    ...(withCurve ? { curve: scan.curve } : {}),
  };
}

function sidelobeRow({ side, angleDeg, levelDb, sigmaDb }: Sidelobe): string[] {
  const name = `First sidelobe, ${side < 0 ? 'low' : 'high'} side`;
  if (sigmaDb === null) return [name, `below ${levelDb.toFixed(1)} dB (upper limit)`];
  const place = angleDeg === null ? '' : ` at ${angleDeg.toFixed(1)}°`;
  return [name, `${levelDb.toFixed(1)} ± ${Math.max(0.1, 1.96 * sigmaDb).toFixed(1)} dB (95%)${place}`];
}

function scanTable(scan: Scan, index: number): string {
  return table([
    [`Scan ${index + 1}`, scan.kind],
    ['Half-power width', scan.width3dbS ? withInterval(scan.width3dbS, ' s') : withInterval(scan.width3dbDeg, '°')],
    ["Without the Sun's size", withInterval(scan.beamwidthDeg, '°')],
    ['Offset of the peak', withInterval(scan.offsetDeg, '°')],
    ['Y', withInterval(scan.yDb, ' dB')],
    ...scan.sidelobes.map(sidelobeRow),
  ]);
}

/** Prints scans, wherever they came from. The keys of `about` join the JSON. */
export function printScans(
  options: CommonOptions & { curve?: boolean },
  scans: readonly Scan[],
  about: { warnings: string[]; [key: string]: unknown },
): void {
  const own = scans.flatMap((scan, i) =>
    scan.warnings.map((text) => (scans.length > 1 ? `Scan ${i + 1}: ${text}` : text)),
  );
  const result = {
    ...about,
    scans: scans.map((scan) => scanJson(scan, options.curve ?? false)),
    warnings: [...about.warnings, ...own],
  };
  printResult(options, result, () => scans.map(scanTable).join('\n\n'));
}
