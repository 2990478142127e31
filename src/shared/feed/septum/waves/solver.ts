import { wavelengthMm } from '../../../numerics/units.ts';
import type { MeshSetting } from '../../kind/kind.ts';
import type { MirrorWall } from '../modes/modes.ts';
import { Staircase, type TwoPort } from '../modes/staircase.ts';
import type { Probe, Septum, Tube } from '../shape/septum.ts';
import type { ByWave } from './ports.ts';
import { probeTwoPort } from './probe.ts';

/** The highest mode's cutoff, in radians a tube width. The normal wave hardly sees the septum, and needs fewer. */
const HIGHEST: Record<MeshSetting, Record<MirrorWall, number>> = {
  draft: { electric: 13, magnetic: 20 },
  default: { electric: 18, magnetic: 29 },
  fine: { electric: 30, magnetic: 50 },
};
/** Each riser adds its own error, so more steps than this get the fine setting. */
const MANY_STEPS = 6;
/** A round tube has fewer modes below a given cutoff, by its area. */
const ROUND_FACTOR = Math.sqrt(4 / Math.PI);
/** A sheet of no thickness is solved as this thin, in widths of the tube. */
const THINNEST = 1e-5;

/** Solves septa that `checkSeptum` has passed. Keep one: it reuses the modes of a tube and sheet, and of each height. */
export class SeptumSolver {
  readonly #kept = new Map<MeshSetting, { key: string; halves: ByWave<Staircase> }>();

  #halves({ shape, sizeMm }: Tube, thicknessMm: number, setting: MeshSetting): ByWave<Staircase> {
    const face = Math.max(THINNEST, thicknessMm / sizeMm) / 2;
    const key = `${shape} ${face}`;
    if (this.#kept.get(setting)?.key !== key) {
      const half = (wall: MirrorWall): Staircase =>
        new Staircase({ shape, face }, wall, HIGHEST[setting][wall] * (shape === 'round' ? ROUND_FACTOR : 1));
      this.#kept.set(setting, { key, halves: { normal: half('electric'), parallel: half('magnetic') } });
    }
    return this.#kept.get(setting)!.halves;
  }

  /** From the half guides, where the full-height part begins, to the empty guide at the tip. */
  steps(septum: Septum, tube: Tube, frequencyMhz: number, setting: MeshSetting = 'default'): ByWave<TwoPort> {
    const steps: { length: number; height: number }[] = [];
    for (const { lengthMm, heightMm } of septum.steps) {
      const length = lengthMm / tube.sizeMm;
      const height = heightMm / tube.sizeMm;
      if (height === steps.at(-1)?.height) steps.at(-1)!.length += length;
      else if (height < 1) steps.push({ length, height });
    }
    const needed = setting === 'default' && steps.length > MANY_STEPS ? 'fine' : setting;
    const { normal, parallel } = this.#halves(tube, septum.thicknessMm, needed);
    const k = (2 * Math.PI * tube.sizeMm) / wavelengthMm(frequencyMhz);
    return { normal: normal.solve(steps, k), parallel: parallel.solve(steps, k) };
  }

  /** From a connector to its half guide, where the full-height part begins. */
  probe(probe: Probe, septum: Septum, tube: Tube, frequencyMhz: number): TwoPort {
    const { sizeMm } = tube;
    const fullStepsMm = septum.steps.reduce((total, step) => total + (step.heightMm < sizeMm ? 0 : step.lengthMm), 0);
    const shape = {
      length: probe.lengthMm / sizeMm,
      radius: probe.diameterMm / 2 / sizeMm,
      fromBack: probe.fromBackMm / sizeMm,
      divided: (septum.dividedMm + fullStepsMm) / sizeMm,
    };
    const section = this.#halves(tube, septum.thicknessMm, 'fine').parallel.section(1);
    return probeTwoPort(section, shape, (2 * Math.PI * sizeMm) / wavelengthMm(frequencyMhz));
  }
}
