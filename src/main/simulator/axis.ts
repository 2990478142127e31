interface AxisSettings {
  startDeg: number;
  speedDegPerS: number;
  /** Free play between the shaft, whose angle is reported, and the load that it turns. */
  backlashDeg: number;
}

/** A motor that runs at one speed to its target. Its state is brought up to date whenever it is looked at. */
export class MotorAxis {
  /** A jammed axis takes commands, and does not move. */
  jammed = false;
  readonly #settings: AxisSettings;
  #shaftDeg: number;
  #loadDeg: number;
  #targetDeg: number;
  #updatedMs = performance.now();

  constructor(settings: AxisSettings) {
    this.#settings = settings;
    this.#shaftDeg = this.#loadDeg = this.#targetDeg = settings.startDeg;
  }

  get shaftDeg(): number {
    this.#update();
    return this.#shaftDeg;
  }

  get loadDeg(): number {
    this.#update();
    return this.#loadDeg;
  }

  get driven(): boolean {
    return this.shaftDeg !== this.#targetDeg;
  }

  moveTo(targetDeg: number): void {
    this.#update();
    this.#targetDeg = targetDeg;
  }

  stop(): void {
    this.#targetDeg = this.shaftDeg;
  }

  #update(): void {
    const nowMs = performance.now();
    const reachDeg = this.jammed ? 0 : (this.#settings.speedDegPerS * (nowMs - this.#updatedMs)) / 1000;
    this.#updatedMs = nowMs;
    this.#shaftDeg = within(this.#targetDeg, this.#shaftDeg, reachDeg);
    this.#loadDeg = within(this.#loadDeg, this.#shaftDeg, this.#settings.backlashDeg / 2);
  }
}

const within = (value: number, center: number, reach: number): number =>
  Math.min(center + reach, Math.max(center - reach, value));
