static:
  accessLog:
    filePath: <<dir>>/access.log
    format: json
    addInternals: true
    bufferingSize: 10
    filters: {statusCodes: ["200", "500-503"]}
    fields:
      defaultMode: drop
      names: {RequestPath: keep, RouterName: keep, DownstreamStatus: keep}
      headers: {defaultMode: keep, names: {Authorization: redact, Cookie: drop}}
dynamic: |
  http:
    routers:
      plain: {rule: "Host(`log.test`)", service: a}
defaults: {logLines: 1, status: 200}
cases:
  - name: fields and headers are kept, dropped and redacted
    send: GET http://log.test/
    headers: ["Authorization: Bearer secret", "Cookie: secret=1", "X-A: 1", "X-A: \"2\""]
    reply: {headers: ["X-B: 1"]}
    expect: {log.request_Authorization: REDACTED, log.request_Cookie: null, log.ClientHost: null}
  - name: statusCodes
    send: GET http://log.test/first
    reply: {status: 404}
    status: 404
    logLines: 0
    then: [{send: "GET http://log.test/last", reply: {status: 502}, status: 502, expect: {log.RequestPath: /last}}]
  - {name: addInternals, send: "GET http://any.test/ping", via: admin, expect: {log.RouterName: ping@internal}}
