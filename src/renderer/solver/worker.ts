import { expose } from 'comlink';
import { createHornService } from '../../shared/horn/optimizer/service.ts';

expose(createHornService());
