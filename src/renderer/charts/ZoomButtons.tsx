export type Span = [from: number, to: number];

/** Zoom for keyboards and thumbs; a mouse can also drag across the chart. A null span is the whole. */
export function ZoomButtons({
  span,
  whole,
  onChange,
}: {
  span: Span | null;
  whole: Span;
  onChange(span: Span | null): void;
}) {
  const [from, to] = span ?? whole;
  const change = (scale: number, shift: number): void => {
    const width = (to - from) * scale;
    const start = Math.min(whole[1] - width, Math.max(whole[0], (from + to - width) / 2 + shift * width));
    onChange(width >= whole[1] - whole[0] ? null : [start, start + width]);
  };
  const buttons: [name: string, sign: string, scale: number, shift: number][] = [
    ['Zoom in', '+', 1 / 3, 0],
    ['Zoom out', '−', 3, 0],
    ['Move left', '←', 1, -0.5],
    ['Move right', '→', 1, 0.5],
    ['Show all', 'All', Infinity, 0],
  ];
  return (
    <div className="buttons">
      {buttons.map(([name, sign, scale, shift]) => (
        <button
          key={name}
          type="button"
          aria-label={name}
          title={name}
          disabled={!span && scale >= 1}
          onClick={() => change(scale, shift)}
        >
          {sign}
        </button>
      ))}
      <span className="muted">Drag across the chart to zoom.</span>
    </div>
  );
}
