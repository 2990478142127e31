import type { Limits } from '../../../shared/numerics/turns.ts';
import type { Position } from '../../../shared/records/api.ts';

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
