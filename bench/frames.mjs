/** Past this, a person feels that a page has stopped. */
export const FRAME_LIMIT_MS = 200;

/** The longest wait between two frames while `work` goes on. */
export async function longestFrameMs(page, work) {
  await page.evaluate(() => {
    const watch = (globalThis.frames_ = { longestMs: 0, lastMs: performance.now() });
    const tick = () => {
      watch.longestMs = Math.max(watch.longestMs, performance.now() - watch.lastMs);
      watch.lastMs = performance.now();
      if (globalThis.frames_ === watch) requestAnimationFrame(tick);
    };
    tick();
  });
  await work();
  return page.evaluate(() => globalThis.frames_.longestMs);
}
