import { Hono, type Context } from 'hono';
import { z } from 'zod';
import { bounded, frequencySchema } from '../../../shared/base/validate.ts';
import { connectRequestSchema, jogSchema } from '../../../shared/records/api.ts';
import { axialRatioRequestSchema, portSweepRequestSchema } from '../../../shared/records/polarizer.ts';
import { sunRequestSchema } from '../../../shared/records/sun.ts';
import { sweepRequestSchema } from '../../../shared/records/sweep.ts';
import type { Bench } from '../../acquisition/bench.ts';
import { planAxialRatio, planPortSweep } from '../../acquisition/polarizer/plan.ts';
import type { Planner } from '../../acquisition/procedure.ts';
import { planSunRun } from '../../acquisition/sun/plan.ts';
import { planContinuation, planSweep } from '../../acquisition/sweep/plan.ts';
import { listSoundInputs } from '../../instruments/audio/inputs.ts';
import { testConnection } from '../../instruments/instruments.ts';
import { listPorts } from '../../instruments/links/serial.ts';
import type { RunStorage } from '../../logbook/run-storage.ts';
import { body, noSuchRoute, refusal, sizeLimit } from './request.ts';

/** A command is parsed on the recording thread. */
export const MAX_COMMAND_BYTES = 2 ** 20;
const answerSchema = z.object({ promptId: z.number(), levelDb: bounded('The level', -250, 250, 'dB').optional() });
const continueSchema = z.object({ runId: z.number().int() });
const tuneSchema = z.object({ frequencyMhz: frequencySchema.nullable() });
const testSchema = z.object({ role: z.enum(['meter', 'rotator']), spec: z.string() });

/** What the bench tells. Like its commands, these run on the recording thread, and must never take long. */
export function benchRoutes(bench: Bench) {
  return new Hono()
    .get('/', (c) => c.json(bench.state()))
    .get('/ports', async (c) => c.json(await listPorts()))
    .get('/sound-inputs', async (c) => c.json(await listSoundInputs()))
    .get('/wire', (c) => c.json(bench.wireLog.entries()));
}

/** All that works the instruments. The screens send a path under /bench, and /sun/runs, on their WebSocket. */
export function benchCommands(bench: Bench, storage: RunStorage) {
  const limit = sizeLimit(MAX_COMMAND_BYTES, 'a command may have 1 MB at most.');
  const start = async (plan: Planner): Promise<{ runId: number }> => ({ runId: await bench.start(plan) });
  /** Most commands reply with the bench's new state. */
  const stateAfter = async (c: Context, done: unknown) => {
    await done;
    return c.json(bench.state());
  };

  return (
    new Hono()
      .notFound(noSuchRoute)
      .onError(refusal)
      .use('/bench/*', limit)
      .post('/bench/test', body(testSchema), async (c) => {
        const { role, spec } = c.req.valid('json');
        return c.json({ text: await bench.test(() => testConnection(role, spec, bench.wireLog)) });
      })
      .post('/bench/connect', body(connectRequestSchema), async (c) => {
        const request = c.req.valid('json');
        await bench.connect(request);
        if ('meter' in request) await storage.remember(request);
        return c.json(bench.state());
      })
      .post('/bench/disconnect', (c) => stateAfter(c, bench.disconnect()))
      .post('/bench/sweep', body(sweepRequestSchema), async (c) => {
        const request = c.req.valid('json');
        const started = await start(async (_, instruments) => {
          const procedure = await planSweep(storage, instruments, request);
          if (!instruments.simulated) await storage.remember({ sweep: { ...request, title: '', notes: '' } });
          return procedure;
        });
        return c.json(started);
      })
      .post('/bench/axial-ratio', body(axialRatioRequestSchema), async (c) =>
        c.json(await start((_, instruments) => planAxialRatio(storage, instruments, c.req.valid('json')))),
      )
      .post('/bench/port-sweep', body(portSweepRequestSchema), async (c) =>
        c.json(await start((_, instruments) => planPortSweep(storage, instruments, c.req.valid('json')))),
      )
      .post('/sun/runs', limit, body(sunRequestSchema), async (c) =>
        c.json(await start((_, instruments) => planSunRun(storage, instruments, c.req.valid('json')))),
      )
      .post('/bench/continue', body(continueSchema), async (c) => {
        await start((_, instruments) => planContinuation(storage, instruments, c.req.valid('json').runId));
        return c.json(bench.state());
      })
      .post('/bench/tune', body(tuneSchema), (c) => stateAfter(c, bench.tune(c.req.valid('json').frequencyMhz)))
      .post('/bench/jog', body(jogSchema), (c) => stateAfter(c, bench.jog(c.req.valid('json'))))
      // Both stop the motor and the run. The first replies when the rotator confirms, the second when the run is stored.
      .post('/bench/halt', (c) => stateAfter(c, bench.stop()))
      .post('/bench/stop', async (c) => {
        await bench.stop().finally(() => bench.stored());
        return c.json(bench.state());
      })
      .post('/bench/pause', (c) => stateAfter(c, bench.session.pause()))
      .post('/bench/resume', (c) => stateAfter(c, bench.session.resume()))
      .post('/bench/answer', body(answerSchema), (c) => {
        const { promptId, levelDb } = c.req.valid('json');
        return stateAfter(c, bench.session.prompter.answer(promptId, levelDb));
      })
      .post('/bench/back', body(answerSchema), (c) =>
        stateAfter(c, bench.session.prompter.goBack(c.req.valid('json').promptId)),
      )
  );
}
