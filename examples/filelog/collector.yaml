# Reads files of logfold's default `json` lines and sends them on over OTLP, each field in its OpenTelemetry place.
#   LOG_FILES='/var/log/shop/*.log' OTLP_ENDPOINT=https://otlp.example.com otelcol-contrib --config collector.yaml
receivers:
  filelog:
    include: ["${env:LOG_FILES}"]
    start_at: beginning
    include_file_name: false
    operators:
      # Into the body, so that no attribute of yours can meet one of the line's fields.
      - type: json_parser
        parse_to: body
        parse_ints: true
        # A line that is not JSON goes on as text.
        on_error: send_quiet
      - type: router
        routes:
          - { expr: 'type(body) == "map" && body.time != nil', output: time }
        default: done

      - id: time
        type: time_parser
        parse_from: body.time
        layout_type: gotime
        layout: "2006-01-02T15:04:05Z07:00"
      - type: severity_parser
        if: body.level != nil
        parse_from: body.level
        overwrite_text: true
      - type: trace_parser
        if: body.traceId != nil
        trace_id: { parse_from: body.traceId }
        span_id: { parse_from: body.spanId }
      - type: scope_name_parser
        if: body.logger != nil
        parse_from: body.logger

      # Only a parser may write a whole map of attributes, so each map is turned into text for one.
      - id: attributes_text
        type: add
        if: body.attributes != nil
        field: body.attributes
        value: EXPR(toJSON(body.attributes))
      - id: attributes
        type: json_parser
        if: body.attributes != nil
        parse_from: body.attributes
        parse_to: attributes
        parse_ints: true
      - id: resource_text
        type: add
        if: body.resource != nil
        field: body.resource
        value: EXPR(toJSON(body.resource))
      - id: resource
        type: json_parser
        if: body.resource != nil
        parse_from: body.resource
        parse_to: resource
        parse_ints: true

      - id: template
        type: move
        if: body.template != nil
        from: body.template
        to: attributes["message_template.text"]
      - id: scopes
        type: move
        if: body.scopes != nil
        from: body.scopes
        to: attributes["logfold.scopes"]
      - id: type
        type: move
        if: body.error?.type != nil
        from: body.error.type
        to: attributes["exception.type"]
      - id: reason
        type: move
        if: body.error?.message != nil
        from: body.error.message
        to: attributes["exception.message"]
      - id: stack
        type: move
        if: body.error?.stack != nil
        from: body.error.stack
        to: attributes["exception.stacktrace"]
      # What is left of the error: its own properties and its causes.
      - id: error
        type: move
        if: body.error != nil && len(body.error) > 0
        from: body.error
        to: attributes["logfold.error"]

      # A map would be merged into the parsed line, so a structured body waits aside until that is replaced.
      - id: aside
        type: move
        if: body.body != nil
        from: body.body
        to: attributes["logfold.body"]
      - id: message
        type: add
        field: body
        value: EXPR(body.message ?? "")
      - id: body
        type: move
        if: attributes["logfold.body"] != nil
        from: attributes["logfold.body"]
        to: body
      - id: done
        type: noop

exporters:
  otlphttp:
    endpoint: ${env:OTLP_ENDPOINT}

service:
  pipelines:
    logs:
      receivers: [filelog]
      exporters: [otlphttp]
