dynamic: |
  http:
    routers:
      rd-scheme: {rule: "Host(`scheme.rd.test`) || Host(`2001:db8::2`)", middlewares: [rd-scheme], service: a, entryPoints: [web, websecure, trusting]}
      rd-permanent: {rule: "Host(`permanent.rd.test`)", middlewares: [rd-permanent], service: noop@internal}
      rd-port: {rule: "Host(`port.rd.test`)", middlewares: [rd-port], service: a}
      rd-down: {rule: "Host(`down.rd.test`)", middlewares: [rd-down], service: a}
      rd-no-scheme: {rule: "Host(`noscheme.rd.test`)", middlewares: [rd-no-scheme], service: a}
      rd-www: {rule: "Host(`www.rd.test`) || Host(`rd.test`)", middlewares: [rd-www], service: a}
      rd-named: {rule: "Host(`named.rd.test`)", middlewares: [rd-named], service: a}
      rd-part: {rule: "Host(`part.rd.test`)", middlewares: [rd-part], service: a}
      rd-same: {rule: "Host(`same.rd.test`)", middlewares: [rd-same], service: a}
      rd-relative: {rule: "Host(`relative.rd.test`)", middlewares: [rd-relative], service: a}
      rd-stripped: {rule: "Host(`stripped.rd.test`)", middlewares: [rd-strip, rd-scheme], service: a}
      rd-bad: {rule: "Host(`bad.rd.test`)", middlewares: [rd-bad], service: a}
    middlewares:
      rd-scheme: {redirectScheme: {scheme: https}}
      rd-permanent: {redirectScheme: {scheme: https, permanent: true, port: "443"}}
      rd-port: {redirectScheme: {scheme: https, port: "8443"}}
      rd-down: {redirectScheme: {scheme: http, port: "80"}}
      rd-no-scheme: {redirectScheme: {permanent: true}}
      rd-www: {redirectRegex: {regex: '^(https?)://www\.(.*)', replacement: "${1}://${2}", permanent: true}}
      rd-named: {redirectRegex: {regex: '^http://[^/]+/u/(?P<user>\w+)(/x)?', replacement: "https://people.test/${user}/$1x/$2/$$"}}
      rd-part: {redirectRegex: {regex: old, replacement: new}}
      rd-same: {redirectRegex: {regex: "^(.*)$", replacement: "$1"}}
      rd-relative: {redirectRegex: {regex: "^.*/go/(.*)", replacement: "/$1"}}
      rd-strip: {stripPrefix: {prefixes: [/app]}}
      rd-bad: {redirectRegex: {regex: "(", replacement: x}}
cases:
  - {name: to https, send: "GET http://scheme.rd.test/a%2Fb?c=d", status: 302, expect: {header.location: "https://scheme.rd.test/a%2Fb?c=d"}}
  - {name: to https for a POST, send: "POST http://scheme.rd.test/", body: x, status: 307}
  - {name: to https for a HEAD, send: "HEAD http://scheme.rd.test/", status: 307}
  - {name: to https drops the port, send: "GET http://scheme.rd.test:8080/", status: 302, expect: {header.location: "https://scheme.rd.test/"}}
  - {name: to https for an IPv6 host, send: "GET http://[2001:db8::2]/", status: 302}
  # Traefik loses the brackets, and cannot parse its own result.
  - {name: to https for an IPv6 host with a port, send: "GET http://[2001:db8::2]:8080/", status: 502,
     differs: {row: redirect-ipv6, gatehouse: {status: 302, header.location: "https://[2001:db8::2]/", reason: Found, header.content-length: 5, body: Found}}}
  - {name: to https over h2c, send: "GET http://scheme.rd.test/x", h2: true, status: 302}
  - {name: to https with an absolute target, raw: ["GET http://scheme.rd.test/x HTTP/1.1", "Host: scheme.rd.test", "", ""], status: 302}
  - {name: to https for a WebSocket, send: "GET http://scheme.rd.test/", headers: ["Connection: Upgrade", "Upgrade: websocket"], status: 302}
  - {name: already https, send: "GET https://scheme.rd.test/", status: 200}
  - {name: already https on another port, send: "GET https://scheme.rd.test:8443/", status: 302}
  - {name: a trusted X-Forwarded-Proto, send: "GET http://scheme.rd.test/", via: trusting, headers: ["X-Forwarded-Proto: https"], status: 200}
  - {name: a trusted wss, send: "GET http://scheme.rd.test/", via: trusting, headers: ["X-Forwarded-Proto: wss"], status: 200}
  - {name: an untrusted X-Forwarded-Proto, send: "GET http://scheme.rd.test/", headers: ["X-Forwarded-Proto: https"], status: 302}
  - {name: permanent, send: "GET http://permanent.rd.test/", status: 301, expect: {header.location: "https://permanent.rd.test/"}}
  - {name: permanent for a PUT, send: "PUT http://permanent.rd.test/", body: x, status: 308}
  - {name: to a port, send: "GET http://port.rd.test:8080/x", status: 302, expect: {header.location: "https://port.rd.test:8443/x"}}
  - {name: already on that port, send: "GET https://port.rd.test:8443/x", status: 200}
  - {name: to http, send: "GET https://down.rd.test/", status: 302, expect: {header.location: "http://down.rd.test/"}}
  - {name: no scheme disables the router, send: "GET http://noscheme.rd.test/", status: 404}
  - {name: after stripPrefix, send: "GET http://stripped.rd.test/app/x", status: 302, expect: {header.location: "https://stripped.rd.test/x"}}
  - {name: by pattern, send: "GET http://www.rd.test/x?y=1", status: 301, expect: {header.location: "http://rd.test/x?y=1"}}
  - {name: by pattern with TLS and a port, send: "GET https://www.rd.test:8443/", status: 301, expect: {header.location: "https://rd.test:8443/"}}
  - {name: by pattern for a POST, send: "POST http://www.rd.test/", body: x, status: 308}
  - {name: an encoded line break stays encoded, send: "GET http://www.rd.test/%0d%0aX-A:%201", status: 301, expect: {header.x-a: null}}
  - {name: a pattern that does not match, send: "GET http://rd.test/", status: 200}
  - {name: groups are expanded as in Go, send: "GET http://named.rd.test/u/ann", status: 302, expect: {header.location: "https://people.test/ann///$"}}
  - {name: every match is replaced, send: "GET http://part.rd.test/old/x?old", status: 302, expect: {header.location: "http://part.rd.test/new/x?new"}}
  - {name: no redirect to the same URL, send: "GET http://same.rd.test/x?y", status: 200}
  - {name: a relative location, send: "GET http://relative.rd.test/go/there", status: 302, expect: {header.location: /there}}
  - {name: a bad pattern disables the router, send: "GET http://bad.rd.test/", status: 404}
