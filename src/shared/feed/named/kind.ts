import { z } from 'zod';
import { InputError } from '../../base/errors.ts';
import type { FeedKind } from '../kind/kind.ts';

const schema = z.object({ kind: z.literal('named') });
type NamedGeometry = z.infer<typeof schema>;

function refuse(): never {
  throw new InputError('This feed has only a name. Give its dimensions or a pattern file to predict or draw it.');
}

/** A feed of unknown shape: it labels measurements, and nothing is predicted for it. */
export const NAMED = {
  schema,
  presets: [],
  describe: () => 'shape not given',
  check: refuse,
  createSolver: () => ({ solve: refuse }),
  size: () => null,
  guide: () => null,
  outline: () => [],
  dimensions: () => [],
  withDimension: (geometry) => geometry,
  scaled: (geometry) => geometry,
  drawing: refuse,
} satisfies FeedKind<NamedGeometry>;
