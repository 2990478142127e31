import { expose } from 'comlink';
import { createAnalyst, type Analyst } from './analyst.ts';
import { createWorkshop } from './workshop.ts';

export type Tools = Analyst & ReturnType<typeof createWorkshop>;

expose({ ...createWorkshop(), ...createAnalyst() } satisfies Tools);
