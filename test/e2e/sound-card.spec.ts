import { hum, receiverAudio } from '../support/audio.ts';
import { startSoundServer } from '../support/sound-server.ts';
import { expect, test } from './app.ts';

test('a sound input is picked from the list, and its level and spectrum are shown', async ({ page, app }) => {
  const server = await startSoundServer();
  const { env } = process;
  try {
    process.env = { ...env, ...server.env };
    await app.restart();
    const device = (name) => page.getByRole('group', { name, exact: true });
    await device('Power meter').getByLabel('Kind').selectOption('audio');
    await page.getByLabel('Sound input').selectOption('cable.monitor');
    await device('Rotator').getByLabel('Kind').selectOption('manual');
    await app.inspect('connect');
    server.play(
      receiverAudio({ seconds: 60, noiseDbfs: -30, tones: [...hum(50, 9, () => -35), { hz: 1234, dbfs: -30 }] }),
    );
    await app.press('Connect');
    await expect(page.getByText(/^−(?:29|30)\.\d+/).first()).toBeVisible({ timeout: 30_000 });
    await expect(page.getByRole('img', { name: /spectrum/ })).toBeVisible();
    await app.inspect('connected');
  } finally {
    process.env = env;
    server.close();
  }
});
