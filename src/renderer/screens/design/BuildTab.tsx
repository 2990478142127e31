import { hasOwnWall } from '../../../shared/answers/drawing.ts';
import { joined } from '../../../shared/base/notice.ts';
import { isRectangular } from '../../../shared/feed/kinds.ts';
import type { Construction } from '../../../shared/feed/septum/sheet/drawing.ts';
import { DRAWING_FORMATS, drawingOptionsSchema, type DrawingFormat } from '../../../shared/feed/sheet/options.ts';
import type { Feed } from '../../../shared/records/equipment.ts';
import { Answer, Foldout, Problem, Warnings, Words } from '../../components/blocks.tsx';
import { choicesOf, NumberField, RequiredNumber, SelectField } from '../../components/fields.tsx';
import { useAction } from '../../state/action.ts';
import { api, saveFile } from '../../state/api.ts';
import { useDraft } from '../../state/draft.ts';
import { useStation } from '../../state/station.ts';
import { useSolved } from '../../workers/use-solved.ts';

const FORMAT_NAMES: Record<DrawingFormat, string> = { pdf: 'PDF, 1:1', dxf: 'DXF', svg: 'SVG' };
const CONSTRUCTIONS = [
  [null, 'Automatic'],
  ['halves', 'Two folded halves'],
  ['tube', 'A whole tube'],
] as const;
const DEFAULTS = drawingOptionsSchema.parse({});
const AUTOMATIC = [
  ['seamMm', 'Seam overlap'],
  ['flangeMm', 'Flange length'],
  ['bendRadiusMm', 'Bend radius'],
] as const;

export function BuildTab({ feed }: { feed: Feed }) {
  const { geometry, septum, frequencyMhz, name: title } = feed;
  const { station, save } = useStation();
  const [typed, change] = useDraft(
    { ...DEFAULTS, guideWallMm: null as number | null, construction: null as Construction | null },
    'drawing',
  );
  const action = useAction();
  const isHorn = isRectangular(geometry);
  const family = geometry.kind === 'wire' ? geometry.family : null;
  const options = {
    ...typed,
    guideWallMm: typed.guideWallMm ?? undefined,
    construction: (septum && isHorn && typed.construction) || undefined,
    units: station.units,
  };
  const order = { geometry, septum, frequencyMhz, options, title };
  const {
    value: drawing,
    error,
    stale,
  } = useSolved({ feed, ...options }, (service, given) => service.drawn(given), 'study');
  const download = async (format: DrawingFormat | 'stl'): Promise<void> => {
    const response = await api.drawings.$post({ json: { ...order, format } });
    saveFile(`${title.replace(/[^\p{L}\d]+/gu, '-') || 'feed'}.${format}`, await response.blob());
  };
  return (
    <>
      {drawing && (
        <div className="stack" aria-busy={stale}>
          <Answer
            sentence={
              family === 'deck'
                ? "A deck has no parts to draw, so this lists its wires' lengths."
                : 'Print the PDF at full size and cut along its lines, or send the DXF to a shop.'
            }
          />
          <div className="buttons">
            {DRAWING_FORMATS.toReversed().map((format) => (
              <button
                key={format}
                className={format === 'pdf' ? 'primary' : undefined}
                disabled={stale || action.busy}
                onClick={() => action.run(() => download(format))}
              >
                {FORMAT_NAMES[format]}
              </button>
            ))}
            {family?.includes('helix') && (
              <button disabled={stale || action.busy} onClick={() => action.run(() => download('stl'))}>
                Former, STL
              </button>
            )}
          </div>
        </div>
      )}
      <div className="grid">
        {!hasOwnWall(geometry) && !family && (
          <NumberField
            label="Guide's wall"
            unit="mm"
            placeholder="(measure it)"
            value={typed.guideWallMm}
            onChange={(guideWallMm) => change({ guideWallMm })}
          />
        )}
        {!hasOwnWall(geometry) && family !== 'deck' && (
          <RequiredNumber
            label="Sheet thickness"
            unit="mm"
            value={typed.thicknessMm}
            onChange={(thicknessMm) => change({ thicknessMm })}
          />
        )}
        {septum && isHorn && (
          <SelectField
            label="Guide made of"
            choices={CONSTRUCTIONS}
            value={typed.construction}
            onChange={(construction) => change({ construction })}
          />
        )}
        <SelectField
          label="Paper"
          choices={choicesOf({ a4: 'A4', letter: 'Letter' })}
          value={typed.paper}
          onChange={(paper) => change({ paper })}
        />
        <SelectField
          label="Units"
          choices={choicesOf({ metric: 'Millimeters', inch: 'Inches' })}
          value={station.units}
          onChange={(units) => action.run(() => save({ units }))}
        />
      </div>
      <Foldout title="Seams, bends and play">
        <div className="grid">
          <RequiredNumber
            label="Play in a fit"
            unit="mm"
            value={typed.clearanceMm}
            onChange={(clearanceMm) => change({ clearanceMm })}
          />
          {AUTOMATIC.slice(0, isHorn ? undefined : 1).map(([key, label]) => (
            <NumberField
              key={key}
              label={label}
              unit="mm"
              placeholder="(automatic)"
              value={typed[key]}
              onChange={(value) => change({ [key]: value })}
            />
          ))}
        </div>
      </Foldout>
      <Problem text={error ?? action.error} />
      {drawing && (
        <div className="stack" aria-busy={stale}>
          <Warnings list={drawing.warnings} />
          <img
            className="sheet"
            alt="The feed's parts, laid flat"
            src={`data:image/svg+xml,${encodeURIComponent(drawing.svg)}`}
          />
          <Foldout title="The notes on the drawing">
            {drawing.notes.map(({ heading, lines }) => (
              <p key={heading}>
                <strong>{heading}.</strong> <Words>{joined(lines)}</Words>
              </p>
            ))}
          </Foldout>
        </div>
      )}
    </>
  );
}
