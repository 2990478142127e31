import { messageOf } from '../../shared/errors.ts';
import { readSources, type Imported } from '../../shared/formats/imports.ts';
import { Question } from '../../shared/formats/question.ts';
import { sourcesOf, type Source } from '../../shared/formats/sources.ts';
import { readOptionsSchema, type ReadOptions, type SourceFile } from '../../shared/records/import.ts';
import { validate } from '../../shared/records/validate.ts';

export interface Preview {
  sources: Source[];
  imported: Imported[];
  question?: Question;
  error?: string;
}

/** Reads the files as the service will, and keeps as much as was understood before any question or refusal. */
export function previewOf(files: readonly SourceFile[], draft: ReadOptions): Preview {
  let sources: Source[] = [];
  try {
    const options = validate(readOptionsSchema, draft);
    if (files.length > 0) sources = sourcesOf(files, options);
    return { sources, imported: readSources(sources, options) };
  } catch (error) {
    return {
      sources,
      imported: [],
      ...(error instanceof Question ? { question: error } : { error: messageOf(error) }),
    };
  }
}

export const FIELD_NAMES = {
  'angle-column': 'Angle column',
  'level-column': 'Level column',
  'phase-column': 'Phase column',
  'cut-column': 'Cut column',
  unit: 'Unit of the levels',
  'angle-unit': 'Unit of the angles',
  freq: 'Frequency',
  phi: 'Planes at phi',
  theta: 'Or a cone at theta',
  set: 'Pattern number',
  parameter: 'S-parameter',
  'time-offset': 'Power log’s time offset',
};

/** The readers' messages name command-line flags; here those are fields. */
export const inFormWords = (message: string): string =>
  message.replace(/--([a-z-]+)/g, (flag, name: string) =>
    Object.hasOwn(FIELD_NAMES, name) ? `“${FIELD_NAMES[name as keyof typeof FIELD_NAMES]}”` : flag,
  );
