import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js';
import { createHornService } from '../../shared/feed/optimizer/service.ts';

if (parentPort) expose(createHornService(), nodeEndpoint(parentPort));
