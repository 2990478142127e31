import type { StationQuestion, Studies } from '../../../shared/answers/station.ts';
import { mm, notice, phrase } from '../../../shared/base/notice.ts';
import { isRectangular, type FeedGeometry } from '../../../shared/feed/kinds.ts';
import { hasSquareGuide } from '../../../shared/feed/rectangular/shape/geometry.ts';
import { comparedName, type ComparedFeed } from '../../../shared/feed/studies/compare.ts';
import { usualBuildingErrorMm } from '../../../shared/feed/studies/sensitivity.ts';
import { fixed } from '../../../shared/report/text/cells.ts';
import { QUICK_STUDY, sensitivityTable, unequalTable } from '../../../shared/report/text/study-tables.ts';
import { impedanceTable } from '../../../shared/report/text/feed-point-tables.ts';
import { Answer, Warnings } from '../../components/blocks.tsx';
import { Table } from '../../components/Table.tsx';
import { useSolved } from '../../workers/use-solved.ts';
import { FeedsTable } from './FeedsTable.tsx';
import { StudyResult, type Study } from './Study.tsx';

type Props = Study & { onUse(geometry: FeedGeometry): void };

function bestSentence(feeds: readonly ComparedFeed[]): string {
  const gOverT = (feed: ComparedFeed): number => feed.figures?.system.gOverTDbK ?? -Infinity;
  const best = feeds.reduce((a, b) => (gOverT(b) > gOverT(a) ? b : a));
  if (best.kind === 'bare') return 'The bare guide has the best G/T of these.';
  const gain = fixed(gOverT(best) - gOverT(feeds[0]!), 1, ' dB');
  return `${comparedName(best)} has the best G/T of these, ${gain} more than the bare guide.`;
}

/** One of the feed's studies, asked for by `part` of the question. */
function useStudy<Name extends keyof Studies>(study: Study, part: Partial<StationQuestion>, name: Name) {
  return useSolved(
    { ...study, ...part },
    async (service, question) => (await service.studyFeed(question))[name]!,
    'study',
  );
}

function HornStudies({ onUse, ...study }: Props) {
  const comparison = useStudy(study, { compare: true }, 'comparison');
  const unequal = useStudy(study, { unequal: true }, 'unequalApertures');
  return (
    <>
      <StudyResult
        title="Four ways to finish this guide"
        note="Each is solved with the dish, at its best place. Parts marked typical have usual dimensions, not the best ones."
        solved={comparison}
      >
        {(feeds) => (
          <>
            <Answer sentence={bestSentence(feeds)} />
            <FeedsTable
              label="Feeds compared"
              feeds={feeds.map((feed) => ({ ...feed, name: comparedName(feed) }))}
              onUse={onUse}
            />
            <Warnings
              list={feeds.flatMap((feed) =>
                feed.refusal ? notice('feed-refused', phrase`${comparedName(feed)}: ${feed.refusal}`) : [],
              )}
            />
          </>
        )}
      </StudyResult>
      <StudyResult
        title="An unequal aperture"
        note={`Changes from the square aperture of the same area. ${QUICK_STUDY}. Sun noise cannot reveal a poor axial ratio.`}
        solved={unequal}
      >
        {(rows) => <Table label="Unequal apertures" rows={unequalTable(rows)} />}
      </StudyResult>
    </>
  );
}

function OverTheBand(study: Study) {
  const band = useStudy(study, { band: true }, 'band');
  return (
    <StudyResult title="Impedance over the band" note="At the feed point, unmatched and facing the sky." solved={band}>
      {(points) => <Table label="Impedance over the band" rows={impedanceTable(points)} />}
    </StudyResult>
  );
}

export function CompareTab({ onUse, ...study }: Props) {
  const { geometry, septum, frequencyMhz } = study.feed;
  const sensitivity = useStudy(study, { sensitivity: true }, 'sensitivity');
  return (
    <>
      {septum && <p className="muted">These studies leave the septum out, and take the polarizer as perfect.</p>}
      {geometry.kind === 'wire' && <OverTheBand {...study} />}
      {isRectangular(geometry) && hasSquareGuide(geometry) && <HornStudies {...study} onUse={onUse} />}
      <StudyResult
        title={phrase`A building error of ±${mm(usualBuildingErrorMm(frequencyMhz))}`}
        note={`Each dimension off by itself. ${QUICK_STUDY}.`}
        solved={sensitivity}
      >
        {(result) => (
          <>
            <Answer
              sentence={`At worst, this costs ${fixed(Math.abs(result.worstGOverTChangeDb), 2, ' dB')} of G/T.`}
            />
            <Table label="Building errors" rows={sensitivityTable(result)} />
            <Warnings list={result.warnings} />
          </>
        )}
      </StudyResult>
    </>
  );
}
