import { writeSync } from 'node:fs';
import { checkOptionNames } from '@logfold/core/option-error';
import { after } from '@logfold/core/timer';
import { ByteWriter } from '@logfold/formats/byte-writer';
import { encode } from '@logfold/formats/format';
import { FORMAT_OPTION_NAMES, type FormatOptions, formatFor } from '@logfold/formats/named';
import type { LogRecordExporter } from '@opentelemetry/sdk-logs';
import { isExiting, watchExit } from './exit.ts';
import { ROUTE_OPTION_NAMES, type RouteOptions, toExporter } from './exporter.ts';
import { Ledger } from './ledger.ts';

export interface StdoutOptions extends FormatOptions, RouteOptions {}

/** Writes one line a record to standard output. */
export function stdout(options: StdoutOptions = {}): LogRecordExporter {
  checkOptionNames('stdout()', options, [...FORMAT_OPTION_NAMES, ...ROUTE_OPTION_NAMES]);
  const format = formatFor(options, { terminal: false });
  const ledger = new Ledger('stdout');
  const out = new ByteWriter(65_536);
  const drainSync = (): void => {
    for (let at = 0; at < out.length; ) at += writeSync(1, out.bytes, at, out.length - at);
    out.length = 0;
    ledger.delivered = ledger.accepted;
  };
  watchExit({ drainSync });
  return toExporter(
    {
      ledger,
      accept(record) {
        ledger.accepted++;
        if (out.length === 0) after(0, drainSync);
        encode(format, record, out);
        if (out.length > 32_768 || isExiting()) drainSync();
      },
      flush: async () => drainSync(),
      close: async () => drainSync(),
    },
    options,
  );
}
