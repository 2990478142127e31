import type { Run } from '../../../shared/records/run.ts';

export const runLabel = ({ id, title, simulated, setup }: Run): string =>
  `Run ${id}: ${title}${simulated ? ' (simulated)' : setup.calculated ? ' (calculated)' : ''}`;
