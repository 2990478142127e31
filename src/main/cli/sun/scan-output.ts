import type { Scan } from '../../../shared/analysis/scan/analyze.ts';
import { about, joined, type Notice, type Phrase } from '../../../shared/base/notice.ts';
import { scanRows } from '../../../shared/report/text/sun-rows.ts';
import type { CommonOptions } from '../arguments.ts';
import { printResult, table } from '../output.ts';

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

const scanTable = (scan: Scan, index: number): string => table([[`Scan ${index + 1}`, scan.kind], ...scanRows(scan)]);

/** Prints scans, wherever they came from. The keys of `extra` join the JSON, and `closing` ends the text. */
export function printScans(
  options: CommonOptions & { curve?: boolean },
  scans: readonly Scan[],
  extra: { warnings: Notice[]; [key: string]: unknown },
  closing: Phrase[] = [],
): void {
  const own = scans.flatMap((scan, i) =>
    scan.warnings.map((text) => (scans.length > 1 ? about(`Scan ${i + 1}`, text) : text)),
  );
  const result = {
    ...extra,
    scans: scans.map((scan) => scanJson(scan, options.curve ?? false)),
    warnings: [...extra.warnings, ...own],
  };
  printResult(options, result, () =>
    joined(
      [scans.map(scanTable).join('\n\n'), ...closing],
      '\
',
    ),
  );
}
