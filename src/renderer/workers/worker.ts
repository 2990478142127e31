import { expose } from 'comlink';
import { keepErrorKinds } from '../../shared/base/error-kinds.ts';
import { createAnalyst, type Analyst } from './analyst.ts';
import { createWorkshop } from './workshop.ts';

export type Tools = Analyst & ReturnType<typeof createWorkshop>;

keepErrorKinds();
expose({ ...createWorkshop(), ...createAnalyst() } satisfies Tools);
