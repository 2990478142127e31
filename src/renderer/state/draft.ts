import { useState } from 'react';

const kept = new Map<string, unknown>();

/** A form's values, changed in parts. With a key, they outlive a visit to another screen. */
export function useDraft<T extends object>(initial: T | (() => T), key?: string): [T, (change: Partial<T>) => void] {
  const [draft, setDraft] = useState<T>(key !== undefined && kept.has(key) ? (kept.get(key) as T) : initial);
  const change = (part: Partial<T>): void =>
    setDraft((old) => {
      const next = { ...old, ...part };
      if (key !== undefined) kept.set(key, next);
      return next;
    });
  return [draft, change];
}
