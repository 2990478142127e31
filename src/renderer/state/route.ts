import { useSyncExternalStore } from 'react';

function subscribe(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

/** `#analyze/12` is the screen `analyze` with the id 12. */
export function useRoute(): { screen: string; id: number | null } {
  const [screen = '', id = ''] = useSyncExternalStore(subscribe, () => location.hash.slice(1)).split('/');
  return { screen, id: /^\d+$/.test(id) ? Number(id) : null };
}
