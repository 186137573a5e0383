export { logAs, type Mark, type PropertyMarks } from '@logfold/core/marks';
export { type Secret, secret } from '@logfold/core/secret';
export type { RedactAction, RedactOptions, RedactPattern, RedactRule } from '@logfold/processors/redact/options';
export { RedactProcessor } from '@logfold/processors/redact/redactor';
