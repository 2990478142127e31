// Runs before anything is installed, so it uses nothing but Node itself.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join, resolve, sep } from 'node:path';

export const root = resolve(import.meta.dirname, '..');
export const isWindows = process.platform === 'win32';

/** The Node that the project installs for itself, whichever one started npm. */
export const projectNode = join(root, 'node_modules/node/bin', isWindows ? 'node.exe' : 'node');

export function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Whether the command succeeded. */
export function run(command, args, options = {}) {
  return spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options }).status === 0;
}

/** npm's chatter goes to stderr, so that stdout starts with the app's link. */
function npm(...args) {
  const { npm_execpath: cli, npm_node_execpath: node } = process.env;
  const stdio = ['ignore', 2, 2];
  return cli && node ? run(node, [cli, ...args], { stdio }) : run('npm', args, { stdio, shell: isWindows });
}

export function findOnPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const paths = names.flatMap((name) => folders.map((folder) => join(folder, isWindows ? `${name}.exe` : name)));
  return paths.find(existsSync);
}

const packagesOf = (file) =>
  existsSync(join(root, file)) ? JSON.parse(readFileSync(join(root, file), 'utf8')).packages : {};

/** The packages that are missing, or not as the lock file has them. */
function outdated() {
  const installed = packagesOf('node_modules/.package-lock.json');
  const wanted = Object.entries(packagesOf('package-lock.json')).filter(
    ([path, entry]) => path !== '' && !entry.optional,
  );
  return wanted.filter(([path, { version }]) => installed[path]?.version !== version).map(([path]) => path);
}

/**
 * `npm ci` starts by deleting node_modules. npm runs this script on the Node in there, and Windows cannot delete a
 * running program. `npm install` follows the lock file too, and leaves alone what has not changed.
 */
function installCommand() {
  if (!isWindows || !process.execPath.toLowerCase().startsWith((join(root, 'node_modules') + sep).toLowerCase()))
    return ['ci'];
  if (outdated().includes('node_modules/node'))
    fail('Feedbench needs a newer Node of its own. Run "npm ci", and then this command again.');
  return ['install', '--no-save'];
}

export function installAndBuild() {
  if (existsSync(projectNode) && outdated().length === 0) {
    if (!npm('run', '--silent', 'build')) fail('The build failed; the reason is above.');
    return;
  }
  console.error('Installing the packages and building, which takes a minute or two…');
  // Old Nodes draw engine warnings for the build tools, which run on the project's own Node.
  if (!npm(...installCommand(), '--include=dev', '--loglevel=error'))
    fail('The installation failed; the reason is above.');
}
