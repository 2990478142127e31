import { toSvg } from '../../../shared/drawing/svg.ts';
import type { HornGeometry } from '../../../shared/feed/rectangular/shape/geometry.ts';
import { hornDrawing } from '../../../shared/feed/rectangular/sheet/drawing.ts';
import { DRAWING_FORMATS, drawingOptionsSchema, type DrawingFormat } from '../../../shared/feed/shop/options.ts';
import type { Feed } from '../../../shared/records/equipment.ts';
import { attempt } from '../../components/attempt.ts';
import { Problem, Warnings } from '../../components/blocks.tsx';
import { choicesOf, NumberField, RequiredNumber, SelectField } from '../../components/fields.tsx';
import { useAction } from '../../state/action.ts';
import { request, saveFile } from '../../state/api.ts';
import { useDraft } from '../../state/draft.ts';

const FORMAT_NAMES: Record<DrawingFormat, string> = { pdf: 'PDF, 1:1', dxf: 'DXF', svg: 'SVG' };
const DEFAULTS = drawingOptionsSchema.parse({});
const REQUIRED = [
  ['thicknessMm', 'Sheet thickness'],
  ['clearanceMm', 'Play in the flange'],
] as const;
const AUTOMATIC = [
  ['flangeMm', 'Flange length'],
  ['seamMm', 'Seam overlap'],
  ['bendRadiusMm', 'Bend radius'],
] as const;

export function BuildTab({ feed: { geometry, name: title } }: { feed: Feed<HornGeometry> }) {
  const [typed, change] = useDraft({ ...DEFAULTS, guideWallMm: null as number | null }, 'drawing');
  const action = useAction();
  const options = { ...typed, guideWallMm: typed.guideWallMm ?? DEFAULTS.guideWallMm };
  const { value: drawing, error } = attempt(() => hornDrawing(geometry, options, title));
  const download = async (format: DrawingFormat): Promise<void> => {
    const response = await request('POST', '/drawings', { geometry, options, format, title });
    saveFile(`${title.replace(/[^\p{L}\d]+/gu, '-') || 'horn'}.${format}`, await response.blob());
  };
  const guessed = `The guide's wall is taken as ${DEFAULTS.guideWallMm} mm. It decides the flange's fit: measure it before cutting.`;
  return (
    <>
      <div className="grid">
        <NumberField
          label="Guide's wall"
          unit="mm"
          placeholder="measure it"
          value={typed.guideWallMm}
          onChange={(guideWallMm) => change({ guideWallMm })}
        />
        {REQUIRED.map(([key, label]) => (
          <RequiredNumber
            key={key}
            label={label}
            unit="mm"
            value={typed[key]}
            onChange={(value) => change({ [key]: value })}
          />
        ))}
        {AUTOMATIC.map(([key, label]) => (
          <NumberField
            key={key}
            label={label}
            unit="mm"
            placeholder="automatic"
            value={typed[key]}
            onChange={(value) => change({ [key]: value })}
          />
        ))}
        <SelectField
          label="Paper"
          choices={choicesOf({ a4: 'A4', letter: 'Letter' })}
          value={typed.paper}
          onChange={(paper) => change({ paper })}
        />
      </div>
      <Problem text={error ?? action.error} />
      {drawing && (
        <>
          <Warnings list={[...(typed.guideWallMm === null ? [guessed] : []), ...drawing.warnings]} />
          <div className="buttons">
            {DRAWING_FORMATS.toReversed().map((format) => (
              <button
                key={format}
                className={format === 'pdf' ? 'primary' : undefined}
                onClick={() => action.run(() => download(format))}
              >
                {FORMAT_NAMES[format]}
              </button>
            ))}
          </div>
          <img
            className="sheet"
            alt="The flat sheet, with its fold lines"
            src={`data:image/svg+xml,${encodeURIComponent(toSvg(drawing))}`}
          />
          <details>
            <summary>The notes on the drawing</summary>
            {drawing.notes.map(({ heading, lines }) => (
              <p key={heading}>
                <strong>{heading}.</strong> {lines.join(' ')}
              </p>
            ))}
          </details>
        </>
      )}
    </>
  );
}
