import { useSyncExternalStore } from 'react';

function subscribe(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

/** `#analyze/12/fit` is the screen `analyze` with the id 12, on its tab `fit`. The id and the tab may be left out. */
export function useRoute(): { screen: string; id: number | null; tab: string } {
  const [screen = '', ...rest] = useSyncExternalStore(subscribe, () => location.hash.slice(1)).split('/');
  const id = /^\d+$/.test(rest[0] ?? '') ? Number(rest.shift()) : null;
  return { screen, id, tab: rest[0] ?? '' };
}

const slugOf = (name: string): string => name.toLowerCase().replace(/\W+/g, '-');

/** A screen's tab, kept in the address so that Back, a reload and a link all find it. */
export function useTab<Name extends string>(names: readonly Name[]): [Name, (name: Name) => void] {
  const { screen, id, tab } = useRoute();
  const choose = (name: Name): void =>
    location.assign(`#${[screen, ...(id === null ? [] : [id]), slugOf(name)].join('/')}`);
  return [names.find((name) => slugOf(name) === tab) ?? names[0]!, choose];
}
