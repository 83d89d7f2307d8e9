dynamic: |
  http:
    routers:
      ws: {rule: "Host(`ws.test`)", service: a}
      ws-tls: {rule: "Host(`wstls.test`)", service: ws-tls}
      ws-fragile: {rule: "Host(`wsfragile.test`)", service: fragile}
      ws-chain: {rule: "Host(`wschain.test`)", middlewares: [ws-strip, ws-headers], service: a}
      ws-guarded: {rule: "Host(`wsguarded.test`)", middlewares: [ws-allow], service: a}
      ws-refusing: {rule: "Host(`wsrefusing.test`)", service: refusing}
    middlewares:
      ws-strip: {stripPrefix: {prefixes: [/chat]}}
      ws-headers: {headers: {customRequestHeaders: {X-In: "1"}, customResponseHeaders: {X-Out: "1"}}}
      ws-allow: {ipAllowList: {sourceRange: [192.0.2.0/24]}}
    services:
      ws-tls: {loadBalancer: {serversTransport: ws-ca, servers: [{url: "<<tls>>"}]}}
    serversTransports:
      ws-ca: {rootCAs: [<<certs>>/ca.crt]}
defaults:
  send: GET http://ws.test/chat?room=1
  headers:
    - "Connection: Upgrade"
    - "Upgrade: websocket"
    - "Sec-WebSocket-Version: 13"
    - "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA=="
    - "Sec-WebSocket-Protocol: chat"
  reply:
    status: 101
    headers: ["Connection: Upgrade", "Upgrade: websocket", "Sec-WebSocket-Accept: ICX+Yqv66kxgM0FcWaLWlFLwTAI="]
  # A masked text frame, then a ping.
  tunnel: ["\x81\x82\0\0\0\0hi", "\x89\x80\0\0\0\0"]
  status: 101
cases:
  - {name: WebSocket, expect: {backend.header.x-forwarded-proto: ws, tunnel: "\x81\x82\0\0\0\0hi\x89\x80\0\0\0\0"}}
  - {name: WebSocket over TLS, send: "GET https://ws.test/", expect: {backend.header.x-forwarded-proto: wss}}
  - {name: WebSocket to a backend that offers HTTP/2, send: "GET http://wstls.test/", expect: {backend.protocol: HTTP/1.1}}
  - {name: a large message, tunnel: [<<fill 1000000>>]}
  - {name: Connection as Firefox sends it, headers: ["Connection: keep-alive, Upgrade", "Upgrade: WebSocket"]}
  - {name: middlewares apply, send: "GET http://wschain.test/chat/x", expect: {backend.target: /x, backend.header.x-in: 1}}
  - {name: guards apply, send: "GET http://wsguarded.test/", status: 403, reaches: none}
  - {name: the backend is down, send: "GET http://wsrefusing.test/", status: 502}
  - {name: the backend declines, reply: {status: 426}, status: 426, expect: {connection: reusable}}
  - name: another protocol, in which the server speaks first
    headers: ["Connection: Upgrade", "Upgrade: SPDY/3.1"]
    reply: {status: 101, headers: ["Connection: Upgrade", "Upgrade: SPDY/3.1"], body: "welcome "}
    tunnel: [one, two]
    expect: {tunnel: welcome onetwo, backend.header.x-forwarded-proto: http}
  - name: the backend switches to something else
    send: GET http://wsfragile.test/
    reply: {status: 101, headers: ["Connection: Upgrade", "Upgrade: other"]}
    status: 500
  - {name: the backend switches unasked, send: "GET http://wsfragile.test/", headers: [], status: 500}
  - {name: Upgrade without Connection is dropped, headers: ["Upgrade: websocket"], reply: {}, status: 200, expect: {backend.header.upgrade: null}}
  - name: an h2c upgrade
    headers: ["Connection: Upgrade, HTTP2-Settings", "Upgrade: h2c", "HTTP2-Settings: AAMAAABkAAQCAAAAAAIAAAAA"]
    reply: {}
    status: 200
    expect: {backend.header.http2-settings: null}
