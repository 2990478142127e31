import { useState } from 'react';
import type { Notice } from '../../../shared/base/notice.ts';
import type { ImportResult } from '../../../shared/records/api.ts';
import type { SourceFile } from '../../../shared/records/import.ts';
import { Card, Confirmation, Problem, Warnings } from '../../components/blocks.tsx';
import { useAction } from '../../state/action.ts';
import type { DroppedFile } from '../../workers/dropped.ts';
import { inWorker } from '../../workers/workers.ts';
import { DropZone } from './DropZone.tsx';
import { ImportDraft } from './ImportDraft.tsx';
import './import.css';

const SHOWN_FILES = 8;

export function ImportCard() {
  const [files, setFiles] = useState<SourceFile[]>([]);
  const [warnings, setWarnings] = useState<Notice[]>([]);
  // Answers about some files must not pass silently to others, so each change starts a new draft.
  const [draftNumber, setDraftNumber] = useState(0);
  const [stored, setStored] = useState<string[]>([]);
  const action = useAction();
  const newDraft = (): void => setDraftNumber((number) => number + 1);
  const change = (next: (old: SourceFile[]) => SourceFile[], said: Notice[] = []): void => {
    setFiles(next);
    setWarnings(said);
    setStored([]);
    newDraft();
  };
  const add = (dropped: Promise<DroppedFile[]>): void =>
    action.run(async () => {
      const added = await inWorker('import', async (service) => service.decode(await dropped));
      const names = new Set(added.files.map(({ name }) => name));
      change((old) => [...old.filter(({ name }) => !names.has(name)), ...added.files], added.warnings);
    });
  const finish = (result: ImportResult): void => {
    change(() => [], result.runId === null ? result.warnings : []);
    setStored(result.stored ?? []);
    if (result.runId !== null) location.hash = `analyze/${result.runId}`;
  };
  return (
    <Card title="Import" aside={files.length > 0 && <button onClick={() => change(() => [])}>Clear</button>}>
      <DropZone onFiles={add} compact={files.length > 0} />
      {action.busy && <output className="muted">Reading…</output>}
      <Problem text={action.error} />
      <Confirmation>{stored.join(' ')}</Confirmation>
      <Warnings list={warnings} />
      {files.length > 1 && (
        <ul className="file-list" aria-label="Files">
          {files.slice(0, SHOWN_FILES).map((file, i) => (
            <li key={i}>
              {file.name}
              <button
                aria-label={`Remove ${file.name}`}
                onClick={() => change((old) => old.filter((other) => other !== file))}
              >
                ×
              </button>
            </li>
          ))}
          {files.length > SHOWN_FILES && <li className="more">and {files.length - SHOWN_FILES} more</li>}
        </ul>
      )}
      {files.length > 0 && <ImportDraft key={draftNumber} files={files} onReset={newDraft} onStored={finish} />}
    </Card>
  );
}
