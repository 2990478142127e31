import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const MARK = 'FEEDBENCH_RELAUNCHED';

/** Runs this command again under the Node that a checkout installs. False where there is none. */
export function relaunchOnProjectNode(): boolean {
  const name = process.platform === 'win32' ? 'node.exe' : 'node';
  const node = fileURLToPath(new URL(/* @vite-ignore */ `../../node_modules/node/bin/${name}`, import.meta.url));
  if (process.env[MARK] || !existsSync(node)) return false;
  const env = { ...process.env, [MARK]: '1' };
  const { spawn } = process.getBuiltinModule('node:child_process');
  const child = spawn(node, process.argv.slice(1), { env, stdio: ['inherit', 'inherit', 'inherit', 'ipc'] });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.removeAllListeners(signal);
    // Windows gives Ctrl-C to the child itself, and `kill` there would end it before it stops the motor.
    process.on(signal, () => process.platform === 'win32' || child.kill(signal));
  }
  child.on('exit', (code) => process.exit(code ?? 1));
  return true;
}

/** A relaunched command must not go on turning a motor after the process that the user sees was killed. */
export function followLauncher(): void {
  if (!process.env[MARK]) return;
  process.on('disconnect', () => process.emit('SIGHUP', 'SIGHUP') || process.exit(1));
  process.channel?.unref();
}
