import { Component, useEffect, useState, type ReactNode } from 'react';
import { messageOf } from '../../shared/base/errors.ts';
import { Confirmation, Problem } from '../components/blocks.tsx';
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
import icon from './icon.svg';
import { StopButton } from './StopButton.tsx';

/** Says, until it is dismissed, that this start of the service converted an old logbook, and where the copy is. */
function ConversionNote() {
  const [isDismissed, setDismissed] = useState(false);
  const text = useReply(api.conversion, {}).value?.text;
  if (!text || isDismissed) return null;
  return (
    <Confirmation>
      {text} <button onClick={() => setDismissed(true)}>OK</button>
    </Confirmation>
  );
}

/** Keeps a fault in one screen from taking the Stop button with it. */
class ScreenBoundary extends Component<{ children: ReactNode }, { error: string | null }> {
  override state = { error: null };

  static getDerivedStateFromError(error: unknown): { error: string } {
    return { error: `This screen failed: ${messageOf(error)} Recording is not affected. Reload the page to go on.` };
  }

  override render(): ReactNode {
    return this.state.error ? <Problem text={this.state.error} /> : this.props.children;
  }
}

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
