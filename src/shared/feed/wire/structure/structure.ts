// Wires, sheets of metal and their sources: what the wire solver takes. The feed looks along z, from z = 0.
import { z } from 'zod';
import type { Vector } from '../../../numerics/space.ts';

export const MAX_SEGMENTS = 4000;
/** Of sources, lines and networks, each. */
export const MAX_PORTS = 64;

export const wiringSchema = z.lazy(() => {
  const point = z.tuple([z.number(), z.number(), z.number()]).readonly();
  const pair = z.object({ re: z.number(), im: z.number() });
  /** Counted from zero through all the wires, in their order. */
  const segment = z.int().min(0).max(MAX_SEGMENTS);
  /** Of the deck, for messages. */
  const line = z.int().optional();
  const wire = z.object({
    fromMm: point,
    toMm: point,
    radiusMm: z.number(),
    segments: z.int().min(1).max(MAX_SEGMENTS),
    line,
    /** Far away, and there only to end a line or a network on. */
    isVirtual: z.boolean().optional(),
  });
  /** `type` and `values` are those of NEC's LD card, in SI units. */
  const load = z.object({ type: z.int().min(0).max(5), first: segment, last: segment, values: point });
  const source = z.object({ segment, drive: pair, isCurrent: z.boolean().optional() });
  const link = z.object({
    ends: z.tuple([segment, segment]),
    /** A line without loss, which is crossed where `ohms` is negative. */
    cable: z.object({ ohms: z.number(), lengthMm: z.number() }).optional(),
    /** Y₁₁, Y₁₂ and Y₂₂, in parallel with the cable. */
    siemens: z.tuple([pair, pair, pair]),
  });
  return z.object({
    wires: z.array(wire).min(1).max(MAX_SEGMENTS),
    sources: z.array(source).min(1).max(MAX_PORTS),
    loads: z.array(load).max(MAX_SEGMENTS).default([]),
    links: z.array(link).max(MAX_PORTS).default([]),
  });
});

export type Wiring = z.infer<typeof wiringSchema>;
export type Wire = Wiring['wires'][number];
export type Load = Wiring['loads'][number];
export type WireSource = Wiring['sources'][number];
export type WireLink = Wiring['links'][number];

/** A piece of thin sheet, by its corners in mm, in order around it. Pieces are joined where they share two corners. */
export type Quad = readonly [Vector, Vector, Vector, Vector];

/** Wires are joined where their segments' ends meet, and to a sheet where they end on it. */
export interface Structure extends Wiring {
  quads: Quad[];
}

/** One volt on one segment. */
export const fedAt = (segment: number, wires: Wire[], quads: Quad[]): Structure => ({
  wires,
  quads,
  sources: [{ segment, drive: { re: 1, im: 0 } }],
  loads: [],
  links: [],
});

/** A segment from each point to the next. */
export const wireThrough = (pointsMm: readonly Vector[], radiusMm: number): Wire[] =>
  pointsMm.slice(1).map((toMm, i) => ({ fromMm: pointsMm[i]!, toMm, radiusMm, segments: 1 }));
