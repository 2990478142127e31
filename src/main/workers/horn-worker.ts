import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js';
import { createFeedService } from '../../shared/feed/service/service.ts';

if (parentPort) expose(createFeedService(), nodeEndpoint(parentPort));
