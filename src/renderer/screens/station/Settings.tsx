import type { LengthUnits } from '../../../shared/base/length-units.ts';
import { writeEquipmentJson } from '../../../shared/formats/equipment/equipment-json.ts';
import { Card, Facts, Problem } from '../../components/blocks.tsx';
import { choicesOf, SelectField } from '../../components/fields.tsx';
import { useAction } from '../../state/action.ts';
import { api, saveFile } from '../../state/api.ts';
import { useCatalog } from '../../state/catalog.ts';
import { useStation } from '../../state/station.ts';
import { StationCard } from './StationCard.tsx';

const UNIT_NAMES: Record<LengthUnits, string> = { metric: 'Millimeters and meters', inch: 'Inches and feet' };

async function saveBackup(): Promise<void> {
  const response = await api.backup.$get();
  saveFile(`feedbench-${new Date().toISOString().slice(0, 10)}.db`, await response.blob());
  const warning = response.headers.get('Feedbench-Warning');
  if (warning) throw new Error(warning);
}

export function Settings() {
  const { feeds, dishes, preferences, logbookPath } = useCatalog();
  const { station, save } = useStation();
  const units = useAction();
  const backup = useAction();
  return (
    <div className="halves">
      <StationCard />
      <div className="stack">
        <Card title="Units">
          <SelectField
            label="Show lengths in"
            choices={choicesOf(UNIT_NAMES)}
            value={station.units}
            onChange={(chosen) => units.run(() => save({ units: chosen }))}
          />
          <p className="muted">Any field also takes a unit as you type it, such as 22&quot; or 10 ft.</p>
          <Problem text={units.error} />
        </Card>
        <Card title="Instruments and data" aside={<a href="#range">Connect on the Range</a>}>
          <Facts
            rows={[
              ['Last meter', preferences.meter || 'none yet'],
              ['Last rotator', preferences.rotator || 'none yet'],
              ['Logbook', logbookPath],
            ]}
          />
          <div className="buttons">
            <button disabled={backup.busy} onClick={() => backup.run(saveBackup)}>
              Save a backup of the logbook
            </button>
            <button onClick={() => saveFile('station.json', writeEquipmentJson({ station, feeds, dishes }))}>
              Share the station as a file
            </button>
          </div>
          <Problem text={backup.error} />
        </Card>
      </div>
    </div>
  );
}
