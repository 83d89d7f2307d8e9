dynamic: |
  http:
    routers:
      grpc: {rule: "Host(`grpc.test`)", service: h2c}
      grpc-tls: {rule: "Host(`grpctls.test`)", service: grpc-tls}
      grpc-chain: {rule: "Host(`grpcchain.test`)", middlewares: [grpc-headers], service: h2c}
      grpc-refusing: {rule: "Host(`grpcrefusing.test`)", service: refusing}
    middlewares:
      grpc-headers: {headers: {customRequestHeaders: {X-In: "1"}, customResponseHeaders: {X-Out: "1"}}}
    services:
      grpc-tls: {loadBalancer: {serversTransport: grpc-ca, servers: [{url: "<<tls>>"}]}}
    serversTransports:
      grpc-ca: {rootCAs: [<<certs>>/ca.crt]}
defaults:
  send: POST http://grpc.test/shop.Cart/Add
  h2: true
  headers: ["Content-Type: application/grpc", "Te: trailers", "Grpc-Timeout: 9S", "Trace-Bin: AAEC", "User-Agent: grpc"]
  chunks: ["\0\0\0\0\x02\x08\x01"]
  reply: {headers: ["Content-Type: application/grpc"], chunks: ["\0\0\0\0\x02\x08\x02"], trailers: ["Grpc-Status: 0"]}
  status: 200
cases:
  - {name: a unary call, expect: {trailer.grpc-status: 0, backend.header.te: trailers}}
  - {name: a unary call with TLS on both sides, send: "POST https://grpctls.test/shop.Cart/Add", expect: {trailer.grpc-status: 0}}
  - {name: through a middleware, send: "POST http://grpcchain.test/shop.Cart/Add", expect: {header.x-out: 1, trailer.grpc-status: 0}}
  - name: an error after the headers
    reply: {headers: ["Content-Type: application/grpc"], body: "", trailers: ["Grpc-Status: 5", "Grpc-Message: no%20cart"]}
    expect: {trailer.grpc-message: no%20cart}
  - name: an error with trailers only
    reply: {raw: [":status: 200", "content-type: application/grpc", "grpc-status: 12"]}
    expect: {trailersOnly: true}
  - name: a stream from the server
    reply:
      headers: ["Content-Type: application/grpc"]
      chunks: ["\0\0\0\0\x01a", "\0\0\0\0\x01b"]
      trailers: ["Grpc-Status: 0"]
      lockstep: true
    expect: {trailer.grpc-status: 0}
  - {name: a stream from the client, chunks: ["\0\0\0\0\x01a", "\0\0\0\0\x01b"], expect: {backend.body: "\0\0\0\0\x01a\0\0\0\0\x01b"}}
  - name: streams both ways
    chunks: []
    tunnel: ["\0\0\0\0\x01a", "\0\0\0\0\x01b", "\0\0\0\0\x01c"]
    reply: {headers: ["Content-Type: application/grpc"], echo: true, trailers: ["Grpc-Status: 0"]}
    expect: {trailer.grpc-status: 0}
  - name: streams both ways with TLS
    send: POST https://grpctls.test/shop.Cart/Watch
    chunks: []
    tunnel: ["\0\0\0\0\x01a", "\0\0\x01\x86\xa0<<fill 100000>>"]
    reply: {headers: ["Content-Type: application/grpc"], echo: true, trailers: ["Grpc-Status: 0"]}
    expect: {trailer.grpc-status: 0}
  - {name: the backend is down, send: "POST http://grpcrefusing.test/shop.Cart/Add", status: 502}
