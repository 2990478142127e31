import { serveThread } from '../workers/thread.ts';
import { openLogbook } from './logbook.ts';
import { runStorageOf } from './run-storage.ts';

serveThread((path) => runStorageOf(openLogbook(path)));
