import { useEffect, useEffectEvent, useRef, useState, type ChangeEvent } from 'react';
import { chosenFiles, droppedFiles, type DroppedFile } from '../../workers/dropped.ts';
import type { Notice } from '../../../shared/base/notice.ts';
import type { ImportResult } from '../../../shared/records/api.ts';
import type { SourceFile } from '../../../shared/records/import.ts';
import { Card, Confirmation, Problem, Warnings } from '../../components/blocks.tsx';
import { useAction } from '../../state/action.ts';
import { inWorker } from '../../workers/workers.ts';
import { ImportDraft } from './ImportDraft.tsx';
import './import.css';

/** Takes a drop anywhere in the window, which would otherwise leave the page to show the file. */
function DropZone({ onFiles, compact }: { onFiles(files: Promise<DroppedFile[]>): void; compact: boolean }) {
  const [over, setOver] = useState(false);
  const zone = useRef<HTMLDivElement>(null);
  const onDrag = useEffectEvent((event: DragEvent) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    setOver(event.type === 'dragover');
    if (event.type !== 'drop') return;
    onFiles(droppedFiles(event.dataTransfer));
    zone.current?.scrollIntoView({ block: 'center' });
  });
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      addEventListener(type, (event) => onDrag(event), { signal: listening.signal });
    return () => listening.abort();
  }, []);
  const choose = ({ target }: ChangeEvent<HTMLInputElement>): void => {
    if (target.files?.length) onFiles(Promise.resolve(chosenFiles(target.files)));
    // So that the same file can be chosen again after it was edited.
    target.value = '';
  };
  return (
    <div ref={zone} className={over ? 'drop-zone over' : 'drop-zone'}>
      <div>
        <strong>{compact ? 'Drop more files here' : 'Drop files or a folder here'}</strong>
        {!compact && (
          <p className="muted">
            A pattern, a Sun scan, a table of solar flux, a feed or an exported run: as text, as an Excel workbook, or
            as a simulator, an analyzer or a radio program wrote it.
          </p>
        )}
      </div>
      <div className="buttons">
        <label className="chooser">
          Choose files
          <input type="file" multiple onChange={choose} />
        </label>
        <label className="chooser">
          Choose a folder
          <input type="file" ref={(input) => input?.setAttribute('webkitdirectory', '')} onChange={choose} />
        </label>
      </div>
    </div>
  );
}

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
