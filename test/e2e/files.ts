import { writeFileSync } from 'node:fs';
import { tempPath } from '../support/cli.ts';
import { expect } from './app.ts';

export function written(name, content) {
  const path = tempPath(name);
  writeFileSync(path, content);
  return path;
}

/** A drop by the browser's own input, as from a file manager, so that folders work too. */
export async function drop(page, ...files) {
  await expect(page.getByText(/^Drop .* here$/)).toBeVisible();
  const session = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', {
      type,
      x: 300,
      y: 300,
      data: { items: [], files, dragOperationsMask: 1 },
    });
}
