import { InputError } from '../../../shared/base/errors.ts';
import { rounded } from '../../../shared/base/text.ts';
import { isWithin, spanDeg, type Limits } from '../../../shared/numerics/turns.ts';
import type { DriverOption, Position } from '../../../shared/records/api.ts';
import { forgiveLostReply, isFault } from '../core/fault.ts';
import type { Options } from '../core/options.ts';
import type { Driver, Greeting } from '../links/driver.ts';
import { AzimuthScale } from './azimuth-scale.ts';
import type { Rotator } from './rotator.ts';

/** A rotator in its controller's own angles. Its limits hold where the user sets none. */
export interface Controller extends Omit<Rotator, 'name' | 'toleranceDeg' | 'stallS' | 'stopIsGiven' | 'checkTarget'> {
  /** The only numbers that this controller takes. */
  hardLimits?: Limits;
  hardElevationLimits?: Limits;
  /** Where every move must name an elevation: the one at the greeting. */
  firstElevationDeg?: number;
}

interface ControllerDriver extends Omit<Driver<Rotator>, 'configure'> {
  /** The azimuths that its controllers take. A travel that lies elsewhere is worked by bearings. */
  reach: Limits;
  toleranceDeg: number;
  configure(options: Options, timeoutS: number): Greeting<Controller>;
}

type Settings = ReturnType<typeof settingsFrom>;

const ANY_AZIMUTH: Limits = { minDeg: -720, maxDeg: 720 };

const mountingOptions = (toleranceDeg: number): DriverOption[] => [
  { name: 'offset', label: "Add to the controller's azimuth (°)", fallback: '0' },
  { name: 'min', label: "Counterclockwise stop, on the controller's scale (°)" },
  { name: 'max', label: "Clockwise stop, on the controller's scale (°)" },
  { name: 'overlap', label: 'Or the travel beyond one turn (°)' },
  { name: 'eloffset', label: "Add to the controller's elevation (°)", fallback: '0' },
  { name: 'elmin', label: "Lowest elevation, on the controller's scale (°)" },
  { name: 'elmax', label: "Highest elevation, on the controller's scale (°)" },
  { name: 'tolerance', label: 'Dead band: may stop this far from its target (°)', fallback: String(toleranceDeg) },
  // K3NG firmware ignores moves for 5 s after the reboot that opening its port can cause.
  { name: 'stall', label: 'Stalled after standing still for (s)', fallback: '8' },
  { name: 'timeout', label: 'Longest wait for a reply (s)', fallback: '1.5' },
];

function settingsFrom(options: Options) {
  const settings = {
    offsetDeg: options.number('offset', -360, 360),
    minDeg: options.optionalNumber('min', ANY_AZIMUTH.minDeg, ANY_AZIMUTH.maxDeg),
    maxDeg: options.optionalNumber('max', ANY_AZIMUTH.minDeg, ANY_AZIMUTH.maxDeg),
    overlapDeg: options.optionalNumber('overlap', 0, 360),
    elevationOffsetDeg: options.number('eloffset', -90, 90),
    lowestDeg: options.optionalNumber('elmin', -90, 210),
    highestDeg: options.optionalNumber('elmax', -90, 210),
    mechanics: { toleranceDeg: options.number('tolerance', 0, 20), stallS: options.number('stall', 0.2, 600) },
  };
  if (settings.maxDeg !== undefined && settings.overlapDeg !== undefined)
    throw new InputError('Give either the option max or overlap, not both.');
  if (settings.minDeg !== undefined && settings.minDeg === settings.maxDeg) {
    const turn = `${settings.minDeg} and ${settings.minDeg + 360}`;
    throw new InputError(`The options min and max are equal. For a whole turn from a stop there, give ${turn}.`);
  }
  narrowed('azimuth', { minDeg: settings.minDeg ?? -Infinity, maxDeg: settings.maxDeg ?? Infinity });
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
function checkAngle(axis: string, limits: Limits, angleDeg: number): void {
  if (isWithin(limits, angleDeg)) return;
  throw new InputError(
    `${axis} ${rounded(angleDeg)}° is outside the rotator's limits, ${limits.minDeg}° to ${limits.maxDeg}°.`,
  );
}

/** From one end stop to the other, before the offset is added. */
function travelOf({ limits, hardLimits }: Controller, settings: Settings): Limits {
  const { overlapDeg } = settings;
  const minDeg = settings.minDeg ?? limits.minDeg;
  const maxDeg = overlapDeg === undefined ? (settings.maxDeg ?? limits.maxDeg) : minDeg + 360 + overlapDeg;
  const wanted = narrowed('azimuth', { minDeg, maxDeg });
  if (!hardLimits) return wanted;
  // A controller that takes every bearing can have its stop anywhere. Some end a tenth of a degree short of north.
  const isPlaced = settings.minDeg !== undefined && (settings.maxDeg ?? overlapDeg) !== undefined;
  if (isPlaced && spanDeg(wanted) <= 360 && spanDeg(hardLimits) > 359) return wanted;
  return narrowed('azimuth', wanted, hardLimits);
}

function mounted(name: string, controller: Controller, reach: Limits, settings: Settings): Rotator {
  const { hardLimits, hardElevationLimits, firstElevationDeg, ...own } = controller;
  const { offsetDeg, elevationOffsetDeg } = settings;
  const travel = travelOf(controller, settings);
  const limits = shifted(travel, offsetDeg);
  const stopIsGiven = (settings.minDeg ?? settings.maxDeg ?? settings.overlapDeg) !== undefined;
  // Without limits from the user, the controller's numbers are taken as they come.
  const scale = stopIsGiven ? new AzimuthScale(travel, hardLimits ?? reach, own.resolutionDeg) : null;
  const lift = own.elevationLimits && {
    minDeg: settings.lowestDeg ?? own.elevationLimits.minDeg,
    maxDeg: settings.highestDeg ?? own.elevationLimits.maxDeg,
  };
  const elevationLimits = lift && shifted(narrowed('elevation', lift, hardElevationLimits), elevationOffsetDeg);

  let heldElevationDeg = firstElevationDeg;
  let stops = 0;
  const checkTarget = (azimuthDeg: number, elevationDeg?: number): void => {
    checkAngle('Azimuth', limits, azimuthDeg);
    if (elevationDeg === undefined) return;
    if (!elevationLimits) throw new InputError(`The ${name} has no elevation axis.`);
    checkAngle('Elevation', elevationLimits, elevationDeg);
  };
  const send = async (travelDeg: number, elevationDeg?: number): Promise<void> => {
    const stopsBefore = stops;
    try {
      await own.moveTo(plus(scale?.numberFor(travelDeg) ?? travelDeg, 0), elevationDeg);
    } catch (error) {
      if (!isFault(error, 'rejected') || !scale?.fallBack(travelDeg)) throw error;
      if (stops === stopsBefore) await send(travelDeg, elevationDeg);
    }
  };
  return {
    ...own,
    ...settings.mechanics,
    name,
    limits,
    stopIsGiven,
    elevationLimits,
    checkTarget,
    async position(): Promise<Position> {
      const { azimuthDeg, elevationDeg } = await own.position();
      // Jitter must not make a held elevation creep, nor a real change be undone.
      if (heldElevationDeg !== undefined && elevationDeg !== null && Math.abs(elevationDeg - heldElevationDeg) > 1)
        heldElevationDeg = elevationDeg;
      return {
        azimuthDeg: plus(scale?.placed(azimuthDeg) ?? azimuthDeg, offsetDeg),
        elevationDeg: elevationDeg === null ? null : plus(elevationDeg, elevationOffsetDeg),
      };
    },
    async moveTo(azimuthDeg, elevationDeg) {
      checkTarget(azimuthDeg, elevationDeg);
      let ownElevationDeg = heldElevationDeg;
      if (elevationDeg !== undefined) {
        ownElevationDeg = plus(elevationDeg, -elevationOffsetDeg);
        if (heldElevationDeg !== undefined) heldElevationDeg = ownElevationDeg;
      }
      // A driver never repeats a move, since the repeat could land after a Stop. Whoever waits for the move does.
      await send(plus(azimuthDeg, -offsetDeg), ownElevationDeg).catch(forgiveLostReply);
    },
    stop() {
      stops++;
      return own.stop();
    },
  };
}

/** Gives a controller's driver the settings that every rotator has: offsets, limits, overlap and dead band. */
export function rotatorDriver({ reach, toleranceDeg, configure, ...info }: ControllerDriver): Driver<Rotator> {
  return {
    ...info,
    options: [...info.options, ...mountingOptions(toleranceDeg)],
    configure(options) {
      const settings = settingsFrom(options);
      const greet = configure(options, options.number('timeout', 0.05, 60));
      return async (link, openLink) => mounted(link.name, await greet(link, openLink), reach, settings);
    },
  };
}

export const ONE_TURN: Limits = { minDeg: 0, maxDeg: 360 };
export const HORIZON_TO_ZENITH: Limits = { minDeg: 0, maxDeg: 90 };
/** An Arduino reboots when its port opens, and is deaf for some seconds. */
export const GREETING_TRIES = 4;
