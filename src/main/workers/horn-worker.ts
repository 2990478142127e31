import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js';
import { feedTrials } from '../../shared/answers/feed-trials.ts';
import { keepErrorKinds } from '../../shared/base/error-kinds.ts';

keepErrorKinds();
if (parentPort) expose(feedTrials(), nodeEndpoint(parentPort));
