import type { FeedFigures } from '../../../shared/feed/model/figures.ts';
import type { HornGeometry } from '../../../shared/feed/rectangular/shape/geometry.ts';
import { installationFor } from '../../../shared/records/installation.ts';
import { fixed, percent } from '../../../shared/report/text/cells.ts';
import { DishCharts } from '../../charts/DishCharts.tsx';
import { Card, Problem, Tile, Warnings } from '../../components/blocks.tsx';
import { Tabs } from '../../components/Tabs.tsx';
import { useCatalog } from '../../state/catalog.ts';
import { useDraft } from '../../state/draft.ts';
import { useSolved } from '../../workers/use-solved.ts';
import { BuildTab } from './BuildTab.tsx';
import { CompareTab } from './CompareTab.tsx';
import { initialDesign } from './design-draft.ts';
import { DishCard } from './DishCard.tsx';
import { FeedCard } from './FeedCard.tsx';
import { OptimizeTab } from './OptimizeTab.tsx';
import { PatternTab } from './PatternTab.tsx';
import { RulesTab } from './RulesTab.tsx';

const TABS = ['Pattern', 'On the dish', 'Compare', 'Optimize', "XE1XA's rules", 'Build'] as const;

function Headline({ figures: { dish, system, axialRatioDb } }: { figures: FeedFigures }) {
  return (
    <div className="tiles">
      <Tile name="G/T" value={fixed(system.gOverTDbK, 2, ' dB/K')}>
        system {fixed(system.systemK, 1, ' K')}
      </Tile>
      <Tile name="Net gain" value={fixed(system.gainDbi, 2, ' dBi')}>
        efficiency {percent(dish.apertureEfficiency)}
      </Tile>
      <Tile name="Spillover" value={fixed(system.spilloverK, 1, ' K')}>
        rim lit {fixed(dish.rimLevelDb, 1, ' dB')}
      </Tile>
      <Tile name="Best focus" value={fixed(dish.bestFocusMm, 1, ' mm')}>
        {(dish.bestFocusMm ?? 0) < 0 ? 'inside' : 'outside'} the aperture
      </Tile>
      <Tile name="Axial ratio" value={fixed(axialRatioDb, 2, ' dB')}>
        on the axis
      </Tile>
    </div>
  );
}

export function DesignScreen() {
  const catalog = useCatalog();
  const [draft, change] = useDraft(() => initialDesign(catalog), 'design');
  const [{ tab, fine }, changeView] = useDraft({ tab: TABS[0] as (typeof TABS)[number], fine: false }, 'design view');
  const { feed } = draft;
  const horn = feed.geometry;
  const installation = installationFor(feed, draft.dish, draft.receiver, draft.elevationDeg);
  const input = [horn, installation, { fine, curves: tab === 'On the dish' }] as const;
  const { value: model, error, stale } = useSolved(input, (service, given) => service.predict(...given));
  const study = { horn, installation, onUse: (geometry: HornGeometry) => change({ feed: { ...feed, geometry } }) };
  return (
    <div className="workbench">
      <div className="stack">
        <FeedCard feed={feed} onChange={(next) => change({ feed: next })} />
        <DishCard draft={draft} change={change} />
      </div>
      <Card title="Predicted by the full-wave model">
        <Problem text={error} />
        <div className="stack" aria-busy={stale}>
          {model && <Headline figures={model.figures} />}
          <Warnings list={model?.figures.warnings ?? []} />
        </div>
        <Tabs label="Design views" names={TABS} current={tab} onChange={(name) => changeView({ tab: name })} />
        {tab === 'Pattern' && (
          <div className="stack" aria-busy={stale}>
            {model && <PatternTab model={model} fine={fine} onFine={(on) => changeView({ fine: on })} />}
            {error && fine && <button onClick={() => changeView({ fine: false })}>Go back to the default mesh</button>}
          </div>
        )}
        {tab === 'On the dish' && (
          <div aria-busy={stale}>{model?.curves && <DishCharts figures={model.figures} curves={model.curves} />}</div>
        )}
        {tab === 'Compare' && !error && <CompareTab {...study} />}
        {/* Hidden, not removed, so that a search goes on behind the other tabs. */}
        <div className="stack" hidden={tab !== 'Optimize'}>
          <OptimizeTab {...study} />
        </div>
        {tab === "XE1XA's rules" && <RulesTab draft={draft} onUse={study.onUse} />}
        {tab === 'Build' && <BuildTab feed={feed} />}
      </Card>
    </div>
  );
}
