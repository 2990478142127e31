import type { FeedSolver } from '../feed/kinds.ts';
import { coupledSolver } from './coupled/solver.ts';
import type { AntennaSolver } from './model/antenna.ts';
import { oneBodySolver } from './round/solver.ts';

/** A new way to solve whole antennas is one folder, and one entry here. The first that takes a case solves it. */
export const ANTENNA_SOLVERS: ((feeds: FeedSolver) => AntennaSolver)[] = [oneBodySolver, coupledSolver];
