import { checkRange } from './checks.ts';
import { InputError } from './errors.ts';
import { quoted } from './text.ts';

// Every `timeS` in the Sun's modules is UTC, in seconds since 1970.

export const DAY_S = 86_400;

export function dateOf(timeS: number): Date {
  checkRange('A time', timeS, -2_208_988_800, 7_258_118_400, ' s since 1970 (the years 1900 to 2199)');
  return new Date(timeS * 1000);
}

export const isoTime = (timeS: number): string => dateOf(timeS).toISOString();
export const utcDay = (timeS: number): string => isoTime(timeS).slice(0, 10);
/** An ISO time as people read it: "2026-12-19 21:41". */
export const toTheMinute = (iso: string): string => iso.slice(0, 16).replace('T', ' ');

/** Null for a date or time that does not exist, which `Date` would roll over. */
export function calendarTimeS(
  year: number,
  month: number,
  day: number,
  hour = 0,
  minute = 0,
  second = 0,
): number | null {
  const date = new Date(Date.UTC(year, month - 1, day));
  const dayExists = year >= 1900 && year < 2200 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  if (!(dayExists && hour < 24 && minute < 60 && second < 61)) return null;
  return date.getTime() / 1000 + hour * 3600 + minute * 60 + second;
}

const ISO =
  /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[T ](\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?)? ?(?:Z|UTC|([+-])([01]\d):?([0-5]\d)?)?$/i;

/** A year-first date or time. Without a zone it is UTC, never the computer's own zone. */
export function parseIsoTimeS(text: string): number | null {
  const match = ISO.exec(text.trim());
  if (!match) return null;
  const part = (index: number): number => Number(match[index] ?? 0);
  const timeS = calendarTimeS(part(1), part(2), part(3), part(4), part(5), part(6));
  return timeS === null ? null : timeS - (match[7] === '-' ? -1 : 1) * (part(8) * 3600 + part(9) * 60);
}

export function requireTimeS(text: string): number {
  const timeS = parseIsoTimeS(text);
  if (timeS !== null) return timeS;
  throw new InputError(`${quoted(text)} is not a date or time. Write it like 2026-12-18 or 2026-12-18T11:00:00Z.`);
}
