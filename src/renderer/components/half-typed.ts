export const HALF_TYPED = 'Put a number into each field that is marked.';

/** Whether any number in a form's values is missing or not yet a number. */
export const hasBlank = (value: unknown): boolean =>
  Number.isNaN(value) || (typeof value === 'object' && value !== null && Object.values(value).some(hasBlank));

export function refuseBlank(value: unknown): void {
  if (hasBlank(value)) throw new Error(HALF_TYPED);
}
