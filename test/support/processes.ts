import { readdirSync, readFileSync } from 'node:fs';

function procFile(pid, name) {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

/** The process of a service's logbook server, if it has one now. */
export const logbookServerOf = (servicePid) =>
  readdirSync('/proc')
    .map(Number)
    .find(
      (pid) =>
        pid &&
        procFile(pid, 'cmdline').includes('logbook-server-worker') &&
        procFile(pid, 'status').includes(`PPid:\t${servicePid}\n`),
    );

/** A process that has ended but was not yet waited for has no command line. */
export const isRunning = (pid) => procFile(pid, 'cmdline') !== '';

export const peakMegabytes = (pid) => (Number(/VmHWM:\s*(\d+)/.exec(procFile(pid, 'status'))?.[1]) * 1024) / 1e6;
