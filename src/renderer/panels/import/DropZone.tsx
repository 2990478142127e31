import { useEffect, useEffectEvent, useRef, useState, type ChangeEvent } from 'react';
import { chosenFiles, droppedFiles, type DroppedFile } from '../../workers/dropped.ts';

/** Takes a drop anywhere in the window, which would otherwise leave the page to show the file. */
export function DropZone({ onFiles, compact }: { onFiles(files: Promise<DroppedFile[]>): void; compact: boolean }) {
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
