import type { Reflector } from '../../../shared/dish/reflector.ts';
import { DishSpace, strutLines, type Struts, type Supports } from '../../../shared/dish/supports/supports.ts';
import { viewOf } from '../../../shared/dish/system/kinds.ts';
import type { Vector } from '../../../shared/numerics/space.ts';
import { CheckField, choicesOf, RequiredNumber, SelectField } from '../../components/fields.tsx';
import { attempt } from '../../state/action.ts';

const MATERIALS = { metal: 'Metal', plastic: 'Plastic', fiberglass: 'Fiberglass' };
const SIZES: [Exclude<keyof Struts, 'material'>, string, string][] = [
  ['count', 'Number of struts', ''],
  ['diameterMm', 'Strut thickness', 'mm'],
  ['fromRimMm', 'Foot from the rim', 'mm'],
  ['behindMouthMm', 'End behind mouth', 'mm'],
  ['turnDeg', 'First strut at', '°'],
  ['apartDeg', 'Apart, or 0 for even', '°'],
  ['polarizationDeg', 'E field from upright', '°'],
];
const USUAL_STRUTS: Struts = {
  count: 4,
  diameterMm: 25,
  material: 'metal',
  wallMm: 0,
  fromRimMm: 0,
  behindMouthMm: 0,
  turnDeg: 0,
  apartDeg: 0,
  polarizationDeg: 0,
};

/** The dish from the front and from the side, to scale. */
function SupportSketch({ dish, supports: { struts, hubMm, box } }: { dish: Reflector; supports: Supports }) {
  const space = attempt(() => new DishSpace(dish, viewOf(dish).aimDeg)).value;
  const sizes = [space?.centerYMm, space?.focalMm, hubMm, ...Object.values({ ...struts, material: 0, ...box })];
  if (!space || !sizes.every(Number.isFinite) || space.focalMm <= 0 || (struts?.count ?? 0) > 12) return null;
  const { radiusMm, centerYMm, focalMm } = space;
  const lines = struts ? strutLines(struts, space, hubMm / 2) : [];
  const topMm = Math.max(0, centerYMm + radiusMm) + 0.15 * radiusMm;
  const heightMm = topMm - Math.min(0, centerYMm - radiusMm) + 0.15 * radiusMm;
  const focusXMm = 1.4 * radiusMm + focalMm;
  const front = ([x, y]: Vector): string => `${x},${-y}`;
  const side = ([, y, z]: Vector): string => `${focusXMm + z},${-y}`;
  const section = Array.from({ length: 21 }, (_, i) => space.surface(0, centerYMm + (radiusMm * (i - 10)) / 10));
  const thinMm = radiusMm / 70;
  const fieldMm = 0.3 * radiusMm;
  return (
    <figure className="picture wide">
      <svg
        viewBox={`${-1.1 * radiusMm} ${-topMm} ${focusXMm + 1.7 * radiusMm} ${heightMm}`}
        role="img"
        aria-label="The feed's supports, from the front and from the side"
        style={{ maxHeight: 150 }}
        fill="none"
        stroke="currentColor"
        strokeWidth={thinMm}
      >
        <circle cy={-centerYMm} r={radiusMm} opacity={0.5} />
        <polyline points={section.map(side).join(' ')} opacity={0.5} />
        {lines.map(({ foot, head }, i) => (
          <g key={i} stroke="var(--accent)" strokeWidth={Math.max(1.5 * thinMm, struts!.diameterMm)}>
            <polyline points={`${front(foot)} ${front(head)}`} />
            <polyline points={`${side(foot)} ${side(head)}`} />
            {i === 0 && <circle cx={foot[0]} cy={-foot[1]} r={3 * thinMm} fill="var(--accent)" />}
          </g>
        ))}
        {struts && (
          <path
            d={`M0 ${-fieldMm}V${fieldMm}`}
            transform={`rotate(${struts.polarizationDeg})`}
            strokeDasharray={3 * thinMm}
          />
        )}
        <g fill="currentColor" fillOpacity={0.35}>
          <circle r={Math.max(hubMm / 2, 3 * thinMm)} />
          <circle cx={focusXMm} r={3 * thinMm} />
          {box && box.widthMm > 0 && box.heightMm > 0 && (
            <rect x={-box.widthMm / 2} y={-box.heightMm / 2} width={box.widthMm} height={box.heightMm} />
          )}
        </g>
      </svg>
      {struts && <figcaption>The dot marks the first strut, and the dashes a linear feed's electric field.</figcaption>}
    </figure>
  );
}

/** Struts, hub and box, as a tape measures them. */
export function SupportFields(props: { dish: Reflector; supports: Supports; onChange(supports: Supports): void }) {
  const { dish, supports } = props;
  const { struts, hubMm, box } = supports;
  const change = (part: Partial<Supports>): void => props.onChange({ ...supports, ...part });
  return (
    <>
      <CheckField
        label="Struts"
        wide
        value={struts !== null}
        onChange={(on) => change({ struts: on ? { ...USUAL_STRUTS, count: dish.offset ? 1 : 4 } : null })}
      />
      {(struts ?? box) && <SupportSketch dish={dish} supports={supports} />}
      {struts && (
        <>
          {SIZES.map(([key, label, unit]) => (
            <RequiredNumber
              key={key}
              label={label}
              unit={unit}
              value={struts[key]}
              onChange={(value) => change({ struts: { ...struts, [key]: value } })}
            />
          ))}
          <SelectField
            label="Made of"
            choices={choicesOf(MATERIALS)}
            value={struts.material}
            onChange={(material) => change({ struts: { ...struts, material, wallMm: 0 } })}
          />
          {struts.material !== 'metal' && (
            <RequiredNumber
              label="Wall, or 0 for solid"
              unit="mm"
              value={struts.wallMm}
              onChange={(wallMm) => change({ struts: { ...struts, wallMm } })}
            />
          )}
        </>
      )}
      <RequiredNumber label="Hub at the feed" unit="mm" value={hubMm} onChange={(value) => change({ hubMm: value })} />
      <CheckField
        label="A box behind the feed"
        wide
        value={box !== null}
        onChange={(on) => change({ box: on ? { widthMm: 200, heightMm: 150 } : null })}
      />
      {box &&
        (['widthMm', 'heightMm'] as const).map((key) => (
          <RequiredNumber
            key={key}
            label={key === 'widthMm' ? 'Box width' : 'Box height'}
            unit="mm"
            value={box[key]}
            onChange={(value) => change({ box: { ...box, [key]: value } })}
          />
        ))}
    </>
  );
}
