import { readFileSync, writeFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { openLogbook } from '../../../src/main/logbook/logbook.ts';
import { historyQuestionFrom } from '../../../src/main/logbook/sun-questions.ts';
import { equipmentRoutes } from '../../../src/main/server/routes/equipment.ts';
import { sunHistory } from '../../../src/shared/answers/sun-history.ts';
import { setupSchema } from '../../../src/shared/records/run.ts';
import { tempPath } from '../../support/cli.ts';

const IDS = [4, 3, 2, 1];
const SAMPLES = 400;

const runNumbered = (id) => ({
  run: {
    uuid: crypto.randomUUID(),
    kind: 'sun-reading',
    status: 'complete',
    simulated: false,
    startedAt: '2026-01-01T12:00:00.000Z',
    title: `Run ${id}`,
    // Long notes give each run a page of its own, and the last an overflow page too.
    notes: 'n'.repeat(id === 4 ? 9000 : 2500),
    message: null,
    flux: null,
    setup: setupSchema.parse({ frequencyMhz: 1296, sun: { task: { kind: 'reading' }, site: null } }),
  },
  samples: {
    power: Array.from({ length: SAMPLES }, (_, i) => ({
      timeS: i / 7,
      step: 0,
      powerDbm: -id - i / 1001,
      phaseDeg: null,
      raw: null,
      exposureS: 0,
    })),
    angle: [],
    events: [],
  },
});

const source = openLogbook(tempPath('logbook.db'));
source.runs.add(IDS.toReversed().map(runNumbered));
const whole = new Map(IDS.map((id) => [id, source.runs.data(id)]));
source.close();
const db = new Database(source.path);
const pagesOf = (table) =>
  db.prepare("SELECT pageno FROM dbstat WHERE name = ? AND pagetype != 'internal'").pluck().all(table);
const [runPages, samplePages, [feedPage]] = ['runs', 'power_samples', 'feeds'].map(pagesOf);
db.close();

function withZeroedPage(page, { onTestFinished }) {
  const path = tempPath('logbook.db');
  writeFileSync(path, readFileSync(source.path).fill(0, 4096 * (page - 1), 4096 * page));
  const logbook = openLogbook(path);
  onTestFinished(logbook.close);
  return logbook;
}

test.for([...runPages, ...samplePages])('a zeroed page %d costs only the runs that it holds', (page, context) => {
  const logbook = withZeroedPage(page, context);
  expect(logbook.runs.list().map(({ id }) => id)).toEqual(IDS);
  expect(sunHistory(historyQuestionFrom(logbook)).readings).toEqual([]);
  const read = (id) => {
    try {
      return logbook.runs.data(id).samples;
    } catch (error) {
      return error.message.split(':')[0];
    }
  };
  const lost = IDS.filter((id) => typeof read(id) === 'string');
  expect(IDS.map(read)).toEqual(IDS.map((id) => (lost.includes(id) ? `Run ${id} is damaged` : whole.get(id).samples)));
  // Where one run's samples end and the next one's begin, the two share a page.
  expect(lost.length).toBeLessThanOrEqual(samplePages.includes(page) ? 2 : 1);
  expect(logbook.runs.list().filter(({ id, damaged }) => damaged && !lost.includes(id))).toEqual([]);
});

test('a run whose last samples are damaged is listed under its title, and can be deleted', (context) => {
  const { runs } = withZeroedPage(samplePages.at(-1), context);
  expect(runs.list()[0]).toMatchObject({ title: 'Run 4', damaged: true, message: expect.stringContaining('backup') });
  runs.edit(4, { deleted: true });
  expect(runs.list().map(({ id }) => id)).toEqual([3, 2, 1]);
});

test('damaged feeds leave the screens their catalog', async (context) => {
  const catalog = await (await equipmentRoutes(withZeroedPage(feedPage, context)).request('/catalog')).json();
  expect(catalog).toMatchObject({ feeds: [], problems: [expect.stringMatching(/saved feeds.*damaged/)] });
  expect(catalog.dishes).toHaveLength(1);
});
