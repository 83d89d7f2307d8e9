dynamic: |
  http:
    routers:
      svc-weighted: {rule: "Host(`weighted.svc.test`)", service: svc-weighted}
      svc-nested: {rule: "Host(`nested.svc.test`)", service: svc-nested}
      svc-sticky: {rule: "Host(`sticky.svc.test`)", service: svc-sticky}
      svc-none: {rule: "Host(`none.svc.test`)", service: svc-none}
      svc-lost: {rule: "Host(`lost.svc.test`)", service: svc-lost}
      svc-loop: {rule: "Host(`loop.svc.test`)", service: svc-loop}
      svc-hrw: {rule: "Host(`hrw.svc.test`)", service: svc-hrw}
      svc-mirror: {rule: "Host(`mirror.svc.test`)", service: svc-mirror}
      svc-half: {rule: "Host(`half.svc.test`)", service: svc-half}
      svc-bodiless: {rule: "Host(`bodiless.svc.test`)", service: svc-bodiless}
      svc-capped: {rule: "Host(`capped.svc.test`)", service: svc-capped}
      svc-dead-mirror: {rule: "Host(`deadmirror.svc.test`)", service: svc-dead-mirror}
      svc-errors: {rule: "Host(`errors.svc.test`)", service: svc-errors}
      svc-down: {rule: "Host(`down.svc.test`)", service: svc-down}
      svc-own: {rule: "Host(`own.svc.test`)", middlewares: [svc-outer], service: svc-own}
    middlewares:
      svc-outer: {addPrefix: {prefix: /router}}
      svc-inner: {addPrefix: {prefix: /service}}
    services:
      svc-weighted: {weighted: {services: [{name: a, weight: 4}, {name: b@file}, {name: c, weight: 0}]}}
      svc-pair: {weighted: {services: [{name: a}, {name: b}]}}
      svc-nested: {weighted: {services: [{name: svc-pair}, {name: c}]}}
      svc-sticky-leaf: {loadBalancer: {sticky: {cookie: {name: inner}}, servers: [{url: "<<a>>"}]}}
      svc-sticky: {weighted: {sticky: {cookie: {name: outer}}, services: [{name: svc-sticky-leaf}]}}
      svc-none: {weighted: {services: [{name: a, weight: 0}]}}
      svc-lost: {weighted: {services: [{name: a}, {name: missing}]}}
      svc-loop: {weighted: {services: [{name: svc-loop}]}}
      svc-hrw: {highestRandomWeight: {services: [{name: a}, {name: b, weight: 3}, {name: c}]}}
      svc-mirror: {mirroring: {service: a, mirrors: [{name: b, percent: 100}, {name: c, percent: 0}]}}
      svc-half: {mirroring: {service: a, mirrors: [{name: b, percent: 50}]}}
      svc-bodiless: {mirroring: {service: a, mirrorBody: false, mirrors: [{name: b, percent: 100}]}}
      svc-capped: {mirroring: {service: a, maxBodySize: 4, mirrors: [{name: b, percent: 100}]}}
      svc-dead-mirror: {mirroring: {service: a, mirrors: [{name: refusing, percent: 100}]}}
      svc-errors: {failover: {service: a, fallback: b, errors: {status: ["500-502", "404"], maxRequestBodyBytes: 8}}}
      svc-down: {failover: {service: refusing, fallback: b, errors: {status: ["502"]}}}
      svc-own: {middlewares: [svc-inner], loadBalancer: {servers: [{url: "<<a>>"}]}}
defaults: {status: 200}
cases:
  - {name: weighted, send: "GET http://weighted.svc.test/", repeat: 10, reaches: a*8 b*2}
  - {name: weighted in weighted, send: "GET http://nested.svc.test/", repeat: 8, reaches: a*2 b*2 c*4}
  - {name: each level sets its cookie, send: "GET http://sticky.svc.test/", expect: {"header.set-cookie#2": "inner=<<a.sticky>>; Path=/"}}
  - {name: all weights 0, send: "GET http://none.svc.test/", status: 503}
  - {name: a missing child disables the router, send: "GET http://lost.svc.test/", status: 404}
  - {name: a service that contains itself disables the router, send: "GET http://loop.svc.test/", status: 404}
  - name: highestRandomWeight gives each client its service
    send: GET http://hrw.svc.test/
    repeat: 5
    then:
      - {send: "GET http://hrw.svc.test/", from: 127.0.0.2}
      - {send: "GET http://hrw.svc.test/", from: 127.0.7.3}
      - {send: "GET http://hrw.svc.test/", from: 127.9.0.44}
  - {name: a mirror gets a copy, send: "GET http://mirror.svc.test/x?y", headers: ["X-A: 1"], reaches: a b, expect: {body: a}}
  - {name: a mirror gets the body, send: "POST http://mirror.svc.test/", body: <<fill 100000>>, reaches: a b}
  - {name: a mirror gets chunks, send: "POST http://mirror.svc.test/", chunks: [one, two], reaches: a b, expect: {backend2.body: onetwo}}
  - {name: a mirror gets its share, send: "GET http://half.svc.test/", repeat: 10, reaches: a*10 b*5}
  # No body: Traefik's copy of a request that has one breaks off before the mirror has all of it.
  - {name: mirrorBody off, send: "GET http://bodiless.svc.test/", reaches: a b}
  - name: a body over maxBodySize is not mirrored
    send: POST http://capped.svc.test/
    body: hello
    reaches: a
    then: [{send: "POST http://capped.svc.test/", body: four, reaches: a b}]
  - {name: a dead mirror does no harm, send: "GET http://deadmirror.svc.test/", reaches: a}
  - {name: failover stays on success, send: "GET http://errors.svc.test/", reaches: a}
  - {name: failover on a listed status, send: "POST http://errors.svc.test/", body: hello, reply: {status: 501}, status: 501, reaches: a b, expect: {body: b}}
  - {name: no failover on another status, send: "GET http://errors.svc.test/", reply: {status: 503}, status: 503, reaches: a}
  - {name: failover with a body over its bound, send: "POST http://errors.svc.test/", body: far too long, status: 413, reaches: none}
  - {name: failover on a refused connection, send: "POST http://down.svc.test/", body: hello, reaches: b}
  - {name: a service's middlewares come last, send: "GET http://own.svc.test/x", expect: {backend.target: /service/router/x}}
