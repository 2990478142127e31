import { rounded } from '../../../shared/base/text.ts';
import type { Analysis } from '../../../shared/records/analysis.ts';
import { NumberField } from '../../components/fields.tsx';
import { useDraft } from '../../state/draft.ts';

export function Masks({ masks, onChange }: { masks: Analysis['masks']; onChange(masks: Analysis['masks']): void }) {
  const [{ fromDeg, toDeg }, change] = useDraft({ fromDeg: null as number | null, toDeg: null as number | null });
  const endsDeg = [fromDeg ?? NaN, toDeg ?? fromDeg ?? NaN];
  const add = (): void => {
    onChange([...masks, { fromDeg: Math.min(...endsDeg), toDeg: Math.max(...endsDeg) }]);
    change({ fromDeg: null, toDeg: null });
  };
  return (
    <>
      <div className="grid">
        <NumberField label="Mask from" unit="°" value={fromDeg} onChange={(typed) => change({ fromDeg: typed })} />
        <NumberField label="Mask to" unit="°" value={toDeg} onChange={(typed) => change({ toDeg: typed })} />
        <button disabled={endsDeg.some(Number.isNaN)} onClick={add}>
          Mask
        </button>
      </div>
      <div className="buttons">
        {masks.map((mask, index) => (
          <button key={index} onClick={() => onChange(masks.filter((other) => other !== mask))}>
            Unmask {rounded(mask.fromDeg)}° to {rounded(mask.toDeg)}°
          </button>
        ))}
        <span className="muted">Or drag across the residuals. Masked points stay in the logbook.</span>
      </div>
    </>
  );
}
