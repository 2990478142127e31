import { createContext, use } from 'react';
import { NO_PHASE_WARNING } from '../../../shared/analysis/pattern-runs/analyze.ts';
import { SIMULATED_WARNING } from '../../../shared/records/run-warnings.ts';
import { Warnings } from '../../components/blocks.tsx';

export const AlertContext = createContext<string | null | undefined>(null);

/** A run's warnings, less those that the screen shows otherwise: by a badge, by having no such figure, or as an alert. */
export function RunWarnings({ list }: { list: readonly string[] }) {
  const alert = use(AlertContext);
  const isShown = (text: string): boolean =>
    text.endsWith(NO_PHASE_WARNING) || text.endsWith(SIMULATED_WARNING) || Boolean(alert && text.includes(alert));
  return <Warnings list={list.filter((text) => !isShown(text))} />;
}
