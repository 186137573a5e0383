export { type ConsoleOptions, consoleExporter } from '@logfold/exporters/console';
export type { ExitOptions, ExitSignal } from '@logfold/exporters/exit-options';
export type { RouteOptions } from '@logfold/exporters/exporter';
export { type FileOptions, file } from '@logfold/exporters/file/file';
export type { ExportFunction } from '@logfold/exporters/function-exporter';
export { type StdoutOptions, stdout } from '@logfold/exporters/stdout';
export { type ServerlessOptions, serverless } from '../serverless.ts';
