import { readFileSync } from 'node:fs';

/** The most memory that this process has held. On Linux `maxRSS` starts from the parent's, and `VmHWM` does not. */
export function peakMegabytes() {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS / 1024;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]) / 1024;
}
