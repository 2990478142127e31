import { bare, meters, mm, phrase, type Phrase } from '../../../shared/base/notice.ts';
import { turnM } from '../../../shared/analysis/echoes/traces.ts';
import {
  MOST_POSITIONS,
  sourceOffsetsMm,
  sweepPlanSchema,
  USUAL_BAND_POINTS,
  type SweepPlan,
} from '../../../shared/records/sweep.ts';
import { Words } from '../../components/blocks.tsx';
import { choicesOf, RequiredNumber, SelectField } from '../../components/fields.tsx';

const WAYS = choicesOf({ none: 'Leave them in', band: 'Gate a band (VNA)', positions: 'Move the source' });
const USUAL_WIDTH_MHZ = 300;
const USUAL_POSITIONS = 4;
const COUNTS = Array.from({ length: MOST_POSITIONS - 1 }, (_, i) => [i + 2, String(i + 2)] as const);

function usualBand(frequencyMhz: number): SweepPlan['band'] {
  const halfMhz = Math.min(USUAL_WIDTH_MHZ / 2, Math.round(0.3 * frequencyMhz));
  return { startMhz: frequencyMhz - halfMhz, stopMhz: frequencyMhz + halfMhz, pointCount: USUAL_BAND_POINTS };
}

/** What the choice will do, once its fields make sense. */
function outlook({ band, positionCount }: SweepPlan, frequencyMhz: number): Phrase | null {
  if (!sweepPlanSchema.safeParse({ band, positionCount }).success) return null;
  if (band) {
    const cellM = turnM(band.stopMhz - band.startMhz);
    const nearM = 2 * cellM;
    const farM = (band.pointCount - 3) * cellM;
    return phrase`This removes echoes whose path is ${bare(meters(nearM, 1))} to ${meters(farM, 0)} longer than the direct one.`;
  }
  if (positionCount === 1 || !(frequencyMhz > 0)) return null;
  const [firstMm, secondMm] = sourceOffsetsMm(frequencyMhz, positionCount) as [number, number];
  return phrase`The source needs ${mm(-firstMm)} of room on each side. You will be asked to move it sideways, in steps of ${mm(secondMm - firstMm)}.`;
}

interface Props {
  plan: SweepPlan;
  frequencyMhz: number;
  onChange(part: Partial<SweepPlan>): void;
}

/** The part of a sweep's form that deals with echoes. */
export function EchoFields({ plan, frequencyMhz, onChange }: Props) {
  const { band, positionCount } = plan;
  const choose = (way: (typeof WAYS)[number][0]): void =>
    onChange({
      band: way === 'band' ? usualBand(frequencyMhz) : null,
      positionCount: way === 'positions' ? USUAL_POSITIONS : 1,
      ...(way === 'band' && { mode: 'stepped' }),
    });
  const bandField = (key: keyof NonNullable<typeof band>, label: string, unit?: string) =>
    band && (
      <RequiredNumber
        label={label}
        unit={unit}
        value={band[key]}
        onChange={(value) => onChange({ band: { ...band, [key]: value } })}
      />
    );
  const text = outlook(plan, frequencyMhz);
  return (
    <>
      <div className="grid">
        <SelectField
          label="Echoes"
          choices={WAYS}
          value={band ? 'band' : positionCount > 1 ? 'positions' : 'none'}
          onChange={choose}
        />
        {bandField('pointCount', 'Frequencies')}
        {bandField('startMhz', 'Band from', 'MHz')}
        {bandField('stopMhz', 'Band to', 'MHz')}
        {positionCount > 1 && (
          <SelectField
            label="Positions"
            choices={COUNTS}
            value={positionCount}
            onChange={(count) => onChange({ positionCount: count })}
          />
        )}
      </div>
      {text && (
        <p className="muted">
          <Words>{text}</Words>
        </p>
      )}
    </>
  );
}
