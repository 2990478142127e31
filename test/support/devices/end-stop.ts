import { MotorAxis } from '../../../src/main/simulator/axis.ts';

const bearing = (angleDeg) => ((angleDeg % 360) + 360) % 360;
/** It stood for a reading, and did not merely wait for its next order. */
const REST_MS = 900;

/**
 * An azimuth axis with end stops, to put behind any simulated controller. It keeps its own account of where the shaft
 * has been, and uses none of the product's arithmetic of turns. Its habits:
 * - `bearings`: shows 0° to 360°, and goes to the nearest place between its stops that has the bearing, as K3NG's
 *   firmware does.
 * - `shortest`: shows 0° to 360°, and always takes the shorter way. Only the cable knows of the stop.
 * - `counts`: shows and takes the shaft's own angle, as a SPID or a stepper does, and knows of no stop either.
 */
export class StoppedAxis {
  /** The shaft's angle at every order, between which it turns one way only. */
  #marksDeg;
  #restsDeg = [];
  #axis;
  #arrivalMs = Infinity;
  #targetDeg;

  constructor({ habit, stopDeg, travelDeg = 360, startDeg, speedDegPerS }) {
    Object.assign(this, { habit, stopDeg, travelDeg, startDeg, speedDegPerS });
    this.#axis = new MotorAxis({ startDeg, speedDegPerS, backlashDeg: 0 });
    this.#marksDeg = [startDeg];
    this.#targetDeg = startDeg;
  }

  get shaftDeg() {
    return this.habit === 'counts' ? this.#axis.shaftDeg : bearing(this.#axis.shaftDeg);
  }

  get loadDeg() {
    return bearing(this.#axis.shaftDeg);
  }

  get driven() {
    return this.#axis.driven;
  }

  moveTo(numberDeg) {
    const atDeg = this.#axis.shaftDeg;
    if (this.habit === 'counts') return this.#drive(numberDeg);
    const places = [-720, -360, 0, 360, 720].map((turnDeg) => bearing(numberDeg) + turnDeg);
    const allowed = places.filter((placeDeg) => this.habit === 'shortest' || this.holds(placeDeg));
    return this.#drive(allowed.sort((a, b) => Math.abs(a - atDeg) - Math.abs(b - atDeg))[0]);
  }

  stop() {
    this.#drive(this.#axis.shaftDeg);
  }

  holds(angleDeg) {
    return angleDeg >= this.stopDeg - 1e-6 && angleDeg <= this.stopDeg + this.travelDeg + 1e-6;
  }

  /** Whether it passed a stop, how far it turned in all, and where it stood for a reading. */
  account() {
    const marksDeg = [...this.#marksDeg, this.#axis.shaftDeg];
    return {
      crossed: !marksDeg.every((markDeg) => this.holds(markDeg)),
      turnedDeg: lengthDeg(marksDeg),
      restsDeg: [...this.#restsDeg, this.#axis.shaftDeg],
    };
  }

  #drive(targetDeg) {
    const atDeg = this.#axis.shaftDeg;
    if (targetDeg === this.#targetDeg && this.#arrivalMs < Infinity) return;
    if (performance.now() - this.#arrivalMs >= REST_MS) this.#restsDeg.push(atDeg);
    this.#marksDeg.push(atDeg);
    this.#targetDeg = targetDeg;
    // A stop before the first move does not make its start a place of the path.
    const hasMoved = this.#arrivalMs < Infinity || targetDeg !== atDeg;
    if (hasMoved) this.#arrivalMs = performance.now() + (1000 * Math.abs(targetDeg - atDeg)) / this.speedDegPerS;
    this.#axis.moveTo(targetDeg);
  }
}

export const lengthDeg = (anglesDeg) =>
  anglesDeg.slice(1).reduce((sumDeg, angleDeg, i) => sumDeg + Math.abs(angleDeg - anglesDeg[i]), 0);
