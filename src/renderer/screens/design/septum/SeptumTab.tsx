import type { Remote } from 'comlink';
import { useEffect, useRef, useState } from 'react';
import type { Body } from '../../../../shared/drawing/body.ts';
import { STEP_COUNTS } from '../../../../shared/feed/septum/design/steps.ts';
import { ok1dfcSeptum } from '../../../../shared/feed/septum/shape/ok1dfc.ts';
import type { Septum } from '../../../../shared/feed/septum/shape/septum.ts';
import { tubeOf, withRoomFor } from '../../../../shared/feed/septum/whole/housing.ts';
import type { WholeFeedFigures } from '../../../../shared/feed/septum/whole/whole-feed.ts';
import type { Feed } from '../../../../shared/records/equipment.ts';
import { fixed, percent } from '../../../../shared/report/text/cells.ts';
import { portsSentence, shortfalls } from '../../../../shared/report/text/septum-tables.ts';
import { attempt } from '../../../components/attempt.ts';
import { Answer, Problem, Tile, Warnings } from '../../../components/blocks.tsx';
import { useAction } from '../../../state/action.ts';
import type { Tools } from '../../../workers/worker.ts';
import { inWorker } from '../../../workers/workers.ts';
import { FeedSection } from '../picture/FeedSection.tsx';
import { SeptumStudies } from './SeptumStudies.tsx';
import { ProbeFields, StepsEditor } from './StepsEditor.tsx';

/** The probes' model cannot promise a better match than this. */
const SURE_RETURN_LOSS_DB = 25;

function SeptumAnswer({ figures }: { figures: WholeFeedFigures }) {
  const { axialRatioDb, polarizationEfficiency, returnLossDb, isolationDb, onDish, moonbounce } = figures;
  return (
    <Answer
      sentence={`The whole feed has an axial ratio of ${fixed(axialRatioDb, 1, ' dB')}. Transmit on the ${moonbounce.transmit} port.`}
    >
      <Tile name="Axial ratio" value={fixed(axialRatioDb, 2, ' dB')}>
        {percent(polarizationEfficiency)} in the wanted sense
      </Tile>
      <Tile
        name="Return loss"
        value={returnLossDb > SURE_RETURN_LOSS_DB ? `${SURE_RETURN_LOSS_DB} dB or more` : fixed(returnLossDb, 1, ' dB')}
      >
        {returnLossDb > SURE_RETURN_LOSS_DB ? 'after trimming the probes' : 'facing the sky'}
      </Tile>
      <Tile name="Isolation" value={fixed(isolationDb, 1, ' dB')}>
        {onDish ? 'facing the sky' : 'the same on an offset dish'}
      </Tile>
      {onDish && (
        <Tile name="Isolation on the dish" value={fixed(onDish.isolationDb, 1, ' dB')}>
          {fixed(onDish.leastIsolationDb, 0)} to {fixed(onDish.greatestIsolationDb, 0, ' dB')}, by the focus
        </Tile>
      )}
    </Answer>
  );
}

interface Props {
  feed: Feed;
  body: Body | null;
  /** Absent while the feed cannot be solved. */
  figures: WholeFeedFigures | undefined;
  stale: boolean;
  onChange(feed: Feed): void;
}

export function SeptumTab({ feed, body, figures, stale, onChange }: Props) {
  const { geometry, septum, frequencyMhz } = feed;
  const action = useAction();
  const [notes, setNotes] = useState<string[]>([]);
  const latest = useRef(feed);
  useEffect(() => void (latest.current = feed));
  const { value: tube, error } = attempt(() => tubeOf({ feed: geometry }));
  const change = (next: Septum | null): void => {
    setNotes([]);
    onChange({ ...feed, septum: next });
  };
  const remove = septum && <button onClick={() => change(null)}>Take the septum out</button>;
  if (!tube)
    return (
      <div className="buttons">
        <p className="notice warning">{error}</p>
        {remove}
      </div>
    );

  /** Puts a septum that a worker finds into the feed, whose guide grows if it needs the room. */
  const fit =
    (find: (service: Remote<Tools>) => Promise<Septum>, isOptimized = false) =>
    () =>
      action.run(async () => {
        const found = await inWorker('study', find);
        const roomy = withRoomFor(geometry, found, frequencyMhz);
        // The steps allow for the feed ahead of them, so their axial ratio is judged there.
        const doubts = isOptimized
          ? shortfalls(
              await inWorker('study', (service) =>
                service.respond(found, { feed: roomy.feed }, frequencyMhz, { frequenciesMhz: [] }),
              ),
            )
          : [];
        if (JSON.stringify(latest.current) !== JSON.stringify(feed))
          throw new Error('The feed was changed during the search. Try again.');
        setNotes([...roomy.warnings, ...doubts]);
        onChange({ ...feed, geometry: roomy.feed, septum: found, polarization: 'circular' });
      });
  const takePreset = fit((service) => service.matchProbes(ok1dfcSeptum(tube, frequencyMhz), tube, frequencyMhz));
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
  const stepCount = Math.min(STEP_COUNTS.most, Math.max(STEP_COUNTS.least, septum.steps.length));
  const optimize = fit(async (service) => {
    const { steps } = await service.optimize({ feed: geometry }, septum.thicknessMm, frequencyMhz, stepCount);
    return service.matchProbes({ ...septum, steps }, tube, frequencyMhz, septum.probe?.diameterMm);
  }, true);
  return (
    <>
      <div aria-busy={stale}>{figures && <SeptumAnswer figures={figures} />}</div>
      {feed.polarization === 'linear' && (
        <Warnings list={['The feed is set to linear polarization, so its pattern leaves the septum out.']} />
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
      <Warnings list={notes} />
      <h3>The probes, for 50 Ω</h3>
      <div className="grid">
        {septum.probe && <ProbeFields probe={septum.probe} onChange={(probe) => change({ ...septum, probe })} />}
        <button
          disabled={action.busy}
          onClick={fit((service) => service.matchProbes(septum, tube, frequencyMhz, septum.probe?.diameterMm))}
        >
          Match them
        </button>
      </div>
      {figures && <SeptumStudies {...{ septum, geometry, tube, frequencyMhz }} />}
    </>
  );
}
