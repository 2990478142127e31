export interface Random {
  /** Uniform in [0, 1). */
  uniform(): number;
  /** Normal, with zero mean and unit variance. */
  normal(): number;
}

/** A repeatable source for simulators: a Weyl sequence through MurmurHash3's finalizer, then Box–Muller. */
export function seededRandom(seed: number): Random {
  let state = seed | 0;
  const uniform = (): number => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  return { uniform, normal };
}
