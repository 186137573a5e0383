import { type Context, trace } from '@opentelemetry/api';

/** Removes the ids that OpenTelemetry's instrumentations write into a call. A record has them in fields of its own. */
export function dropTraceFields(fields: Record<string, unknown>, context: Context): void {
  if (fields.trace_id === undefined || fields.trace_id !== trace.getSpanContext(context)?.traceId) return;
  fields.trace_id = fields.span_id = fields.trace_flags = undefined;
}
