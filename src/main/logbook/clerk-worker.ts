import { serveThread } from '../workers/thread.ts';
import { clerkOf } from './clerk.ts';
import { openLogbook } from './logbook.ts';

serveThread((path) => clerkOf(openLogbook(path)));
