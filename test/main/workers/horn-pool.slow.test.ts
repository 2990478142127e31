import { expect, test } from 'vitest';
import { startHornPool } from '../../../src/main/workers/horn-pool.ts';
import { InputError } from '../../../src/shared/base/errors.ts';
import { expectWithin, STATION, XE1XA } from '../../support/horns.ts';

test('a worker solves, refuses with an InputError, and fails its calls once it has stopped', async () => {
  const pool = startHornPool(1, new URL('../../../dist/main/horn-worker.js', import.meta.url));
  const [service] = pool.services;
  expectWithin((await service.predict(XE1XA, STATION)).figures.dish.gainDbi, 34.91, 0.05);
  await expect(service.predict({ ...XE1XA, guideMm: 10 }, STATION)).rejects.toThrow(InputError);
  const unfinished = service.predict(XE1XA, STATION, { fine: true }).catch((error) => error.message);
  await pool.close();
  expect(await unfinished).toMatch(/has stopped/);
  await expect(service.predict(XE1XA, STATION)).rejects.toThrow(/has stopped/);
});
