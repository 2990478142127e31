import { existsSync } from 'node:fs';
import { fail, findOnPath, projectNode, run } from './project.mjs';

const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

const HEADLESS_SHELL = 'chromium-headless-shell';

/** A browser of the system's. Without one, Playwright uses its own. The shell has no window to draw, and is a third faster. */
const findChromium = () =>
  process.env.FEEDBENCH_CHROMIUM ??
  findOnPath(HEADLESS_SHELL, 'chromium', 'chromium-browser', 'google-chrome') ??
  [MAC_CHROME].find(existsSync);

export const launchOptions = () => ({
  executablePath: findChromium(),
  args: ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'],
});

/** Debian's own Python where there is one, since it alone sees Debian's modules. */
const python = ['/usr/bin/python3'].find(existsSync) ?? 'python3';

const TOOLS = [
  { apt: 'socat', elsewhere: 'brew install socat', present: () => findOnPath('socat') },
  { apt: 'libhamlib-utils', elsewhere: 'brew install hamlib', present: () => findOnPath('rotctld') },
  { apt: 'poppler-utils', elsewhere: 'brew install poppler', present: () => findOnPath('pdftoppm') },
  { apt: 'rtl-sdr', elsewhere: 'brew install librtlsdr', present: () => findOnPath('rtl_tcp') },
  { apt: 'gcc libc6-dev', elsewhere: 'xcode-select --install', present: () => findOnPath('cc') },
  { apt: 'sox', elsewhere: 'brew install sox', present: () => findOnPath('sox') },
  {
    apt: 'pulseaudio pulseaudio-utils libasound2-plugins',
    elsewhere: 'brew install pulseaudio',
    present: () => findOnPath('pulseaudio') && findOnPath('pactl'),
  },
  ...['ezdxf', 'numpy'].map((name) => ({
    apt: `python3-${name}`,
    elsewhere: `${python} -m pip install ${name}`,
    present: () => run(python, ['-c', `import ${name}`], { stdio: 'ignore' }),
  })),
];
const aptHas = (name) => run('apt-cache', ['show', name], { stdio: 'ignore' });

function installWithApt(tools, needsBrowser) {
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo', '-n'];
  const apt = (...args) => {
    const [command, ...rest] = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args];
    return run(command, rest, { stdio: ['ignore', 'ignore', 'inherit'] });
  };
  apt('update');
  const browser = needsBrowser ? [aptHas(HEADLESS_SHELL) ? HEADLESS_SHELL : 'chromium'] : [];
  const packages = [...tools.flatMap((tool) => tool.apt.split(' ')), ...browser];
  console.error(`Installing ${packages.join(', ')}…`);
  if (!apt('install', '-y', '--no-install-recommends', ...packages)) {
    fail(
      `The tests need packages that could not be installed. Run this, then npm test again:\n  sudo apt-get update && sudo apt-get install ${packages.join(' ')}`,
    );
  }
}

/** The browser, pty pairs, and the independent peers that the tests check against. */
export function installTestTools() {
  const missing = TOOLS.filter((tool) => !tool.present());
  if (findOnPath('apt-get')) {
    if (missing.length > 0 || !findChromium()) installWithApt(missing, !findChromium());
    return;
  }
  if (missing.length > 0) {
    const lines = missing.map((tool) => `  ${tool.elsewhere}`).join('\n');
    fail(
      `The tests need these, from Homebrew or your system's packages (on Windows, use WSL). Install them, then run npm test again:\n${lines}`,
    );
  }
  if (!findChromium() && !run(projectNode, ['node_modules/@playwright/test/cli.js', 'install', 'chromium'])) {
    fail('No Chromium was found or could be fetched. Install one, and name it in FEEDBENCH_CHROMIUM.');
  }
}
