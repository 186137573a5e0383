export type { ExitOptions, ExitSignal } from '@logfold/exporters/exit';
export type { RouteOptions } from '@logfold/exporters/exporter';
export type { ExportFunction } from '@logfold/exporters/function-exporter';
export { type StdoutOptions, stdout } from '@logfold/exporters/stdout';
