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
  'time-offset': 'Power log’s time offset',
};

/** The readers' messages name command-line flags; here those are fields. */
export const inFormWords = (message: string): string =>
  message.replace(/--([a-z-]+)/g, (flag, name: string) =>
    Object.hasOwn(FIELD_NAMES, name) ? `“${FIELD_NAMES[name as keyof typeof FIELD_NAMES]}”` : flag,
  );
