import { isSameRecord } from '../../../shared/records/equipment.ts';
import { Card, Confirmation, Form, Problem, Warnings } from '../../components/blocks.tsx';
import { FeedInDish } from '../../panels/pictures/FeedInDish.tsx';
import { OutlookView } from '../../panels/results/OutlookView.tsx';
import { TapeCurve } from '../../panels/results/TapeCurve.tsx';
import { useAction } from '../../state/action.ts';
import { useBench } from '../../state/bench.ts';
import { savedRecord, useCatalog } from '../../state/catalog.ts';
import { tryVirtualRange, tryVirtualSky } from '../../state/demos.ts';
import { useDraft } from '../../state/draft.ts';
import { useStation } from '../../state/station.ts';
import { useSolved } from '../../workers/use-solved.ts';
import { useWholeAntenna } from '../../workers/use-whole-antenna.ts';
import { NextSteps } from './NextSteps.tsx';
import { feedOf, hasShape, initialStation, namedDish, type StationDraft } from './station-draft.ts';
import { StationForm } from './StationForm.tsx';

function Missing({ draft }: { draft: StationDraft }) {
  const wanted = [
    ['Choose your band.', draft.frequencyMhz >= 1 && draft.frequencyMhz <= 300_000],
    ['Measure your dish. Any unit will do, such as 10 ft or 120 cm.', hasShape(draft.dish)],
    ['Choose the feed that you have, or one that you might build.', draft.feed !== null],
  ] as const;
  return (
    <div className="stack invitation">
      <p className="answer">How much Sun noise should your station read?</p>
      <ul>
        {wanted.map(([text, isDone]) => (
          <li key={text} className={isDone ? 'done' : undefined}>
            {text}
          </li>
        ))}
      </ul>
      <p className="muted">
        You then see the feed in its dish, where to mount it, and what Sun, Moon and ground should read.
      </p>
    </div>
  );
}

function Demos() {
  const catalog = useCatalog();
  const recording = useBench((state) => state.run !== null);
  const action = useAction();
  const demo = (name: string, screen: string, start: typeof tryVirtualRange) => (
    <button
      disabled={action.busy || recording}
      onClick={() => action.run(() => start(catalog).then(() => location.assign(screen)))}
    >
      {name}
    </button>
  );
  return (
    <>
      <div className="buttons">
        <span className="muted">No instruments at hand?</span>
        {demo('Try the virtual range', '#range', tryVirtualRange)}
        {demo('Try the virtual sky', '#sun', tryVirtualSky)}
      </div>
      <Problem text={action.error} />
    </>
  );
}

export function MyStation() {
  const catalog = useCatalog();
  const saved = useStation();
  const { feedId, dishId, noiseFigureDb: savedDb, powerW: savedW } = saved.station;
  // A draft belongs to the saved station that it was begun on.
  const [draft, change] = useDraft(() => initialStation(catalog), `station ${feedId} ${dishId} ${savedDb} ${savedW}`);
  const action = useAction();
  const { dish, noiseFigureDb, powerW } = draft;
  const feed = feedOf(draft);
  const isWhole = feed !== null && hasShape(dish);
  const isSaved =
    isWhole &&
    isSameRecord(feed, saved.feed ?? {}) &&
    isSameRecord(dish, saved.dish ?? {}) &&
    noiseFigureDb === savedDb &&
    powerW === savedW;
  const question = isWhole ? { feed, dish, station: { ...saved.station, noiseFigureDb } } : null;
  const quick = useSolved(question, (service, asked) => service.predictStation({ ...asked, quick: true }));
  const { error, stale } = quick;
  const whole = useWholeAntenna(error === null ? question : null);
  const value = whole.current ?? quick.value;

  const save = async (): Promise<void> => {
    if (!isWhole) throw new Error('Give the band, the dish and the feed first.');
    const { id: newDishId } = await savedRecord(catalog.dishes, namedDish(dish));
    const { id: newFeedId } = await savedRecord(catalog.feeds, feed);
    await saved.save({ feedId: newFeedId, dishId: newDishId, noiseFigureDb, powerW });
  };
  const go = (route: string): void =>
    action.run(async () => {
      if (isWhole && !isSaved) await save();
      location.assign(`#${route}`);
    });
  return (
    <div className="workbench">
      <Card title="Your station">
        <Form action={action} onSubmit={save}>
          <StationForm draft={draft} feed={feed} change={change} />
          {isSaved ? (
            <Confirmation>This is your station. Every screen starts from it.</Confirmation>
          ) : (
            <button className="primary" disabled={!isWhole}>
              Use as my station
            </button>
          )}
        </Form>
      </Card>
      <div className="stack">
        <Card>
          {!isWhole && <Missing draft={draft} />}
          <Problem text={error} />
          {value && (
            <div className="outlook" aria-busy={stale}>
              <div className="stack">
                <OutlookView figures={value} powerW={powerW} />
                <Warnings list={value.warnings} />
              </div>
              <FeedInDish figures={value} />
            </div>
          )}
        </Card>
        {value && (
          <Card>
            <TapeCurve whole={whole} powerW={powerW} />
          </Card>
        )}
        <Card>
          <NextSteps onGo={go} />
          <Demos />
        </Card>
      </div>
    </div>
  );
}
