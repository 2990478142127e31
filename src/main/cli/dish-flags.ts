import { Option, type Command } from 'commander';
import { InputError } from '../../shared/base/errors.ts';
import { fOverDFromDepth } from '../../shared/dish/geometry.ts';
import { checkOffsetShape, LEAST_HEIGHT_MM, offsetReflector } from '../../shared/dish/offset/shape.ts';
import type { Dish } from '../../shared/records/equipment.ts';
import { decimal, numbers, positive } from './arguments.ts';
import { supportsOf, withSupportFlags, type SupportFlags } from './support-flags.ts';

export interface DishFlags extends SupportFlags {
  fd?: number;
  diameter?: number;
  depth?: number;
  offsetDish?: [number, number, number];
  inverted?: boolean;
  blockage?: number;
  surfaceRms?: number;
  otherLoss?: number;
  otherNoise?: number;
  dishMesh?: [number, number];
}

export function withDishFlags(command: Command): Command {
  const offset = new Option(
    '--offset-dish <width,height,depth>',
    'an offset dish in mm, across its rim and to its deepest point',
  );
  command
    .option('--fd <ratio>', "the dish's f/D", positive)
    .option('--diameter <m>', "the dish's diameter", positive)
    .addOption(
      new Option('--depth <mm>', "the dish's measured depth, in place of --fd").argParser(positive).conflicts('fd'),
    )
    .addOption(
      offset
        .argParser(numbers(/[,x×]/i, [3], '460,500,43: width, height and depth'))
        .conflicts(['fd', 'diameter', 'depth']),
    )
    .option('--inverted', "the offset dish's feed is at the top")
    .option('--no-inverted', "the offset dish's feed is at the bottom (the default)")
    .option('--blockage <mm>', "the shadow's diameter, if larger than the feed", decimal)
    .option('--surface-rms <mm>', "the dish's surface error (default: 0)", decimal)
    .option('--dish-mesh <pitch,wire>', 'wire mesh in mm (default: a solid dish)', numbers(/,/, [2], '12.7,1'))
    .option('--other-loss <dB>', 'any further loss of gain (default: 0)', decimal)
    .option('--other-noise <K>', 'any further noise (default: 0)', decimal);
  return withSupportFlags(command);
}

function shapeOf(flags: DishFlags, saved: Dish | null): Pick<Dish, 'diameterM' | 'fOverD' | 'offset'> {
  const inverted = flags.inverted ?? saved?.offset?.inverted ?? false;
  if (flags.offsetDish) {
    const [widthMm, heightMm, depthMm] = flags.offsetDish;
    const dish = offsetReflector({ widthMm, heightMm, depthMm }, inverted);
    checkOffsetShape(dish);
    if (heightMm < LEAST_HEIGHT_MM) {
      throw new InputError(
        `A dish must be ${LEAST_HEIGHT_MM} mm high at least. Give --offset-dish in mm, as in 460,500,43.`,
      );
    }
    return dish;
  }
  if (saved?.offset && (flags.fd ?? flags.diameter ?? flags.depth) === undefined) {
    return { diameterM: saved.diameterM, fOverD: saved.fOverD, offset: { ...saved.offset, inverted } };
  }
  if (flags.inverted) throw new InputError('--inverted goes with an offset dish.');
  const base = saved?.offset ? null : saved;
  const diameterM = flags.diameter ?? base?.diameterM;
  const fOverD = flags.depth && diameterM ? fOverDFromDepth(diameterM, flags.depth) : (flags.fd ?? base?.fOverD);
  if (diameterM === undefined || fOverD === undefined) {
    throw new InputError('Give the dish: --diameter with --fd or --depth, or --offset-dish.');
  }
  return { diameterM, fOverD, offset: null };
}

/** The dish that the flags describe. What they leave out is the saved one's. */
export function dishOf(flags: DishFlags, saved: Dish | null): Omit<Dish, 'name'> {
  return {
    ...shapeOf(flags, saved),
    blockageMm: flags.blockage ?? saved?.blockageMm ?? 0,
    surfaceRmsMm: flags.surfaceRms ?? saved?.surfaceRmsMm ?? 0,
    mesh: flags.dishMesh ? { pitchMm: flags.dishMesh[0], wireMm: flags.dishMesh[1] } : (saved?.mesh ?? null),
    supports: supportsOf(flags, saved?.supports),
    otherLossDb: flags.otherLoss ?? saved?.otherLossDb ?? 0,
    otherNoiseK: flags.otherNoise ?? saved?.otherNoiseK ?? 0,
  };
}
