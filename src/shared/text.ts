const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** A plain decimal number, or null. Unlike `Number`, it takes neither '' nor '0x10' nor 'Infinity'. */
export function parseDecimal(text: string): number | null {
  const plain = text.trim().replace(/^[−–]/, '-');
  const value = NUMBER.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(value) ? value : null;
}

/** For messages: at most `digits` decimals, and no trailing zeros. */
export function rounded(value: number, digits = 1): string {
  return String(Number(value.toFixed(digits)));
}

/** Someone else's text, made safe and short for a message or a terminal. */
export function quoted(text: string): string {
  const visible = text.slice(0, 60).replace(/\p{Cc}/gu, (c) => (c === '\t' ? ' ' : '\uFFFD'));
  return `"${visible}${text.length > 60 ? '…' : ''}"`;
}
