import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { CLI } from './measure.mjs';

/** A new service on a logbook, with one of its screens open in a new page. */
export async function openApp(browser, db, screen) {
  const service = spawn(process.execPath, [CLI, 'serve', '--db', db], { stdio: ['ignore', 'pipe', 'ignore'] });
  const [link] = await once(service.stdout, 'data');
  const page = await browser.newPage();
  await page.goto(`${String(link).trim()}#${screen}`);
  const close = async () => {
    await page.close();
    service.kill();
    await once(service, 'exit');
  };
  return { page, pid: service.pid, close };
}
