import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js';
import { keepErrorKinds } from '../../shared/base/error-kinds.ts';
import { createFeedService } from '../../shared/feed/service/service.ts';

keepErrorKinds();
if (parentPort) expose(createFeedService(), nodeEndpoint(parentPort));
