import { withFlags } from '../../src/main/files/wording.ts';
import { isPhrase } from '../../src/shared/base/notice.ts';

/** A value with each of its notices and phrases as the command line would say it. */
export function said(value) {
  if (isPhrase(value)) return withFlags(value);
  if (Array.isArray(value)) return value.map(said);
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, said(each)]));
}
