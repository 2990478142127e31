// What the user can choose among when a file is ambiguous.

export const FILE_KINDS = ['pattern', 'scan', 'flux'] as const;
export type FileKind = (typeof FILE_KINDS)[number];
/** `v` and `mv` are a logarithmic detector's, and need its slope. */
export const LEVEL_UNITS = ['db', 'db-down', 'power', 'amplitude', 'v', 'mv'] as const;
export type LevelUnit = (typeof LEVEL_UNITS)[number];
export const ANGLE_UNITS = ['deg', 'rad', 'arcmin', 'arcsec'] as const;
export type AngleUnit = (typeof ANGLE_UNITS)[number];
export const TIME_UNITS = ['ms', 's', 'min', 'h'] as const;
export type TimeUnit = (typeof TIME_UNITS)[number];
export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];
export const AXES = ['time', 'angle'] as const;
export const MOTIONS = ['smooth', 'steps'] as const;
