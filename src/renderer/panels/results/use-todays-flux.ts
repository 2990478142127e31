import { useState } from 'react';
import type { Notice } from '../../../shared/base/notice.ts';
import { utcDay } from '../../../shared/base/time.ts';
import { fluxOrigin } from '../../../shared/report/text/sun-rows.ts';
import { fluxToPredictFor, typedFlux } from '../../../shared/sky/flux/typed.ts';
import { attempt } from '../../components/attempt.ts';
import { useAction } from '../../state/action.ts';
import { api } from '../../state/api.ts';
import { useReply, write } from '../../state/queries.ts';

/** Midway between the quiet and the active Sun. */
const MODERATE_INDEX_SFU = 130;

interface Sun {
  kind: 'index' | 'working';
  sfu: number;
}

/** Today's flux in the logbook, which Sun readings use too. What is typed shows at once, and `keep` stores it. */
export function useTodaysFlux(frequencyMhz: number) {
  const [timeS] = useState(() => Date.now() / 1000);
  const day = utcDay(timeS);
  const stored = useReply(api.sun.flux, { query: { day, frequencyMhz } }).value;
  const [edited, setEdited] = useState<(Sun & { isTyped: boolean }) | null>(null);
  const [warnings, setWarnings] = useState<Notice[]>([]);
  const action = useAction();
  const { fluxSfu, indexSfu = MODERATE_INDEX_SFU } = stored ? fluxToPredictFor(stored) : {};
  const sun: Sun = edited ?? (fluxSfu ? { kind: 'working', sfu: fluxSfu } : { kind: 'index', sfu: indexSfu });

  async function keep(): Promise<void> {
    if (!edited?.isTyped) return;
    const json = { fluxSfu: sun.sfu, at: sun.kind === 'index' ? '10.7cm' : 'working', frequencyMhz, day } as const;
    // The prediction already says what is wrong with a value that cannot be stored.
    if (!attempt(() => typedFlux({ ...json, timeS })).value?.fluxSfu) return;
    setWarnings((await write(api.sun.flux.typed.$post({ json }))).warnings);
    setEdited((latest) => (latest === edited ? null : latest));
  }

  let origin = 'This flux is only a guess.';
  if (edited?.isTyped) origin = "Enter keeps this as today's flux, for Sun readings too.";
  else if (stored?.fluxSfu && !edited) origin = `Today's flux: ${fluxOrigin(stored)}.`;
  return {
    sun,
    origin,
    /** Of a value that was stored, but gives way to a better one. */
    warnings,
    action,
    keep,
    type: (sfu: number) => setEdited({ kind: sun.kind, sfu, isTyped: true }),
    choose: (kind: Sun['kind'], workingSfu?: number | null) =>
      setEdited({ kind, sfu: kind === 'index' ? indexSfu : Math.round(workingSfu ?? NaN), isTyped: false }),
  };
}
