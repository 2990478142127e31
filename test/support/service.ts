import { startCli } from './cli.ts';
import { until } from './wait.ts';

/** The built `feedbench serve`, and a caller of its API. */
export async function serve(db, flags = [], env = {}) {
  const { child, output, done } = startCli(['serve', '--db', db, ...flags], { env });
  const url = await until(() => /^http\S+(?=\n)/.exec(output.stdout)?.[0]);
  const { origin, searchParams } = new URL(url);
  const token = searchParams.get('token');
  const api = async (method, path, body) => {
    // A command that runs in this process can hold it until a kept connection has been closed unseen.
    const headers = { Authorization: `Bearer ${token}`, Connection: 'close' };
    const response = await fetch(`${origin}/api${path}`, { method, headers, body: body && JSON.stringify(body) });
    return { status: response.status, body: await response.json() };
  };
  const stop = (signal = 'SIGTERM') => {
    child.kill(signal);
    return done;
  };
  return { url, origin, token, pid: child.pid, api, stop };
}
