import { dishSchema, type Dish, type Feed } from './equipment.ts';

const guide = { guideMm: 150, guideLengthMm: 400, ring: null };

export const XE1XA_HORN: Feed = {
  name: "XE1XA's horn",
  frequencyMhz: 1296,
  polarization: 'circular',
  geometry: { ...guide, apertureHMm: 194, apertureEMm: 194, flareLengthMm: 125 },
};

export const BARE_GUIDE: Feed = {
  name: 'Bare 150 mm guide',
  frequencyMhz: 1296,
  polarization: 'circular',
  geometry: { ...guide, apertureHMm: 150, apertureEMm: 150, flareLengthMm: 0 },
};

export const XE1XA_DISH: Dish = dishSchema.parse({ name: "XE1XA's 5 m dish", diameterM: 5, fOverD: 0.4 });
