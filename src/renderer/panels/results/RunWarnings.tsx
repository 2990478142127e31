import { createContext, use } from 'react';
import { hasCode, type Notice } from '../../../shared/base/notice.ts';
import { Warnings } from '../../components/blocks.tsx';

/** The screen shows the run's own message as an alert. */
export const AlertContext = createContext<string | null | undefined>(null);

/** A run's warnings, less those that the screen shows otherwise: by a badge, by having no such figure, or as an alert. */
export function RunWarnings({ list }: { list: readonly Notice[] }) {
  const shown = ['no-phase', 'simulated', ...(use(AlertContext) ? ['incomplete'] : [])];
  return <Warnings list={list.filter((each) => !hasCode(each, ...shown))} />;
}
