import { setup } from 'logfold';

// Next.js calls this once for Node and once for the edge runtime. OTEL_EXPORTER_OTLP_ENDPOINT adds OTLP to both.
export function register() {
  setup({ service: 'shop' });
}
