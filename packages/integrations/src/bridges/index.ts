export { bridgeConsole } from './console.ts';
export type { BridgeOptions } from './options.ts';
export { type PinoDestination, pinoDestination } from './pino.ts';
export { exportScope, type ScopeData, withImportedScope } from './scope-data.ts';
export { winstonTransport } from './winston.ts';
