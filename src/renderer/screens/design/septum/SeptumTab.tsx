import type { Remote } from 'comlink';
import { useEffect, useRef, useState } from 'react';
import { rounded } from '../../../../shared/base/text.ts';
import type { Body } from '../../../../shared/drawing/body.ts';
import { STEP_COUNTS } from '../../../../shared/feed/septum/design/steps.ts';
import { ok1dfcSeptum, usualAheadMm } from '../../../../shared/feed/septum/shape/ok1dfc.ts';
import { septumLengthMm, type Septum } from '../../../../shared/feed/septum/shape/septum.ts';
import { aheadMm, tubeOf, withGuideFor, withRoomFor } from '../../../../shared/feed/septum/whole/housing.ts';
import type { WholeFeedFigures } from '../../../../shared/feed/septum/whole/whole-feed.ts';
import type { Feed } from '../../../../shared/records/equipment.ts';
import { portsSentence, shortfalls } from '../../../../shared/report/text/septum-tables.ts';
import { attempt } from '../../../components/attempt.ts';
import { Answer, Problem, Warnings } from '../../../components/blocks.tsx';
import { refuseBlank } from '../../../components/half-typed.ts';
import { useAction } from '../../../state/action.ts';
import type { Tools } from '../../../workers/worker.ts';
import { inWorker } from '../../../workers/workers.ts';
import { FeedSection } from '../picture/FeedSection.tsx';
import { SeptumAnswer } from './SeptumAnswer.tsx';
import { SeptumStudies } from './SeptumStudies.tsx';
import { ProbeFields, StepsEditor } from './StepsEditor.tsx';

/** New steps get the usual length of guide ahead of them, where the guide can grow. */
function withRoom({ geometry, septum, frequencyMhz }: Feed, found: Septum): ReturnType<typeof withRoomFor> {
  const usualMm = usualAheadMm(frequencyMhz);
  const isProfile = geometry.kind === 'round' && geometry.family === 'profile';
  if (isProfile || JSON.stringify(found.steps) === JSON.stringify(septum?.steps) || aheadMm(geometry, found) >= usualMm)
    return withRoomFor(geometry, found, frequencyMhz);
  const lengthMm = rounded(septumLengthMm(found) + usualMm, 2);
  return {
    feed: withGuideFor(geometry, found, usualMm),
    warnings: [`The guide is now ${lengthMm} mm long, to leave a wavelength ahead of the septum's tip.`],
  };
}

interface Props {
  feed: Feed;
  body: Body | null;
  /** Absent while the feed cannot be solved. */
  figures: WholeFeedFigures | undefined;
  warnings: string[];
  stale: boolean;
  onChange(feed: Feed): void;
}

export function SeptumTab({ feed, body, figures, warnings, stale, onChange }: Props) {
  const { geometry, septum, frequencyMhz } = feed;
  const action = useAction();
  const [notes, setNotes] = useState<string[]>([]);
  const latest = useRef(feed);
  useEffect(() => void (latest.current = feed));
  const { value: tube, error } = attempt(() => tubeOf({ feed: geometry }));
  const change = (next: Septum | null): void => {
    setNotes([]);
    onChange({ ...feed, septum: next ?? undefined });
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
        const roomy = withRoom(feed, found);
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
  const match = fit(async (service) => {
    refuseBlank(septum);
    return service.matchProbes(septum, tube, frequencyMhz, septum.probe?.diameterMm);
  });
  const stepCount = Math.min(STEP_COUNTS.most, Math.max(STEP_COUNTS.least, septum.steps.length));
  const optimize = fit(async (service) => {
    refuseBlank(septum);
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
