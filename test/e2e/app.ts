import AxeBuilder from '@axe-core/playwright';
import { expect, test as base } from '@playwright/test';
import { tempPath } from '../support/cli.ts';
import { serve } from '../support/service.ts';

export { expect };

const PHONE = { width: 390, height: 844 };

/** The legend entries that a chart's save buttons lie over. */
function coveredLegends() {
  const buttons = [...document.querySelectorAll('.save-chart')].map((one) => one.getBoundingClientRect());
  return [...document.querySelectorAll('.legend li')]
    .filter((entry) => {
      const { left, right, top, bottom } = entry.getBoundingClientRect();
      return buttons.some((box) => box.left < right && left < box.right && box.top < bottom && top < box.bottom);
    })
    .map((entry) => entry.textContent);
}

/** Runs in the page. It logs an error for any phrase that is shown without having been put in words. */
function watchForObjects() {
  new MutationObserver((changes) => {
    for (const { type, target, attributeName, addedNodes } of changes) {
      const added = type === 'childList' ? [...addedNodes] : [target];
      const texts = attributeName ? [target.getAttribute(attributeName)] : added.map((node) => node.textContent);
      for (const text of texts)
        if (text?.includes('[object Object]')) console.error(`The page shows: ${text.slice(0, 300)}`);
    }
  }).observe(document, {
    subtree: true,
    childList: true,
    characterData: true,
    attributeFilter: ['aria-label', 'title', 'placeholder'],
  });
}

export const test = base.extend({
  /** The screen that a test begins on. */
  startOn: ['Range', { option: true }],
  /** The service on an empty logbook, open in the page. Any error in the page, or load from elsewhere, fails the test. */
  app: async ({ page, startOn }, provide, testInfo) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => {
      // The browser logs every refused request, which some tests provoke.
      if (message.type() === 'error' && !message.text().startsWith('Failed to load resource'))
        errors.push(message.text());
    });
    page.on('request', (request) => {
      if (!/^(?:data:|blob:|http:\/\/127\.0\.0\.1:)/.test(request.url())) errors.push(`loaded ${request.url()}`);
    });
    await page.addInitScript(watchForObjects);
    const db = tempPath('logbook.db');
    const app = {
      db,
      service: await serve(db),
      async restart(signal) {
        await page.goto('about:blank');
        await app.service.stop(signal);
        app.service = await serve(db);
        await page.goto(`${app.service.url}#${startOn.toLowerCase()}`);
      },
      go: (screen) => page.getByRole('navigation').getByRole('link', { name: screen }).click(),
      press: (name) => page.getByRole('button', { name, exact: true }).click(),
      async fill(values) {
        for (const [label, value] of Object.entries(values))
          await page.getByLabel(label, { exact: true }).fill(String(value));
      },
      /** The big number of a tile. */
      async figure(name) {
        const value = page.getByRole('group', { name, exact: true }).locator('strong');
        await expect(value).toHaveText(/\d/);
        return parseFloat((await value.innerText()).replace('−', '-'));
      },
      /** Checks the screen for accessibility, and for fit at desktop and phone width. */
      async inspect(name) {
        // Figures that are being solved again are dimmed for that moment.
        await expect(page.locator('[aria-busy=true]')).toHaveCount(0, { timeout: 60_000 });
        // The app has no frames, so axe needs no second page.
        const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
        const { violations } = await axe.analyze();
        const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
        expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
        for (const size of [PHONE, page.viewportSize()]) {
          await page.setViewportSize(size);
          await expect
            .poll(() => page.evaluate(() => document.documentElement.scrollWidth))
            .toBeLessThanOrEqual(size.width);
          await expect.poll(() => page.evaluate(coveredLegends)).toEqual([]);
          await expect(page.getByRole('button', { name: 'Stop', exact: true })).toBeInViewport();
          if (!process.env.FEEDBENCH_SCREENSHOTS) continue;
          await page.evaluate(() => new Promise((drawn) => [scrollTo(0, 0), setTimeout(drawn, 200)]));
          await page.screenshot({ path: testInfo.outputPath(`${name}-${size.width}.png`), fullPage: true });
        }
      },
    };
    await page.goto(startOn === 'Station' ? app.service.url : `${app.service.url}#${startOn.toLowerCase()}`);
    await provide(app);
    // An open page would log its failures to reach the stopped service.
    await page.close();
    await app.service.stop();
    expect(errors).toEqual([]);
  },
});

/** How many pixels of a chart have a theme color: proof that a trace was really drawn. */
export const pixelsIn = (chart, color) =>
  chart.evaluate((canvas, name) => {
    const hex = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
    const wanted = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.filter(
      (_, i) => i % 4 === 0 && wanted.every((value, channel) => Math.abs(data[i + channel] - value) < 12),
    ).length;
  }, color);
