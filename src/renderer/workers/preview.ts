import { messageOf } from '../../shared/base/errors.ts';
import { validate } from '../../shared/base/validate.ts';
import { readSources } from '../../shared/formats/imports.ts';
import { Question } from '../../shared/formats/reading/question.ts';
import { sourcesOf } from '../../shared/formats/sources.ts';
import { readOptionsSchema, type ReadOptions, type SourceFile } from '../../shared/records/import.ts';
import { summarizeCuts, type CutsSummary } from './cuts-summary.ts';
import { summarizeSource, type SourceSummary } from './source-summary.ts';

export type Asked = Pick<Question, 'question' | 'option' | 'choices'>;

/** Small whatever the files' size, since the page's own thread has to receive it. */
export interface Preview {
  source?: SourceSummary;
  cuts?: CutsSummary;
  /** Runs exported as JSON bring their own set-up. */
  onlyExports?: boolean;
  question?: Asked;
  error?: string;
}

/** Reads the files as the service will, and keeps as much as was understood before any question or refusal. */
export function previewOf(files: readonly SourceFile[], draft: ReadOptions): Preview {
  let source: SourceSummary | undefined;
  try {
    const options = validate(readOptionsSchema, draft);
    const sources = sourcesOf(files, options);
    const shown = sources.find(({ table }) => table) ?? sources[0];
    source = shown && summarizeSource(shown, options);
    const imported = readSources(sources, options);
    return { source, cuts: summarizeCuts(imported), onlyExports: imported.every(({ pattern }) => !pattern) };
  } catch (error) {
    if (!(error instanceof Question)) return { source, error: messageOf(error) };
    const { question, option, choices } = error;
    return { source, question: { question, option, choices } };
  }
}
