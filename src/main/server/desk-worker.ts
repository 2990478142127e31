import { openLogbook } from '../logbook/logbook.ts';
import { serveThread } from '../workers/thread.ts';
import { deskOf } from './desk.ts';

serveThread((path) => deskOf(openLogbook(path)));
