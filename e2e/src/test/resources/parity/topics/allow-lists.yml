dynamic: |
  http:
    routers:
      ip-list: {rule: "Host(`list.ip.test`)", middlewares: [ip-list], service: a, entryPoints: [web, trusting, proxiedany]}
      ip-white: {rule: "Host(`white.ip.test`)", middlewares: [ip-white], service: a, entryPoints: [trusting]}
      ip-status: {rule: "Host(`status.ip.test`)", middlewares: [ip-status], service: a, entryPoints: [trusting]}
      ip-depth: {rule: "Host(`depth.ip.test`)", middlewares: [ip-depth], service: a, entryPoints: [web, trusting]}
      ip-excluded: {rule: "Host(`excluded.ip.test`)", middlewares: [ip-excluded], service: a, entryPoints: [trusting]}
      ip-both: {rule: "Host(`both.ip.test`)", middlewares: [ip-both], service: a, entryPoints: [trusting]}
      ip-subnet: {rule: "Host(`subnet.ip.test`)", middlewares: [ip-subnet], service: a, entryPoints: [trusting]}
      ip-empty: {rule: "Host(`empty.ip.test`)", middlewares: [ip-empty], service: a, entryPoints: [trusting]}
      ip-bad: {rule: "Host(`bad.ip.test`)", middlewares: [ip-bad], service: a, entryPoints: [trusting]}
    middlewares:
      ip-list: {ipAllowList: {sourceRange: [127.0.0.2, 127.0.1.77/24, 192.0.2.0/24, "2001:db8::/32"]}}
      ip-white: {ipWhiteList: {sourceRange: [192.0.2.1], ipStrategy: {depth: 1}}}
      ip-status: {ipAllowList: {sourceRange: [192.0.2.1], rejectStatusCode: 404}}
      ip-depth: {ipAllowList: {sourceRange: [192.0.2.1, 127.0.0.1], ipStrategy: {depth: 2}}}
      ip-excluded: {ipAllowList: {sourceRange: [192.0.2.1], ipStrategy: {excludedIPs: [198.51.100.0/24, 203.0.113.9]}}}
      ip-both: {ipAllowList: {sourceRange: [192.0.2.1], ipStrategy: {depth: 1, excludedIPs: [192.0.2.1]}}}
      ip-subnet: {ipAllowList: {sourceRange: ["2001:db8:1::", 192.0.2.1], ipStrategy: {depth: 1, ipv6Subnet: 64}}}
      ip-empty: {ipAllowList: {sourceRange: []}}
      ip-bad: {ipAllowList: {sourceRange: [127.0.0.1, 300.0.0.1]}}
defaults: {via: trusting}
cases:
  - {name: a listed address, send: "GET http://list.ip.test/", from: 127.0.0.2, status: 200}
  - {name: a listed range, send: "GET http://list.ip.test/", from: 127.0.1.200, status: 200}
  - {name: an unlisted address, send: "POST http://list.ip.test/", body: x, status: 403, reaches: none}
  - {name: an unlisted address over HTTP/2, send: "GET http://list.ip.test/", h2: true, status: 403}
  - {name: headers do not count by default, send: "GET http://list.ip.test/", headers: ["X-Forwarded-For: 192.0.2.1", "X-Real-Ip: 192.0.2.1"], status: 403}
  - {name: the PROXY protocol's address counts, send: "GET http://list.ip.test/", via: proxiedany, preface: "PROXY TCP6 2001:db8::5 2001:db8::9 1 80\r\n", status: 200}
  - name: ipWhiteList
    send: GET http://white.ip.test/
    headers: ["X-Forwarded-For: 192.0.2.1"]
    status: 200
    then: [{send: "GET http://white.ip.test/", headers: ["X-Forwarded-For: 192.0.2.2"], status: 403}]
  - {name: rejectStatusCode, send: "GET http://status.ip.test/", status: 404, expect: {body: Not Found}}
  - {name: depth counts from the right, send: "GET http://depth.ip.test/", headers: ["X-Forwarded-For: 203.0.113.1, 192.0.2.1,203.0.113.2"], status: 200}
  - {name: depth finds an unlisted address, send: "GET http://depth.ip.test/", headers: ["X-Forwarded-For: 203.0.113.1, 192.0.2.1"], status: 403}
  - {name: depth spans lines, send: "GET http://depth.ip.test/", headers: ["X-Forwarded-For: 192.0.2.1", "X-Forwarded-For: 203.0.113.2"], status: 200}
  - {name: depth beyond the list, send: "GET http://depth.ip.test/", headers: ["X-Forwarded-For: 192.0.2.1"], status: 403}
  - {name: depth never falls back to the peer, send: "GET http://depth.ip.test/", status: 403}
  - {name: depth ignores an untrusted header, send: "GET http://depth.ip.test/", via: web, headers: ["X-Forwarded-For: 192.0.2.1, 203.0.113.2"], status: 403}
  - {name: depth finds no address, send: "GET http://depth.ip.test/", headers: ["X-Forwarded-For: unknown, 203.0.113.2"], status: 403}
  - {name: depth finds an address with a port, send: "GET http://depth.ip.test/", headers: ["X-Forwarded-For: 192.0.2.1:5000, 203.0.113.2"], status: 200}
  - {name: depth finds a mapped address, send: "GET http://depth.ip.test/", headers: ["X-Forwarded-For: ::ffff:192.0.2.1, 203.0.113.2"], status: 200}
  - {name: excludedIPs are skipped, send: "GET http://excluded.ip.test/", headers: ["X-Forwarded-For: 192.0.2.1, 203.0.113.9, 198.51.100.3"], status: 200}
  - {name: excludedIPs stop at the first other, send: "GET http://excluded.ip.test/", headers: ["X-Forwarded-For: 192.0.2.1, 203.0.113.8, 198.51.100.3"], status: 403}
  - {name: excludedIPs leave nothing, send: "GET http://excluded.ip.test/", headers: ["X-Forwarded-For: 198.51.100.3"], status: 403}
  - {name: depth outranks excludedIPs, send: "GET http://both.ip.test/", headers: ["X-Forwarded-For: 192.0.2.1"], status: 200}
  - name: ipv6Subnet
    send: GET http://subnet.ip.test/
    headers: ["X-Forwarded-For: 2001:db8:1::abcd"]
    status: 200
    then:
      - {send: "GET http://subnet.ip.test/", headers: ["X-Forwarded-For: 2001:db8:1:1::abcd"], status: 403}
      - {send: "GET http://subnet.ip.test/", headers: ["X-Forwarded-For: 192.0.2.1"], status: 200}
  - {name: an empty list disables the router, send: "GET http://empty.ip.test/", status: 404}
  - {name: a bad address disables the router, send: "GET http://bad.ip.test/", status: 404}
