/** The bands that dish builders use, by the frequency at which they work. */
export const BANDS: readonly (readonly [frequencyMhz: number, name: string])[] = [
  [432, '70 cm'],
  [902, '33 cm'],
  [1296, '23 cm'],
  [1420, 'Hydrogen line'],
  [2304, '13 cm'],
  [2320, '13 cm'],
  [2400, '13 cm'],
  [3400, '9 cm'],
  [5760, '6 cm'],
  [10_368, '3 cm'],
  [24_048, '1.2 cm'],
  [47_088, '6 mm'],
];
