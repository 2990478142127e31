import { z } from 'zod';
import { InputError } from '../base/errors.ts';
import type { Phrase } from '../base/notice.ts';
import type { Complex } from '../numerics/complex.ts';
import { FROM_FILE } from './file/kind.ts';
import type { FeedKind, FeedSolution, MeshSetting, Preset, Solver } from './kind/kind.ts';
import type { Scatterers } from './kind/scatterer.ts';
import { LNB } from './lnb/kind.ts';
import { NAMED } from './named/kind.ts';
import { RECTANGULAR } from './rectangular/kind.ts';
import type { HornGeometry } from './rectangular/shape/geometry.ts';
import { ROUND } from './round/kind.ts';
import { WIRE } from './wire/kind.ts';

/** A new kind of feed is one folder, and one line here under the `kind` that its schema names. */
const KINDS = {
  rectangular: RECTANGULAR,
  round: ROUND,
  wire: WIRE,
  lnb: LNB,
  file: FROM_FILE,
  named: NAMED,
};

type KindSchema = (typeof KINDS)[keyof typeof KINDS]['schema'];
export type FeedGeometry = z.infer<KindSchema>;

export const geometrySchema = z.lazy(() =>
  z.discriminatedUnion('kind', Object.values(KINDS).map(({ schema }) => schema) as [KindSchema, ...KindSchema[]], {
    error: `A feed's kind must be one of these: ${Object.keys(KINDS).join(', ')}.`,
  }),
);

/** The well-known feeds of every kind. */
export const PRESETS = Object.values(KINDS).flatMap(({ presets }): readonly Preset<FeedGeometry>[] => presets);

export function kindOf<Geometry extends FeedGeometry>(geometry: Geometry): FeedKind<Geometry> {
  return KINDS[geometry.kind ?? 'rectangular'] as unknown as FeedKind<Geometry>;
}

export const isRectangular = (geometry: FeedGeometry): geometry is HornGeometry =>
  (geometry.kind ?? 'rectangular') === 'rectangular';

/** Its metal is not known, so only its pattern can be told. */
export const isPatternOnly = ({ kind }: FeedGeometry): boolean => kind === 'file' || kind === 'lnb';

export const describeGeometry = (geometry: FeedGeometry): Phrase => kindOf(geometry).describe(geometry);

/** Solves a feed of any kind. Keep one: it starts each kind's solver when first needed, and keeps it warm. */
export class FeedSolver {
  readonly #solvers = new Map<object, unknown>();

  solve<Geometry extends FeedGeometry>(
    geometry: Geometry,
    frequencyMhz: number,
    setting?: MeshSetting,
  ): FeedSolution<Geometry> {
    return this.#solverOf(geometry).solve(geometry, frequencyMhz, setting);
  }

  /** Null for a feed whose metal is not known. */
  scatterers({ geometry, field, mesh }: FeedSolution<FeedGeometry>): Scatterers | null {
    return this.#solverOf(geometry).scatterers?.(geometry, field.frequencyMhz, mesh.setting) ?? null;
  }

  impedancesOhm(geometry: FeedGeometry, frequencyMhz: number, bandMhz: readonly number[]): Complex[] {
    const impedances = this.#solverOf(geometry).impedancesOhm?.(geometry, frequencyMhz, bandMhz);
    if (!impedances) throw new InputError('This feed has no feed point, so it has no impedance over a band.');
    return impedances;
  }

  #solverOf<Geometry extends FeedGeometry>(geometry: Geometry): Solver<Geometry> {
    const kind = kindOf(geometry);
    if (!this.#solvers.has(kind)) this.#solvers.set(kind, kind.createSolver());
    return this.#solvers.get(kind) as Solver<Geometry>;
  }
}
