import { createReadStream, existsSync } from 'node:fs';
import { open } from 'node:fs/promises';

/** OTLP/JSON as the Collector writes it: 64-bit integers are strings, and fields at their default are left out. */
export interface AnyValue {
  stringValue?: string;
  boolValue?: boolean;
  intValue?: string;
  doubleValue?: number | 'NaN' | 'Infinity' | '-Infinity';
  bytesValue?: string;
  arrayValue?: { values?: AnyValue[] };
  kvlistValue?: { values?: KeyValue[] };
}

export interface KeyValue {
  key: string;
  value: AnyValue;
}

interface Attributed {
  attributes?: KeyValue[];
  droppedAttributesCount?: number;
}

export interface CollectedRecord {
  resource: Attributed;
  /** The instrumentation scope. */
  scope: Attributed & { name?: string; version?: string };
  record: Attributed & {
    timeUnixNano?: string;
    observedTimeUnixNano?: string;
    severityNumber?: number;
    severityText?: string;
    eventName?: string;
    body?: AnyValue;
    flags?: number;
    traceId?: string;
    spanId?: string;
  };
}

interface ExportRequest {
  resourceLogs?: {
    resource?: CollectedRecord['resource'];
    scopeLogs?: { scope?: CollectedRecord['scope']; logRecords?: CollectedRecord['record'][] }[];
  }[];
}

/** Streams the records that a file exporter has written so far, holding one request in memory at a time. */
export async function* readRecords(file: string): AsyncGenerator<CollectedRecord> {
  for await (const line of wholeLines(file)) {
    const { resourceLogs = [] } = JSON.parse(line) as ExportRequest;
    for (const { resource = {}, scopeLogs = [] } of resourceLogs) {
      for (const { scope = {}, logRecords = [] } of scopeLogs) {
        for (const record of logRecords) yield { resource, scope, record };
      }
    }
  }
}

// Not readline, which would also yield a last line that is still being written.
async function* wholeLines(file: string): AsyncGenerator<string> {
  if (!existsSync(file)) return;
  let unfinished = '';
  for await (const chunk of createReadStream(file, 'utf8')) {
    const lines = (chunk as string).split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    yield* lines;
  }
}

/** Cuts off the part of a line that a killed Collector can leave, which would corrupt the next line appended. */
export async function dropTornLine(file: string): Promise<void> {
  if (!existsSync(file)) return;
  const handle = await open(file, 'r+');
  try {
    const block = Buffer.alloc(64 * 1024);
    let end = (await handle.stat()).size;
    let newline = -1;
    while (end > 0 && newline < 0) {
      const start = Math.max(0, end - block.length);
      const { bytesRead } = await handle.read(block, 0, end - start, start);
      newline = block.subarray(0, bytesRead).lastIndexOf('\n');
      end = start + newline + 1;
    }
    await handle.truncate(end);
  } finally {
    await handle.close();
  }
}
