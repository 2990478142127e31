import { predictSeptum } from '../../shared/analysis/polarizer/predicted.ts';
import { drawFeed, type DrawingQuestion } from '../../shared/answers/drawing.ts';
import { solveSeptum } from '../../shared/answers/septum.ts';
import { toSvg } from '../../shared/drawing/svg.ts';

/** The septum's solver and optimizer, and the drawing of any feed as a page shows it. */
export function createWorkshop() {
  return {
    solveSeptum,
    predictSeptum,
    drawn(question: DrawingQuestion) {
      const { sheet, notes, warnings } = drawFeed(question);
      return { svg: toSvg(sheet), notes, warnings };
    },
  };
}
