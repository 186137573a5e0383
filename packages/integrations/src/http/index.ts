export { type NestLogger, nestLogger } from './nest.ts';
export type { RequestHook, RequestLoggerOptions, RequestRecord, RouteRule } from './options.ts';
export { type RequestLogger, requestLogger } from './request-logger.ts';
