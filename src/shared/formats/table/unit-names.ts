// How units are spelled in headings. In each list, the first that fits is taken.

const word = (pattern: string, flags = 'iu'): RegExp => new RegExp(`(?<!\\p{L})(?:${pattern})(?!\\p{L})`, flags);

/** Degrees in one of each. A motor's step has no size of its own. */
export const ANGLE_NAMES: readonly [RegExp, number | null][] = [
  [/[([]\s*(?:[x×*]\s?1?0|0[.,]\d|1\/\d|tenth)|(?:deg|°)\s?[x×*/]\s?\d/i, null],
  [word('mdeg|millideg\\p{L}*'), 1e-3],
  [word("arc[- ]?sec\\p{L}*|sec\\p{L}* of arc|bogensek\\p{L}*|asec|″|(?<=[([])(?:\"|'')"), 1 / 3600],
  [word("arc[- ]?min\\p{L}*|min\\p{L}* of arc|bogenmin\\p{L}*|amin|′|(?<=[([])'"), 1 / 60],
  [/[°º](?![CF]\b)/, 1],
  [word('deg(?:s|rees?|rés?)?|grad(?:os|i)?'), 1],
  [word('mrad|millirad\\p{L}*'), 0.18 / Math.PI],
  [word('rad(?:ians?|iant)?'), 180 / Math.PI],
  [
    word(
      '(?:micro|u|µ|half)?steps?|stepper|motor|schritte?|pasos?|counts?|ticks?|pulses?|encoder|samples?|points?|index|row|n[or]|^n$|^#$|turns?|[cm]m|inch(?:es)?|(?<=[([])(?:m?V|h)',
    ),
    null,
  ],
];

/** Seconds in one of each. */
export const TIME_NAMES: readonly [RegExp, number][] = [
  [word('[uµ]s|microsec\\p{L}*'), 1e-6],
  [word('ms(?:ecs?)?|millis\\p{L}*'), 1e-3],
  [word("(?<!')s|secs?|sek\\p{L}*|second\\p{L}*|segundos?"), 1],
  [word('mins?|minut\\p{L}*'), 60],
  [word('h|hrs?|hours?|stunden?|heures|horas'), 3600],
  [word('d|days?|m?jd'), 86_400],
];

export const DECIBELS = /(?<![a-zA-Z])[dD][bB]|[a-z]D[bB]|dB|[dD]ecibel/;
export const MILLIVOLTS = word('mV|millivolts?');
export const VOLTS = word('V|V(?:out|det|dc)|volts?');
/** Quantities that grow in step with power. */
export const POWER = word(
  '[munpµ]?W|(?:milli)?watts?|K|kelvins?|T[ ]?(?:sys|ant|a)|(?:antenna|system|noise) temp\\p{L}*|SPU|sfu|Jy|linear power|power[ (]+lin(?:ear)?',
);

export const namedIn = <Value>(names: readonly [RegExp, Value][], text: string): Value | undefined =>
  names.find(([name]) => name.test(text))?.[1];

const SHORT =
  '°|deg(?:rees?)?|m?rad|arc(?:min|sec)|steps|counts|dB[a-zµ]{0,2}|[muµ]?[VW]|K|m?s|sec|min|h|[kmg]?hz|sfu|utc?|hh:mm(?::ss)?';

/** A cell of a row of units. */
export const isUnit = (cell: string): boolean => new RegExp(`^(?:${SHORT}|-|[([].{0,20}[)\\]]|)$`, 'i').test(cell);
