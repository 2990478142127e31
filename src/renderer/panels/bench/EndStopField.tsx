import { useState } from 'react';
import { parseDecimal, rounded } from '../../../shared/base/text.ts';
import { firstTurnDeg } from '../../../shared/numerics/units.ts';
import type { InstrumentSpec } from '../../../shared/records/instrument-spec.ts';
import { NumberField, SelectField } from '../../components/fields.tsx';

type Options = InstrumentSpec['options'];
type Answer = 'unknown' | 'north' | 'south' | 'elsewhere';

const ANSWERS: [Answer, string][] = [
  ['unknown', 'Not sure'],
  ['north', 'Where it shows north'],
  ['south', 'Where it shows south'],
  ['elsewhere', 'Elsewhere'],
];

/** A Yaesu with an overlap turns 450°. Any other travel is set under the options. */
const USUAL_TRAVELS_DEG = [360, 450];

/** The stop's azimuth on the controller's display, and the travel from there. Null while no limit is given. */
function stopOf({ min, max, overlap }: Options): { stopDeg: number; travelDeg: number } | null {
  if (!min && !max && !overlap) return null;
  const stopDeg = parseDecimal(min || '0') ?? NaN;
  const travelDeg = overlap ? 360 + (parseDecimal(overlap) ?? NaN) : (parseDecimal(max || '360') ?? NaN) - stopDeg;
  return { stopDeg, travelDeg: travelDeg > 0 ? Number(travelDeg.toFixed(6)) : 360 };
}

function answerOf(stop: ReturnType<typeof stopOf>): Answer {
  if (!stop) return 'unknown';
  const bearingDeg = firstTurnDeg(stop.stopDeg);
  if (bearingDeg === 0) return 'north';
  return bearingDeg === 180 ? 'south' : 'elsewhere';
}

/** Asks where a rotator's end stop is, and writes the answer as its options `min` and `max`. */
export function EndStopField({ options, onChange }: { options: Options; onChange(options: Options): void }) {
  // Typing another bearing passes through 0, 18 and 180, which must not take the field away.
  const [isTyping, setIsTyping] = useState(false);
  const stop = stopOf(options);
  const answer = isTyping ? 'elsewhere' : answerOf(stop);
  const offsetDeg = parseDecimal(options.offset || '0') ?? 0;
  const write = (stopDeg: number | null, travelDeg = stop?.travelDeg ?? 360): void => {
    const limits = stopDeg === null ? { min: '', max: '' } : { min: `${stopDeg}`, max: `${stopDeg + travelDeg}` };
    onChange({ ...options, ...limits, overlap: '' });
  };
  const choose = (chosen: Answer): void => {
    setIsTyping(chosen === 'elsewhere');
    write({ unknown: null, north: 0, south: -180, elsewhere: 90 }[chosen]);
  };
  return (
    <>
      <div className="grid">
        <SelectField label="Where is its end stop?" value={answer} choices={ANSWERS} onChange={choose} />
        {answer === 'elsewhere' && (
          <NumberField
            label="Azimuth at the stop, as shown"
            unit="°"
            value={stop?.stopDeg ?? null}
            onChange={(stopDeg) => {
              setIsTyping(true);
              write(stopDeg);
            }}
          />
        )}
        {stop && (
          <SelectField
            label="Travel from there"
            value={stop.travelDeg}
            choices={[...new Set([...USUAL_TRAVELS_DEG, stop.travelDeg])].map((travelDeg) => [
              travelDeg,
              `${travelDeg}°`,
            ])}
            onChange={(travelDeg) => write(stop.stopDeg, travelDeg)}
          />
        )}
      </div>
      {stop && offsetDeg !== 0 && (
        <p className="muted">
          The stop is given as the controller shows it. With your offset of {offsetDeg}°, its true bearing is{' '}
          {rounded(firstTurnDeg(stop.stopDeg + offsetDeg))}°.
        </p>
      )}
      {answer === 'unknown' && (
        <p className="muted">
          It is the azimuth that the controller shows when it can turn no further counterclockwise. Without it, a
          rotator that sets off the long way round is stopped.
        </p>
      )}
    </>
  );
}
