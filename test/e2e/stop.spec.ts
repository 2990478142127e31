import { startRig } from '../support/rig.ts';
import { expect, test } from './app.ts';

const stopIn = (page) => page.getByRole('button', { name: 'Stop', exact: true });

test('Stop works with ten tabs open and every connection in use, and says when it gets no answer', async ({
  app,
  page,
}, testInfo) => {
  const rig = await startRig({ speedDegPerS: 0.5 });
  const { api, url, token, pid } = app.service;
  await api('POST', '/bench/connect', rig.specs);
  await api('POST', '/bench/sweep', { frequencyMhz: 1296, plan: { mode: 'continuous', fromDeg: 0 } });
  const tabs = [page];
  await app.go('Logbook');
  while (tabs.length < 10) {
    tabs.push(await page.context().newPage());
    await tabs.at(-1).goto(`${url}#logbook`);
  }
  for (const tab of tabs) await expect(tab.getByText(/^Recording \d+%/)).toBeVisible();

  // Requests that never end stand for slow exports. Six take all that the browser allows, so the seventh waits.
  const opened = () => tabs[1].evaluate(() => window.streams.filter((stream) => stream.readyState === 1).length);
  await tabs[1].evaluate((key) => {
    window.streams = Array.from({ length: 7 }, (_, i) => new EventSource(`/api/bench/stream?token=${key}&n=${i}`));
  }, token);
  await expect.poll(opened).toBe(6);
  expect(rig.azimuth.driven).toBe(true);
  await stopIn(tabs[9]).click();
  await expect.poll(() => rig.azimuth.driven).toBe(false);
  await expect(page.getByText(/^Recording \d+%/)).toBeHidden();
  expect(await opened()).toBe(6);
  for (const tab of tabs.slice(1)) await tab.close();

  await api('POST', '/bench/jog', { toDeg: 90 });
  process.kill(pid, 'SIGSTOP');
  const alarm = page.getByRole('alert').filter({ hasText: 'The stop was not confirmed' });
  try {
    await page.keyboard.press('Escape');
    await expect(alarm).toBeInViewport();
    await page.screenshot({ path: testInfo.outputPath('stop-unconfirmed.png') });
  } finally {
    process.kill(pid, 'SIGCONT');
  }
  await expect(alarm).toBeHidden();
  expect(rig.azimuth.driven).toBe(false);
  rig.close();
});
