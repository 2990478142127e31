import { config } from 'zod';

// Imported before any schema is built: zod would otherwise try `eval`, which the page's policy forbids.
config({ jitless: true });
