// A segment is four f64 (radius and z of its start, then of its end), and the addresses at which its terms start and end.
// Then comes its surface resistance over η, as f32. A term is its unknown and its shape as i32, and its weight as f64.
export const SEGMENT_BYTES: usize = 48;
export const TERM_BYTES: usize = 16;

/** Gauss's two points, as shares of a segment. */
export const EARLY: f32 = 0.21132486540518713;
export const LATE: f32 = 0.7886751345948129;

export function firstTerm(segment: usize): usize {
  return load<usize>(segment, 32);
}
export function endOfTerms(segment: usize): usize {
  return load<usize>(segment, 36);
}
