/** `npm run test:long` and `soak` run their trials at the size that the docs quote. `npm test` runs their first seeds. */
export const ALL_TRIALS = process.env.FEEDBENCH_TRIALS === 'all';
