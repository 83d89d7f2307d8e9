static:
  accessLog:
    filePath: <<dir>>/access.log
    fields: {headers: {names: {User-Agent: keep, Referer: keep}}}
dynamic: |
  http:
    routers:
      plain: {rule: "Host(`log.test`)", service: a}
defaults: {logLines: 1, status: 200}
cases:
  - name: a plain request
    send: GET http://log.test/x?y=1
    headers: ["User-Agent: agent/1", "Referer: http://from.test/"]
    expect:
      log: >-
        127.0.0.1 - - [<time>] "GET /x?y=1 HTTP/1.1" 200 1 "http://from.test/" "agent/1"
        <number> "plain@file" "<<a>>" <number>ms
  - {name: no router, send: "GET http://nobody.test/", status: 404}
  - {name: quotes are escaped, send: "GET http://log.test/?a=\"b\"", headers: ['User-Agent: a" "b\c'],
     differs: {row: log-escaping, gatehouse: {log: <any>}}}
