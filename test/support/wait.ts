import { setTimeout as sleep } from 'node:timers/promises';

/** The first truthy value of `probe`. */
export async function until(probe, limitMs = 40_000) {
  for (const endMs = Date.now() + limitMs; Date.now() < endMs; await sleep(10)) {
    const value = await probe();
    if (value) return value;
  }
  throw new Error(`Gave up waiting for ${probe}`);
}
