import { useEffect, type ReactNode } from 'react';
import { Problem } from '../components/blocks.tsx';
import { AnalyzeScreen } from '../screens/analyze/AnalyzeScreen.tsx';
import { DesignScreen } from '../screens/design/DesignScreen.tsx';
import { LogbookScreen } from '../screens/logbook/LogbookScreen.tsx';
import { RangeScreen } from '../screens/range/RangeScreen.tsx';
import { StationScreen } from '../screens/station/StationScreen.tsx';
import { SunScreen } from '../screens/sun/SunScreen.tsx';
import { api } from '../state/api.ts';
import { useBench } from '../state/bench.ts';
import { CatalogContext } from '../state/catalog.ts';
import { UNREACHABLE } from '../state/live.ts';
import { useReply } from '../state/queries.ts';
import { useRoute } from '../state/route.ts';
import { setTheme, useTheme } from '../state/theme.ts';
import { ConversionNote } from './ConversionNote.tsx';
import icon from './icon.svg';
import { ScreenBoundary } from './ScreenBoundary.tsx';
import { StopButton } from './StopButton.tsx';

const SCREENS: { name: string; Screen(props: { id: number | null }): ReactNode }[] = [
  { name: 'Station', Screen: StationScreen },
  { name: 'Design', Screen: DesignScreen },
  { name: 'Range', Screen: RangeScreen },
  { name: 'Sun', Screen: SunScreen },
  { name: 'Analyze', Screen: AnalyzeScreen },
  { name: 'Logbook', Screen: LogbookScreen },
];

function RecordingMark() {
  const text = useBench(({ run }) => run && (run.paused ? 'Paused' : `Recording ${Math.round(100 * run.fraction)}%`));
  return text && <span className="badge running">{text}</span>;
}

export function App() {
  const route = useRoute();
  const otherTheme = useTheme() === 'dark' ? 'light' : 'dark';
  const online = useBench((state) => state.online);
  const { value: catalog, error, reload } = useReply(api.catalog, {});
  // The command line, or another window, may have changed it.
  useEffect(() => {
    void reload();
  }, [route.screen, reload]);
  const { name: current, Screen } = SCREENS.find(({ name }) => name.toLowerCase() === route.screen) ?? SCREENS[0]!;
  return (
    <>
      <header className="top">
        <h1>
          <img src={icon} alt="" /> Feedbench
        </h1>
        <nav>
          {SCREENS.map(({ name }) => (
            <a key={name} href={`#${name.toLowerCase()}`} aria-current={name === current ? 'page' : undefined}>
              {name}
            </a>
          ))}
        </nav>
        <RecordingMark />
        <button
          aria-label={`Use the ${otherTheme} theme`}
          title={`Use the ${otherTheme} theme`}
          onClick={() => setTheme(otherTheme)}
        >
          ◐
        </button>
        <StopButton />
      </header>
      <main className="stack">
        <Problem text={online ? (error ?? catalog?.problems.join(' ')) : UNREACHABLE} />
        <ConversionNote />
        {catalog && (
          <CatalogContext value={catalog}>
            <ScreenBoundary key={current}>
              <Screen id={route.id} />
            </ScreenBoundary>
          </CatalogContext>
        )}
      </main>
    </>
  );
}
