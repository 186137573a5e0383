export { type RedactOptions, RedactProcessor } from '@logfold/processors/redact/redactor';
