import { Hono } from 'hono';
import { streamSSE } from 'hono/streaming';
import { z } from 'zod';
import { bounded } from '../../../shared/base/validate.ts';
import { connectRequestSchema, jogSchema } from '../../../shared/records/api.ts';
import { sweepRequestSchema } from '../../../shared/records/sweep.ts';
import type { Bench } from '../../acquisition/bench.ts';
import { planContinuation, planSweep } from '../../acquisition/sweep/plan.ts';
import { testConnection } from '../../instruments/connection-test.ts';
import { listPorts } from '../../instruments/links/serial.ts';
import type { Logbook } from '../../logbook/logbook.ts';
import { checkedBody } from './request.ts';

const STATE_MS = 100;
const answerSchema = z.object({ promptId: z.number(), levelDb: bounded('The level', -250, 250, 'dB').optional() });
const testSchema = z.object({ role: z.enum(['meter', 'rotator']), spec: z.string() });

export function benchRoutes(bench: Bench, logbook: Logbook): Hono {
  const routes = new Hono()
    .get('/', (c) => c.json(bench.state()))
    .get('/ports', async (c) => c.json(await listPorts()))
    .get('/wire', (c) => c.json(bench.wireLog.entries()))
    .get('/stream', (c) =>
      streamSSE(c, async (stream) => {
        for (let sent = ''; !stream.aborted; await stream.sleep(STATE_MS)) {
          const data = JSON.stringify(bench.state());
          if (data !== sent) await stream.writeSSE({ data: (sent = data) });
        }
      }),
    )
    .post('/test', async (c) => {
      const { role, spec } = await checkedBody(c, testSchema);
      return c.json({ text: await bench.test(() => testConnection(role, spec, bench.wireLog)) });
    })
    .post('/sweep', async (c) => {
      const request = await checkedBody(c, sweepRequestSchema);
      const runId = bench.start((instruments) => {
        const procedure = planSweep(logbook, instruments, request);
        const sweep = { ...request, title: '', notes: '' };
        if (!instruments.simulated) logbook.preferences.set({ ...logbook.preferences.get(), sweep });
        return procedure;
      });
      return c.json({ runId });
    });

  /** A command whose reply is the bench's new state. */
  const action = <Schema extends z.ZodType>(
    path: string,
    schema: Schema | null,
    act: (body: z.output<Schema>) => unknown,
  ): void => {
    routes.post(path, async (c) => {
      await act((schema ? await checkedBody(c, schema) : undefined) as z.output<Schema>);
      return c.json(bench.state());
    });
  };
  action('/connect', connectRequestSchema, async (request) => {
    await bench.connect(request);
    if ('meter' in request) logbook.preferences.set({ ...logbook.preferences.get(), ...request });
  });
  action('/continue', z.object({ runId: z.number().int() }), ({ runId }) =>
    bench.start((instruments) => planContinuation(logbook, instruments, runId)),
  );
  action('/disconnect', null, () => bench.disconnect());
  action('/jog', jogSchema, (move) => bench.jog(move));
  action('/stop', null, () => bench.stop());
  action('/pause', null, () => bench.session.pause());
  action('/resume', null, () => bench.session.resume());
  action('/answer', answerSchema, ({ promptId, levelDb }) => bench.session.prompter.answer(promptId, levelDb));
  return routes;
}
