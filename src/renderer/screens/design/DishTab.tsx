import { memo } from 'react';
import type { StationAnswer } from '../../../shared/answers/station.ts';
import { joined, phrase } from '../../../shared/base/notice.ts';
import { fixed } from '../../../shared/report/text/cells.ts';
import { misalignmentTable } from '../../../shared/report/text/outlook-tables.ts';
import { QUICK_STUDY } from '../../../shared/report/text/study-tables.ts';
import { DishCharts } from '../../charts/DishCharts.tsx';
import { Problem, Words } from '../../components/blocks.tsx';
import { NumberField } from '../../components/fields.tsx';
import { Table } from '../../components/Table.tsx';
import { useDraft } from '../../state/draft.ts';
import { useSolved } from '../../workers/use-solved.ts';
import type { Study } from './Study.tsx';

/** Drawn again for a new result only, and not at each step of a slider. */
const Charts = memo(DishCharts);

const ERRORS = [
  ['sidewaysMm', 'Moved sideways', 'mm'],
  ['upMm', 'Moved up', 'mm'],
  ['tiltDeg', 'Turned up', '°'],
] as const;

/** What a feed costs that is off its place: by the user's own error, or else by some usual ones. */
function Misalignment(study: Study) {
  const [own, change] = useDraft<Partial<Record<(typeof ERRORS)[number][0], number>>>({}, 'misalignment');
  const { value, error, stale } = useSolved(
    { ...study, misalignment: Object.values(own).some(Boolean) ? own : true },
    async (service, question) => (await service.studyFeed(question)).misalignment,
    'study',
  );
  const moved = value?.[1];
  return (
    <div className="stack">
      <h3>If the feed is not in its place</h3>
      {moved && (
        <p aria-busy={stale}>
          <Words>
            {joined([
              phrase`With the feed ${misalignmentTable([moved])[1]![0]}, the gain ${moved.lossDb < 0 ? 'rises' : 'falls'} by ${fixed(Math.abs(moved.lossDb), 2, ' dB')}`,
              `and the beam moves by ${fixed(Math.hypot(moved.beamSidewaysDeg, moved.beamUpDeg), 2, '°')}. The gain is taken with the dish aimed again for its peak.`,
            ])}
          </Words>
        </p>
      )}
      <div className="grid">
        {ERRORS.map(([key, label, unit]) => (
          <NumberField
            key={key}
            label={label}
            unit={unit}
            value={own[key] ?? null}
            onChange={(typed) => change({ [key]: typed ?? undefined })}
          />
        ))}
      </div>
      <Problem text={error} />
      <div aria-busy={stale}>
        {value ? (
          <>
            <Table label="A feed off its place" rows={misalignmentTable(value)} />
            <p className="muted">
              {QUICK_STUDY}. Beamwidth and sidelobe are the worse of the level and the upright plane.
            </p>
          </>
        ) : (
          !error && <p className="muted">Solving…</p>
        )}
      </div>
    </div>
  );
}

export function DishTab({ figures, stale, ...study }: Study & { figures: StationAnswer; stale: boolean }) {
  const { curves } = figures;
  return (
    <>
      <div aria-busy={stale}>{curves && <Charts figures={figures} curves={curves} />}</div>
      <Misalignment {...study} />
    </>
  );
}
