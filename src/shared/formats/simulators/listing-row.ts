import { parseDecimal } from '../../base/text.ts';
import { fieldsOf } from '../reading/lines.ts';
import { phasor, type SphereSample } from '../sphere/samples.ts';

const SENSE = /^(?:LINEAR|LEFT|RIGHT|UNDEF\w*\.?)$/;

export const STARTS_WITH_NUMBER = /^[\s"]*-?\d+[.,]\d/;

/**
 * A row of a NEC or FEKO listing: θ, φ, nine more numbers and a sense that is blank in a null. `total` is the place
 * of the total gain, and `field` that of Eθ and Eφ, each as magnitude and phase.
 */
export function sampleOfRow(body: string, places: { total: number; field: number }): SphereSample | null {
  const values = fieldsOf(body).flatMap((field) => (SENSE.test(field) ? [] : [parseDecimal(field)]));
  if (values.length !== 11 || !values.every((value) => value !== null)) return null;
  const component = (at: number) => phasor(values[at]!, values[at + 1]!);
  const field = [component(places.field), component(places.field + 2)] as const;
  return { thetaDeg: values[0]!, phiDeg: values[1]!, levelDb: values[places.total]!, field };
}
