import { useState } from 'react';
import { version } from '../../../package.json';

const kept = new Map<string, object>();
/** A half-typed number is NaN, which JSON would turn into null. */
const NOT_A_NUMBER = '\0NaN';
const storageKey = (key: string): string => `draft ${version} ${key}`;

function recalled(key: string): object | undefined {
  try {
    const text = sessionStorage.getItem(storageKey(key)) ?? '{}';
    return kept.get(key) ?? (JSON.parse(text, (_, value: unknown) => (value === NOT_A_NUMBER ? NaN : value)) as object);
  } catch {
    return kept.get(key);
  }
}

function keep(key: string, draft: object): void {
  kept.set(key, draft);
  try {
    sessionStorage.setItem(
      storageKey(key),
      JSON.stringify(draft, (_, value: unknown) => (Number.isNaN(value) ? NOT_A_NUMBER : value)),
    );
  } catch {
    // Where storage is full or forbidden, the draft still lasts until the page is loaded again.
  }
}

/**
 * A form's values, changed in parts. With a key, the parts that were changed outlive a visit to another screen and a
 * reload, so they must be plain data. The other parts follow `initial`, and so the station.
 */
export function useDraft<T extends object>(initial: T | (() => T), key?: string): [T, (change: Partial<T>) => void] {
  const [draft, setDraft] = useState<T>(() => ({
    ...(typeof initial === 'function' ? initial() : initial),
    ...(key === undefined ? {} : recalled(key)),
  }));
  const change = (part: Partial<T>): void => {
    if (key !== undefined) keep(key, { ...recalled(key), ...part });
    setDraft((old) => ({ ...old, ...part }));
  };
  return [draft, change];
}
