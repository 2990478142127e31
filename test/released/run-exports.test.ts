import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { runsInFiles } from '../../src/shared/formats/imports.ts';
import { writePatternCsv } from '../../src/shared/formats/runs/run-csv.ts';
import { readRunJson } from '../../src/shared/formats/runs/run-json.ts';

const text = String(gunzipSync(readFileSync(new URL('../fixtures/released/run-2.json.gz', import.meta.url))));

test.each([
  ['"power":[', `${'{},'.repeat(1e6)}`, /empty or incomplete entries/],
  ['"power":[', `${'{},'.repeat(1e5)}`, /^Meter reading 1 in the file is damaged: its "timeS" is missing/],
  ['"angle":[', 'null,', /^Position 1 in the file is damaged\.$/],
])('bad entries after %s are refused by their cause', (place, entries, message) => {
  expect(() => readRunJson(text.replace(place, place + entries))).toThrow(message);
});

test('a pattern with masks marks the masked rows, and can be imported again', () => {
  const { run, samples } = readRunJson(text);
  const withMasks = (masks) => writePatternCsv({ run: { ...run, analysis: { ...run.analysis, masks } }, samples });
  expect(withMasks([])).not.toMatch(/masked/i);
  const csv = withMasks([{ fromDeg: 27, toDeg: 33 }]);
  expect(csv).toMatch(/^# Masked,from 27° to 33°\n.*^angle_deg,.*,masked$/ms);
  expect(csv.match(/^[-\d.]+(?=,.*,1$)/gm).map(Math.round)).toEqual([28, 32]);
  const [again] = runsInFiles([{ name: 'run.csv', text: csv }]);
  expect(again.samples.power[0].powerDbm).toBeCloseTo(samples.power[0].powerDbm, 3);
});
