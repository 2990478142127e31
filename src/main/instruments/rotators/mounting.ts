import { InputError } from '../../../shared/base/errors.ts';
import { rounded } from '../../../shared/base/text.ts';
import { isWithin, type Limits } from '../../../shared/numerics/turns.ts';
import { nearestTurnDeg } from '../../../shared/numerics/units.ts';
import type { DriverOption, Position } from '../../../shared/records/api.ts';
import { forgiveLostReply } from '../core/fault.ts';
import type { Options } from '../core/options.ts';
import type { Driver, Greeting } from '../links/driver.ts';
import type { Rotator } from './rotator.ts';

/** A rotator in its controller's own angles. Its limits hold where the user sets none. */
export interface Controller extends Omit<Rotator, 'name' | 'toleranceDeg' | 'stallS'> {
  /** Limits that the controller enforces, which the user can only narrow. */
  hardLimits?: Limits;
  hardElevationLimits?: Limits;
  /** Where every move must name an elevation: the one at the greeting. */
  firstElevationDeg?: number;
}

interface ControllerDriver extends Omit<Driver<Rotator>, 'configure'> {
  /** The azimuths that the protocol can express. */
  reach: Limits;
  toleranceDeg: number;
  configure(options: Options, timeoutS: number): Greeting<Controller>;
}

type Settings = ReturnType<typeof settingsFrom>;

const mountingOptions = (toleranceDeg: number): DriverOption[] => [
  { name: 'offset', label: "Add to the controller's azimuth (°)", fallback: '0' },
  { name: 'min', label: "Lowest azimuth, on the controller's scale (°)" },
  { name: 'max', label: "Highest azimuth, on the controller's scale (°)" },
  { name: 'overlap', label: 'Or the travel beyond one turn (°)' },
  { name: 'eloffset', label: "Add to the controller's elevation (°)", fallback: '0' },
  { name: 'elmin', label: "Lowest elevation, on the controller's scale (°)" },
  { name: 'elmax', label: "Highest elevation, on the controller's scale (°)" },
  { name: 'tolerance', label: 'Dead band: may stop this far from its target (°)', fallback: String(toleranceDeg) },
  // K3NG firmware ignores moves for 5 s after the reboot that opening its port can cause.
  { name: 'stall', label: 'Stalled after standing still for (s)', fallback: '8' },
  { name: 'timeout', label: 'Longest wait for a reply (s)', fallback: '1.5' },
];

function settingsFrom(options: Options, reach: Limits) {
  const settings = {
    offsetDeg: options.number('offset', -360, 360),
    minDeg: options.optionalNumber('min', reach.minDeg, reach.maxDeg),
    maxDeg: options.optionalNumber('max', reach.minDeg, reach.maxDeg),
    overlapDeg: options.optionalNumber('overlap', 0, 360),
    elevationOffsetDeg: options.number('eloffset', -90, 90),
    lowestDeg: options.optionalNumber('elmin', -90, 210),
    highestDeg: options.optionalNumber('elmax', -90, 210),
    mechanics: { toleranceDeg: options.number('tolerance', 0, 20), stallS: options.number('stall', 0.2, 600) },
  };
  if (settings.maxDeg !== undefined && settings.overlapDeg !== undefined)
    throw new InputError('Give either the option max or overlap, not both.');
  narrowed('azimuth', { minDeg: settings.minDeg ?? reach.minDeg, maxDeg: settings.maxDeg ?? reach.maxDeg });
  return settings;
}

/** What all these limits allow. */
function narrowed(axis: string, ...all: (Limits | undefined)[]): Limits {
  const minDeg = Math.max(...all.map((limits) => limits?.minDeg ?? -Infinity));
  const maxDeg = Math.min(...all.map((limits) => limits?.maxDeg ?? Infinity));
  if (minDeg < maxDeg) return { minDeg, maxDeg };
  throw new InputError(`The rotator's lowest ${axis} (${minDeg}°) must be below its highest (${maxDeg}°).`);
}

/** Without the binary dust of the sum. */
const plus = (angleDeg: number, offsetDeg: number): number => Number((angleDeg + offsetDeg).toFixed(6));
const shifted = ({ minDeg, maxDeg }: Limits, offsetDeg: number): Limits => ({
  minDeg: plus(minDeg, offsetDeg),
  maxDeg: plus(maxDeg, offsetDeg),
});

/** The last check before a target goes on the wire; it refuses NaN too. */
function checkTarget(axis: string, limits: Limits, angleDeg: number): void {
  if (isWithin(limits, angleDeg)) return;
  throw new InputError(
    `${axis} ${rounded(angleDeg)}° is outside the rotator's limits, ${limits.minDeg}° to ${limits.maxDeg}°.`,
  );
}

function mounted(name: string, controller: Controller, reach: Limits, settings: Settings): Rotator {
  const { hardLimits, hardElevationLimits, firstElevationDeg, ...own } = controller;
  const { offsetDeg, elevationOffsetDeg, overlapDeg } = settings;
  const minDeg = settings.minDeg ?? own.limits.minDeg;
  const maxDeg = overlapDeg === undefined ? (settings.maxDeg ?? own.limits.maxDeg) : minDeg + 360 + overlapDeg;
  const travel = narrowed('azimuth', { minDeg, maxDeg }, hardLimits, reach);
  const limits = shifted(travel, offsetDeg);
  const lift = own.elevationLimits && {
    minDeg: settings.lowestDeg ?? own.elevationLimits.minDeg,
    maxDeg: settings.highestDeg ?? own.elevationLimits.maxDeg,
  };
  const elevationLimits = lift && shifted(narrowed('elevation', lift, hardElevationLimits), elevationOffsetDeg);

  let heldElevationDeg = firstElevationDeg;
  let lastAzimuthDeg: number | undefined;
  /** Many controllers wrap at 360°, and hide the overlap. It is entered from the end of the turn, never by a jump. */
  const unwrapped = (azimuthDeg: number): number => {
    const nearDeg = nearestTurnDeg(azimuthDeg, lastAzimuthDeg ?? azimuthDeg);
    return (lastAzimuthDeg = overlapDeg && nearDeg > azimuthDeg && isWithin(travel, nearDeg) ? nearDeg : azimuthDeg);
  };
  return {
    ...own,
    ...settings.mechanics,
    name,
    limits,
    elevationLimits,
    async position(): Promise<Position> {
      const { azimuthDeg, elevationDeg } = await own.position();
      // Jitter must not make a held elevation creep, nor a real change be undone.
      if (heldElevationDeg !== undefined && elevationDeg !== null && Math.abs(elevationDeg - heldElevationDeg) > 1)
        heldElevationDeg = elevationDeg;
      return {
        azimuthDeg: plus(unwrapped(azimuthDeg), offsetDeg),
        elevationDeg: elevationDeg === null ? null : plus(elevationDeg, elevationOffsetDeg),
      };
    },
    async moveTo(azimuthDeg, elevationDeg) {
      checkTarget('Azimuth', limits, azimuthDeg);
      let ownElevationDeg = heldElevationDeg;
      if (elevationDeg !== undefined) {
        if (!elevationLimits) throw new InputError(`The ${name} has no elevation axis.`);
        checkTarget('Elevation', elevationLimits, elevationDeg);
        ownElevationDeg = plus(elevationDeg, -elevationOffsetDeg);
        if (heldElevationDeg !== undefined) heldElevationDeg = ownElevationDeg;
      }
      // A driver never repeats a move, since the repeat could land after a Stop. Whoever waits for the move does.
      await own.moveTo(plus(azimuthDeg, -offsetDeg), ownElevationDeg).catch(forgiveLostReply);
    },
  };
}

/** Gives a controller's driver the settings that every rotator has: offsets, limits, overlap and dead band. */
export function rotatorDriver({ reach, toleranceDeg, configure, ...info }: ControllerDriver): Driver<Rotator> {
  return {
    ...info,
    options: [...info.options, ...mountingOptions(toleranceDeg)],
    configure(options) {
      const settings = settingsFrom(options, reach);
      const greet = configure(options, options.number('timeout', 0.05, 60));
      return async (link, openLink) => mounted(link.name, await greet(link, openLink), reach, settings);
    },
  };
}

export const ONE_TURN: Limits = { minDeg: 0, maxDeg: 360 };
export const HORIZON_TO_ZENITH: Limits = { minDeg: 0, maxDeg: 90 };
/** An Arduino reboots when its port opens, and is deaf for some seconds. */
export const GREETING_TRIES = 4;
