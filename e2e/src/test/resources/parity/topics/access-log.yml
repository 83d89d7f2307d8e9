static:
  accessLog:
    filePath: <<dir>>/access.log
    format: json
dynamic: |
  http:
    routers:
      plain: {rule: "Host(`log.test`)", service: a, entryPoints: [web, websecure, trusting]}
      mutual: {rule: "Host(`mutual.test`)", service: a, tls: {options: mutual}}
      failing: {rule: "Host(`failing.test`)", service: refusing}
      fragile: {rule: "Host(`fragile.test`)", service: fragile}
      empty: {rule: "Host(`empty.test`)", service: empty}
      weighted: {rule: "Host(`weighted.test`)", service: weighted}
      stripped: {rule: "Host(`stripped.test`)", middlewares: [strip], service: a}
      redirected: {rule: "Host(`redirected.test`)", middlewares: [https], service: a}
      auth: {rule: "Host(`auth.test`)", middlewares: [auth], service: a}
      quiet: {rule: "Host(`quiet.test`)", service: a, observability: {accessLogs: false}}
    middlewares:
      strip: {stripPrefix: {prefixes: [/api]}}
      https: {redirectScheme: {scheme: https}}
      auth: {basicAuth: {users: ["sha:{SHA}X8fji//gDKRq3YkUVGSi6vdZ1cI="]}}
    services:
      empty: {loadBalancer: {servers: []}}
      weighted: {weighted: {services: [{name: b}]}}
  tls:
    options:
      mutual: {clientAuth: {clientAuthType: RequireAndVerifyClientCert, caFiles: [<<certs>>/ca.crt]}}
defaults: {logLines: 1, status: 200}
cases:
  - {name: a plain request, send: "GET http://log.test/x?y=1", headers: ["User-Agent: x"], expect: {log.RequestPath: "/x?y=1"}}
  - {name: sizes, send: "POST http://log.test:81/", chunks: [one, two], reply: {chunks: [four]}, expect: {log.RequestContentSize: 6}}
  - {name: HEAD, send: "HEAD http://log.test/"}
  - {name: HTTP/1.0, raw: ["GET / HTTP/1.0", "Host: log.test", "", ""]}
  - {name: a path that was cleaned, send: "GET http://log.test/a/../%62%2f\"c?d=\"\\"}
  - {name: TLS and HTTP/2, send: "GET https://log.test/", h2: true, tls: {ciphers: [TLS_AES_128_GCM_SHA256]}, expect: {log.TLSVersion: "1.3"}}
  - name: a client certificate
    send: GET https://mutual.test/
    tls: {certificate: client, version: TLSv1.2, ciphers: [TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256]}
    expect: {log.TLSClientSubject: CN=client}
  - {name: a trusted X-Forwarded-For, send: "GET http://log.test/", via: trusting, headers: ["X-Forwarded-For: 192.0.2.1"], expect: {log.ClientHost: 192.0.2.1}}
  - {name: no router, send: "GET http://nobody.test/", status: 404}
  - {name: a refused connection, send: "GET http://failing.test/", status: 502}
  - {name: no server, send: "GET http://empty.test/", status: 503}
  - {name: a client that leaves, send: "GET http://fragile.test/", hangUp: true, reply: {silent: true}, status: none, expect: {log.DownstreamStatus: 499}}
  - {name: a weighted service, send: "GET http://weighted.test/"}
  - {name: a rewritten path, send: "GET http://stripped.test/api/x", expect: {log.RequestPath: /api/x}}
  - {name: a redirect, send: "GET http://redirected.test/", status: 302}
  - {name: a user, send: "GET http://auth.test/", headers: ["Authorization: Basic c2hhOm9wZW4="], expect: {log.ClientUsername: sha}}
  - {name: a wrong password, send: "GET http://auth.test/", headers: ["Authorization: Basic c2hhOnNodXQ="], status: 401}
  - name: an upgrade
    send: GET http://log.test/
    headers: ["Connection: Upgrade", "Upgrade: websocket"]
    reply: {status: 101, headers: ["Connection: Upgrade", "Upgrade: websocket"]}
    tunnel: [hello]
    status: 101
  - name: quiet routers and internal ones are left out
    send: GET http://quiet.test/
    logLines: 0
    then:
      - {send: "GET http://any.test/ping", via: admin, logLines: 0}
      - {send: "GET http://log.test/last", expect: {log.RequestPath: /last}}
