import type { LengthUnits } from '../base/length-units.ts';
import { inWords, type Phrase } from '../base/notice.ts';
import type { FeedGeometry } from '../feed/kinds.ts';
import type { Septum } from '../feed/septum/shape/septum.ts';
import type { Drawing, Shape } from '../feed/sheet/drawing.ts';
import { assembledFeedOf, type AssembledFeed } from './body.ts';

/** A drawing as it is printed. Its shapes are always in mm; `units` are those of its words and its scale bar. */
export interface Sheet extends Drawing {
  units?: LengthUnits;
  /** For the assembled view. */
  body?: AssembledFeed | null;
}

interface DrawnFeed {
  geometry: FeedGeometry;
  septum?: Septum | null | undefined;
}

/** Adds the assembled feed, and puts the words into the user's units. The title is the user's own, and stays. */
export function sheetOf(drawing: Drawing, { geometry, septum }: DrawnFeed, units: LengthUnits = 'metric'): Sheet {
  const worded = (text: Phrase): string => inWords(text, { units });
  const relabeled = (shape: Shape): Shape => (shape.kind === 'text' ? { ...shape, text: worded(shape.text) } : shape);
  return {
    title: drawing.title,
    parts: drawing.parts.map((part) => ({ ...part, shapes: part.shapes.map(relabeled) })),
    notes: drawing.notes.map(({ heading, lines }) => ({ heading, lines: lines.map(worded) })),
    warnings: drawing.warnings,
    units,
    body: assembledFeedOf(geometry, septum),
  };
}
