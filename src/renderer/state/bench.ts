import { useSyncExternalStore } from 'react';
import type { BenchState } from '../../shared/records/api.ts';
import { followService } from './live.ts';

interface Live extends BenchState {
  online: boolean;
}

let live: Live = { online: true, connecting: false, connection: null, run: null, lastRun: null };
const listeners = new Set<() => void>();

function update(next: Live): void {
  live = next;
  for (const listener of listeners) listener();
}

// A frozen reading must not pass for a live one.
followService((state) =>
  update(state ? { ...state, online: true } : { ...live, online: false, connection: null, run: null }),
);

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** A part of the live state. The state changes ten times a second, so select no more than is shown. */
export function useBench<Part>(select: (state: Live) => Part): Part {
  return useSyncExternalStore(subscribe, () => select(live));
}

export const benchNow = (): Live => live;

/** Calls back at every change, and returns the function that ends this. */
export const watchBench = (listener: (state: Live) => void): (() => void) => subscribe(() => listener(live));
