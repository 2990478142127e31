export const BYTE_ORDER_MARK = '\uFEFF';

/** Excel reads a CSV file in the computer's old code page unless it starts with the mark. ASCII needs none. */
export const needsByteOrderMark = (fileName: string, text: string): boolean =>
  /\.csv$/i.test(fileName) && /\P{ASCII}/u.test(text) && !text.startsWith(BYTE_ORDER_MARK);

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

/** Text for HTML or SVG. XML has no way to write most control characters. */
export const xmlText = (text: string): string =>
  text.replace(/[<>&"']/g, (c) => `&#${c.charCodeAt(0)};`).replace(/[^\P{Cc}\n\t]|[\uFFFE\uFFFF]/gu, ' ');

/**
 * The decimals that leave an interval one or two digits, starting from the `usual` ones. A calculated figure has next
 * to no interval, so it gains two decimals at most and stops at four digits, but always shows two.
 */
function decimalsFor(value: number, halfWidth95: number, usual: number): number {
  const shownDigits = (decimals: number): number => Math.floor(Math.log10(Math.abs(value) + 1e-12)) + 1 + decimals;
  const mayGrow = (decimals: number): boolean =>
    decimals < usual + 2
      ? shownDigits(decimals) < 4
      : Math.abs(value) > Math.max(halfWidth95, 1e-6) && shownDigits(decimals) < 2;
  let decimals = usual;
  while (halfWidth95 * 10 ** decimals <= 0.9 && mayGrow(decimals)) decimals++;
  while (halfWidth95 * 10 ** decimals > 99 && decimals > 0) decimals--;
  return decimals;
}

/** A figure with its unit and, where known, its 95% interval: "128.4 ± 0.6°". The interval is rounded up. */
export function measured(value: number | null, halfWidth95: number | null, unit: string, usual = 1): string {
  if (value === null) return 'not determined';
  const digits = halfWidth95 === null ? usual : decimalsFor(value, halfWidth95, usual);
  const number = Number(value.toFixed(digits)).toFixed(digits).replace('-', '−');
  if (halfWidth95 === null) return `${number}${unit}`;
  const lastDigits = Math.max(1, Math.ceil(halfWidth95 * 10 ** digits));
  return `${number} ± ${(lastDigits / 10 ** digits).toFixed(digits)}${unit}`;
}

/** "1 min 20 s" */
export function duration(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}
