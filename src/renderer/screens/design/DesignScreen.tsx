import { useMemo } from 'react';
import { rimAngleDeg } from '../../../shared/dish/system/kinds.ts';
import { assembledFeedOf, type AssembledFeed } from '../../../shared/drawing/body.ts';
import { isPatternOnly, kindOf, type FeedGeometry } from '../../../shared/feed/kinds.ts';
import { hasSquareGuide } from '../../../shared/feed/rectangular/shape/geometry.ts';
import { hasHorn, type Feed } from '../../../shared/records/equipment.ts';
import { attempt } from '../../state/action.ts';
import { Problem, Tabs, Warnings } from '../../components/blocks.tsx';
import { HALF_TYPED, hasBlank } from '../../components/fields.tsx';
import { OutlookView } from '../../panels/results/OutlookView.tsx';
import { TapeCurve } from '../../panels/results/TapeCurve.tsx';
import { useDraft } from '../../state/draft.ts';
import { useTab } from '../../state/route.ts';
import { useStation } from '../../state/station.ts';
import { useSolved } from '../../workers/use-solved.ts';
import { useWholeAntenna } from '../../workers/use-whole-antenna.ts';
import { BuildTab } from './BuildTab.tsx';
import { CompareTab } from './CompareTab.tsx';
import { DishCard, ReceiverCard } from './DishCard.tsx';
import { DishTab } from './DishTab.tsx';
import { FeedCard } from './FeedCard.tsx';
import { OptimizeTab } from './OptimizeTab.tsx';
import type { Study } from './Study.tsx';
import { Example, Headline, Pictures } from './overview.tsx';
import { PatternTab } from './PatternTab.tsx';
import { RulesTab } from './RulesTab.tsx';
import { SeptumTab } from './septum/SeptumTab.tsx';
import { useDesign, type ReceiverAndPower } from './use-design.ts';
import './design.css';

const TABS = ['Overview', 'Pattern', 'On the dish', 'Optimize', 'Septum', 'Compare', "XE1XA's rules", 'Build'] as const;

/** The feed's picture. A septum that does not fit its guide is left out of it. */
function useBody({ geometry, septum }: Feed): AssembledFeed | null {
  const key = hasBlank(geometry) ? null : JSON.stringify([geometry, hasBlank(septum) ? null : septum]);
  return useMemo(() => {
    if (key === null) return null;
    const [shape, plate] = JSON.parse(key) as [FeedGeometry, Feed['septum']];
    const body = attempt(() => assembledFeedOf(shape, plate)).value ?? attempt(() => assembledFeedOf(shape)).value;
    return body && body.halfMm > 0 && (body.frontMm > body.backMm || body.wires.length > 0) ? body : null;
  }, [key]);
}

export function DesignScreen() {
  const design = useDesign();
  const { feed, dish, frequencyMhz } = design;
  const { noiseFigureDb, lineLossDb, skyK, powerW } = useStation().station;
  const [receiver, changeReceiver] = useDraft<ReceiverAndPower>({ noiseFigureDb, lineLossDb, skyK, powerW });
  const [{ fine }, changeView] = useDraft({ fine: false }, 'design view');
  const hornFeed = hasHorn(feed) && hasSquareGuide(feed.geometry) ? feed : null;
  const mayHaveGuide = feed.geometry.kind !== 'wire' && feed.geometry.kind !== 'lnb';
  const tabs = TABS.filter((name) => (hornFeed || name !== "XE1XA's rules") && (mayHaveGuide || name !== 'Septum'));
  const [tab, setTab] = useTab(tabs);
  const body = useBody(feed);

  // The power changes no figure but the echo's, so it is not worth solving again for.
  const { powerW: typedW, ...station } = receiver;
  const study: Study = { feed: { ...feed, frequencyMhz }, dish, station, elevationDeg: design.elevationDeg };
  const isBlank = hasBlank([study, receiver]);
  const rimDeg = attempt(() => rimAngleDeg(dish)).value ?? NaN;
  const solving = useSolved(
    isBlank ? null : { ...study, fine, quick: true, curves: tab === 'On the dish' },
    async (service, question) => {
      const figures = await service.predictStation(question);
      const { geometry, polarization } = figures;
      const fileCuts = isPatternOnly(geometry)
        ? await service.pattern(geometry, figures.frequencyMhz, polarization)
        : null;
      return { figures, fileCuts };
    },
  );
  const { value: solved, stale } = solving;
  const error = isBlank ? HALF_TYPED : solving.error;
  // With its curves from the start, so that a change of tab solves nothing again.
  const whole = useWholeAntenna(error === null ? { ...study, fine, curves: true } : null);
  const model = whole.current ?? solved?.figures;
  const warnings = model?.warnings ?? [];

  /** A septum goes along only into the same guide. */
  const withShape = (geometry: FeedGeometry): Feed => {
    const [before, after] = [feed.geometry, geometry].map((one) => JSON.stringify(kindOf(one).guide(one)));
    return { ...feed, geometry, septum: before === after ? feed.septum : undefined };
  };
  const onUse = (geometry: FeedGeometry): void => design.edit(withShape(geometry));
  return (
    <div className="design">
      <div className="design-side">
        <FeedCard design={design} rimDeg={rimDeg} />
        <DishCard design={design} />
        <ReceiverCard receiver={receiver} change={changeReceiver} />
      </div>
      <div className="design-main">
        <section className="card design-result">
          <Tabs label="Design views" names={tabs} current={tab} onChange={setTab} />
          <Example {...design.isExample} />
          {tab !== 'Build' && <Problem text={error} />}
          {solving.error && fine && (
            <button onClick={() => changeView({ fine: false })}>Go back to the default mesh</button>
          )}
          {model && tab !== 'Septum' && tab !== 'Build' && (
            <div className={tab === 'Overview' ? 'design-outlook' : undefined} aria-busy={stale}>
              {tab === 'Overview' ? <OutlookView figures={model} powerW={typedW} /> : <Headline figures={model} />}
            </div>
          )}
          {tab !== 'Septum' && tab !== 'Build' && <Warnings list={warnings} />}
          {tab === 'Pattern' && solved && (
            <div className="stack" aria-busy={stale}>
              <PatternTab {...solved} rimDeg={rimDeg} fine={fine} onFine={(on) => changeView({ fine: on })} />
            </div>
          )}
          {tab === 'On the dish' && model && <DishTab {...study} figures={model} stale={stale} />}
          {/* Hidden, not removed, so that a search goes on behind the other tabs. */}
          <div className="stack" hidden={tab !== 'Optimize'}>
            <OptimizeTab
              {...study}
              station={{ ...station, powerW }}
              onUse={(geometry, name) => design.choose({ ...withShape(geometry), name })}
            />
          </div>
          {tab === 'Septum' && !hasBlank(feed.geometry) && (
            <SeptumTab
              feed={feed}
              body={body}
              where={{ dish, station: receiver, elevationDeg: design.elevationDeg }}
              figures={model?.septum}
              inDishDb={model?.system.isolationDb ?? null}
              warnings={warnings}
              stale={stale}
              onChange={design.edit}
            />
          )}
          {tab === 'Compare' && !error && <CompareTab {...study} onUse={onUse} />}
          {tab === "XE1XA's rules" && hornFeed && !isBlank && (
            <RulesTab feed={hornFeed} rimDeg={rimDeg} onUse={onUse} />
          )}
          {tab === 'Build' && (hasBlank(feed) ? <Problem text={HALF_TYPED} /> : <BuildTab feed={feed} />)}
        </section>
        {tab === 'Overview' && <Pictures body={body} model={model} rimDeg={rimDeg} stale={stale} />}
        {(tab === 'Overview' || tab === 'On the dish') && model && (
          <section className="card design-tape">
            <TapeCurve whole={whole} powerW={typedW} />
          </section>
        )}
      </div>
    </div>
  );
}
