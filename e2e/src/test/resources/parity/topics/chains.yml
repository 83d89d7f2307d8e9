dynamic: |
  http:
    routers:
      ch-nested: {rule: "Host(`nested.ch.test`)", middlewares: [ch-outer, ch-3@file], service: a}
      ch-twice: {rule: "Host(`twice.ch.test`)", middlewares: [ch-inner, ch-inner], service: a}
      ch-guarded: {rule: "Host(`guarded.ch.test`)", middlewares: [ch-guarded], service: a}
      ch-loop: {rule: "Host(`loop.ch.test`)", middlewares: [ch-loop], service: a}
      ch-lost: {rule: "Host(`lost.ch.test`)", middlewares: [ch-lost], service: a}
      ch-mixed: {rule: "Host(`mixed.ch.test`)", middlewares: [ch-mixed], service: a}
      ch-redirects: {rule: "Host(`redirects.ch.test`)", middlewares: [ch-redirects], service: a}
    middlewares:
      ch-1: {addPrefix: {prefix: /1}}
      ch-2: {addPrefix: {prefix: /2}}
      ch-3: {addPrefix: {prefix: /3}}
      ch-inner: {chain: {middlewares: [ch-2]}}
      ch-outer: {chain: {middlewares: [ch-1, ch-inner@file]}}
      ch-allow: {ipAllowList: {sourceRange: [127.0.0.2]}}
      ch-https: {redirectScheme: {scheme: https}}
      ch-guarded: {chain: {middlewares: [ch-allow, ch-https]}}
      ch-loop: {chain: {middlewares: [ch-1, ch-loop]}}
      ch-lost: {chain: {middlewares: [ch-1, missing]}}
      ch-mixed: {addPrefix: {prefix: /1}, ipAllowList: {sourceRange: [127.0.0.1]}}
      ch-redirects: {redirectScheme: {scheme: https}, redirectRegex: {regex: /old, replacement: /new}}
cases:
  - {name: run in order, send: "GET http://nested.ch.test/x", status: 200, expect: {backend.target: /3/2/1/x}}
  - {name: one chain twice is no loop, send: "GET http://twice.ch.test/x", status: 200, expect: {backend.target: /2/2/x}}
  - name: the first to answer ends the chain
    send: GET http://guarded.ch.test/
    status: 403
    then: [{send: "GET http://guarded.ch.test/", from: 127.0.0.2, status: 302}]
  - {name: a loop disables the router, send: "GET http://loop.ch.test/", status: 404}
  - {name: a missing link disables the router, send: "GET http://lost.ch.test/", status: 404}
  - {name: two kinds in one middleware disable the router, send: "GET http://mixed.ch.test/", status: 404}
  - {name: both redirects in one middleware, send: "GET http://redirects.ch.test/old", status: 404,
     differs: {row: two-redirects, gatehouse: {status: 302, header.location: "http://redirects.ch.test/new", reason: Found, "header.*content-*": <any>, body: Found}}}
