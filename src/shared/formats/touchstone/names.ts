import { differences } from '../../base/collections.ts';
import { InputError } from '../../base/errors.ts';
import { quoted } from '../../base/text.ts';
import type { ReadOptions } from '../../records/import.ts';
import { Question } from '../reading/question.ts';
import { TOUCHSTONE_SUFFIX } from './network.ts';

const NUMBER = /(\d+(?:[.,]\d+|p\d(?!\d))?)/;
const SIGN = /(?:minus|plus|neg|pos|[-−+mnp])_?$/i;

/** Text and numbers by turns: the numbers are the odd pieces. */
const piecesOf = (name: string): string[] => name.replace(TOUCHSTONE_SUFFIX, '').split(NUMBER);

function chooseField(names: string[][], { angleField }: ReadOptions): number {
  const fields = [...names[0]!.keys()].filter((i) => i % 2 === 1 && names.every((pieces) => i < pieces.length));
  const varying = fields.filter((i) => names.some((pieces) => pieces[i] !== names[0]![i]));
  const field = angleField === undefined ? varying[0] : fields[Number(angleField) - 1];
  if (field !== undefined && (angleField !== undefined || varying.length === 1)) return field;
  if (varying.length === 0) {
    throw new InputError(
      'The names of the Touchstone files hold no angle. Name them like horn_-30.s2p, or add a table of names and angles.',
    );
  }
  const choices = varying.map((i) => [String((i + 1) / 2), quoted(names[0]!.slice(i - 1, i + 1).join(''))] as const);
  throw new Question(`Which number in names like ${quoted(names[0]!.join(''))} is the angle?`, 'angleField', choices);
}

/** The angle in each file's name, and the words that tell several cuts apart, as in E_-30.s2p and H_-30.s2p. */
export function anglesInNames(fileNames: string[], options: ReadOptions): { angleDeg: number; cut: string }[] {
  const names = fileNames.map(piecesOf);
  const field = chooseField(names, options);
  const befores = names.map((pieces) => pieces[field - 1]!);
  // A mark that every name has is a separator or the end of a word, as in horn-30, unless it follows a separator.
  const shared = (mark: string): boolean => befores.every((text) => text.endsWith(mark));
  const isSign = (text: string, mark: string): boolean =>
    !shared(mark) || (/^[-−]$/.test(mark) && /(?:[-_ =(]|^)[-−]$/.test(text) && (field === 1 || text.length > 1));
  const unsigned = befores.filter((text) => !SIGN.test(text));
  const found = names.map((pieces, i) => {
    const before = befores[i]!;
    const mark = SIGN.exec(before)?.[0] ?? '';
    const stem = before.slice(0, before.length - mark.length);
    // A letter is a sign only where it is not the end of a word: m30 and azm30 beside az30, but not horn30.
    const endsWord = /^[a-z]_?$/i.test(mark) && /[a-z]$/i.test(stem) && !unsigned.includes(stem);
    const paired = befores.some((text) => text !== before && text.replace(SIGN, '') === stem);
    const signed = mark !== '' && isSign(before, mark) && (!endsWord || paired);
    const size = Number(pieces[field]!.replace(/[,p]/, '.'));
    const words = pieces.map((piece, k) => (k % 2 === 1 ? '' : k === field - 1 && signed ? stem : piece));
    return {
      angleDeg: signed && !/^[p+]/i.test(mark) ? 0 - size : size,
      cut: words
        .join(' ')
        .replace(/[^\p{L}]+/gu, ' ')
        .trim(),
    };
  });
  const sortedDeg = [...new Set(found.map(({ angleDeg }) => angleDeg))].sort((a, b) => a - b);
  const counts = sortedDeg[0]! >= 0 && differences(sortedDeg).every((step) => step === 1);
  const saysAngle = /deg|°|grad|(?<![a-z])(?:az|el|ang|theta|phi)/i.test(
    names[0]!.slice(field - 1, field + 2).join(''),
  );
  if (counts && !saysAngle && options.angleStepDeg === undefined) {
    const doubt = `The files are numbered ${sortedDeg[0]} to ${sortedDeg.at(-1)}. How many degrees is one step?`;
    throw new Question(doubt, 'angleStepDeg');
  }
  return found.map(({ angleDeg, cut }) => ({ angleDeg: angleDeg * (options.angleStepDeg ?? 1), cut }));
}
