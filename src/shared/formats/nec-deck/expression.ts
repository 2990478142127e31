// The arithmetic of 4nec2's symbols. Names ignore case, and angles are in degrees.
import { InputError } from '../../base/errors.ts';
import { quoted } from '../../base/text.ts';
import { toDegrees, toRadians } from '../../numerics/units.ts';

export type Symbols = Map<string, number>;

/** These may also stand right after a number, as in 25mm. */
export const DECK_UNITS = new Map(
  Object.entries({
    m: 1,
    cm: 0.01,
    mm: 0.001,
    in: 0.0254,
    ft: 0.3048,
    pf: 1e-12,
    nf: 1e-9,
    uf: 1e-6,
    nh: 1e-9,
    uh: 1e-6,
    mh: 1e-3,
  }),
);

const FUNCTIONS = new Map<string, (x: number) => number>(
  Object.entries({
    sin: (x: number) => Math.sin(toRadians(x)),
    cos: (x: number) => Math.cos(toRadians(x)),
    tan: (x: number) => Math.tan(toRadians(x)),
    atn: (x: number) => toDegrees(Math.atan(x)),
    atan: (x: number) => toDegrees(Math.atan(x)),
    sqr: Math.sqrt,
    sqrt: Math.sqrt,
    exp: Math.exp,
    log: Math.log,
    log10: Math.log10,
    abs: Math.abs,
    sgn: Math.sign,
    int: Math.round,
    fix: Math.trunc,
  }),
);

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[ed][+-]?\d+)?|#\d+|[a-z_]\w*|\S/g;
const MAX_TOKENS = 400;

/** The radius of an American wire gauge, in meters. After gauge 0 come 00, 000 and 0000. */
function gaugeRadiusM(digits: string): number {
  const gauge = Number(digits) || 1 - digits.length;
  return 0.0000635 * 92 ** ((36 - gauge) / 39);
}

export function evaluate(text: string, symbols: Symbols): number {
  const tokens = text.toLowerCase().replaceAll('−', '-').match(TOKEN) ?? [];
  let next = 0;
  const refuse = (why = 'is not a number or a formula'): never => {
    throw new InputError(`${quoted(text)} ${why}.`);
  };
  const takes = (token: string): boolean => {
    if (tokens[next] !== token) return false;
    next++;
    return true;
  };
  const bracketed = (): number => {
    const value = sum();
    return takes(')') ? value : refuse();
  };
  const atom = (): number => {
    const token = tokens[next++] ?? '';
    if (token === '(') return bracketed();
    if (/^#\d/.test(token)) return gaugeRadiusM(token.slice(1));
    if (/^\.?\d/.test(token)) {
      const unit = DECK_UNITS.get(tokens[next] ?? '');
      if (unit) next++;
      return Number(token.replace('d', 'e')) * (unit ?? 1);
    }
    if (!/^[a-z_]/.test(token)) return refuse();
    if (takes('('))
      return (FUNCTIONS.get(token) ?? refuse(`calls ${token}, which is not a known function`))(bracketed());
    const value = symbols.get(token) ?? DECK_UNITS.get(token) ?? (token === 'pi' ? Math.PI : undefined);
    return value ?? refuse(`needs the symbol ${token}, which no SY card above it gives`);
  };
  const signed = (): number => {
    if (takes('-')) return -signed();
    if (takes('+')) return signed();
    const base = atom();
    return takes('^') ? base ** signed() : base;
  };
  const product = (): number => {
    let value = signed();
    for (;;) {
      if (takes('*')) value *= signed();
      else if (takes('/')) value /= signed();
      else return value;
    }
  };
  const sum = (): number => {
    let value = product();
    while (tokens[next] === '+' || tokens[next] === '-') value += product();
    return value;
  };
  if (tokens.length > MAX_TOKENS) refuse('is too long a formula');
  const value = sum();
  if (next < tokens.length) refuse();
  return Number.isFinite(value) ? value : refuse('has no finite value');
}
