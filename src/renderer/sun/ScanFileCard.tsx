import { useState } from 'react';
import { readScans } from '../../shared/formats/scans/read-scans.ts';
import { analyzeProfile, type Scan } from '../../shared/sun/scan/analyze.ts';
import { Card, Problem, Warnings } from '../components/blocks.tsx';
import { FileField, textOf } from '../components/FileField.tsx';
import { useAction } from '../state/action.ts';
import { ScanView } from './ScanView.tsx';

export function ScanFileCard() {
  const [result, setResult] = useState<{ scans: Scan[]; warnings: string[] } | null>(null);
  const action = useAction();
  const open = async (file: File | undefined): Promise<void> => {
    setResult(null);
    if (!file) return;
    const { profiles, warnings } = readScans(await textOf(file), {});
    setResult({ scans: profiles.map(analyzeProfile), warnings });
  };
  const flagHint = action.error?.includes('--')
    ? ' These flags belong to the command “feedbench sun analyze FILE”.'
    : '';
  return (
    <Card title="Look at another program's scan">
      <FileField
        label="An SRT, SALSA or SkyPipe log. It is shown, not stored."
        onChange={(file) => action.run(() => open(file))}
      />
      <Problem text={action.error && action.error + flagHint} />
      <Warnings list={result?.warnings ?? []} />
      {result && <ScanView scans={result.scans} />}
    </Card>
  );
}
