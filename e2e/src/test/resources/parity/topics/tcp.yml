static:
  entryPoints:
    plain: {}
    mixed: {}
    named: {}
    anyhost: {}
    behind: {proxyProtocol: {trustedIPs: [127.0.0.2]}}
dynamic: |
  http:
    routers:
      web: {rule: "Host(`web.test`)", service: a, entryPoints: [mixed, plain]}
      secure: {rule: "Host(`web.test`) || Host(`*.wild.test`)", service: a, tls: {}, entryPoints: [mixed]}
      any: {rule: "PathPrefix(`/`)", service: a, tls: {}, entryPoints: [anyhost]}
  tcp:
    routers:
      greeted: {rule: "ClientIP(`127.0.0.2`)", service: x, entryPoints: [plain, mixed]}
      longer: {rule: "ClientIP(`127.0.0.2`) && ClientIP(`127.0.0.0/8`)", priority: 1, service: y, entryPoints: [plain]}
      listed: {rule: "ClientIP(`127.0.1.0/24`)", middlewares: [list], service: x, entryPoints: [plain]}
      old-list: {rule: "ClientIP(`127.0.2.0/24`)", middlewares: [old-list], service: x, entryPoints: [plain]}
      limited: {rule: "ClientIP(`127.0.0.3`)", middlewares: [nobody], service: x, entryPoints: [plain]}
      patient: {rule: "ClientIP(`127.0.0.4`)", service: patient, entryPoints: [plain]}
      hasty: {rule: "ClientIP(`127.0.0.5`)", service: hasty, entryPoints: [plain]}
      v1: {rule: "ClientIP(`127.0.0.6`)", service: v1, entryPoints: [plain]}
      v2: {rule: "ClientIP(`127.0.0.7`)", service: v2, entryPoints: [plain]}
      weighted: {rule: "ClientIP(`127.0.0.8`)", service: weighted, entryPoints: [plain]}
      checked: {rule: "ClientIP(`127.0.0.9`)", service: checked, entryPoints: [plain]}
      unguarded: {rule: "ClientIP(`127.0.0.10`)", middlewares: [missing], service: x, entryPoints: [plain]}
      behind: {rule: "ClientIP(`192.0.2.1`)", service: v1, entryPoints: [behind]}
      behind-rest: {rule: "HostSNI(`*`)", service: y, entryPoints: [behind]}

      db: {rule: "HostSNI(`db.test`)", service: patient, tls: {}, entryPoints: [mixed, named, anyhost]}
      rival: {rule: "HostSNI(`web.test`) || HostSNI(`a.wild.test`)", service: x, tls: {}, entryPoints: [mixed]}
      rest: {rule: "HostSNI(`*`)", service: y, tls: {options: default}, entryPoints: [mixed, anyhost]}
      wildcard: {rule: "HostSNI(`*.zone.test`)", service: x, tls: {}, entryPoints: [mixed]}
      pattern: {rule: "HostSNIRegexp(`^db[0-9]+[.]`)", service: x, tls: {}, entryPoints: [mixed]}
      old: {rule: "HostSNIRegexp(`{n:[a-c]}.old.test`, `old.test`)", ruleSyntax: v2, service: x, tls: {}, entryPoints: [mixed]}
      imap: {rule: "ALPN(`imap`)", service: x, tls: {options: imap}, entryPoints: [mixed]}
      mutual: {rule: "HostSNI(`mutual.test`)", service: x, tls: {options: mutual}, entryPoints: [mixed]}
      lost: {rule: "HostSNI(`lost.test`)", service: x, tls: {options: lost}, entryPoints: [mixed]}
      through: {rule: "HostSNI(`through.test`)", service: through, tls: {passthrough: true}, entryPoints: [mixed]}
      again: {rule: "HostSNI(`again.test`)", service: again, tls: {}, entryPoints: [mixed]}
    middlewares:
      list: {ipAllowList: {sourceRange: [127.0.1.1]}}
      old-list: {ipWhiteList: {sourceRange: [127.0.2.1]}}
      nobody: {inFlightConn: {amount: 0}}
    services:
      x: {loadBalancer: {servers: [{address: "<<x.tcp>>"}]}}
      y: {loadBalancer: {servers: [{address: "<<y.tcp>>"}]}}
      patient: {loadBalancer: {serversTransport: patient, servers: [{address: "<<x.tcp>>"}]}}
      hasty: {loadBalancer: {serversTransport: hasty, servers: [{address: "<<x.tcp>>"}]}}
      v1: {loadBalancer: {serversTransport: v1, servers: [{address: "<<x.tcp>>"}]}}
      v2: {loadBalancer: {proxyProtocol: {}, terminationDelay: -1, servers: [{address: "<<x.tcp>>"}]}}
      weighted: {weighted: {services: [{name: x, weight: 0}, {name: y}]}}
      checked: {loadBalancer: {healthCheck: {expect: y, interval: 500ms}, servers: [{address: "<<x.tcp>>"}]}}
      through: {loadBalancer: {servers: [{address: "127.0.0.1:<<tls.port>>"}]}}
      again: {loadBalancer: {serversTransport: trusting, servers: [{address: "127.0.0.1:<<tls.port>>", tls: true}]}}
    serversTransports:
      patient: {terminationDelay: -1s}
      hasty: {terminationDelay: 1ms}
      v1: {terminationDelay: -1s, proxyProtocol: {version: 1}}
      trusting: {tls: {insecureSkipVerify: true}}
  tls:
    options:
      imap: {alpnProtocols: [imap]}
      mutual: {clientAuth: {clientAuthType: RequireAndVerifyClientCert, caFiles: [<<certs>>/ca.crt]}}
defaults: {transport: TCP, raw: hello, via: plain}
cases:
  - {name: the server speaks first, from: 127.0.0.2, raw: "", status: x, eventually: true}
  - {name: a TCP router comes before HTTP, via: mixed, from: 127.0.0.2, status: x}
  - {name: HTTP takes the rest, transport: null, raw: [], send: "GET http://web.test/", status: 200}
  - {name: ipAllowList, from: 127.0.1.1, status: x, then: [{from: 127.0.1.2, status: none}]}
  - {name: ipWhiteList, from: 127.0.2.1, status: x, then: [{from: 127.0.2.2, status: none}]}
  - {name: inFlightConn of zero, from: 127.0.0.3, status: none}
  - {name: half-close, transport: HALF_CLOSE, from: 127.0.0.4, raw: "<<fill 50000>>", status: x}
  - {name: terminationDelay, transport: HALF_CLOSE, from: 127.0.0.5, status: x, expect: {body: ""}}
  - name: half-close by default
    transport: HALF_CLOSE
    from: 127.0.0.2
    status: x
    differs: {row: half-close, gatehouse: {body: hello}}
  - name: PROXY protocol version 1
    transport: HALF_CLOSE
    from: 127.0.0.6
    status: x
    expect: {body: "PROXY TCP4 127.0.0.6 <ends>\r\nhello"}
  - name: PROXY protocol version 2 on the service
    transport: HALF_CLOSE
    from: 127.0.0.7
    status: x
    expect: {body: "\r\n\r\n\x00\r\nQUIT\n!\x11\x00\x0c\x7f\x00\x00\x07<ends>hello"}
  - name: PROXY protocol in and out
    transport: HALF_CLOSE
    via: behind
    from: 127.0.0.2
    preface: "PROXY TCP4 192.0.2.1 192.0.2.9 5000 22\r\n"
    status: x
    expect: {body: "PROXY TCP4 192.0.2.1 192.0.2.9 5000 22\r\nhello"}
  - {name: an untrusted header, via: behind, preface: "PROXY TCP4 192.0.2.1 192.0.2.9 5000 22\r\n", status: y}
  - {name: weight 0, from: 127.0.0.8, status: y}
  - {name: a failed health check, from: 127.0.0.9, status: none, eventually: true}
  - name: a missing middleware
    from: 127.0.0.10
    transport: null
    raw: []
    send: GET http://web.test/
    status: 200
    differs: {row: closed-tcp-router, gatehouse: {status: none, reached: none, "*": null}}

  - {name: TLS ends here, via: mixed, tls: {sni: DB.test}, status: x}
  - {name: half-close over TLS, transport: HALF_CLOSE, via: mixed, tls: {sni: db.test}, status: x, expect: {body: hello}}
  - {name: the catch-all takes other names, via: mixed, tls: {sni: other.test}, status: y}
  - {name: the catch-all takes no name, via: mixed, tls: {sni: ""}, status: y}
  - {name: a wildcard, via: mixed, tls: {sni: a.zone.test}, status: x, then: [{via: mixed, tls: {sni: a.b.zone.test}, status: y}]}
  - {name: HostSNIRegexp, via: mixed, tls: {sni: db12.test}, status: x}
  - {name: syntax v2, via: mixed, tls: {sni: b.old.test}, status: x, then: [{via: mixed, tls: {sni: d.old.test}, status: y}]}
  - {name: ALPN, via: mixed, tls: {sni: other.test, alpn: [imap]}, status: x, expect: {tls.alpn: imap}}
  - {name: no protocol in common, via: mixed, tls: {sni: db.test, alpn: [smtp]}, status: none}
  - {name: a client certificate, via: mixed, tls: {sni: mutual.test, certificate: client}, status: x}
  - {name: no client certificate, via: mixed, tls: {sni: mutual.test, version: TLSv1.2}, status: none}
  - {name: missing options, via: mixed, tls: {sni: lost.test}, status: none}
  - {name: a named HTTPS router wins, via: mixed, transport: null, raw: [], send: "GET https://web.test/", status: 200}
  - {name: a wildcard HTTPS router wins, via: mixed, transport: null, raw: [], send: "GET https://a.wild.test/", status: 200}
  - {name: a named TCP router beats HTTPS for any host, via: anyhost, tls: {sni: db.test}, status: x}
  - {name: HTTPS for any host beats the catch-all, via: anyhost, transport: null, raw: [], send: "GET https://other.test/", status: 200}
  - {name: an unknown name gets 404, via: named, transport: null, raw: [], send: "GET https://other.test/", status: 404}
  - {name: passthrough, via: mixed, transport: null, raw: [], send: "GET https://through.test/", status: 200, reaches: tls}
  - {name: TLS to the server, via: mixed, transport: null, raw: [], send: "GET https://again.test/", status: 200, reaches: tls}
  - {name: Postgres, transport: HALF_CLOSE, via: mixed, postgres: true, tls: {sni: db.test}, status: x, expect: {body: hello}}
  - {name: Postgres passes HTTPS routers by, via: mixed, postgres: true, tls: {sni: web.test}, status: x}
  - {name: Postgres with no router, via: named, postgres: true, tls: {sni: other.test}, status: none}
