import { clamp } from '../../../shared/numerics/statistics.ts';
import { fittingTurnDeg, isWithin, spanDeg, widenedLimits, type Limits } from '../../../shared/numerics/turns.ts';
import { firstTurnDeg, nearestTurnDeg } from '../../../shared/numerics/units.ts';

/** How far past an end stop a potentiometer may read. */
export const STOP_SLACK_DEG = 5;
/** A greater change between two readings was not followed, and says nothing of the way that it went. */
const FOLLOWED_DEG = 90;

const holds = (outer: Limits, { minDeg, maxDeg }: Limits, shiftDeg = 0): boolean =>
  isWithin(outer, minDeg + shiftDeg) && isWithin(outer, maxDeg + shiftDeg);

/**
 * Translates between the travel, which runs from one end stop to the other without a break, and a controller's numbers.
 * Some controllers count along the travel, though perhaps a whole turn from how the user wrote it. Others know only
 * bearings, wrap at north, and keep clear of their stop by themselves.
 */
export class AzimuthScale {
  readonly #travel: Limits;
  readonly #numbers: Limits;
  readonly #stepDeg: number;
  #lastDeg: number | undefined;
  /** The travel's angle less the controller's, at the last reading. */
  #turnDeg = 0;
  #takesBearings = false;

  /** `numbers` are the azimuths that the controller takes, and `stepDeg` is its resolution. */
  constructor(travel: Limits, numbers: Limits, stepDeg: number) {
    this.#travel = travel;
    this.#numbers = numbers;
    this.#stepDeg = stepDeg;
  }

  /** Where on the travel a reading lies. */
  placed(readingDeg: number): number {
    const placedDeg = this.#followed(readingDeg) ?? this.#placedAfresh(readingDeg);
    const turnDeg = 360 * Math.round((placedDeg - readingDeg) / 360);
    // Where the travel overlaps, only the controller's own count can tell the two turns apart.
    const hasWrapped = this.#lastDeg !== undefined && turnDeg !== this.#turnDeg;
    if (hasWrapped && spanDeg(this.#travel) <= 360) this.#takesBearings = true;
    this.#turnDeg = turnDeg;
    this.#lastDeg = placedDeg;
    return placedDeg;
  }

  /** The number that sends the controller to this place on the travel. */
  numberFor(azimuthDeg: number): number {
    const shiftDeg = this.#countingShiftDeg();
    return shiftDeg === null ? this.#bearingFor(azimuthDeg) : azimuthDeg + shiftDeg;
  }

  /** After the controller has refused a number: changes to bearings, and tells whether that gives another number. */
  fallBack(azimuthDeg: number): boolean {
    const refusedDeg = this.numberFor(azimuthDeg);
    const wasBearing = this.#takesBearings || (refusedDeg >= 0 && refusedDeg <= 360);
    if (wasBearing || spanDeg(this.#travel) > 360) return false;
    this.#takesBearings = true;
    return true;
  }

  #followed(readingDeg: number): number | undefined {
    if (this.#lastDeg === undefined) return undefined;
    const reach = widenedLimits(this.#travel, STOP_SLACK_DEG);
    const nearDeg = nearestTurnDeg(readingDeg, this.#lastDeg);
    if (Math.abs(nearDeg - this.#lastDeg) < FOLLOWED_DEG && isWithin(reach, nearDeg)) return nearDeg;
    const countedDeg = readingDeg + this.#turnDeg;
    return isWithin(this.#travel, countedDeg) ? countedDeg : undefined;
  }

  #placedAfresh(readingDeg: number): number {
    // A controller that takes two turns counts them, so a reading just past one stop is not the other end of the travel.
    const countsTurns = spanDeg(this.#numbers) >= 720 && holds(this.#numbers, this.#travel);
    if (countsTurns && isWithin(widenedLimits(this.#travel, STOP_SLACK_DEG), readingDeg)) return readingDeg;
    const turnDeg = fittingTurnDeg([readingDeg], widenedLimits(this.#travel, this.#stepDeg));
    if (turnDeg !== null) return readingDeg + turnDeg;
    // It stands outside limits that are narrower than a turn.
    if (holds(this.#numbers, this.#travel)) return readingDeg;
    return nearestTurnDeg(readingDeg, (this.#travel.minDeg + this.#travel.maxDeg) / 2);
  }

  /** What to add for a controller that counts along the whole travel. Null if this one cannot. */
  #countingShiftDeg(): number | null {
    if (this.#takesBearings) return null;
    if (spanDeg(this.#travel) > 360 && holds(this.#numbers, this.#travel)) return 0;
    return holds(this.#numbers, this.#travel, -this.#turnDeg) ? -this.#turnDeg : null;
  }

  #bearingFor(azimuthDeg: number): number {
    // The stop's own bearing names both ends of a whole turn, and the controller might choose the far one.
    const clear = spanDeg(this.#travel) === 360 ? widenedLimits(this.#travel, -this.#stepDeg) : this.#travel;
    const bearingDeg = firstTurnDeg(clamp(azimuthDeg, clear.minDeg, clear.maxDeg));
    // A bearing that would be rounded up to 360° is north, which some controllers know only as 0°.
    const numberDeg = bearingDeg > 360 - this.#stepDeg / 2 ? 0 : bearingDeg;
    return numberDeg + (fittingTurnDeg([numberDeg], this.#numbers) ?? 0);
  }
}
