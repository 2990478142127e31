import { rounded } from '../../../shared/base/text.ts';
import { clamp } from '../../../shared/numerics/statistics.ts';
import type { Limits } from '../../../shared/numerics/turns.ts';
import { retried } from '../core/fault.ts';
import { HORIZON_TO_ZENITH, ONE_TURN, rotatorDriver } from './mounting.ts';
import { field, numberField, RotctldSession } from './rotctld-session.ts';

interface Travel {
  limits: Limits;
  /** What the user's options may widen them to. */
  hardLimits: Limits;
  offsetDeg: number;
}

/**
 * Started with an offset, rotctld adds it to the limits that it reports, though it takes it off every position. That
 * shows as both ends lying equally far from the model's own. A turn that begins a right angle or two away is more
 * likely a configured end stop.
 */
function travelOf(state: string[], model: string[], axis: 'Azimuth' | 'Elevation'): Travel | undefined {
  const short = axis.slice(0, 2).toLowerCase();
  const minDeg = numberField(state, `Minimum ${axis}`, `min_${short}`);
  const maxDeg = numberField(state, `Maximum ${axis}`, `max_${short}`);
  if (minDeg === null || maxDeg === null) return undefined;
  const reported = { minDeg, maxDeg };
  const shiftDeg = minDeg - (numberField(model, `Min ${axis}`) ?? NaN);
  const isShifted =
    Math.abs(shiftDeg) > 0.01 && Math.abs(maxDeg - shiftDeg - (numberField(model, `Max ${axis}`) ?? NaN)) < 0.01;
  if (!isShifted) return { limits: reported, hardLimits: reported, offsetDeg: 0 };
  const [lowDeg, highDeg] = [minDeg, maxDeg].map((endDeg) => Number((endDeg - 2 * shiftDeg).toFixed(2))) as [
    number,
    number,
  ];
  const hardLimits = { minDeg: Math.min(minDeg, lowDeg), maxDeg: Math.max(maxDeg, highDeg) };
  if (maxDeg - minDeg === 360 && shiftDeg % 90 === 0) return { limits: reported, hardLimits, offsetDeg: 0 };
  return { limits: { minDeg: lowDeg, maxDeg: highDeg }, hardLimits, offsetDeg: shiftDeg };
}

export const rotctldDriver = rotatorDriver({
  name: 'rotctld',
  label: "Hamlib's rotctld",
  exampleAddress: 'localhost:4533',
  options: [{ name: 'resolution', label: 'Smallest step (°)', fallback: '0.1' }],
  reach: { minDeg: -720, maxDeg: 720 },
  toleranceDeg: 3,
  configure(options, timeoutS) {
    const resolutionDeg = options.number('resolution', 0.01, 10);
    return async (link) => {
      const session = new RotctldSession(link, timeoutS);
      const first = await session.greet();
      const state = await session.describe('\\dump_state', 'dump_state');
      // Hamlib itself names the model, and so has its data.
      const model = field(state, 'Rotor Model') ? await session.describe('\\dump_caps', 'dump_caps') : [];
      const azimuth = travelOf(state, model, 'Azimuth');
      const elevation = travelOf(state, model, 'Elevation');
      const lift = elevation?.limits ?? HORIZON_TO_ZENITH;
      const offsets = [azimuth, elevation].map((travel) => `${rounded(travel?.offsetDeg ?? 0, 2)}°`);
      const name = field(await session.describe('_', 'get_info'), 'Info') || 'rotctld';
      return {
        resolutionDeg,
        identity:
          azimuth?.offsetDeg || elevation?.offsetDeg ? `${name}, with offsets of ${offsets.join(' and ')}` : name,
        limits: azimuth?.limits ?? ONE_TURN,
        hardLimits: azimuth?.hardLimits,
        elevationLimits: lift.maxDeg > lift.minDeg ? lift : null,
        hardElevationLimits: lift,
        firstElevationDeg: first.elevationDeg,
        position: () => session.position(),
        moveTo(azimuthDeg, elevationDeg = first.elevationDeg) {
          // A mount that rests just beyond its limit would have every move refused.
          const allowedDeg = clamp(elevationDeg, lift.minDeg, lift.maxDeg);
          return session.order(`P ${azimuthDeg.toFixed(2)} ${allowedDeg.toFixed(2)}`, 'set_pos');
        },
        stop: () => retried(3, () => session.order('S', 'stop')),
        close: () => link.close(),
      };
    };
  },
});
