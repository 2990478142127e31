import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { renderParts } from '../../../src/main/drawings/render.ts';
import { drawFeed } from '../../../src/shared/answers/drawing.ts';
import { hornDrawing } from '../../../src/shared/feed/rectangular/sheet/drawing.ts';
import { distanceToSegment, edgesOf } from '../../shared/feed/rectangular/sheet/brake.ts';
import {
  beyond,
  DEFAULT_BUILD,
  foldingErrorsMm,
  horn,
  readSheet,
  sheetOf,
} from '../../shared/feed/rectangular/sheet/measure.ts';
import { tempPath } from '../../support/cli.ts';
import { said } from '../../support/said.ts';

const FEED = horn(150, 220, 180, 125);
const TITLE = 'Jörg <b>&"</text> (1)\n0\nEOF ^J Ж';
const ONE_LINE = TITLE.replaceAll('\n', ' ');

const renderDrawing = async (geometry, options, format, title = '', warn = () => {}) =>
  renderParts(drawFeed({ feed: { geometry }, title, ...options }).sheet, format, options.paper ?? 'a4', warn);

async function fileOf(geometry, options, format, title = TITLE) {
  const path = tempPath(`horn.${format}`);
  writeFileSync(path, await renderDrawing(geometry, options, format, title));
  return path;
}

const run = (program, ...args) => execFileSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 26 });
const python = (script, path) => JSON.parse(run('/usr/bin/python3', '-c', script, path));
const expectToFold = ({ outlines, lines, texts }) =>
  expect(beyond(foldingErrorsMm(readSheet(outlines[0], lines, texts), FEED, DEFAULT_BUILD), 0.2)).toEqual([]);

const READ_DXF = `
import ezdxf, json, sys
doc = ezdxf.readfile(sys.argv[1])
audit, space, xy = doc.audit(), doc.modelspace(), lambda p: [p[0], p[1]]
print(json.dumps(dict(
  faults=[e.message for e in audit.errors + audit.fixes], units=doc.units,
  cut=[e.dxftype() for e in space.query('*[layer=="CUT"]')],
  radii=[e.dxf.radius for e in space.query('CIRCLE[layer=="CUT"]')],
  outlines=[[xy(p) for p in e] for e in space.query('LWPOLYLINE') if e.closed],
  lines=[{'layer': e.dxf.layer, 'from': xy(e.dxf.start), 'to': xy(e.dxf.end)} for e in space.query('LINE[layer?"FOLD.*"]')],
  texts=[dict(text=e.plain_text(), at=xy(e.dxf.insert)) for e in space.query('TEXT')])))`;

const READ_SVG = `
import json, re, sys, xml.etree.ElementTree as tree
svg = tree.parse(sys.argv[1]).getroot()
xy = lambda text: [float(n) * s for n, s in zip(re.findall(r'-?[\\d.]+', text), (1, -1))]
print(json.dumps(dict(
  svg.attrib, tags=sorted({e.tag.split('}')[1] for e in svg.iter()}), styles=[e.tag for e in svg.iter() if e.get('style')],
  outlines=[[xy(p) for p in e.get('points').split()] for e in svg.findall('*[@id="CUT"]/{*}polygon')],
  lines=[{'layer': g.get('id'), 'from': xy('{x1} {y1}'.format(**e.attrib)), 'to': xy('{x2} {y2}'.format(**e.attrib))}
         for g in svg if 'FOLD' in g.get('id', '') for e in g],
  texts=[dict(text=e.text, at=xy(e.get('transform'))) for e in svg.findall('.//{*}text')])))`;

describe('DXF', () => {
  it('opens in ezdxf without a fault, in mm, and folds into the horn', async () => {
    const ring = { diameterMm: 463, depthMm: 87, setbackMm: 40 };
    const dxf = python(READ_DXF, await fileOf({ ...FEED, ring }, {}, 'dxf'));
    expect(dxf).toMatchObject({ faults: [], units: 4, radii: [231.5] });
    expect(dxf.cut).toEqual(['LWPOLYLINE', 'CIRCLE', 'LWPOLYLINE', 'LWPOLYLINE']);
    expect(dxf.outlines).toHaveLength(3);
    expect(dxf.texts[0].text).toBe(ONE_LINE);
    expectToFold(dxf);
  });

  it('is in inches when asked, and the same size', async () => {
    const ring = { diameterMm: 508, depthMm: 87, setbackMm: 40 };
    const dxf = python(READ_DXF, await fileOf({ ...FEED, ring }, { units: 'inch' }, 'dxf'));
    expect(dxf).toMatchObject({ faults: [], units: 1, radii: [expect.closeTo(10, 6)] });
    const inMm = (point) => point.map((inches) => 25.4 * inches);
    expectToFold({
      outlines: dxf.outlines.map((points) => points.map(inMm)),
      lines: dxf.lines.map((line) => ({ ...line, from: inMm(line.from), to: inMm(line.to) })),
      texts: dxf.texts.map((text) => ({ ...text, at: inMm(text.at) })),
    });
  });

  it("escapes CAD's text codes in a title", async () => {
    const text = new TextDecoder().decode(await renderDrawing(FEED, {}, 'dxf', '5% %%d %<x>% \\U+0041'));
    expect(text).toContain('\n5% %%%%%%d %%%<x>% \\U+005CU+0041\n');
  });
});

it('SVG is full size, holds only shapes and text, and folds into the horn', async () => {
  const svg = python(READ_SVG, await fileOf(FEED, {}, 'svg', `${TITLE}\0\uFFFF\uD800`));
  const [, , width, height] = svg.viewBox.split(' ');
  expect(svg).toMatchObject({ width: `${width}mm`, height: `${height}mm`, styles: [] });
  expect(svg.tags).toEqual(['circle', 'g', 'line', 'polygon', 'rect', 'svg', 'text', 'title']);
  expect(svg.texts[0].text).toBe(ONE_LINE);
  expectToFold(svg);
});

describe('PDF', () => {
  const PIXELS_PER_MM = 5;

  /** The ink on each tile as poppler prints it, in mm from the page's upper left. */
  function printTiles(path) {
    const args = ['-gray', '-aaVector', 'no', '-r', String(25.4 * PIXELS_PER_MM), '-f', '4', path];
    let rest = execFileSync('pdftoppm', args, { maxBuffer: 2 ** 26 });
    const captions = run('pdftotext', path, '-').matchAll(/row (\d+), column (\d+).*?([\d.]+) × ([\d.]+) (mm|in)/g);
    return [...captions].map((caption) => {
      const [header, width, height] = /^P5\s(\d+) (\d+)\s255\s/.exec(rest.toString('latin1', 0, 30));
      const pixels = rest.subarray(header.length, header.length + width * height);
      rest = rest.subarray(header.length + pixels.length);
      const ink = [];
      // Only the cut lines are pure black.
      const black = [];
      for (let i = 0; i < pixels.length; i++) {
        if (pixels[i] > 160) continue;
        const point = [((i % width) + 0.5) / PIXELS_PER_MM, (Math.floor(i / width) + 0.5) / PIXELS_PER_MM];
        (pixels[i] < 20 ? black : ink).push(point);
      }
      const [row, column, ...frame] = caption.slice(1, 5).map(Number);
      const [frameWidthMm, frameHeightMm] = frame.map((side) => Math.round(side * (caption[5] === 'in' ? 25.4 : 1)));
      const pageMm = [width, height].map((side) => side / PIXELS_PER_MM).sort((a, b) => a - b);
      return { ink, black, row, column, frameWidthMm, frameHeightMm, pageMm };
    });
  }

  it.each([
    ['a4', 'metric', [210, 297], 100],
    ['letter', 'inch', [215.9, 279.4], 101.6],
  ])(
    'on %s in %s units prints at 1:1, and its tiles join into the whole outline',
    async (paper, units, paperMm, barMm) => {
      // A seam too narrow for holes leaves the outline as the only black.
      const options = { paper, seamMm: 8 };
      const tiles = printTiles(await fileOf(FEED, { ...options, units }, 'pdf'));
      for (const { ink, frameHeightMm, pageMm } of tiles) {
        expect(pageMm).toEqual(paperMm.map((mm) => expect.closeTo(mm, 0)));
        // The tops of the scale bar's long ticks.
        const ticks = ink
          .filter(([x, y]) => x < 16 + barMm && Math.abs(y - (15 + frameHeightMm + 9.5)) < 0.2)
          .map(([x]) => x);
        expect(Math.abs(Math.max(...ticks) - Math.min(...ticks) - barMm)).toBeLessThan(0.3);
      }

      const joined = tiles.flatMap(({ black, row, column, frameWidthMm, frameHeightMm }) =>
        black.map(([x, y]) => [x + column * frameWidthMm, -y - row * frameHeightMm]),
      );
      const { outline } = sheetOf(hornDrawing(FEED, options));
      const middle = (points, axis) => {
        const values = points.map((point) => point[axis]).sort((a, b) => a - b);
        return (values[0] + values.at(-1)) / 2;
      };
      const shift = [0, 1].map((axis) => middle(outline, axis) - middle(joined, axis));
      const printed = joined.map(([x, y]) => [x + shift[0], y + shift[1]]);
      const edges = edgesOf(outline);
      const strays = printed.filter((point) => !edges.some(([a, b]) => distanceToSegment(point, a, b) < 0.4));
      const missing = outline.filter(([x, y]) => !printed.some(([u, v]) => Math.hypot(u - x, v - y) < 0.5));
      expect({ strays: strays.slice(0, 5), missing }).toEqual({ strays: [], missing: [] });
    },
  );

  it('prints a title in Latin, Greek and Cyrillic letters, and every note, in its own font', async () => {
    const path = await fileOf(FEED, {}, 'pdf', `${TITLE} Рупор Łódź λ/4`);
    const text = run('pdftotext', path, '-');
    expect(text).toContain(`${ONE_LINE} Рупор Łódź λ/4`);
    expect(text).not.toMatch(/\?|lacks/);
    expect(run('pdfinfo', path)).toContain(ONE_LINE);
  });

  it('begins with the finished feed and its dimensions', async () => {
    const text = run('pdftotext', '-l', '1', await fileOf(FEED, {}, 'pdf'), '-');
    for (const words of ['H-plane', 'E-plane', '150 mm', '220 mm', '180 mm', '125 mm']) expect(text).toContain(words);
  });

  it('says so where the font lacks a character', async () => {
    const path = tempPath('horn.pdf');
    const warnings = [];
    writeFileSync(path, await renderDrawing(FEED, {}, 'pdf', 'JA1 ホーン', (text) => warnings.push(text)));
    expect(run('pdftotext', '-l', '1', path, '-')).toMatch(/JA1 \?\?\?\s+The PDF's font lacks/);
    expect(said(warnings)).toEqual([expect.stringContaining('font lacks')]);
  });

  it('refuses more than 100 tiles', async () => {
    await expect(renderDrawing(horn(1500, 2500, 2500, 2000), {}, 'pdf')).rejects.toThrow(/the limit is 100/);
  });
});
