import type { AntennaSolver } from './model/antenna.ts';

/** A new way to solve whole antennas is one folder, and one line here. The first that takes a case solves it. */
export const ANTENNA_SOLVERS: (() => AntennaSolver)[] = [
  // Each is made when it is first needed.
];
