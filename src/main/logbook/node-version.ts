import { createRequire } from 'node:module';

export class NodeTooOld extends Error {
  override name = 'NodeTooOld';
}

/** better-sqlite3 13 crashes Node 20 without a word, so it is not allowed to try. */
export function checkNodeVersion(): void {
  if (parseInt(process.versions.node) >= 22) return;
  const { version } = createRequire(import.meta.url)('better-sqlite3/package.json') as { version: string };
  if (parseInt(version) >= 13) {
    throw new NodeTooOld(
      `This installation needs Node 22 or later. Use that, or install Feedbench again under Node ${process.versions.node}.`,
    );
  }
}
