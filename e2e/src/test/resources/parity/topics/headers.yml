dynamic: |
  http:
    routers:
      hd-custom: {rule: "Host(`custom.hd.test`)", middlewares: [hd-custom], service: a}
      hd-host: {rule: "Host(`host.hd.test`)", middlewares: [hd-host], service: a}
      hd-forwarded: {rule: "Host(`forwarded.hd.test`)", middlewares: [hd-forwarded], service: a}
      hd-failing: {rule: "Host(`failing.hd.test`)", middlewares: [hd-custom, hd-secure], service: refusing}
      hd-outside: {rule: "Host(`outside.hd.test`)", middlewares: [hd-custom, hd-secure, hd-deny], service: a}
      hd-inside: {rule: "Host(`inside.hd.test`)", middlewares: [hd-deny, hd-custom], service: a}
      hd-twice: {rule: "Host(`twice.hd.test`)", middlewares: [hd-custom, hd-other], service: a}
      hd-secure: {rule: "Host(`secure.hd.test`)", middlewares: [hd-secure], service: a, entryPoints: [web, websecure, trusting]}
      hd-values: {rule: "Host(`values.hd.test`)", middlewares: [hd-values], service: a}
      hd-forced: {rule: "Host(`forced.hd.test`)", middlewares: [hd-forced], service: a}
      hd-zero: {rule: "Host(`zero.hd.test`)", middlewares: [hd-zero], service: a}
      hd-proxied: {rule: "Host(`proxied.hd.test`)", middlewares: [hd-proxied], service: a}
      hd-hosts: {rule: "Host(`good.hd.test`) || Host(`evil.hd.test`)", middlewares: [hd-hosts], service: a}
      hd-dev: {rule: "Host(`dev.hd.test`)", middlewares: [hd-dev], service: a}
      hd-both: {rule: "Host(`both.hd.test`)", middlewares: [hd-both], service: a}
      hd-empty: {rule: "Host(`empty.hd.test`)", middlewares: [hd-empty], service: a}
      hd-old: {rule: "Host(`old.hd.test`)", middlewares: [hd-old], service: a}
    middlewares:
      hd-custom:
        headers:
          customRequestHeaders: {X-Set: new, x-lower: "1", X-Gone: ""}
          customResponseHeaders: {X-Set: new, x-lower: "1", Server: ""}
      hd-other: {headers: {customRequestHeaders: {X-Set: inner}, customResponseHeaders: {X-Set: inner}}}
      hd-host: {headers: {customRequestHeaders: {Host: inner.test}}}
      hd-forwarded: {headers: {customRequestHeaders: {X-Forwarded-Proto: https, X-Forwarded-For: "", X-Real-Ip: ""}}}
      hd-deny: {ipAllowList: {sourceRange: [192.0.2.1]}}
      hd-secure:
        headers:
          stsSeconds: 31536000
          stsIncludeSubdomains: true
          stsPreload: true
          frameDeny: true
          contentTypeNosniff: true
          browserXssFilter: true
      hd-values:
        headers:
          frameDeny: true
          customFrameOptionsValue: SAMEORIGIN
          browserXssFilter: true
          customBrowserXSSValue: "0"
          contentSecurityPolicy: default-src 'self'
          contentSecurityPolicyReportOnly: img-src 'none'
          publicKey: pin-sha256="AAAA"; max-age=60
          referrerPolicy: same-origin
          permissionsPolicy: camera=()
      hd-forced: {headers: {stsSeconds: 60, forceSTSHeader: true}}
      hd-zero: {headers: {stsSeconds: 0, frameDeny: true}}
      hd-proxied: {headers: {stsSeconds: 60, sslProxyHeaders: {X-Secure: "on"}}}
      hd-hosts: {headers: {allowedHosts: [good.hd.test], hostsProxyHeaders: [X-Outer-Host]}}
      hd-dev: {headers: {isDevelopment: true, allowedHosts: [good.hd.test], stsSeconds: 60, frameDeny: true}}
      hd-both: {headers: {frameDeny: true, customResponseHeaders: {X-Frame-Options: custom}}}
      hd-empty: {headers: {frameDeny: false}}
      hd-old: {headers: {frameDeny: true, sslRedirect: true, sslHost: other.test, featurePolicy: camera 'none'}}
defaults: {status: 200}
cases:
  - name: custom request headers set and remove
    send: GET http://custom.hd.test/
    headers: ["X-Set: old", "X-Set: older", "X-Gone: 1"]
    expect: {backend.header.x-set: new, backend.header.x-gone: null}
  - name: custom response headers set and remove
    send: GET http://custom.hd.test/
    reply: {headers: ["X-Set: old", "X-Set: older", "Server: origin"]}
    expect: {header.x-set: new, header.server: null}
  - {name: custom headers over HTTP/2, send: "GET https://custom.hd.test/", h2: true, expect: {header.x-lower: 1}}
  - {name: custom headers after early hints, send: "GET http://custom.hd.test/", reply: {interim: [{status: 103, headers: ["Link: </a>"]}]}, expect: {header.x-set: new}}
  - {name: a custom Host, send: "GET http://host.hd.test/", expect: {backend.header.host: inner.test}}
  - {name: custom forwarded headers, send: "GET http://forwarded.hd.test/", expect: {backend.header.x-forwarded-proto: https}}
  - {name: on a 502, send: "GET https://failing.hd.test/", status: 502, expect: {header.x-set: new}}
  - {name: on a later guard's refusal, send: "GET http://outside.hd.test/", status: 403, expect: {header.x-set: new}}
  - {name: not on an earlier guard's refusal, send: "GET http://inside.hd.test/", status: 403, expect: {header.x-set: null}}
  - {name: the last wins inwards and the first outwards, send: "GET http://twice.hd.test/", expect: {backend.header.x-set: inner, header.x-set: new}}
  - name: security headers
    send: GET https://secure.hd.test/
    expect: {header.strict-transport-security: max-age=31536000; includeSubDomains; preload, header.x-frame-options: DENY}
  - {name: no STS without TLS, send: "GET http://secure.hd.test/", expect: {header.strict-transport-security: null}}
  - {name: STS and a trusted X-Forwarded-Proto, send: "GET http://secure.hd.test/", via: trusting, headers: ["X-Forwarded-Proto: https"]}
  - {name: security headers replace the backend's, send: "GET https://secure.hd.test/", reply: {headers: ["X-Frame-Options: SAMEORIGIN"]}, expect: {header.x-frame-options: DENY}}
  - {name: security headers with own values, send: "GET https://values.hd.test/", expect: {header.x-frame-options: SAMEORIGIN}}
  - {name: publicKey without TLS, send: "GET http://values.hd.test/"}
  - {name: forceSTSHeader, send: "GET http://forced.hd.test/", expect: {header.strict-transport-security: max-age=60}}
  - {name: stsSeconds 0, send: "GET https://zero.hd.test/", expect: {header.strict-transport-security: null}}
  - name: sslProxyHeaders
    send: GET http://proxied.hd.test/
    headers: ["X-Secure: on"]
    expect: {header.strict-transport-security: max-age=60}
    then: [{send: "GET http://proxied.hd.test/", headers: ["X-Secure: off"], expect: {header.strict-transport-security: null}}]
  - {name: allowedHosts admits, send: "GET http://good.hd.test/"}
  - {name: allowedHosts refuses, send: "GET http://evil.hd.test/", status: 500, reaches: none}
  - {name: allowedHosts minds the port, send: "GET http://good.hd.test:81/", status: 500}
  - {name: hostsProxyHeaders, send: "GET http://evil.hd.test/", headers: ["X-Outer-Host: good.hd.test"]}
  - {name: isDevelopment, send: "GET https://dev.hd.test/", expect: {header.strict-transport-security: null}}
  - {name: a custom header against a security header, send: "GET http://both.hd.test/"}
  - {name: nothing to do disables the router, send: "GET http://empty.hd.test/", status: 404}
  - {name: options of version 2, send: "GET http://old.hd.test/"}
