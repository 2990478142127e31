export { samplesCsvRows } from './runs/run-csv.ts';
