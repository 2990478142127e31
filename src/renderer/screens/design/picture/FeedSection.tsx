import { inWords } from '../../../../shared/base/notice.ts';
import type { AssembledFeed } from '../../../../shared/drawing/body.ts';
import { sectionShapes } from '../../../../shared/drawing/section.ts';
import type { Shape } from '../../../../shared/feed/sheet/drawing.ts';
import { useUnits } from '../../../state/station.ts';
import './picture.css';

const FRAME = { width: 440, height: 250, em: 14 };

function Drawn({ shape }: { shape: Shape }) {
  const className = shape.layer.toLowerCase();
  switch (shape.kind) {
    case 'outline':
      return <polygon className={className} points={shape.points.map(({ x, y }) => `${x},${-y}`).join(' ')} />;
    case 'line':
      return <line className={className} x1={shape.from.x} y1={-shape.from.y} x2={shape.to.x} y2={-shape.to.y} />;
    case 'circle':
      return <circle cx={shape.center.x} cy={-shape.center.y} r={shape.radiusMm} />;
    case 'text':
      return (
        <text fontSize={shape.sizeMm} transform={`translate(${shape.at.x} ${-shape.at.y}) rotate(${-shape.angleDeg})`}>
          {inWords(shape.text)}
        </text>
      );
  }
}

/** The feed cut along its axis, to scale and with its inside dimensions: along its septum, or else in the H-plane. */
export function FeedSection({ body }: { body: AssembledFeed }) {
  const shapes = sectionShapes(body, body.septum ? 'e' : 'h', FRAME, useUnits());
  const sizes = shapes.flatMap((shape) => (shape.kind === 'text' && shape.isSize ? inWords(shape.text) : []));
  return (
    <svg
      className="section"
      viewBox={`0 ${-FRAME.height} ${FRAME.width} ${FRAME.height}`}
      role="img"
      aria-label={`Section of the feed: ${sizes.join(', ')}`}
    >
      {shapes.map((shape, i) => (
        <Drawn key={i} shape={shape} />
      ))}
    </svg>
  );
}
