import { logbookRoutes } from '../../src/main/server/routes/api.ts';

/** Imports as the screens do, without a service. */
export async function importFile(logbook, request) {
  const response = await logbookRoutes(logbook).request('/api/runs', { method: 'POST', body: JSON.stringify(request) });
  const reply = await response.json();
  if (!response.ok) throw new Error(reply.error);
  return reply;
}
