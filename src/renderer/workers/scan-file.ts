import { analyzeProfile, type Scan } from '../../shared/analysis/scan/analyze.ts';
import { readScans } from '../../shared/formats/scans/read-scans.ts';
import { textOf } from '../components/file-text.ts';

export interface MeasuredScans {
  scans: Scan[];
  warnings: string[];
}

export async function measureScanFile(file: File): Promise<MeasuredScans> {
  const { profiles, warnings } = readScans(await textOf(file));
  return { scans: profiles.map(analyzeProfile), warnings };
}
