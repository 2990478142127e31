import type { SeptumQuestion } from '../../../../shared/answers/septum.ts';
import { hasCode, mm, phrase } from '../../../../shared/base/notice.ts';
import type { FeedGeometry } from '../../../../shared/feed/kinds.ts';
import { USUAL_ERROR_MM } from '../../../../shared/feed/septum/design/cutting.ts';
import type { Septum, Tube } from '../../../../shared/feed/septum/shape/septum.ts';
import { fixed } from '../../../../shared/report/text/cells.ts';
import { bandTable, cuttingTable, probeTable, responseTable } from '../../../../shared/report/text/septum-tables.ts';
import { Facts, Foldout, pairsOf, Problem, Warnings, Words } from '../../../components/blocks.tsx';
import { choicesOf, RequiredNumber, SelectField } from '../../../components/fields.tsx';
import { Table } from '../../../components/Table.tsx';
import { useDraft } from '../../../state/draft.ts';
import { useSolved } from '../../../workers/use-solved.ts';
import { BandCharts } from './BandCharts.tsx';

function CuttingError({ question }: { question: SeptumQuestion }) {
  const [{ errorMm }, change] = useDraft({ errorMm: USUAL_ERROR_MM }, 'cutting error');
  const { value, error, stale } = useSolved(
    { ...question, pointCount: 1, cuttingError: errorMm },
    async (service, given) => (await service.solveSeptum(given)).cuttingError,
    'study',
  );
  return (
    <div className="stack">
      <div className="grid">
        <RequiredNumber
          label="Cutting error"
          unit="mm"
          value={errorMm}
          onChange={(typed) => change({ errorMm: typed })}
        />
      </div>
      <Problem text={error} />
      {value && (
        <div className="stack" aria-busy={stale}>
          <p>
            <Words>{phrase`With every step off by ${mm(value.errorMm)} in its worst direction, the axial ratio is ${fixed(value.worst.axialRatioDb, 2, ' dB')}.`}</Words>
          </p>
          <Table label="Cutting errors" rows={cuttingTable(value)} />
        </div>
      )}
    </div>
  );
}

const AHEAD = { feed: 'This feed, facing the sky', matched: 'A matched guide' };

interface Props {
  septum: Septum;
  geometry: FeedGeometry;
  tube: Tube;
  frequencyMhz: number;
}

/** The septum over its band and when it is cut wrong: in its feed, or alone, as published figures are. */
export function SeptumStudies({ septum, geometry, tube, frequencyMhz }: Props) {
  const [{ ahead }, change] = useDraft({ ahead: 'feed' as keyof typeof AHEAD }, 'septum view');
  const question: SeptumQuestion = {
    septum,
    frequencyMhz,
    ...(ahead === 'feed' ? { geometry, ahead: 'given' } : { tube }),
  };
  const { value, error, stale } = useSolved(question, (service, given) => service.solveSeptum(given), 'study');
  return (
    <>
      <h3>Over the band</h3>
      <div className="septum-ahead">
        <SelectField
          label="Ahead of the septum"
          choices={choicesOf(AHEAD)}
          value={ahead}
          onChange={(next) => change({ ahead: next })}
        />
      </div>
      <Problem text={error} />
      <div className="stack" aria-busy={stale}>
        {!value && !error && <p className="muted">Solving…</p>}
        {value && (
          <>
            <BandCharts response={value} geometry={geometry} />
            <p className="muted">
              Measure the saved feed&rsquo;s <a href="#range/ports">ports</a> or its{' '}
              <a href="#range/axial-ratio">axial ratio</a>, and the result is drawn here.
            </p>
            <Warnings list={value.warnings.filter((each) => hasCode(each, 'band-cut-short'))} />
            <Foldout title="The septum's own figures">
              <div className="stack">
                <Facts numeric rows={pairsOf([...responseTable(value), ...probeTable(septum, value).slice(3)])} />
                <Table label="Figures over the band" rows={bandTable(value.points)} />
              </div>
            </Foldout>
          </>
        )}
      </div>
      <Foldout title="What a cutting error costs">
        <CuttingError question={question} />
      </Foldout>
    </>
  );
}
