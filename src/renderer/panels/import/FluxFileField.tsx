import { useState } from 'react';
import type { ImportResult } from '../../../shared/records/api.ts';
import type { ReadOptions, SourceFile } from '../../../shared/records/import.ts';
import { Confirmation, Problem, Warnings } from '../../components/blocks.tsx';
import { FileField } from '../../components/fields.tsx';
import { useAction } from '../../state/action.ts';
import { api } from '../../state/api.ts';
import { write } from '../../state/queries.ts';
import type { Asked } from '../../workers/preview.ts';
import { inWorker } from '../../workers/workers.ts';
import { QuestionBox } from './QuestionBox.tsx';
import './import.css';

/** Stores a file of solar flux, after asking what it leaves open. A question is a form, so this cannot stand in one. */
export function FluxFileField({ onAdded }: { onAdded?(): Promise<unknown> }) {
  const [open, setOpen] = useState<{ files: SourceFile[]; options: ReadOptions; question: Asked } | null>(null);
  const [result, setResult] = useState<ImportResult | null>(null);
  const action = useAction();
  const read = async (files: SourceFile[], options: ReadOptions): Promise<void> => {
    const { question } = await inWorker('import', (service) => service.preview(files, options));
    setOpen(question ? { files, options, question } : null);
    if (question) return;
    setResult(await write(api.runs.$post({ json: { ...options, files } })));
    await onAdded?.();
  };
  const choose = (file: File | undefined): void => {
    setOpen(null);
    setResult(null);
    if (!file) return;
    action.run(async () => {
      const { files } = await inWorker('import', (service) => service.decode([{ file, inFolder: false }]));
      await read(files, { kind: 'flux' });
    });
  };
  return (
    <div className="stack">
      <FileField label="Or a file from NOAA SWPC or Penticton, or your own table" onChange={choose} />
      {open && (
        <QuestionBox
          key={open.question.question}
          question={open.question}
          onAnswer={(answer) => action.run(() => read(open.files, { ...open.options, ...answer }))}
        />
      )}
      <Problem text={action.error} />
      <Confirmation>{result?.stored?.join(' ') ?? ''}</Confirmation>
      <Warnings list={result?.warnings ?? []} />
    </div>
  );
}
