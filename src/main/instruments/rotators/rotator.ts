import type { Limits } from '../../../shared/numerics/turns.ts';
import type { DriverOption, Position } from '../../../shared/records/api.ts';
import type { Options } from '../core/options.ts';
import type { Link } from '../links/link.ts';

/** What Hamlib leaves after a GS-232 command. */
const SERIAL_PAUSE_S = 0.05;

export const PAUSE_OPTION: DriverOption = { name: 'pause', label: 'Pause after a command (s)' };

/** The time that a controller is given for a command. On a network it is most often a program, which needs none. */
export function pauseFrom(options: Options, serialS = SERIAL_PAUSE_S): (link: Link) => number {
  const givenS = options.optionalNumber('pause', 0, 2);
  return (link) => givenS ?? (link.baudRate === null ? 0 : serialS);
}

interface Mechanics {
  /** The smallest step that can be commanded. */
  resolutionDeg: number;
  /** The dead band: how far from its target the controller may come to rest. */
  toleranceDeg: number;
  /** How long it may stand still, short of its target, before it counts as stalled. */
  stallS: number;
}

/** Its angles are the antenna's: the controller's own, plus the user's offsets. */
export interface Rotator extends Mechanics {
  /** For messages, such as "rotator on COM3". */
  name: string;
  identity: string;
  /** From one end stop to the other without a break, so a stop at south is −180° to 180°, or 180° to 540°. */
  limits: Limits;
  /** False where the limits are only the driver's default. */
  stopIsGiven: boolean;
  /** Null where the controller has no elevation axis. */
  elevationLimits: Limits | null;
  /** The position is counted, not measured, so a new connection may count from another zero. */
  positionIsCounted?: boolean;
  /** How old a position is when it arrives, on a wire so slow that this matters. */
  positionAgeS?: number;
  /** What the user should know of every run made with this rotator. */
  warnings?: string[];
  position(): Promise<Position>;
  /** Throws for a target beyond the limits. */
  checkTarget(azimuthDeg: number, elevationDeg?: number): void;
  /** Starts a move, and returns before it arrives. Without an elevation, that axis stays where it is. */
  moveTo(azimuthDeg: number, elevationDeg?: number): Promise<void>;
  stop(): Promise<void>;
  close(): Promise<void>;
}
