import { useState } from 'react';
import { Card, Problem, Warnings } from '../../components/blocks.tsx';
import { FileField } from '../../components/FileField.tsx';
import { ScanView } from '../../panels/results/ScanView.tsx';
import { useAction } from '../../state/action.ts';
import type { MeasuredScans } from '../../workers/scan-file.ts';
import { inWorker } from '../../workers/workers.ts';

export function ScanFileCard() {
  const [result, setResult] = useState<MeasuredScans | null>(null);
  const action = useAction();
  const open = async (file: File | undefined): Promise<void> => {
    setResult(null);
    if (file) setResult(await inWorker('import', (service) => service.measureScans(file)));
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
