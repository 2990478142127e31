import {
  BARE_GUIDE_GEOMETRY,
  FOUNDING_MHZ,
  XE1XA_GEOMETRY,
  type HornGeometry,
} from '../feed/rectangular/shape/geometry.ts';
import { dishSchema, type Dish, type Feed } from './equipment.ts';

export const XE1XA_HORN: Feed<HornGeometry> = {
  name: "XE1XA's horn",
  frequencyMhz: FOUNDING_MHZ,
  polarization: 'circular',
  geometry: XE1XA_GEOMETRY,
};

export const BARE_GUIDE: Feed<HornGeometry> = {
  name: 'Bare 150 mm guide',
  frequencyMhz: FOUNDING_MHZ,
  polarization: 'circular',
  geometry: BARE_GUIDE_GEOMETRY,
};

export const XE1XA_DISH: Dish = dishSchema.parse({ name: "XE1XA's 5 m dish", diameterM: 5, fOverD: 0.4 });
