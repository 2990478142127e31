import { z } from 'zod';

export const MAX_PROFILE_POINTS = 10_000;

/** Walls turned about the axis, each a line through points of radius and z in mm. z = 0 is the aperture. */
export const profileSchema = z.lazy(() =>
  z.object({
    walls: z.array(z.array(z.tuple([z.number(), z.number()])).max(MAX_PROFILE_POINTS)).max(MAX_PROFILE_POINTS / 2),
    /** The line of each point in the file that it came from, for messages. */
    lines: z.array(z.array(z.int())).optional(),
  }),
);
export type Profile = z.infer<typeof profileSchema>;
export type WallPoint = [radius: number, z: number];

/** A stretch of one wall, by the indices of its points. */
export interface WallStretch {
  wall: number;
  from: number;
  to: number;
}

/** "line 7", "lines 7 to 8", or for a profile without a file "points 2 to 3 of wall 1". */
export function describeStretch({ lines }: Profile, { wall, from, to }: WallStretch): string {
  const inFile = lines?.[wall];
  const [noun, first, last] = inFile ? ['line', inFile[from], inFile[to]] : ['point', from + 1, to + 1];
  return `${first === last ? `${noun} ${first}` : `${noun}s ${first} to ${last}`}${inFile ? '' : ` of wall ${wall + 1}`}`;
}
