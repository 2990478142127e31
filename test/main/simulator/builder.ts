import { skyOver } from '../../../src/main/simulator/sky/station.ts';
import { VIRTUAL_SITE as site } from '../../../src/main/simulator/sky/truth.ts';
import { nextFocusStep } from '../../../src/shared/analysis/sun-runs/focus.ts';
import { cellLabel, rasterOf } from '../../../src/shared/analysis/sun-runs/map.ts';
import { DIP_PARTS, partLabel, READING_PARTS } from '../../../src/shared/analysis/sun-runs/segments.ts';
import { planFocusRun } from '../../../src/shared/answers/sun-plans.ts';
import { isoTime } from '../../../src/shared/base/time.ts';
import { seededRandom } from '../../../src/shared/numerics/random.ts';
import { noSamples } from '../../../src/shared/records/run.ts';
import { sunSetupSchema } from '../../../src/shared/records/sun.ts';
import { typedFlux } from '../../../src/shared/sky/flux/typed.ts';
import { offsetPointing } from '../../../src/shared/sky/position/directions.ts';
import { coldSkyPoint } from '../../../src/shared/sky/position/planning.ts';
import { sourceTrack } from '../../../src/shared/sky/position/position.ts';

// A builder at a random station. His runs are stored as the guided procedures store them, but need no instruments.

const NOON_S = Date.UTC(2026, 2, 26, 18, 40) / 1000;
const STEP_S = 120;
const BETWEEN_RUNS_S = 60;
const sunAt = sourceTrack('sun', site);

function startOf({ sunElevationDeg, isMorning }) {
  let timeS = NOON_S;
  while (sunAt(timeS).elevationDeg > sunElevationDeg) timeS += isMorning ? -STEP_S : STEP_S;
  return timeS;
}

export class Builder {
  /** The logbook, oldest first. */
  runs = [];

  constructor(drawn) {
    this.drawn = drawn;
    this.timeS = startOf(drawn);
    this.random = seededRandom(drawn.day.seed + 0.5e9);
    this.mount(drawn.station, drawn.faults);
  }

  /** Puts up the antenna in this state. */
  mount(station, faults, day = this.drawn.day) {
    Object.assign(this, { station, faults, day });
    this.sky = skyOver(station, faults, { ...day, seed: day.seed + 1e6 * this.runs.length });
  }

  get sunNow() {
    return sunAt(this.timeS);
  }

  /** Where a run that starts now would take its cold sky. */
  #cold(more = {}) {
    return coldSkyPoint({
      source: 'sun',
      site,
      timeS: this.timeS + 30,
      beamwidthDeg: this.drawn.beamwidthDeg,
      ...more,
    });
  }

  #begin(task) {
    const { setup } = this.station;
    const fluxSfu = this.sky.truth.fluxSfu * this.drawn.fluxRatio;
    const id = this.runs.length + 1;
    this.startS = this.timeS += BETWEEN_RUNS_S;
    this.step = 0;
    const run = {
      id,
      uuid: `${this.day.seed}-${id}`,
      kind: `sun-${task.kind}`,
      title: '',
      notes: '',
      status: 'complete',
      simulated: false,
      startedAt: isoTime(this.startS),
      setup: { ...setup, sun: sunSetupSchema.parse({ task, site, beamwidthDeg: this.drawn.beamwidthDeg }) },
      flux: typedFlux({ fluxSfu, sigmaSfu: 0.05 * fluxSfu, at: 'working', ...setup, timeS: this.startS }),
    };
    this.runs.push({ run, samples: noSamples() });
    return this.runs.at(-1);
  }

  /** One labeled part of the open run. The dish tracks, so only the receiver is asked for each sample. */
  #part(text, aim, count, settings = {}) {
    const { samples } = this.runs.at(-1);
    const step = ++this.step;
    this.timeS += 3;
    const { azimuthDeg, elevationDeg } = aim(this.timeS);
    const commanded = { commandedAzimuthDeg: azimuthDeg, commandedElevationDeg: elevationDeg };
    samples.angle.push({ timeS: this.timeS - this.startS, step, azimuthDeg, elevationDeg, ...commanded });
    samples.events.push({ timeS: this.timeS - this.startS, step, kind: 'segment', text });
    const inputK = this.sky.temperatureK({ timeS: this.timeS, azimuthDeg, elevationDeg, ...settings });
    for (let i = 0; i < count; i++, this.timeS += 2) {
      const powerDbm = this.sky.measuredDbm(inputK, { timeS: this.timeS, ...settings }, 2);
      samples.power.push({ timeS: this.timeS - this.startS, step, exposureS: 0, powerDbm });
    }
  }

  #reading(aim, { index = 0, settings = {}, onSource = {}, cold = this.#cold().point } = {}) {
    for (const part of READING_PARTS) {
      if (part === 'source') this.#part(partLabel(part, index), aim, 10, { ...settings, ...onSource });
      else this.#part(partLabel(part, index), () => cold, 10, settings);
    }
  }

  sun() {
    const data = this.#begin({ kind: 'reading' });
    this.#reading(sunAt);
    return data;
  }

  /** He knows grass from bare soil, but not what either reflects. */
  ground(wanted = 'ground') {
    const own = this.day.ground.mirrorShare < 0.6 ? 'grass' : 'soil';
    const target = wanted === 'trees' || wanted === 'absorber' ? wanted : own;
    const data = this.#begin({ kind: 'reading', source: 'ground', target });
    const cold = this.#cold().point;
    const elevationDeg = { trees: 0, absorber: cold.elevationDeg }[target] ?? this.drawn.lowestDeg;
    this.#reading(() => ({ ...cold, elevationDeg }), { cold, onSource: target === own ? {} : { facing: target } });
    const clear = (elevationsDeg) =>
      elevationsDeg
        .filter((deg) => deg >= 3 * this.drawn.beamwidthDeg)
        .map((deg) => this.#cold({ elevationDeg: deg }))
        .find(({ point, warnings }) => point && warnings.length === 0)?.point;
    const high = clear([80, 70, 60]);
    const low = clear([20, 25, 30]);
    if (high && low) DIP_PARTS.forEach((label, k) => this.#part(label, () => (k === 1 ? low : high), 5));
    this.groundTruthK = this.sky.backgroundK(cold.elevationDeg + this.sky.truth.elevationErrorDeg, cold);
    return data;
  }

  map() {
    const data = this.#begin({ kind: 'map' });
    const { sun } = data.run.setup;
    const raster = rasterOf(sun.task, sun);
    for (const [row, upDeg] of raster.upDeg.entries())
      for (const [column, acrossDeg] of raster.acrossDeg.entries())
        this.#part(cellLabel(row, column), (timeS) => offsetPointing(sunAt(timeS), { acrossDeg, upDeg }), 1);
    return data;
  }

  linearity() {
    const data = this.#begin({ kind: 'linearity' });
    // A step attenuator is good to a few hundredths of a decibel.
    for (const [index, stepDb] of data.run.setup.sun.task.attenuationsDb.entries())
      this.#part(partLabel('source', index), sunAt, 10, { attenuationDb: stepDb + 0.02 * this.random.normal() });
    return data;
  }

  /** One reading of a focus run: he sets the feed to half a millimeter, and peaks the dish. Null leaves the feed as it is. */
  #focusReading(index, offsetMm) {
    const { azimuthErrorDeg, elevationErrorDeg } = this.sky.truth;
    const peaked = (timeS) => {
      const { azimuthDeg, elevationDeg } = sunAt(timeS);
      return { azimuthDeg: azimuthDeg - azimuthErrorDeg, elevationDeg: elevationDeg - elevationErrorDeg };
    };
    const settings = offsetMm === null ? {} : { apertureOffsetMm: offsetMm + 0.3 * this.random.normal() };
    this.timeS += 45;
    this.#reading(peaked, { index, settings });
  }

  async focus() {
    const data = this.#begin({ kind: 'focus', ...(await planFocusRun(this.station.setup)) });
    for (let step = nextFocusStep(data); step; step = nextFocusStep(data)) {
      if (step.mark)
        data.samples.events.push({ timeS: this.timeS - this.startS, step: null, kind: 'place', text: step.mark });
      this.#focusReading(step.index, step.offsetMm);
    }
    return data;
  }
}
