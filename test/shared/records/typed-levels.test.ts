import { expect, test } from 'vitest';
import { doubtAboutLevel } from '../../../src/shared/records/typed-levels.ts';

test.for([
  [22.4, [-29, -25.3], /minus sign/],
  [2.4, [-5, -3.3], /minus sign/],
  [-224, [-29, -25.3], /198\.7 dB from/],
  [-2.24, [-29, -25.3], /typed right/],
])('%d after %j is questioned', ([levelDb, earlierDb, question]) => {
  expect(doubtAboutLevel(levelDb, earlierDb)).toMatch(question);
});

test.for([
  [-37.2, []],
  [-35, [-45]],
  [-20.6, [-25.3, 22.4]],
  [-55, [-30, -40]],
  [0.2, [-3, -1.2]],
])('%d after %j is taken', ([levelDb, earlierDb]) => {
  expect(doubtAboutLevel(levelDb, earlierDb)).toBeNull();
});
