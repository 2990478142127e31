import { readdirSync, readFileSync } from 'node:fs';
import { MessageChannel } from 'node:worker_threads';
import { expose, wrap } from 'comlink';
import { expect, test } from 'vitest';
import { withFlags, withSentences } from '../../../src/main/files/wording.ts';
import { InstrumentFault } from '../../../src/main/instruments/core/fault.ts';
import { checkRange } from '../../../src/shared/base/checks.ts';
import { keepErrorKinds } from '../../../src/shared/base/error-kinds.ts';
import { InputError, phraseOf } from '../../../src/shared/base/errors.ts';
import { about, bare, figureOf, give, inWords, meters, mm, notice, phrase } from '../../../src/shared/base/notice.ts';
import { lengthSchema, validate } from '../../../src/shared/base/validate.ts';
import { asStored, fromStored, noticeSchema } from '../../../src/shared/base/stored-notices.ts';
import { Question } from '../../../src/shared/formats/reading/question.ts';

const inInches = (text) => inWords(text, { units: 'inch' });
const WALL = about('Run 3', notice('wall', phrase`The wall is ${mm(2.54)}.`, phrase`If not, ${give('guideWallMm')}.`));

test.each([
  [phrase`${bare(mm(194))} × ${mm(127)} on ${meters(3.05)}`, '194 × 127 mm on 3.05 m', '7.64 × 5.00 in on 10.01 ft'],
  [figureOf(-4, 2.5, ' mm'), '−4.0 ± 2.5 mm', '−0.157 ± 0.099 in'],
  [phrase`${'My 150 mm can'} is ${mm(254)} long`, 'My 150 mm can is 254 mm long', 'My 150 mm can is 10.00 in long'],
])("lengths go into inches, and the user's text stays (%#)", (text, metric, inches) => {
  expect([inWords(text), inInches(text)]).toEqual([metric, inches]);
});

test.each([
  [() => checkRange('The offset', 508, 0, 254, ' mm'), 'The offset must be from 0.00 to 10.00 in, not 20.00.'],
  [() => validate(lengthSchema('The guide', 254), 1), 'The guide must be a number from 10.00 to 3937.01 in.'],
])("a refusal's limits go into inches (%#)", async (refused, text) => {
  expect(inInches(await Promise.resolve().then(refused).catch(phraseOf))).toBe(text);
});

test('JSON has sentences with flags, and the notices beside them', () => {
  const json = JSON.parse(JSON.stringify(withSentences({ cuts: [{ warnings: [WALL] }], text: mm(3) })));
  expect(json).toEqual({
    cuts: [{ warnings: ['Run 3: The wall is 2.54 mm. If not, give --wall.'], notices: [WALL] }],
    text: '3 mm',
  });
  expect(inInches(noticeSchema.parse(json.cuts[0].notices[0]))).toMatch(/^Run 3: The wall is 0.1000 in/);
});

test('a stored record keeps sentences without advice, and an older one still reads', () => {
  const stored = JSON.parse(JSON.stringify(asStored({ warnings: [WALL] })));
  expect(stored.warnings).toEqual(['Run 3: The wall is 2.54 mm.']);
  expect(fromStored(stored).warnings).toEqual([WALL]);
  expect(fromStored({ warnings: ['Old words.'] }).warnings.map(withFlags)).toEqual(['Old words.']);
});

test('an error keeps its class, its fields and its cause through comlink', async () => {
  keepErrorKinds();
  const errors = [
    new Question('Which unit?', 'unit', [['db', 'Decibels']]),
    new InputError(phrase`${mm(254)} is too long.`, { cause: new InstrumentFault('busy', 'It is in use.') }),
  ];
  const { port1, port2 } = new MessageChannel();
  expose((index) => Promise.reject(errors[index]), port1);
  const fail = wrap(port2);
  const [question, refusal] = await Promise.all([0, 1].map((index) => fail(index).catch((error) => error)));
  port1.close();
  expect(question).toBeInstanceOf(Question);
  expect(question).toMatchObject({ option: 'unit', choices: [['db', 'Decibels']], message: errors[0].message });
  expect(refusal).toBeInstanceOf(InputError);
  expect(inInches(phraseOf(refusal))).toBe('10.00 in is too long.');
  expect(refusal.cause).toBeInstanceOf(InstrumentFault);
  expect(refusal.cause.kind).toBe('busy');
});

/** The lines of code under these folders that match, less comments. */
const linesLike = (pattern, ...folders) =>
  folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((path) => /\.tsx?$/.test(path))
      .flatMap((path) =>
        readFileSync(`${folder}/${path}`, 'utf8')
          .split('\n')
          .map((line) => `${path.replaceAll('\\', '/')}: ${line.trim()}`),
      )
      .filter((line) => !/^\S+ (\/\/|\/?\*)/.test(line) && pattern.test(line)),
  );

test.each([
  ['names a flag', /[ '"`]--[a-z]{2}/, ['src/shared']],
  ['leaves one of two lengths in millimeters', /\$\{(rounded|fixed)\([^{}]*\} (×|to) \$\{(mm|meters)\(/, ['src']],
  ['writes a length into a string', /\} mm?(?![\w/²])/, ['src/shared', 'src/renderer']],
  [
    'reads a sentence',
    /(inWords|messageOf|withFlags)\([^()]*\)\.(includes|startsWith|endsWith|match)\(|\.test\((inWords|messageOf|withFlags)\(/,
    ['src/shared', 'src/renderer'],
  ],
])('no shared code or screen %s', (_, pattern, folders) => {
  expect(linesLike(pattern, ...folders)).toEqual([]);
});
