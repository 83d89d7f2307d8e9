static:
  entryPoints:
    redirecting: {http: {redirections: {entryPoint: {to: websecure}}}}
    temporary: {http: {redirections: {entryPoint: {to: ":443", permanent: false}}}}
    sideways: {http: {redirections: {entryPoint: {to: web, scheme: http, priority: 50}}}}
    guarded: {http: {middlewares: [first@file, second@file]}}
    modern: {http: {tls: {options: modern@file}}}
dynamic: |
  http:
    routers:
      default: {rule: "Host(`default.test`)", service: a}
      private: {rule: "Host(`private.test`)", service: a, entryPoints: [private]}
      half-known: {rule: "Host(`half.test`)", service: a, entryPoints: [nowhere, web]}
      unknown: {rule: "Host(`unknown.test`)", service: a, entryPoints: [nowhere]}
      everywhere:
        rule: Host(`ep.test`)
        service: a
        entryPoints: [redirecting, sideways, guarded, modern, brief, impatient, small]
      above: {rule: "Host(`above.test`)", priority: 51, service: a, entryPoints: [redirecting, sideways]}
      own-middleware: {rule: "Host(`own.test`)", middlewares: [third], service: a, entryPoints: [guarded, web]}
      own-tls: {rule: "Host(`own.test`)", tls: {}, service: b, entryPoints: [modern]}
      only-tls: {rule: "Host(`onlytls.test`)", tls: {}, service: a, entryPoints: [web]}
      only-plain: {rule: "Host(`onlyplain.test`)", service: a, entryPoints: [web]}
    middlewares:
      first: {addPrefix: {prefix: /1}}
      second: {addPrefix: {prefix: /2}}
      third: {addPrefix: {prefix: /3}}
  tls:
    options:
      modern: {minVersion: VersionTLS13}
cases:
  - name: a router without entry points is on the default ones
    send: GET http://default.test/
    status: 200
    then: [{send: "GET https://default.test/", status: 200}, {send: "GET http://default.test/", via: private, status: 404}]
  - name: a router stays on its entry points
    send: GET http://private.test/
    status: 404
    then: [{send: "GET http://private.test/", via: private, status: 200}]
  - {name: an unknown entry point beside a known one, send: "GET http://half.test/", status: 200}
  - {name: only unknown entry points, send: "GET http://unknown.test/", status: 404}
  - name: redirection to an entry point
    send: GET http://ep.test:81/a%2Fb?c=d
    via: redirecting
    status: 301
    expect: {header.location: "https://ep.test:<<port.websecure>>/a%2Fb?c=d"}
  - {name: redirection of a POST, send: "POST http://ep.test/", via: redirecting, body: x, status: 308}
  - {name: redirection of a HEAD, send: "HEAD http://ep.test/", via: redirecting, status: 308}
  - {name: redirection needs no router, send: "GET http://nobody.test/", via: redirecting, status: 301}
  - {name: redirection of an IPv6 host, send: "GET http://[2001:db8::1]/", via: redirecting, status: 301}
  - {name: redirection outranks routers, send: "GET http://above.test/", via: redirecting, status: 301}
  - name: temporary redirection to a port
    send: GET http://ep.test:81/x
    via: temporary
    status: 302
    expect: {header.location: "https://ep.test/x"}
  - name: redirection with a scheme and a priority
    send: GET http://ep.test/
    via: sideways
    status: 301
    expect: {header.location: "http://ep.test:<<port.web>>/"}
    then: [{send: "GET http://above.test/", via: sideways, status: 200}]
  - {name: default middlewares, send: "GET http://ep.test/x", via: guarded, status: 200, expect: {backend.target: /2/1/x}}
  - name: default middlewares come first and only on their entry point
    send: GET http://own.test/x
    via: guarded
    status: 200
    expect: {backend.target: /3/2/1/x}
    then: [{send: "GET http://own.test/x", status: 200, expect: {backend.target: /3/x}}]
  - name: default TLS options
    send: GET https://ep.test/
    via: modern
    status: 200
    then: [{send: "GET https://ep.test/", via: modern, tls: {version: TLSv1.2}, status: none}]
  - {name: a router's TLS replaces the default, send: "GET https://own.test/", via: modern, tls: {version: TLSv1.2}, status: 200}
  - {name: plain HTTP finds no router where TLS is the default, send: "GET http://default.test/", via: websecure, status: 404}
  - name: one port carries TLS and plain routers apart
    send: GET https://onlytls.test/
    via: web
    status: 200
    then:
      - {send: "GET http://onlytls.test/", status: 404}
      - {send: "GET https://onlyplain.test/", via: web, status: 404}
      - {send: "GET http://onlyplain.test/", status: 200}
  - name: keepAliveMaxRequests
    send: GET http://ep.test/
    via: brief
    status: 200
    then: [{send: "GET http://ep.test/", reuse: true, status: 200, expect: {connection: closed}}]
  - {name: readTimeout ends a silent connection, raw: [""], via: impatient, status: none}
  - {name: readTimeout ends an unfinished head, raw: ["GET / HTTP/1.1", "Host: ep.test", ""], via: impatient, status: none}
  - {name: readTimeout ends an unfinished ClientHello, raw: ["\x16\x03\x01\x02\0\x01\0"], via: impatient, status: none}
  - name: idleTimeout ends a kept connection
    send: GET http://ep.test/
    via: impatient
    status: [200, none]
  - name: maxHeaderBytes
    send: GET http://ep.test/
    via: small
    headers: ["X-Big: <<fill 20000>>"]
    status: 431
    then: [{send: "GET http://ep.test/", via: small, headers: ["X-Big: <<fill 3000>>"], status: 200}]
  - name: maxHeaderBytes over HTTP/2
    differs: {row: malformed-http2, gatehouse: {"header.*": null, body: null}}
    send: GET http://ep.test/
    via: small
    h2: true
    headers: ["X-One: <<fill 2000>>", "X-Two: <<fill 2000>>", "X-Three: <<fill 2000>>"]
    status: 431
  - name: maxConcurrentStreams
    send: GET http://ep.test/
    via: small
    h2: true
    settings: true
    status: 200
    expect: {settings.maxConcurrentStreams: 7}
  - {name: ping, send: "GET http://any.test/ping", via: admin, status: 200, expect: {body: OK}}
  - {name: ping by HEAD, send: "HEAD http://any.test/ping", via: admin, status: 200}
  - {name: ping is a prefix, send: "GET http://any.test/ping/x", via: admin, status: 200}
  - {name: ping stays on its entry point, send: "GET http://any.test/ping", status: 404}
  - {name: no entry point serves the management paths, send: "GET http://any.test/q/health/ready", via: admin, status: 404}
