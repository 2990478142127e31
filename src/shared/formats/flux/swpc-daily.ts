import { calendarTimeS } from '../../base/time.ts';
import { headOf } from '../reading/format.ts';
import { bareLines, lineError, numberOfWord, wordsOf } from '../reading/words.ts';
import { INDEX_TIME_S, indexValues, type FluxFormat } from './format.ts';

/** NOAA SWPC's Daily Solar Data, DSD.txt: year, month, day and the observed 10.7 cm flux, then sunspots and flares. */
export const swpcDaily: FluxFormat = {
  label: 'SWPC daily solar data',
  detect: ({ text }) =>
    /Daily\W+Solar\W+Data|10[.,]7cm\W+Number\W+Hemis|^\d{4} \d\d \d\d(?: +\d+){4} +-999 /im.test(headOf(text)),
  read({ text }) {
    const rows = bareLines(text)
      .filter(({ body }) => /^\d/.test(body))
      .map((line) => {
        const words = wordsOf(line);
        const dayS = calendarTimeS(Number(words[0]), Number(words[1]), Number(words[2]));
        if (dayS === null) throw lineError(line, 'has no date like 2024 03 21');
        // A row that ends with its flux may have lost digits of it.
        if (words.length < 5) throw lineError(line, 'has too few values');
        return { timeS: dayS + INDEX_TIME_S, fluxSfu: words[3] === '*' ? 0 : numberOfWord(line, words[3]) };
      });
    return indexValues(rows);
  },
};
