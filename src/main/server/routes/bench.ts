import { Hono } from 'hono';
import { z } from 'zod';
import { frequencySchema } from '../../../shared/base/quantities.ts';
import { bounded } from '../../../shared/base/validate.ts';
import { connectRequestSchema, jogSchema } from '../../../shared/records/api.ts';
import { axialRatioRequestSchema, portSweepRequestSchema } from '../../../shared/records/polarizer.ts';
import { sunRequestSchema } from '../../../shared/records/sun.ts';
import { sweepRequestSchema } from '../../../shared/records/sweep.ts';
import type { Bench } from '../../acquisition/bench.ts';
import { planAxialRatio } from '../../acquisition/polarizer/axial-ratio.ts';
import { planPortSweep } from '../../acquisition/polarizer/port-sweep.ts';
import type { Planner } from '../../acquisition/procedure.ts';
import { planSunRun } from '../../acquisition/sun/plan.ts';
import { planContinuation, planSweep } from '../../acquisition/sweep/plan.ts';
import { listSoundInputs } from '../../instruments/audio/inputs.ts';
import { testConnection } from '../../instruments/connection-test.ts';
import { listPorts } from '../../instruments/links/serial.ts';
import type { Clerk } from '../../logbook/clerk.ts';
import { checkedBody, noSuchRoute, refusal, sizeLimit } from './request.ts';

/** A command is parsed on the recording thread. */
export const MAX_COMMAND_BYTES = 2 ** 20;
const answerSchema = z.object({ promptId: z.number(), levelDb: bounded('The level', -250, 250, 'dB').optional() });
const testSchema = z.object({ role: z.enum(['meter', 'rotator']), spec: z.string() });

/** What the bench tells. Like its commands, these run on the recording thread, and must never take long. */
export function benchRoutes(bench: Bench): Hono {
  return new Hono()
    .get('/', (c) => c.json(bench.state()))
    .get('/ports', async (c) => c.json(await listPorts()))
    .get('/sound-inputs', async (c) => c.json(await listSoundInputs()))
    .get('/wire', (c) => c.json(bench.wireLog.entries()));
}

/** All that works the instruments. The screens send a path under /bench, and /sun/runs, on their WebSocket. */
export function benchCommands(bench: Bench, clerk: Clerk): Hono {
  const commands = new Hono().notFound(noSuchRoute).onError(refusal);
  const limit = sizeLimit(MAX_COMMAND_BYTES, 'a command may have 1 MB at most.');

  /** Its reply is what `act` returns, or else the bench's new state. */
  const command = <Schema extends z.ZodType>(
    path: string,
    schema: Schema | null,
    act: (body: z.output<Schema>) => void | Promise<object | void>,
  ): void => {
    commands.post(path, limit, async (c) => {
      const body = (schema ? await checkedBody(c, schema) : undefined) as z.output<Schema>;
      return c.json((await act(body)) ?? bench.state());
    });
  };
  const start = async (plan: Planner): Promise<{ runId: number }> => ({ runId: await bench.start(plan) });

  command('/bench/test', testSchema, async ({ role, spec }) => ({
    text: await bench.test(() => testConnection(role, spec, bench.wireLog)),
  }));
  command('/bench/connect', connectRequestSchema, async (request) => {
    await bench.connect(request);
    if ('meter' in request) await clerk.remember(request);
  });
  command('/bench/disconnect', null, () => bench.disconnect());
  command('/bench/sweep', sweepRequestSchema, (request) =>
    start(async (_, instruments) => {
      const procedure = await planSweep(clerk, instruments, request);
      if (!instruments.simulated) await clerk.remember({ sweep: { ...request, title: '', notes: '' } });
      return procedure;
    }),
  );
  command('/bench/axial-ratio', axialRatioRequestSchema, (request) =>
    start((_, instruments) => planAxialRatio(clerk, instruments, request)),
  );
  command('/bench/port-sweep', portSweepRequestSchema, (request) =>
    start((_, instruments) => planPortSweep(clerk, instruments, request)),
  );
  command('/sun/runs', sunRequestSchema, (request) =>
    start((_, instruments) => planSunRun(clerk, instruments, request)),
  );
  command('/bench/continue', z.object({ runId: z.number().int() }), async ({ runId }) => {
    await start((_, instruments) => planContinuation(clerk, instruments, runId));
  });
  command('/bench/tune', z.object({ frequencyMhz: frequencySchema.nullable() }), (body) =>
    bench.tune(body.frequencyMhz),
  );
  command('/bench/jog', jogSchema, (move) => bench.jog(move));
  // Both stop the motor and the run. The first replies when the rotator confirms, the second when the run is stored.
  command('/bench/halt', null, () => bench.stop());
  command('/bench/stop', null, () => bench.stop().finally(() => bench.stored()));
  command('/bench/pause', null, () => bench.session.pause());
  command('/bench/resume', null, () => bench.session.resume());
  command('/bench/answer', answerSchema, ({ promptId, levelDb }) => bench.session.prompter.answer(promptId, levelDb));
  command('/bench/back', answerSchema, ({ promptId }) => bench.session.prompter.goBack(promptId));
  return commands;
}
