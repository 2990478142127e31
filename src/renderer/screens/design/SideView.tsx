import { rounded } from '../../../shared/base/text.ts';
import type { HornGeometry } from '../../../shared/feed/rectangular/shape/geometry.ts';
import { flareAngleDeg } from '../../../shared/feed/xe1xa/design.ts';

const WIDTH = 440;
const HEIGHT = 300;
const MARGIN = { left: 24, right: 64, vertical: 52 };

interface DimensionProps {
  from: [number, number];
  to: [number, number];
  text: string;
}

function Dimension({ from: [x1, y1], to: [x2, y2], text }: DimensionProps) {
  const angleDeg = x1 === x2 ? -90 : 0;
  return (
    <g className="dimension">
      <line x1={x1} y1={y1} x2={x2} y2={y2} markerStart="url(#arrow)" markerEnd="url(#arrow)" />
      <text transform={`translate(${(x1 + x2) / 2} ${(y1 + y2) / 2}) rotate(${angleDeg})`} y={18}>
        {text}
      </text>
    </g>
  );
}

/** The horn cut along its axis in the H-plane, to scale, with inside dimensions. The guide is broken off. */
export function SideView({ horn }: { horn: HornGeometry }) {
  const { guideMm, apertureHMm, apertureEMm, flareLengthMm, ring } = horn;
  const ringBackMm = ring ? ring.setbackMm + ring.depthMm : 0;
  const backMm = Math.max(flareLengthMm, ringBackMm) + 0.8 * guideMm;
  const frontMm = Math.max(0, -(ring?.setbackMm ?? 0));
  const heightMm = Math.max(guideMm, apertureHMm, ring?.diameterMm ?? 0);
  const scale = Math.min(
    (WIDTH - MARGIN.left - MARGIN.right) / (backMm + frontMm),
    (HEIGHT - 2 * MARGIN.vertical) / heightMm,
  );
  const apertureX = (WIDTH - MARGIN.right + MARGIN.left + (backMm - frontMm) * scale) / 2;
  const x = (behindMm: number): number => apertureX - behindMm * scale;
  const y = (acrossMm: number): number => HEIGHT / 2 - (acrossMm * scale) / 2;
  const mm = (lengthMm: number): string => rounded(lengthMm, guideMm < 50 ? 2 : 1);
  const wallAtMm = (behindMm: number): number =>
    guideMm + (apertureHMm - guideMm) * Math.max(0, 1 - behindMm / (flareLengthMm || 1));
  const wall = (side: number): string =>
    `${x(backMm)},${y(side * guideMm)} ${x(flareLengthMm)},${y(side * guideMm)} ${x(0)},${y(side * apertureHMm)}`;
  const belowY = y(-heightMm) + 16;
  const rightX = x(-frontMm) + 20;
  const square = apertureHMm === apertureEMm;
  const aperture = square ? `${mm(apertureHMm)} mm` : `${mm(apertureHMm)} (H) × ${mm(apertureEMm)} (E) mm`;
  const slantMm = Math.hypot(flareLengthMm, (apertureHMm - guideMm) / 2);
  const captions = [
    flareLengthMm > 0 &&
      `slant ${mm(slantMm)} mm, half-angle ${rounded(flareAngleDeg({ ...horn, apertureEMm: apertureHMm }))}°`,
    ring && `ring Ø ${mm(ring.diameterMm)} mm, ${mm(ring.depthMm)} deep, set back ${mm(ring.setbackMm)}`,
  ];
  return (
    <svg
      className="side-view"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label={`Side view: aperture ${aperture}, flare ${mm(flareLengthMm)} mm`}
    >
      <defs>
        <marker id="arrow" viewBox="0 -3 9 6" refX="9" markerWidth="9" markerHeight="6" orient="auto-start-reverse">
          <path d="M0 -3 9 0 0 3z" />
        </marker>
      </defs>
      <polygon className="inside" points={`${wall(1)} ${wall(-1).split(' ').reverse().join(' ')}`} />
      <line className="axis" x1={x(backMm) - 12} x2={x(0) + 10} y1={y(0)} y2={y(0)} />
      {[1, -1].map((side) => (
        <g key={side} className="metal">
          <polyline points={wall(side)} />
          {ring && (
            <path
              d={`M${x(ringBackMm)} ${y(side * wallAtMm(ringBackMm))}V${y(side * ring.diameterMm)}H${x(ring.setbackMm)}`}
            />
          )}
        </g>
      ))}
      <Dimension from={[x(backMm) + 12, y(guideMm)]} to={[x(backMm) + 12, y(-guideMm)]} text={`${mm(guideMm)} mm`} />
      <Dimension from={[rightX, y(apertureHMm)]} to={[rightX, y(-apertureHMm)]} text={aperture} />
      {flareLengthMm > 0 && (
        <>
          <path
            className="axis"
            d={`M${x(flareLengthMm)} ${y(guideMm)}V${belowY + 5}M${x(0)} ${y(-apertureHMm)}V${belowY + 5}`}
          />
          <Dimension from={[x(flareLengthMm), belowY]} to={[x(0), belowY]} text={`${mm(flareLengthMm)} mm`} />
        </>
      )}
      {captions.filter(Boolean).map((text, row) => (
        <text key={row} x={WIDTH / 2} y={y(heightMm) - 14 - 19 * row}>
          {text}
        </text>
      ))}
    </svg>
  );
}
