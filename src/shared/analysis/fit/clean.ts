export { isMasked } from '../cut/clean.ts';
