import { predictSeptum } from '../../shared/analysis/polarizer/predicted.ts';
import { feedSheet, type DrawingOrder } from '../../shared/drawing/feed-drawing.ts';
import { toSvg } from '../../shared/drawing/svg.ts';
import { createSeptumService } from '../../shared/feed/septum/service.ts';

/** The septum's solver and optimizer, and the drawing of any feed as a page shows it. */
export function createWorkshop() {
  const septa = createSeptumService();
  return {
    ...septa,
    predictSeptum,
    drawn(order: DrawingOrder) {
      const sheet = feedSheet(order, septa);
      return { svg: toSvg(sheet), notes: sheet.notes, warnings: sheet.warnings };
    },
  };
}
