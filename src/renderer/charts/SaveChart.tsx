import { createContext, use, useState } from 'react';
import type { Chart } from '../../shared/report/chart.ts';
import { chartSvg } from '../../shared/report/svg.ts';
import { Words } from '../components/blocks.tsx';
import { useAction } from '../state/action.ts';
import { saveFile } from '../state/api.ts';

/** Charts under it show simulated samples, and say so when they are saved. */
export const SimulatedContext = createContext(false);

const PNG_SCALE = 2;

async function rasterized(svg: string): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * image.naturalWidth, PNG_SCALE * image.naturalHeight);
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: 'image/png' });
}

/** Saves a chart as the report draws it: on white, with its legend. */
export function SaveChart({ chart }: { chart: Chart }) {
  const simulated = use(SimulatedContext);
  const action = useAction();
  const [isOpen, setOpen] = useState(false);
  const save = async (format: string): Promise<void> => {
    const svg = chartSvg({ ...chart, stamp: simulated ? 'Simulated' : undefined });
    const name = chart.description.split(/[:,]/)[0]!.replace(/\W+/g, '-').toLowerCase();
    saveFile(`${name}.${format}`, format === 'svg' ? svg : await rasterized(svg));
    setOpen(false);
  };
  return (
    <div className="save-chart" onBlur={(event) => event.currentTarget.contains(event.relatedTarget) || setOpen(false)}>
      <button
        type="button"
        aria-label="Save this chart"
        title="Save this chart"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        <svg viewBox="0 0 16 16" aria-hidden="true">
          <path d="M8 2v8M4.5 7 8 10.5 11.5 7M3 13.5h10" />
        </svg>
      </button>
      {isOpen &&
        ['png', 'svg'].map((format) => (
          <button
            key={format}
            type="button"
            // Safari gives a button no focus, so the press would close the choice before the click.
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => action.run(() => save(format))}
          >
            {format.toUpperCase()}
          </button>
        ))}
      {action.error && (
        <span role="alert">
          Not saved: <Words>{action.error}</Words>
        </span>
      )}
    </div>
  );
}
