# For HarnessIT: the two sides are configured differently on purpose, one way for each case.
static:
  accessLog: {filePath: <<dir>>/access.log, format: json}
  metrics: {prometheus: {entryPoint: admin}}
dynamic: |
  {{ $odd := eq "<<side>>" "subject" }}
  http:
    routers:
      same: {rule: "Host(`same.test`)", service: a}
      status: {rule: "Host(`status.test`)", service: {{ if $odd }}refusing{{ else }}a{{ end }}}
      headers: {rule: "Host(`headers.test`)", middlewares: [headers], service: a}
      target: {rule: "Host(`target.test`)", middlewares: [prefix], service: a}
      protocol: {rule: "Host(`protocol.test`)", service: {{ if $odd }}h2c{{ else }}a{{ end }}}
      <<side>>: {rule: "Host(`named.test`)", service: <<side>>}
    middlewares:
      headers: {headers: {customRequestHeaders: {X-In: <<side>>}, customResponseHeaders: {X-Out: <<side>>}}}
      prefix: {addPrefix: {prefix: /<<side>>}}
    services:
      <<side>>: {loadBalancer: {servers: [{url: "<<a>>"}]}}
  {{ if $odd }}
  tls: {certificates: [{certFile: <<certs>>/exact.crt, keyFile: <<certs>>/exact.key}]}
  {{ end }}
defaults: {status: 200}
cases:
  - {name: log, send: "GET http://named.test/", logLines: 1}
  - {name: metrics, send: "GET http://named.test/", metrics: 'service_requests_total\{.*"(reference|subject)@file"'}
  - {name: same, send: "GET http://same.test/"}
  - {name: status, send: "GET http://status.test/"}
  - {name: headers, send: "GET https://headers.test/", h2: true}
  - {name: target, send: "GET http://target.test/x"}
  - {name: protocol, send: "GET http://protocol.test/"}
  - {name: certificate, send: "GET https://same.test/", tls: {sni: exact.tls.test}}
  - {name: both unrouted, send: "GET http://typo.test/"}
  - name: declared
    send: GET http://target.test/x
    differs: {row: prefix, gatehouse: {backend.target: /subject/x}}
  - name: declared and gone
    send: GET http://same.test/
    differs: {row: prefix, gatehouse: {backend.target: /subject/}}
