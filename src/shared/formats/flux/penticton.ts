import { calendarTimeS } from '../../base/time.ts';
import { headOf } from '../reading/format.ts';
import { bareLines, lineError, numberOfWord, wordsOf } from '../reading/lines.ts';
import { splitTable } from '../table/cells.ts';
import { fluxOfTable } from './flux-table.ts';
import { INDEX_TIME_S, indexValues, type FluxFormat } from './format.ts';

/** DRAO Penticton's fluxtable.txt. The observed column is read: that is what reaches the dish. */
export const penticton: FluxFormat = {
  label: 'Penticton',
  detect: ({ text }) => /fluxobsflux/i.test(headOf(text)),
  read: ({ text }, options) => fluxOfTable(splitTable(text), options),
};

const OLD_ROW = /^0?24\d{5}[.,]\d+\W+\d+[.,]\d+\W+(?:19|20)\d\d\W+\d\d?\W+\d\d?\W/;

/**
 * Its tables up to 2007: Julian day, Carrington rotation, year, month, day, then observed, adjusted and URSI flux.
 * From 1996 the time stands before the flux, and notes may follow it.
 */
export const pentictonOld: FluxFormat = {
  label: 'Penticton, up to 2007',
  detect: ({ text }) => bareLines(headOf(text)).some(({ body }) => OLD_ROW.test(body)),
  read({ text }) {
    const rows = bareLines(text)
      .filter(({ body }) => /^\d/.test(body))
      .map((line) => {
        const words = wordsOf(line);
        if (words.length < 8) throw lineError(line, 'has too few values');
        const dayS = calendarTimeS(Number(words[2]), Number(words[3]), Number(words[4]));
        if (dayS === null) throw lineError(line, 'has no date like 2003 03 20');
        const hhmm = words.length > 8 ? numberOfWord(line, words[5]) : null;
        if (hhmm !== null && !(hhmm >= 0 && hhmm < 2400)) throw lineError(line, 'has no time like 2000');
        const timeS = dayS + (hhmm === null ? INDEX_TIME_S : 3600 * Math.floor(hhmm / 100) + 60 * (hhmm % 100));
        if (hhmm === null && /^\d{4}$/.test(words[5]!)) throw lineError(line, 'has too few values');
        return { timeS, fluxSfu: numberOfWord(line, words[hhmm === null ? 5 : 6]) };
      });
    return indexValues(rows);
  },
};
