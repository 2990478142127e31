import type { Network } from './network.ts';

/** What the waves can reach. The inside of a thick wall is sealed, and so is a guide with a closed mouth. */
export interface Faces {
  /** By edge: whether the open air lies to its left and to its right, going from a to b with z upward. */
  openSides: [left: boolean, right: boolean][];
  /** By node: the widest angle of open air between its edges, in radians. It is 2π at a free rim. */
  openAngles: number[];
  /** For each node on the axis, the next one ahead if the space between them is sealed. */
  sealedUpTo: Map<number, number>;
}

/** Walks round each region of the half plane, with the region on the left. A sealed one has a positive area. */
export function facesOf({ nodes, edges }: Network): Faces {
  const onAxis = [...new Set(edges.flatMap(({ a, b }) => [a, b]))]
    .filter((node) => nodes[node]![0] === 0)
    .toSorted((i, j) => nodes[i]![1] - nodes[j]![1]);
  const alongAxis = onAxis.slice(1).map((a, i) => ({ a, b: onAxis[i]! }));
  // Side 2i runs from a to b of edge i, and side 2i + 1 runs back.
  const starts = [...edges, ...alongAxis].flatMap(({ a, b }) => [a, b]);
  const headings = starts.map((start, side) => {
    const from = nodes[start]!;
    const to = nodes[starts[side ^ 1]!]!;
    return Math.atan2(to[1] - from[1], to[0] - from[0]);
  });
  const leaving = nodes.map((): number[] => []);
  starts.forEach((start, side) => leaving[start]!.push(side));
  for (const sides of leaving) sides.sort((i, j) => headings[i]! - headings[j]!);
  const next = starts.map((_, side) => {
    const sides = leaving[starts[side ^ 1]!]!;
    return sides.at(sides.indexOf(side ^ 1) - 1)!;
  });

  const sealed: (boolean | undefined)[] = starts.map(() => undefined);
  for (let first = 0; first < starts.length; first++) {
    if (sealed[first] !== undefined) continue;
    const loop = [first];
    while (next[loop.at(-1)!] !== first) loop.push(next[loop.at(-1)!]!);
    const strips = loop.map((side) => {
      const from = nodes[starts[side]!]!;
      const to = nodes[starts[side ^ 1]!]!;
      return (from[0] + to[0]) * (to[1] - from[1]);
    });
    const isSealed = strips.reduce((sum, strip) => sum + strip - 1e-12 * Math.abs(strip), 0) > 0;
    for (const side of loop) sealed[side] = isSealed;
  }

  const openAngles = nodes.map(() => 0);
  next.forEach((onward, side) => {
    const turn = headings[side ^ 1]! - headings[onward]!;
    const node = starts[onward]!;
    if (!sealed[side]) openAngles[node] = Math.max(openAngles[node]!, turn > 0 ? turn : turn + 2 * Math.PI);
  });
  return {
    openSides: edges.map((_, i) => [!sealed[2 * i], !sealed[2 * i + 1]]),
    openAngles,
    sealedUpTo: new Map(alongAxis.filter((_, i) => sealed[2 * (edges.length + i)]).map(({ a, b }) => [b, a])),
  };
}
