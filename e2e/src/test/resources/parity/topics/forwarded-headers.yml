dynamic: |
  http:
    routers:
      fwd:
        rule: Host(`fwd.test`)
        service: a
        entryPoints: [web, websecure, trusted, trusting, noappend, hop, underscoredelete, underscorereject]
      fwd-hop: {rule: "Host(`fwd.test`) && Header(`X-Hop`, `1`)", service: b, entryPoints: [web, hop]}
      fwd-real-ip: {rule: "Host(`fwdrule.test`) && Header(`X-Real-Ip`, `127.0.0.1`)", service: a}
      fwd-set: {rule: "Host(`fwdset.test`)", middlewares: [fwd-set], service: a}
    middlewares:
      fwd-set: {headers: {customRequestHeaders: {X-Vouched: by-proxy}}}
defaults: {send: "GET http://fwd.test/", status: 200}
cases:
  - name: are added
    expect: {backend.header.x-forwarded-for: 127.0.0.1, backend.header.x-forwarded-port: 80}
  - {name: are added over TLS, send: "GET https://fwd.test/", expect: {backend.header.x-forwarded-proto: https}}
  - {name: are added over HTTP/2, send: "GET https://fwd.test/", h2: true, expect: {backend.header.x-forwarded-port: 443}}
  - {name: the port comes from Host, send: "GET http://fwd.test:8081/", expect: {backend.header.x-forwarded-port: 8081}}
  - {name: rules see them, send: "GET http://fwdrule.test/", headers: ["X-Real-Ip: 192.0.2.1"]}
  - name: untrusted ones are dropped
    headers:
      - "X-Forwarded-For: 192.0.2.1"
      - "X-Forwarded-Host: forged.test"
      - "X-Forwarded-Proto: https"
      - "X-Forwarded-Port: 1"
      - "X-Forwarded-Server: forged"
      - "X-Forwarded-Prefix: /forged"
      - "X-Forwarded-Uri: /forged"
      - "X-Forwarded-Method: PUT"
      - "X-Forwarded-Tls-Client-Cert: forged"
      - "X-Forwarded-Tls-Client-Cert-Info: forged"
      - "X-Real-Ip: 192.0.2.1"
    expect: {backend.header.x-forwarded-for: 127.0.0.1, backend.header.x-forwarded-prefix: null}
  - {name: untrusted scheme headers, headers: ["X-Forwarded-Scheme: https", "X-Scheme: https"]}
  - name: untrusted ones in odd case are dropped
    headers: ["x-FORWARDED-for: 192.0.2.1", "x-real-IP: 192.0.2.1"]
    expect: {backend.header.x-real-ip: 127.0.0.1}
  - name: untrusted underscore forms are dropped
    headers: ["X_Forwarded_For: 192.0.2.1", "x-forwarded_prefix: /forged", "X_REAL_IP: 192.0.2.1"]
    expect: {backend.header.x_forwarded_for: null, backend.header.x_real_ip: null}
  - name: untrusted ones are dropped over HTTP/2
    h2: true
    headers: ["X-Forwarded-For: 192.0.2.1", "X_Forwarded_Host: forged.test"]
    expect: {backend.header.x-forwarded-for: 127.0.0.1}
  - {name: Forwarded and unknown ones pass, headers: ["Forwarded: for=192.0.2.1", "X-Forwarded-User: eve", "Via: 1.1 x"]}
  - name: trusted ones are kept
    via: trusted
    from: 127.0.0.2
    headers:
      - "X-Forwarded-For: 192.0.2.1"
      - "X-Forwarded-Host: outer.test"
      - "X-Forwarded-Proto: https"
      - "X-Forwarded-Port: 8443"
      - "X-Forwarded-Server: outer"
      - "X-Forwarded-Prefix: /outer"
      - "X-Real-Ip: 192.0.2.1"
    expect: {backend.header.x-forwarded-for: "192.0.2.1, 127.0.0.2", backend.header.x-forwarded-host: outer.test}
  - name: an address outside trustedIPs is not trusted
    via: trusted
    from: 127.0.0.3
    headers: ["X-Forwarded-For: 192.0.2.1"]
    expect: {backend.header.x-forwarded-for: 127.0.0.3}
  - name: several X-Forwarded-For lines are joined
    via: trusting
    headers: ["X-Forwarded-For: 192.0.2.1,192.0.2.2", "X-Forwarded-For: 192.0.2.3"]
    expect: {backend.header.x-forwarded-for: "192.0.2.1,192.0.2.2, 192.0.2.3, 127.0.0.1"}
  - name: a trusted https sets the port
    via: trusting
    headers: ["X-Forwarded-Proto: https"]
    expect: {backend.header.x-forwarded-port: 443}
  - {name: trusted empty ones are filled, via: trusting, headers: ["X-Forwarded-Proto:", "X-Real-Ip:", "X-Forwarded-Host:"]}
  - name: notAppendXForwardedFor
    via: noappend
    headers: ["X-Forwarded-For: 192.0.2.1"]
    expect: {backend.header.x-forwarded-for: 192.0.2.1}
  - {name: notAppendXForwardedFor adds none, via: noappend, expect: {backend.header.x-forwarded-for: null}}
  - name: Connection removes what it names
    headers: ["Connection: x-one , X-Two", "Connection: X-Three", "X-One: 1", "X-Two: 2", "X-Three: 3", "X-Four: 4"]
    expect: {backend.header.x-one: null, backend.header.x-three: null, backend.header.x-four: 4}
  - name: Connection cannot remove forwarded headers
    headers: ["Connection: X-Forwarded-Host, X-Real-Ip, X-Forwarded-For, X-Forwarded-Port"]
    expect: {backend.header.x-real-ip: 127.0.0.1}
  - name: Connection cannot remove them in odd case
    headers: ["connection: x-real-ip,X-FORWARDED-PROTO,x-forwarded-server"]
    expect: {backend.header.x-real-ip: 127.0.0.1}
  - name: Connection cannot remove trusted ones
    via: trusting
    headers: ["Connection: x-forwarded-prefix", "X-Forwarded-Prefix: /outer"]
    expect: {backend.header.x-forwarded-prefix: /outer}
  - name: Connection cannot remove what a middleware sets
    send: GET http://fwdset.test/
    headers: ["Connection: x-vouched", "X-Vouched: forged"]
    expect: {backend.header.x-vouched: by-proxy}
  - {name: Connection cannot remove Host, headers: ["Connection: Host"], expect: {backend.header.host: fwd.test}}
  - name: Connection cannot remove the length
    send: POST http://fwd.test/
    headers: ["Connection: Content-Length"]
    body: hello
    expect: {backend.body: hello}
  - {name: Connection acts before routing, headers: ["Connection: X-Hop", "X-Hop: 1"], reaches: a}
  - name: an allowed Connection header lasts until forwarding
    via: hop
    headers: ["Connection: X-Hop", "X-Hop: 1"]
    reaches: b
    expect: {backend.header.x-hop: null}
  - name: hop-by-hop request headers are dropped
    headers: ["Keep-Alive: timeout=5", "Proxy-Connection: keep-alive", "Proxy-Authorization: Basic eDp5", "Te: gzip", "Upgrade: x"]
    expect: {backend.header.proxy-authorization: null, backend.header.te: null}
  - {name: TE keeps only trailers, headers: ["Te: gzip, trailers"], expect: {backend.header.te: trailers}}
  - name: hop-by-hop response headers are dropped
    reply: {headers: ["Connection: X-Private", "X-Private: 1", "Keep-Alive: timeout=5", "Proxy-Authenticate: Basic", "X-Public: 1"]}
    expect: {header.x-private: null, header.x-public: 1}
  - {name: underscores are kept by default, headers: ["X_Legacy: 1"], expect: {backend.header.x_legacy: 1}}
  - name: underscores deleted
    via: underscoredelete
    headers: ["X_Legacy: 1", "X-Legacy: 2"]
    expect: {backend.header.x_legacy: null, backend.header.x-legacy: 2}
  - {name: underscores rejected, via: underscorereject, headers: ["X_Legacy: 1"], status: 400}
  - {name: underscores rejected over HTTP/2, via: underscorereject, h2: true, headers: ["X_Legacy: 1"], status: 400}
  - {name: underscores in values are not rejected, via: underscorereject, headers: ["X-Legacy: a_b"]}
