import { inWords, type Phrase, type Setting } from '../../shared/base/notice.ts';
import { useUnits } from './station.ts';

/** The labels of the fields that a notice or an error may name, by their settings. */
export const FIELD_NAMES = {
  angleColumn: 'Angle column',
  levelColumn: 'Level column',
  phaseColumn: 'Phase column',
  cutColumn: 'Cut column',
  unit: 'Unit of the levels',
  angleUnit: 'Unit of the angles',
  frequencyMhz: 'Frequency',
  phisDeg: 'Planes at phi',
  thetaDeg: 'Or a cone at theta',
  set: 'Pattern number',
  parameter: 'S-parameter',
  kind: 'The file holds',
  axis: 'First column holds',
  angleStepDeg: 'One step',
  timeUnit: 'Unit of the times',
  millivoltsPerDb: 'Detector’s slope',
  rateDegPerS: 'Rate of turn',
  date: 'Day of the scan',
  elevationDeg: 'Sun’s elevation',
  fluxFrequencyMhz: 'Measured at',
  timeOffsetS: 'Power log’s time offset',
};

const VALUE_NAMES: Record<string, string> = { none: 'None', angle: 'Angles', 'db-down': 'dB below the peak' };

/** For a setting that has no field of its own: `guideWallMm` is "the guide wall". */
const plainName = (setting: string): string =>
  `the ${setting.replace(/(?:Mm|M|Deg|Mhz|Db|K|S)$/, '').replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}`;

function fieldText({ setting, value, asked }: Setting): string {
  const label = (FIELD_NAMES as Record<string, string>)[setting];
  const field = label ? `“${label}”` : plainName(setting);
  return `${asked ? 'set ' : ''}${field}${value ? ` to “${VALUE_NAMES[value] ?? value}”` : ''}`;
}

/** Words a phrase in the user's units, with settings as the screen's fields. */
export function useWords(): (text: Phrase) => string {
  const units = useUnits();
  return (text) => inWords(text, { units, settings: fieldText });
}
