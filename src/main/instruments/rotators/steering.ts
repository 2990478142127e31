import { rounded } from '../../../shared/base/text.ts';
import { isWithin, spanDeg } from '../../../shared/numerics/turns.ts';
import { firstTurnDeg, nearestTurnDeg } from '../../../shared/numerics/units.ts';
import type { Position } from '../../../shared/records/api.ts';
import { InstrumentFault, isFault } from '../core/fault.ts';
import { STOP_SLACK_DEG } from './azimuth-scale.ts';
import type { Rotator } from './rotator.ts';

// Many controllers choose the shorter way by themselves, so none is aimed half a turn ahead.
export const WAYPOINT_SPACING_DEG = 120;
export const WAYPOINT_PASS_DEG = 45;
const FARTHEST_AIM_DEG = 170;
/** More than jitter and coasting, and little enough that a rotator whose position is a second old stops within 15°. */
const ASTRAY_DEG = 6;
/** A target this near to the last is the same move, as in tracking. */
const SAME_MOVE_DEG = 2;
const MOTION_DEG = 1;
/** After so long at its target a move is over, and the controller's own keys may turn it anywhere. */
const ARRIVED_MS = 3000;
/** A move starts from a position that was asked for within this time. A SPID at 600 baud takes most of it to answer. */
const FRESH_MS = 1000;
/** While a move is under way and nobody else asks for its position, as during a prompt. */
const WATCH_MS = 400;

/** Whether a reading here may mean either end of a travel of one turn. */
export function isAtStop({ limits }: Rotator, azimuthDeg: number): boolean {
  const isOneTurn = Math.abs(spanDeg(limits) - 360) < 1;
  return isOneTurn && Math.min(azimuthDeg - limits.minDeg, limits.maxDeg - azimuthDeg) <= STOP_SLACK_DEG;
}

/** Watches that one move closes in on its target, by a way that it may take. */
class Course {
  readonly #rotator: Rotator;
  /** For each way that it may go: the whole turns to add to the target, and the nearest that it has come. */
  readonly #ways: { turnDeg: number; nearestDeg: number; lastDeg: number }[];
  /** Its azimuth, followed through any wrap of the readings. */
  #trackDeg: number;
  #wasAstray = false;
  #moved: { atDeg: number; atMs: number };
  #hasSetOff = false;
  targetDeg: number;

  constructor(rotator: Rotator, fromDeg: number, targetDeg: number, mayBeAtOtherEnd: boolean) {
    this.#rotator = rotator;
    this.#trackDeg = fromDeg;
    this.#moved = { atDeg: fromDeg, atMs: performance.now() };
    this.targetDeg = targetDeg;
    const turnsDeg = [0];
    // Where the stop is only assumed, the shorter way does no harm.
    if (!rotator.stopIsGiven) turnsDeg.push(nearestTurnDeg(targetDeg, fromDeg) - targetDeg);
    if (mayBeAtOtherEnd) turnsDeg.push(fromDeg < rotator.limits.minDeg + 180 ? -360 : 360);
    this.#ways = turnsDeg.map((turnDeg) => {
      const offDeg = this.#offDeg(turnDeg);
      return { turnDeg, nearestDeg: offDeg, lastDeg: offDeg };
    });
  }

  /** The same move has been ordered again. */
  renew(targetDeg: number): void {
    this.targetDeg = targetDeg;
    this.#moved.atMs = performance.now();
    this.#hasSetOff = false;
  }

  /** Takes a reading, and tells whether the rotator is going the wrong way. One wild reading does not show that. */
  isWrong(azimuthDeg: number): boolean {
    this.#trackDeg = nearestTurnDeg(azimuthDeg, this.#trackDeg);
    if (Math.abs(this.#trackDeg - this.#moved.atDeg) >= MOTION_DEG) {
      this.#moved = { atDeg: this.#trackDeg, atMs: performance.now() };
      this.#hasSetOff = true;
    }
    let astrayDeg = Infinity;
    for (const way of this.#ways) {
      const offDeg = this.#offDeg(way.turnDeg);
      astrayDeg = Math.min(astrayDeg, offDeg - Math.max(way.nearestDeg, this.#rotator.toleranceDeg));
      // The mark follows one reading behind, so that a wild one cannot set it.
      way.nearestDeg = Math.min(way.nearestDeg, Math.max(offDeg, way.lastDeg));
      way.lastDeg = offDeg;
    }
    const isWrong = this.#wasAstray && astrayDeg >= ASTRAY_DEG;
    this.#wasAstray = astrayDeg >= MOTION_DEG;
    return isWrong;
  }

  get isOver(): boolean {
    const { toleranceDeg, resolutionDeg, stallS } = this.#rotator;
    const hasArrived = this.#ways.some(({ turnDeg }) => this.#offDeg(turnDeg) <= toleranceDeg + resolutionDeg);
    // A short move begins near its target, and a brake may hold it for seconds before it goes the long way round.
    return performance.now() - this.#moved.atMs > (hasArrived && this.#hasSetOff ? ARRIVED_MS : 1000 * stallS);
  }

  #offDeg(turnDeg: number): number {
    return Math.abs(this.targetDeg + turnDeg - this.#trackDeg);
  }
}

function wrongWay({ name, limits, stopIsGiven }: Rotator, targetDeg: number, isStopped: boolean): InstrumentFault {
  const outcome = isStopped ? 'so it was stopped' : 'and did not confirm the stop: check it';
  const cure = stopIsGiven
    ? `Its limits are given as ${limits.minDeg}° to ${limits.maxDeg}°. Check where its end stop is, and the options min and max.`
    : 'Where is its end stop? Give that with the options min and max: if the controller shows 180° there, they are -180 and 180.';
  const target = `azimuth ${rounded(firstTurnDeg(targetDeg))}°`;
  return new InstrumentFault('wrong-way', `The ${name} turns the wrong way for ${target}, ${outcome}. ${cure}`);
}

/** What to tell the controller now, on the way to a target. */
function nextAimDeg({ limits, stopIsGiven }: Rotator, fromDeg: number, targetDeg: number): number {
  if (!stopIsGiven || Math.abs(targetDeg - fromDeg) <= FARTHEST_AIM_DEG) return targetDeg;
  const waypointDeg = Math.round(fromDeg + Math.sign(targetDeg - fromDeg) * WAYPOINT_SPACING_DEG);
  return isWithin(limits, waypointDeg) ? waypointDeg : targetDeg;
}

interface Move {
  course: Course;
  aimDeg: number;
  elevationDeg: number | undefined;
}

/**
 * Every move of every rotator passes through here. A long one is led by waypoints, and one that goes the wrong way is
 * stopped. Both happen as positions are read.
 */
export function steered(rotator: Rotator): Rotator {
  let last: { azimuthDeg: number; atMs: number } | undefined;
  let move: Move | undefined;
  /** The last reading that was clear of the stop, which shows from which side it came there. */
  let clearDeg: number | undefined;
  /** A stop or a newer move calls off a move that still waits for its first position. */
  let orders = 0;
  let watch: NodeJS.Timeout | undefined;
  /** What the watch found, kept for whoever asks next. */
  let untold: InstrumentFault | undefined;

  const stop = (): Promise<void> => {
    orders++;
    move = undefined;
    return rotator.stop();
  };

  const lead = async (current: Move, azimuthDeg: number, hasJumped: boolean): Promise<void> => {
    const { course } = current;
    if (course.isWrong(azimuthDeg)) {
      const isStopped = await stop().then(
        () => true,
        () => false,
      );
      throw wrongWay(rotator, course.targetDeg, isStopped);
    }
    if (course.isOver) {
      move = undefined;
      return;
    }
    const passesWaypoint =
      current.aimDeg !== course.targetDeg && Math.abs(current.aimDeg - azimuthDeg) <= WAYPOINT_PASS_DEG;
    if (!passesWaypoint && !hasJumped) return;
    const aimDeg = nextAimDeg(rotator, azimuthDeg, course.targetDeg);
    if (aimDeg === current.aimDeg) return;
    current.aimDeg = aimDeg;
    await rotator.moveTo(aimDeg, current.elevationDeg);
  };

  const keepWatch = (): void => {
    clearTimeout(watch);
    const look = (): void => {
      if (!move) return;
      position().catch((error: unknown) => {
        // Any other fault will meet the next who asks. The motor may turn on, so the watch outlasts a few lost replies.
        if (isFault(error, 'wrong-way')) untold = error;
        else if (move?.course.isOver) move = undefined;
      });
    };
    if (move) watch = setTimeout(look, WATCH_MS).unref();
  };

  const tellFault = (): void => {
    const fault = untold;
    untold = undefined;
    if (fault) throw fault;
  };

  const position = async (): Promise<Position> => {
    tellFault();
    clearTimeout(watch);
    const asked = move;
    const askedMs = performance.now();
    const read = await rotator.position().finally(keepWatch);
    // It set off from the stop, and turns out to have stood at the other end.
    const hasJumped = last !== undefined && Math.abs(read.azimuthDeg - last.azimuthDeg) > 180;
    // A reply that waited out a freeze is as old as its question.
    last = { azimuthDeg: read.azimuthDeg, atMs: askedMs };
    if (!isAtStop(rotator, read.azimuthDeg)) clearDeg = read.azimuthDeg;
    if (move && move === asked) await lead(move, read.azimuthDeg, hasJumped);
    return read;
  };

  const moveTo = async (azimuthDeg: number, elevationDeg?: number): Promise<void> => {
    rotator.checkTarget(azimuthDeg, elevationDeg);
    tellFault();
    const order = ++orders;
    if (!last || performance.now() - last.atMs > FRESH_MS) await position();
    if (order !== orders) return;
    const fromDeg = last!.azimuthDeg;
    const isSame = move !== undefined && Math.abs(move.course.targetDeg - azimuthDeg) <= SAME_MOVE_DEG;
    // A stop that is only assumed excuses the long way round only if the reading was seen to wrap there.
    const hasWrapped = Math.abs((clearDeg ?? fromDeg) - fromDeg) > 180;
    const mayBeAtOtherEnd = isAtStop(rotator, fromDeg) && (rotator.stopIsGiven || hasWrapped);
    const course = isSame ? move!.course : new Course(rotator, fromDeg, azimuthDeg, mayBeAtOtherEnd);
    course.renew(azimuthDeg);
    move = { course, aimDeg: nextAimDeg(rotator, fromDeg, azimuthDeg), elevationDeg };
    clearTimeout(watch);
    await rotator.moveTo(move.aimDeg, elevationDeg).finally(keepWatch);
  };

  const close = (): Promise<void> => {
    orders++;
    move = undefined;
    return rotator.close();
  };

  return { ...rotator, position, moveTo, stop, close };
}
