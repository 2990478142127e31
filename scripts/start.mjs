import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installAndBuild, isWindows, projectNode, root } from './project.mjs';

const FETCH_LIMIT_MS = 5 * 60_000;
const EARLY_EXIT_MS = 10_000;
const args = process.argv.slice(2);
const hasDisplay = process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
let interrupted = false;

/** Waits for the app, which must be left to stop the motor and end by itself. */
function supervise(child, askToEnd) {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.on(signal, () => {
      interrupted = true;
      askToEnd(signal);
    });
  return new Promise((resolve) => child.on('exit', (code) => resolve(code ?? 1)).on('error', () => resolve(1)));
}

/** The path of Electron's binary, which is downloaded the first time. */
function electronBinary() {
  const folder = join(root, 'node_modules/electron');
  const installed = () => {
    const note = join(folder, 'path.txt');
    return existsSync(note) && [join(folder, 'dist', readFileSync(note, 'utf8'))].find(existsSync);
  };
  if (installed()) return installed();
  console.error('Downloading Electron, over 100 MB. This is needed once, and can take a few minutes…');
  // Its progress bar and its errors go to stderr, so that stdout starts with the app's link.
  const { error } = spawnSync(projectNode, [join(folder, 'install.js')], {
    cwd: root,
    stdio: ['ignore', 2, 2],
    timeout: FETCH_LIMIT_MS,
  });
  if (error?.code === 'ETIMEDOUT') console.error('That took too long. To wait longer, run: npx install-electron --no');
  return installed();
}

/** Runs the desktop app, or returns why it cannot be run. */
async function tryElectron() {
  if (args.length > 0) return `${args[0]} is a flag of the browser service`;
  if (!hasDisplay) return 'there is no display';
  const binary = electronBinary();
  if (!binary) return "Electron's binary could not be downloaded (the reason is above)";
  const startedMs = performance.now();
  // On Windows, Ctrl-C ends Electron at once. So it is kept off the console, and a second start asks it to quit.
  const apart = { detached: true, stdio: 'ignore', env: { ...process.env, ELECTRON_NO_ATTACH_CONSOLE: '1' } };
  const child = spawn(binary, [root], isWindows ? apart : { stdio: 'inherit' });
  const code = await supervise(child, (signal) =>
    isWindows ? spawn(binary, [root, '--quit'], apart) : child.kill(signal),
  );
  if (code !== 0 && !interrupted && performance.now() - startedMs < EARLY_EXIT_MS) return 'Electron failed to start';
  return process.exit(code);
}

function openInBrowser(url) {
  const [command, ...rest] = { darwin: ['open'], win32: ['rundll32', 'url.dll,FileProtocolHandler'] }[
    process.platform
  ] ?? ['xdg-open'];
  spawn(command, [...rest, url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}

installAndBuild();
console.error(`Not opening a desktop window: ${await tryElectron()}. Serving the same app to a browser instead.`);
const service = spawn(projectNode, [join(root, 'dist/main/feedbench.js'), 'serve', ...args], {
  stdio: ['inherit', 'pipe', 'inherit'],
});
service.stdout.pipe(process.stdout);
service.stdout.once(
  'data',
  (line) => hasDisplay && String(line).startsWith('http') && openInBrowser(String(line).trim()),
);
// On Windows the service gets Ctrl-C directly, and `kill` would end it at once.
process.exit(await supervise(service, (signal) => isWindows || service.kill(signal)));
