import { compareFeeds, type LoggedReading } from '../../../shared/answers/sun-history.ts';
import { groupBy } from '../../../shared/base/collections.ts';
import { DAY_S, isoTime, utcDay, toTheMinute } from '../../../shared/base/time.ts';
import { plusMinus } from '../../../shared/numerics/estimate-text.ts';
import { SOURCES } from '../../../shared/records/sun.ts';
import type { Series } from '../../../shared/report/chart.ts';
import { comparisonText } from '../../../shared/report/text/sun-rows.ts';
import { Legend } from '../../charts/chart.tsx';
import { LineChart } from '../../charts/LineChart.tsx';
import { SimulatedContext } from '../../charts/SaveChart.tsx';
import { Card, SimulatedBadge, Warnings } from '../../components/blocks.tsx';
import { SelectField } from '../../components/fields.tsx';
import { Table } from '../../components/Table.tsx';
import { useDraft } from '../../state/draft.ts';

const COLORS = ['trace1', 'trace2', 'trace3', 'trace4', 'muted'] as const;

function Comparison({ readings, names }: { readings: LoggedReading[]; names: string[] }) {
  const [chosen, change] = useDraft({ a: '', b: '' });
  const a = names.includes(chosen.a) ? chosen.a : names[0]!;
  const others = names.filter((name) => name !== a);
  const b = others.includes(chosen.b) ? chosen.b : others[0]!;
  const result = compareFeeds({ readings, a, b });
  return (
    <>
      <div className="inline">
        <SelectField
          label="Is this feed"
          choices={names.map((name) => [name, name])}
          value={a}
          onChange={(name) => change({ a: name })}
        />
        <SelectField
          label="better than this?"
          choices={others.map((name) => [name, name])}
          value={b}
          onChange={(name) => change({ b: name })}
        />
      </div>
      <output className="verdict">{comparisonText(result)}</output>
      <Warnings list={result.warnings} />
    </>
  );
}

export function HistoryCard({ readings }: { readings: readonly LoggedReading[] }) {
  const sets = groupBy(readings, ({ band }) => band);
  const [chosen, change] = useDraft({ set: '' });
  const latest = readings.toSorted((a, b) => b.run.id - a.run.id)[0];
  if (!latest) {
    return (
      <Card title="History">
        <p className="empty">No readings yet. Take one, or type in an old one.</p>
      </Card>
    );
  }
  const set = sets.has(chosen.set) ? chosen.set : latest.band;
  const shown = sets.get(set)!;
  const ofSun = shown.filter(({ reading }) => reading.source === 'sun');
  const byFeed = groupBy(ofSun, ({ feed }) => feed);
  const series = [...byFeed].map(([label, entries], index): Series => {
    const points = entries.flatMap((entry) => {
      const yDb = entry.normalizedYDb;
      return yDb ? [{ x: entry.reading.timeS / DAY_S, y: yDb.value, reach: yDb.halfWidth95 }] : [];
    });
    return { label, points, color: COLORS[index % COLORS.length]!, style: index % 2 ? 'marker' : 'points' };
  });
  const days = series.flatMap(({ points }) => points.map((point) => point.x));
  const marginDays = Math.round((Math.max(...days) - Math.min(...days)) / 20);
  const min = Math.floor(Math.min(...days)) - marginDays;
  const max = Math.floor(Math.max(...days)) + 1 + marginDays;
  const rows = shown.toReversed().map((entry) => {
    const link = <a href={`#analyze/${entry.run.id}`}>{toTheMinute(isoTime(entry.reading.timeS))}</a>;
    const figures = [entry.reading.yDb, entry.normalizedYDb, entry.gOverT.gOverTDbK].map((figure) =>
      figure ? plusMinus(figure, '') : '–',
    );
    return [link, SOURCES[entry.reading.source], ...figures, <span key="feed">{entry.feed}</span>];
  });
  return (
    <Card title="History" aside={shown[0]!.run.simulated && <SimulatedBadge />}>
      {sets.size > 1 && (
        <SelectField
          label="Readings"
          choices={[...sets.keys()].map((name) => [name, name])}
          value={set}
          onChange={(name) => change({ set: name })}
        />
      )}
      {days.length > 0 && (
        <div>
          <SimulatedContext value={shown[0]!.run.simulated}>
            <LineChart
              description="Sun noise over time, normalized to 100 sfu"
              series={series}
              x={{ title: 'UTC day', min, max, step: Math.ceil((max - min) / 4), format: (day) => utcDay(day * DAY_S) }}
              y={{ title: 'Sun noise at 100 sfu (dB)' }}
            />
          </SimulatedContext>
          <Legend series={series} />
        </div>
      )}
      {byFeed.size > 1 && <Comparison readings={ofSun} names={[...byFeed.keys()]} />}
      <Table
        label="Readings, with 95% intervals"
        rows={[['UTC', 'Source', 'Noise (dB)', 'At 100 sfu (dB)', 'G/T (dB/K)', 'Feed'], ...rows]}
      />
    </Card>
  );
}
