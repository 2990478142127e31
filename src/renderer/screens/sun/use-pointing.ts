import { useState } from 'react';
import { pointingSchema } from '../../../shared/records/equipment.ts';
import type { SkyOffset } from '../../../shared/sky/position/directions.ts';
import { useAction } from '../../state/action.ts';
import { useStation } from '../../state/station.ts';

/** The station's pointing correction. What is typed shows at once, and is saved as soon as it can be one. */
export function usePointing(isVirtual: boolean) {
  const { station, save } = useStation();
  const [typed, setTyped] = useState<SkyOffset | null>(null);
  const saving = useAction();
  const key = isVirtual ? 'virtualPointing' : 'pointing';
  const correct = (correction: SkyOffset): void => {
    setTyped(correction);
    if (!pointingSchema.safeParse(correction).success) return;
    saving.run(async () => {
      await save({ [key]: correction });
      setTyped((latest) => (latest === correction ? null : latest));
    });
  };
  return { correction: typed ?? station[key], correct, error: saving.error };
}
