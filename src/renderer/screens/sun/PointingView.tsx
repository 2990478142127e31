import { measured } from '../../../shared/base/text.ts';
import { SOURCES } from '../../../shared/records/sun.ts';
import { skyOffset, type SkyOffset } from '../../../shared/sky/position/directions.ts';
import { pointingFromSource } from '../../../shared/sky/position/planning.ts';
import { sourcePosition, type SkySource } from '../../../shared/sky/position/position.ts';
import { useSky } from './use-sky.ts';

const TICK_MS = 250;
/** In the picture's units, of which there are 50 from its center to its edge. */
const BEAM_RADIUS = 13;
const EDGE = 42;

interface Props {
  sources: SkySource[];
  beamwidthDeg: number;
  correction: SkyOffset;
}

/** The sky close around the beam, as seen from behind the dish. A source outside the picture is an arrow toward it. */
export function PointingView({ sources, beamwidthDeg, correction }: Props) {
  const { site, timeS, position } = useSky(TICK_MS);
  if (!site || !position || position.elevationDeg === null) return null;
  const dish = { ...position, elevationDeg: position.elevationDeg };
  const scale = (2 * BEAM_RADIUS) / Math.max(beamwidthDeg, 0.5);
  const places = sources.flatMap((source) => {
    const { apparentElevationDeg, diameterDeg } = sourcePosition(source, site, timeS);
    const { acrossDeg, upDeg } = skyOffset(pointingFromSource(source, site, timeS, correction), dish);
    const offDeg = Math.hypot(acrossDeg, upDeg);
    const text = `${SOURCES[source]} ${measured(offDeg, null, '°', offDeg < 10 ? 1 : 0)}`;
    return apparentElevationDeg > 0 ? [{ source, acrossDeg, upDeg, offDeg, diameterDeg, text }] : [];
  });
  const said = places.map(({ text }) => `${text} from the beam`).join(', ') || 'nothing is above the horizon';
  return (
    <svg className="sky-view close-up" viewBox="-50 -50 100 100" role="img" aria-label={`Pointing view: ${said}`}>
      <rect className="air" x={-50} y={-50} width={100} height={100} rx={6} />
      <path className="rule" d="M-50 0H50M0 -50V50" />
      {places.map(({ source, acrossDeg, upDeg, offDeg, diameterDeg, text }, index) => {
        const isInside = offDeg * scale <= EDGE;
        const reach = isInside ? scale : EDGE / offDeg;
        const turnDeg = (Math.atan2(acrossDeg, upDeg) * 180) / Math.PI;
        return (
          <g key={source} className={source}>
            <g transform={`translate(${acrossDeg * reach} ${-upDeg * reach}) rotate(${turnDeg})`}>
              {isInside ? <circle r={Math.max(2, (diameterDeg * scale) / 2)} /> : <path d="M0 -6l5 9h-10z" />}
            </g>
            <text x={index % 2 ? 47 : -47} y={index < 2 ? -40 : 46} className={index % 2 ? 'end' : 'start'}>
              {text}
            </text>
          </g>
        );
      })}
      <circle className="beam" r={(beamwidthDeg * scale) / 2} />
    </svg>
  );
}
