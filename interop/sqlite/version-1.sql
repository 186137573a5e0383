-- A database of schema version 1. Every later logfold must open it and keep its row.
CREATE TABLE logfold_schema (version INTEGER NOT NULL);
INSERT INTO logfold_schema VALUES (1);
CREATE TABLE log_resources (id INTEGER PRIMARY KEY, attributes TEXT NOT NULL UNIQUE);
INSERT INTO log_resources VALUES (1, '{"service.name":"shop"}');
CREATE TABLE logs (
  id INTEGER PRIMARY KEY AUTOINCREMENT, time TEXT NOT NULL, severity INTEGER, level TEXT, logger TEXT, message TEXT,
  template TEXT, event_name TEXT, trace_id TEXT, span_id TEXT, scopes TEXT NOT NULL, attributes TEXT NOT NULL,
  dropped_attributes INTEGER NOT NULL, error TEXT, resource_id INTEGER NOT NULL REFERENCES log_resources (id)
);
CREATE INDEX logs_time ON logs (time);
CREATE INDEX logs_trace_id ON logs (trace_id) WHERE trace_id IS NOT NULL;
INSERT INTO logs VALUES (
  1, '2026-01-02T03:04:05.678Z', 9, 'info', 'shop', 'from version 1', NULL, NULL, NULL, NULL, '[]', '{"n":1}', 0, NULL, 1
);
