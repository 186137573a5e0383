export { type ConformanceCheck, exporterConformance } from './conformance.ts';
export type { LoggedRecord, RecordPattern } from './match.ts';
export { type MemoryExporter, memoryExporter } from './memory.ts';
export type { ConformanceSubjects, ReceivedRecord, Subject } from './trial.ts';
