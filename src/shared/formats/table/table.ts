import type { FileBand } from '../../records/band.ts';

export interface Row {
  line: number;
  cells: string[];
  /** The comments between this row and the one before; none where only empty lines stand there. */
  gap?: string[];
  /** Where the row stands for a Touchstone file. */
  band?: FileBand;
}

export interface TextTable {
  /** One a column; '' where the file gives none. */
  headings: string[];
  /** From the first row of data to the end of the file. */
  rows: Row[];
  numericColumns: number[];
  /** The cells of a usual row. */
  width: number;
  /** The column of times of day, with or without a date. */
  clockColumn: number | undefined;
  /** The text above the headings. */
  title: string;
  /** Every line above the data, the headings too. */
  above?: string[];
  /** Only spaces separate the cells, so an empty one shifts the rest of its row. */
  spaced?: boolean;
}

/** The lines that a table's layout is judged by. */
export const PROBE_LINES = 400;
/** Fewer rows than this may look like a column by chance. */
export const FEW_ROWS = 5;
