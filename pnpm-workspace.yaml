packages:
  - packages/*
  - examples
  - bench

# The workspace runs on the older OpenTelemetry line, which Node 20 needs.
# scripts/newer-line.mjs swaps these pins to test the newer one.
overrides:
  "@opentelemetry/api": 1.9.1
  "logfold>@opentelemetry/exporter-logs-otlp-http": 0.223.2
  "logfold>@opentelemetry/resources": 2.12.1
  "logfold>@opentelemetry/sdk-logs": 0.223.2

allowBuilds:
  better-sqlite3: false
  esbuild: false
  protobufjs: false
