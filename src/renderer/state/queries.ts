import { notifyManager, QueryClient, useQuery, type Query, type UseQueryOptions } from '@tanstack/react-query';
import { useCallback } from 'react';
import { replyTo, type Pending } from './api.ts';
import { watchBench } from './bench.ts';

// The service is on this computer or its network, so it is asked even where the browser finds no internet.
export const queries = new QueryClient({
  defaultOptions: { queries: { networkMode: 'always', retry: false, refetchOnWindowFocus: false } },
});

// What follows a write must find the screen already told of it.
notifyManager.setScheduler(queueMicrotask);

const isOfLogbook = ({ queryKey }: Query): boolean => !String(queryKey[0]).startsWith('/api/bench');

/** Asks again for all of the logbook that is shown, and forgets the rest. */
export async function refresh(): Promise<void> {
  queries.removeQueries({ type: 'inactive' });
  await queries.cancelQueries({ predicate: isOfLogbook });
  await queries.invalidateQueries({ predicate: isOfLogbook });
}

let recordingId: number | undefined;
watchBench(({ run }) => {
  if (run?.runId === recordingId) return;
  recordingId = run?.runId;
  void refresh();
});

/** For a request that changes the logbook. The reply comes once the screen shows the change. */
export async function write<Reply>(request: Pending<Reply>): Promise<Reply> {
  const reply = await replyTo(request);
  await refresh();
  return reply;
}

interface Route<Given, Reply> {
  $get(given: Given): Pending<Reply>;
  $path(): string;
}

type Options<Reply> = Pick<UseQueryOptions<Reply>, 'enabled' | 'refetchInterval' | 'placeholderData'>;

/** What the service has at a route, kept up to date. Parts of a screen that ask the same share one request. */
export function useReply<Given, Reply>(
  route: Route<Given, Reply>,
  given: NoInfer<Given>,
  options?: Options<NoInfer<Reply>>,
) {
  const { data, error, refetch } = useQuery({
    queryKey: [route.$path(), given],
    queryFn: () => replyTo(route.$get(given)),
    ...options,
  });
  const reload = useCallback(() => refetch({ cancelRefetch: false }), [refetch]);
  return { value: data, error: error?.message ?? null, reload };
}
