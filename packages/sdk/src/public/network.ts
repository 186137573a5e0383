export type { NetworkOptions, SpoolOptions, TlsOptions } from '@logfold/exporters/network/options';
export { type OtlpOptions, otlp } from '@logfold/exporters/network/otlp';
