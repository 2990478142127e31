import { useSyncExternalStore } from 'react';
import { remember, remembered } from './remembered.ts';

type Theme = 'light' | 'dark';

const root = document.documentElement;
const listeners = new Set<() => void>();
root.dataset.theme =
  remembered('theme', ['light', 'dark']) ?? (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light');

export function setTheme(theme: Theme): void {
  root.dataset.theme = theme;
  remember('theme', theme);
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export const useTheme = (): Theme => useSyncExternalStore(subscribe, () => root.dataset.theme as Theme);
