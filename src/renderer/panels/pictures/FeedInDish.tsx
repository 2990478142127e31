import { clamp } from '../../../shared/numerics/statistics.ts';
import type { StationAnswer } from '../../../shared/answers/station.ts';
import { figureOf } from '../../../shared/base/notice.ts';
import { measured } from '../../../shared/base/text.ts';
import { sampleAt } from '../../../shared/dish/feed-pattern.ts';
import { dishSection } from '../../../shared/dish/system/section.ts';
import { assembledFeedOf } from '../../../shared/drawing/body.ts';
import { wallLines } from '../../../shared/drawing/section.ts';
import { boundsOf, type Point } from '../../../shared/numerics/plane.ts';
import { powerToDb, toRadians } from '../../../shared/numerics/units.ts';
import './pictures.css';
import { useWords } from '../../state/words.ts';

const WIDTH = 440;
const HEIGHT = 330;
const MARGIN = 26;
/** The picture is blank where the feed's pattern is this far down. */
const RANGE_DB = 24;
const WEDGES = 40;

const steps = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);

/** The feed in its dish, to scale: what lights the dish, what spills past it, and the distance to set with a tape. */
export function FeedInDish({ figures }: { figures: StationAnswer }) {
  const { dish, feed } = figures.solution;
  const words = useWords();
  const { focusMm } = figures.system;
  const { spilloverEfficiency, rimLevelDb } = figures.dish;
  const { aimDeg, bottomDeg, topDeg, mouth, tapes, toward, surface } = dishSection(dish, focusMm ?? 0);
  const sizeMm = 1000 * dish.diameterM;
  const lit = steps(bottomDeg, topDeg, WEDGES);
  const strength = (angleDeg: number): number =>
    clamp(1 + powerToDb(sampleAt(feed.power, toRadians(Math.abs(angleDeg - aimDeg)))) / RANGE_DB, 0, 1);
  const spill = (rimDeg: number, side: number): Point[] => {
    const reachMm = Math.hypot(surface(rimDeg).x, surface(rimDeg).y);
    const scale = Math.min(1.7, 1 / Math.max(strength(rimDeg), 0.01));
    return steps(rimDeg, aimDeg + side * 180, WEDGES).map((angleDeg) =>
      toward(angleDeg, reachMm * Math.min(1, scale * strength(angleDeg))),
    );
  };
  const spills = [spill(topDeg, 1), spill(bottomDeg, -1)];
  const along = toward(aimDeg, 1);
  const across = toward(aimDeg + 90, 1);
  const body = assembledFeedOf(figures.geometry);
  const walls = (body ? wallLines(body, 'e') : []).map((wall) =>
    wall.map(({ x, y }) => ({ x: mouth.x + x * along.x + y * across.x, y: mouth.y + x * along.y + y * across.y })),
  );
  const beamEndMm = Math.max(0.42 * sizeMm, ...lit.map((angleDeg) => surface(angleDeg).x + 0.25 * sizeMm));
  const box = boundsOf([...lit.map(surface), ...spills.flat(), ...walls.flat(), { x: beamEndMm, y: 0 }]);
  const scale = Math.min((WIDTH - 2 * MARGIN) / box.widthMm, (HEIGHT - 2 * MARGIN) / box.heightMm);
  const at = ({ x, y }: Point): Point => ({
    x: WIDTH / 2 + (x - box.leftMm - box.widthMm / 2) * scale,
    y: HEIGHT / 2 - (y - box.bottomMm - box.heightMm / 2) * scale,
  });
  const points = (list: Point[]): string =>
    list
      .map(at)
      .map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`)
      .join(' ');
  const focus = { x: 0, y: 0 };
  const lengthText = (lengthMm: number): string =>
    words(figureOf(lengthMm, null, ' mm', figures.frequencyMhz > 20_000 ? 1 : 0));
  const advice = tapes.map(({ name, lengthMm }) => `${lengthText(lengthMm)} from ${name}`).join(' and ');
  const aim = dish.offset ? ", aimed at the dish's deepest point" : '';
  return (
    <figure className="picture">
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label="The feed in its dish, seen from the side">
        <defs>
          <marker id="tip" viewBox="0 -3 9 6" refX="9" markerWidth="8" markerHeight="6" orient="auto-start-reverse">
            <path d="M0 -3 9 0 0 3z" fill="context-stroke" />
          </marker>
        </defs>
        {lit.slice(1).map((angleDeg, i) => (
          <polygon
            key={i}
            className="light"
            fillOpacity={0.6 * strength((angleDeg + lit[i]!) / 2) ** 2}
            points={points([focus, surface(lit[i]!), surface(angleDeg)])}
          />
        ))}
        {spills.map((lobe, i) => (
          <polygon key={i} className="spill" points={points([focus, ...lobe])} />
        ))}
        {[lit[3]!, lit.at(-4)!].map((angleDeg) => (
          <polyline
            key={angleDeg}
            className="ray"
            markerEnd="url(#tip)"
            points={points([surface(angleDeg), { x: beamEndMm, y: surface(angleDeg).y }])}
          />
        ))}
        <text className="note" textAnchor="end" {...at({ x: beamEndMm, y: surface(lit.at(-4)!).y })} dy={-8}>
          to the sky
        </text>
        <polyline className="reflector" points={points(lit.map(surface))} />
        {walls.map((wall, i) => (
          <polyline key={i} className="metal" points={points(wall)} />
        ))}
        <circle className="focus" r={2.5} cx={at(focus).x} cy={at(focus).y} />
        {tapes.map(({ name, from, lengthMm }) => (
          <g key={name} className="tape">
            <polyline points={points([from, mouth])} markerStart="url(#tip)" markerEnd="url(#tip)" />
            <text textAnchor="middle" dy={-7} {...at({ x: (from.x + mouth.x) / 2, y: (from.y + mouth.y) / 2 })}>
              {lengthText(lengthMm)}
            </text>
          </g>
        ))}
      </svg>
      <figcaption>
        <p>
          {focusMm === null
            ? `This feed's phase center is not known. It belongs ${advice}${aim}.`
            : `Put the center of the feed's mouth ${advice}${aim}.`}
        </p>
        <p className="muted">
          {rimLevelDb !== null && (
            <span className="swatch light">Rim lit {measured(-rimLevelDb, null, ' dB', 0)} below the center</span>
          )}
          {spilloverEfficiency !== null && (
            <span className="swatch spill">
              {measured(100 * (1 - spilloverEfficiency), null, '%', 0)} spills past it
            </span>
          )}
        </p>
      </figcaption>
    </figure>
  );
}
