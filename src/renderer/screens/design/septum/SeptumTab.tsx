import { useEffect, useRef, useState } from 'react';
import type { Surroundings } from '../../../../shared/answers/equipment.ts';
import type { SeptumQuestion } from '../../../../shared/answers/septum.ts';
import { hasCode, notice, type Notice } from '../../../../shared/base/notice.ts';
import type { AssembledFeed } from '../../../../shared/drawing/body.ts';
import { STEP_COUNTS } from '../../../../shared/feed/septum/design/steps.ts';
import type { Septum } from '../../../../shared/feed/septum/shape/septum.ts';
import { tubeOf } from '../../../../shared/feed/septum/whole/housing.ts';
import type { WholeFeedFigures } from '../../../../shared/feed/septum/whole/whole-feed.ts';
import { clamp } from '../../../../shared/numerics/statistics.ts';
import type { Feed } from '../../../../shared/records/equipment.ts';
import type { Rows } from '../../../../shared/report/text/cells.ts';
import { changeTable, portsSentence } from '../../../../shared/report/text/septum-tables.ts';
import { Answer, Problem, Warnings, Words } from '../../../components/blocks.tsx';
import { refuseBlank } from '../../../components/fields.tsx';
import { Table } from '../../../components/Table.tsx';
import { attempt, useAction } from '../../../state/action.ts';
import { inWorker } from '../../../workers/workers.ts';
import { FeedSection } from '../picture/FeedSection.tsx';
import { SeptumStudies } from './SeptumStudies.tsx';
import { SeptumSummary } from './SeptumSummary.tsx';
import { ProbeFields, StepsEditor } from './StepsEditor.tsx';

interface Props {
  feed: Feed;
  where: Surroundings;
  body: AssembledFeed | null;
  /** Absent while the feed cannot be solved. */
  figures: WholeFeedFigures | undefined;
  /** The isolation in the dish, once the whole antenna is solved. */
  inDishDb: number | null;
  warnings: Notice[];
  stale: boolean;
  onChange(feed: Feed): void;
}

export function SeptumTab({ feed, where, body, figures, inDishDb, warnings, stale, onChange }: Props) {
  const { geometry, septum, frequencyMhz } = feed;
  const action = useAction();
  const [notes, setNotes] = useState<Notice[]>([]);
  const [changes, setChanges] = useState<Rows | null>(null);
  const latest = useRef(feed);
  useEffect(() => {
    latest.current = feed;
  });
  const { value: tube, error } = attempt(() => tubeOf({ feed: geometry }));
  const change = (next: Septum | null): void => {
    setNotes([]);
    setChanges(null);
    onChange({ ...feed, septum: next ?? undefined });
  };
  const remove = septum && <button onClick={() => change(null)}>Take the septum out</button>;
  if (!tube)
    return (
      <div className="buttons">
        <p className="notice warning">
          <Words>{error}</Words>
        </p>
        {remove}
      </div>
    );

  /** Puts a septum that a worker finds into the feed, whose guide grows if it needs the room. */
  const fit = (asked: Partial<SeptumQuestion>) => () =>
    action.run(async () => {
      refuseBlank(asked);
      const question = { geometry, frequencyMhz, pointCount: 1, ...asked };
      const found = await inWorker('study', (service) => service.solveSeptum(question));
      if (JSON.stringify(latest.current) !== JSON.stringify(feed))
        throw new Error('The feed was changed during the search. Try again.');
      setNotes(found.warnings.filter((one) => hasCode(one, 'guide-lengthened', 'steps-poor', 'isolation-worse')));
      setChanges(found.isolationBefore && found.isolation && changeTable(found.isolationBefore, found.isolation));
      onChange({ ...feed, geometry: found.geometry, septum: found.septum, polarization: 'circular' });
    });
  const takePreset = fit({ septum: { steps: 'ok1dfc' }, probes: true, ahead: 'usual' });
  if (!septum) {
    return (
      <>
        <Answer
          sentence={
            feed.polarization === 'circular'
              ? 'This feed has no septum, so its figures are those of a perfect polarizer.'
              : 'This feed is linear, and has no septum.'
          }
        />
        <p>
          A septum is a stepped plate in the guide that makes circular polarization, with one port to transmit and one
          to receive. Start with OK1DFC&rsquo;s steps, and then let Feedbench find better ones for your tube and sheet.
        </p>
        <div className="buttons">
          <button className="primary" disabled={action.busy} onClick={takePreset}>
            Add OK1DFC&apos;s septum
          </button>
        </div>
        <Problem text={action.error} />
      </>
    );
  }
  const probes = septum.probe?.diameterMm ?? true;
  const match = fit({ septum, probes });
  const stepCount = clamp(septum.steps.length, STEP_COUNTS.least, STEP_COUNTS.most);
  const optimize = fit({ ...where, septum, probes, optimize: stepCount, ahead: 'usual' });
  return (
    <>
      <div className="stack" aria-busy={stale}>
        {figures && <SeptumSummary figures={figures} inDishDb={inDishDb} powerW={where.station?.powerW} />}
      </div>
      {feed.polarization === 'linear' && (
        <Warnings
          list={[
            notice('septum-unused', 'The feed is set to linear polarization, so its pattern leaves the septum out.'),
          ]}
        />
      )}
      <div className="septum">
        <StepsEditor septum={septum} sizeMm={tube.sizeMm} onChange={change} />
        <div>
          {body?.septum && <FeedSection body={body} />}
          {figures && <p className="muted">{portsSentence(figures.moonbounce)}</p>}
        </div>
      </div>
      <div className="buttons">
        <button className="primary" disabled={action.busy} onClick={optimize}>
          Find the best steps
        </button>
        <button disabled={action.busy} onClick={takePreset}>
          Back to OK1DFC&apos;s
        </button>
        {remove}
        <a href="#design/build">Print its drawings</a>
        {action.busy && <output className="muted">Searching…</output>}
      </div>
      <Problem text={action.error} />
      {changes && <Table label="Before and after the search" rows={changes} />}
      <Warnings list={[...notes, ...warnings]} />
      <h3>The probes, for 50 Ω</h3>
      <div className="grid">
        {septum.probe && <ProbeFields probe={septum.probe} onChange={(probe) => change({ ...septum, probe })} />}
        <button disabled={action.busy} onClick={match}>
          Match them
        </button>
      </div>
      {figures && <SeptumStudies {...{ septum, geometry, tube, frequencyMhz }} />}
    </>
  );
}
