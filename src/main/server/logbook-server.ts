import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request, type IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import type { HttpBindings } from '@hono/node-server';
import type { Handler } from 'hono';
import type { StatusCode } from 'hono/utils/http-status';
import { workerFile } from '../workers/thread.ts';
import { newSecret } from './guard.ts';

const CLOSING_MS = 2000;
/** A server that dies younger than this waits for the next request, so that one which cannot live is not started over and over. */
const SETTLED_MS = 5000;
const HEADERS_SENT_ON = ['content-type', 'content-length', 'transfer-encoding'];
const HEADERS_OF_ONE_LINK = ['connection', 'keep-alive', 'transfer-encoding', 'date'];

/** What the logbook server is told when it starts. */
export interface LogbookServerSetup {
  logbookPath: string;
  /** What the screens should say of the logbook's conversion. */
  conversion: string | null;
  token: string;
}

export type LogbookServerStart = { port: number } | { failure: string };

interface Running {
  child: ChildProcess;
  port: Promise<number>;
}

const STOPPED =
  'The part of Feedbench that opens and imports files has stopped, perhaps for lack of memory, and is started again. A recording is not affected. Try again.';

/**
 * Answers every route that needs no instrument. It is a process of its own, since a thread that runs out of
 * memory takes the whole process with it, and this one has a motor to stop.
 */
export class LogbookServer {
  readonly #setup: LogbookServerSetup;
  readonly #agent = new Agent({ keepAlive: true });
  #running: Running | undefined;
  #isClosed = false;

  constructor(logbook: Omit<LogbookServerSetup, 'token'>) {
    this.#setup = { ...logbook, token: newSecret() };
    this.#start();
  }

  /** Both bodies pass through as streams, unread. A refusal comes as a reply, so it keeps its kind. */
  readonly forward: Handler<{ Bindings: HttpBindings }> = async (c) => {
    if (this.#isClosed) throw new Error('Feedbench is closing.');
    const port = await (this.#running ?? this.#start()).port;
    const reply = await this.#ask(port, c.env.incoming).catch(() => null);
    if (!reply) return c.json({ error: STOPPED }, 503);
    const headers = Object.entries(reply.headers).filter(([name]) => !HEADERS_OF_ONE_LINK.includes(name));
    const body = Readable.toWeb(reply) as ReadableStream;
    return c.newResponse(body, reply.statusCode as StatusCode, Object.fromEntries(headers) as Record<string, string>);
  };

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#agent.destroy();
    const child = this.#running?.child;
    if (!child?.pid) return;
    const ended = once(child, 'exit');
    const limit = setTimeout(() => child.kill('SIGKILL'), CLOSING_MS);
    if (child.connected) child.disconnect();
    await ended.catch(() => {});
    clearTimeout(limit);
  }

  #ask(port: number, incoming: IncomingMessage): Promise<IncomingMessage> {
    const given = Object.entries(incoming.headers).filter(([name]) => HEADERS_SENT_ON.includes(name));
    const headers = { ...Object.fromEntries(given), authorization: `Bearer ${this.#setup.token}` };
    const { method, url: path } = incoming;
    return new Promise((resolve, reject) => {
      if (incoming.destroyed) return reject(new Error('The client has left.'));
      const outgoing = request({ host: '127.0.0.1', port, method, path, headers, agent: this.#agent }, (reply) => {
        // An upload can be refused long before its end.
        if (!outgoing.writableEnded) {
          incoming.unpipe(outgoing).resume();
          reply.on('close', () => outgoing.destroy());
        }
        resolve(reply);
      });
      outgoing.on('error', reject);
      incoming.on('close', () => incoming.complete || outgoing.destroy());
      incoming.pipe(outgoing);
    });
  }

  #start(): Running {
    const startMs = performance.now();
    const child = fork(fileURLToPath(workerFile('logbook-server')), [], {
      // With this, Electron's binary runs a script as Node would, and still reads it from app.asar.
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
      execArgv: process.execArgv.filter((flag) => /^--max[-_]old[-_]space[-_]size=/.test(flag)),
      // All that it would print is V8's trace when memory runs out.
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    const port = new Promise<number>((resolve, reject) => {
      const onEnd = (): void => {
        reject(new Error(STOPPED));
        if (this.#running?.child !== child) return;
        this.#running = undefined;
        if (!this.#isClosed && performance.now() - startMs > SETTLED_MS) this.#start();
      };
      child.on('exit', onEnd).on('error', () => child.pid === undefined && onEnd());
      child.once('message', (report: LogbookServerStart) =>
        'port' in report ? resolve(report.port) : reject(new Error(report.failure)),
      );
    });
    // Whoever asks next hears of it.
    port.catch(() => {});
    child.send?.(this.#setup);
    this.#running = { child, port };
    return this.#running;
  }
}
