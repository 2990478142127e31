import { z } from 'zod';
import { InputError } from '../base/errors.ts';
import { diameterSchema, frequencySchema, lengthSchema, validate } from '../base/validate.ts';
import { fOverDFromDepth } from '../dish/geometry.ts';
import { offsetReflector } from '../dish/offset/shape.ts';
import type { GivenSupports } from '../dish/supports/supports.ts';
import { rimAngleDeg } from '../dish/system/kinds.ts';
import { PRESETS } from '../feed/kinds.ts';
import { usualPolarization } from '../feed/model/polarization.ts';
import { equipmentOf } from '../formats/anything/feeds.ts';
import { decodeFiles } from '../formats/files.ts';
import { readFiles, type Imported } from '../formats/imports.ts';
import type * as equipment from '../records/equipment.ts';
import type { SourceFile } from '../records/import.ts';
import type { RunData } from '../records/run.ts';
import { givenDish, givenFiles, givenReadOptions } from './questions.ts';

/** A shape and a frequency. It is linear unless it says otherwise, or has a septum. */
export type Feed = Pick<equipment.Feed, 'geometry' | 'frequencyMhz'> & Partial<equipment.Feed>;

/** A diameter and an f/D. What it leaves out is perfect. */
export type Dish = Pick<equipment.Dish, 'diameterM' | 'fOverD'> &
  Partial<Omit<equipment.Dish, 'supports'>> & { supports?: GivenSupports };

/** A cut, a Sun scan, or any run that Feedbench has exported, with its set-up and its samples. */
export type Run = RunData;

export type Files = readonly { name: string; content: string | Uint8Array }[];
export type ReadOptions = z.input<typeof givenReadOptions>;

async function decoded(files: Files, sheet: string | undefined): Promise<SourceFile[]> {
  const raw = validate(givenFiles, files).map(({ name, content }) => {
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    return { name, byteCount: bytes.byteLength, inFolder: false, read: (count?: number) => bytes.subarray(0, count) };
  });
  return (await decodeFiles(raw, sheet)).files;
}

export async function imported(files: Files, options: ReadOptions): Promise<Imported[]> {
  const { sheet, ...choices } = validate(givenReadOptions, options);
  return readFiles(await decoded(files, sheet), choices);
}

/** The runs in some files: one for each cut, one for each file of Sun scans, and the one of each exported run. */
export async function readRuns(files: Files, options: ReadOptions = {}): Promise<Run[]> {
  return (await imported(files, options)).flatMap(({ runs }) => runs);
}

/** The feeds and dishes in files that Feedbench has exported, and in the profiles of round feeds. */
export async function readEquipment(
  files: Files,
  options: Pick<ReadOptions, 'frequencyMhz'> = {},
): Promise<{ feeds: Feed[]; dishes: Dish[] }> {
  const choices = validate(givenReadOptions.pick({ frequencyMhz: true }), options);
  const found = (await decoded(files, undefined)).map((file) => {
    const held = equipmentOf(file, choices);
    if (!held) throw new InputError(`${file.name} holds no feed and no dish.`);
    return held;
  });
  return { feeds: found.flatMap(({ feeds }) => feeds), dishes: found.flatMap(({ dishes }) => dishes) };
}

const presetQuestion = z.strictObject({
  preset: z.enum(
    PRESETS.map(({ id }) => id),
    `The preset must be one of these: ${PRESETS.map(({ id }) => id).join(', ')}.`,
  ),
  frequencyMhz: frequencySchema,
  dish: givenDish,
});

/** A well-known feed, sized for this frequency and dish. */
export function presetFeed(question: { preset: string; frequencyMhz: number; dish: Dish }): Feed {
  const { preset, frequencyMhz, dish } = validate(presetQuestion, question);
  const { name, make } = PRESETS.find(({ id }) => id === preset)!;
  const geometry = make(frequencyMhz, rimAngleDeg(dish));
  return { name, frequencyMhz, geometry, polarization: usualPolarization(geometry, frequencyMhz) };
}

const depthMm = lengthSchema("The dish's depth");
const primeFocusTape = z.strictObject({ diameterM: diameterSchema, depthMm });
const offsetTape = z.strictObject({
  widthMm: lengthSchema("The dish's width"),
  heightMm: lengthSchema("The dish's height"),
  depthMm,
  inverted: z.boolean().optional(),
});

/** A dish from what a tape measures: a prime-focus one's diameter and depth, or an offset one's width, height and depth. */
export function measuredDish(tape: z.input<typeof primeFocusTape> | z.input<typeof offsetTape>): Dish {
  if ('widthMm' in Object(tape)) {
    const sizes = validate(offsetTape, tape);
    return validate(givenDish, offsetReflector(sizes, sizes.inverted));
  }
  const sizes = validate(primeFocusTape, tape);
  return validate(givenDish, { diameterM: sizes.diameterM, fOverD: fOverDFromDepth(sizes.diameterM, sizes.depthMm) });
}
