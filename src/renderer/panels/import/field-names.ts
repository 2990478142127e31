export const FIELD_NAMES = {
  'angle-column': 'Angle column',
  'level-column': 'Level column',
  'phase-column': 'Phase column',
  'cut-column': 'Cut column',
  unit: 'Unit of the levels',
  'angle-unit': 'Unit of the angles',
  freq: 'Frequency',
  phi: 'Planes at phi',
  theta: 'Or a cone at theta',
  set: 'Pattern number',
  parameter: 'S-parameter',
  kind: 'The file holds',
  axis: 'First column holds',
  'angle-step': 'One step',
  'time-unit': 'Unit of the times',
  'mv-per-db': 'Detector’s slope',
  rate: 'Rate of turn',
  'drift-date': 'Day of the scan',
  elevation: 'Sun’s elevation',
  'flux-freq': 'Measured at',
  'time-offset': 'Power log’s time offset',
};

const VALUE_NAMES: Record<string, string> = { none: 'None', angle: 'Angles', 'db-down': 'dB below the peak' };

/** The readers' messages name command-line flags; here those are fields. */
export const inFormWords = (message: string): string =>
  message.replace(/(?:give )?--([a-z-]+)(?: (none|angle|db-down)\b)?/g, (flag, name: string, value?: string) => {
    if (!Object.hasOwn(FIELD_NAMES, name)) return flag;
    const field = `“${FIELD_NAMES[name as keyof typeof FIELD_NAMES]}”`;
    return `${flag.startsWith('give') ? 'set ' : ''}${field}${value ? ` to “${VALUE_NAMES[value]}”` : ''}`;
  });
