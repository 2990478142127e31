import { wrap, type Remote } from 'comlink';
import { useEffect, useRef, useState, type KeyboardEvent, type PointerEvent } from 'react';
import { clamp } from '../../../../shared/numerics/statistics.ts';
import { cssColor } from '../../../charts/chart.tsx';
import { useTheme } from '../../../state/theme.ts';
import type { Subject } from './scene.ts';
import type { Paint } from './worker.ts';

/** three.js loads in a worker when it is first needed, so that even a slow graphics driver never holds up a slider. */
let painter: { paint: Remote<Paint>; failed: Promise<null> } | undefined;

function painted(subject: Subject): Promise<ImageBitmap | null> {
  if (!painter) {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    const failed = new Promise<null>((resolve) => worker.addEventListener('error', () => resolve(null)));
    painter = { paint: wrap<Paint>(worker), failed };
  }
  return Promise.race([painter.paint(subject).catch(() => null), painter.failed]);
}

const KEY_TURNS: Record<string, [number, number]> = {
  ArrowLeft: [-20, 0],
  ArrowRight: [20, 0],
  ArrowUp: [0, -20],
  ArrowDown: [0, 20],
};

interface Props extends Pick<Subject, 'body' | 'pattern'> {
  /** Called if this computer cannot draw in 3D. */
  onFail(): void;
}

/** The feed and its pattern in 3D, turned by dragging or with the arrow keys. */
export function FeedSolid({ body, pattern, onFail }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [view, setView] = useState({ yawDeg: 18, pitchDeg: 22 });
  const [size, setSize] = useState({ widthPx: 0, heightPx: 0 });
  const queue = useRef({ next: null as Subject | null, busy: false });
  const theme = useTheme();
  useEffect(() => {
    const pixels = (length: number): number => Math.round(length * Math.min(2, devicePixelRatio));
    const observer = new ResizeObserver(([entry]) =>
      setSize({ widthPx: pixels(entry!.contentRect.width), heightPx: pixels(entry!.contentRect.height) }),
    );
    observer.observe(canvas.current!);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    if (size.widthPx === 0 || size.heightPx === 0) return;
    const colors = { lit: cssColor('trace1'), spilled: cssColor('trace2'), edge: cssColor('text') };
    const waiting = queue.current;
    waiting.next = { body, pattern, colors, view, ...size };
    // What is asked for while a picture is being painted is skipped, but for the last.
    const work = async (): Promise<void> => {
      const subject = waiting.next;
      Object.assign(waiting, { next: null, busy: subject !== null });
      if (!subject) return;
      const picture = await painted(subject);
      if (!picture) return onFail();
      if (canvas.current) {
        Object.assign(canvas.current, { width: picture.width, height: picture.height });
        canvas.current.getContext('2d')?.drawImage(picture, 0, 0);
      }
      picture.close();
      return work();
    };
    if (!waiting.busy) void work();
  }, [body, pattern, view, size, theme, onFail]);

  const turn = (rightPx: number, downPx: number): void =>
    setView(({ yawDeg, pitchDeg }) => ({
      yawDeg: yawDeg + rightPx / 2,
      pitchDeg: clamp(pitchDeg + downPx / 2, -85, 85),
    }));
  const drag = ({ currentTarget, pointerId, movementX, movementY }: PointerEvent): void => {
    if (currentTarget.hasPointerCapture(pointerId)) turn(movementX, movementY);
  };
  const press = (event: KeyboardEvent): void => {
    if (!Object.hasOwn(KEY_TURNS, event.key)) return;
    event.preventDefault();
    turn(...KEY_TURNS[event.key]!);
  };
  return (
    <canvas
      ref={canvas}
      role="img"
      aria-label="The feed and its pattern in 3D. The arrow keys turn it."
      tabIndex={0}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={drag}
      onKeyDown={press}
    />
  );
}
