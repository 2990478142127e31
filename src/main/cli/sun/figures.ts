import type { Estimate } from '../../../shared/sun/estimate.ts';

/** A figure with its 95% interval, which is rounded up so that it never reads as zero. */
export function withInterval(figure: Estimate | null, unit: string, digits = 2): string {
  if (!figure) return 'not determined';
  const halfWidth = Math.ceil(figure.halfWidth95 * 10 ** digits) / 10 ** digits;
  return `${figure.value.toFixed(digits)} ± ${halfWidth.toFixed(digits)}${unit} (95%)`;
}
