export interface Spectrum {
  startHz: number;
  stepHz: number;
  /** At most 256 bins. */
  levelsDb: number[];
  /** The bins that the reading leaves out. */
  excluded: number[];
}
