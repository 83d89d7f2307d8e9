# Processes of its own keep the checks from running all through the other topics.
static: {}
dynamic: |
  http:
    routers:
      one-down: {rule: "Host(`one-down.test`)", service: one-down}
      all-down: {rule: "Host(`all-down.test`)", service: all-down}
      custom: {rule: "Host(`custom.test`)", service: custom}
      status: {rule: "Host(`status.test`)", service: status}
      followed: {rule: "Host(`followed.test`)", service: followed}
      unfollowed: {rule: "Host(`unfollowed.test`)", service: unfollowed}
      port: {rule: "Host(`port.test`)", service: port}
      scheme: {rule: "Host(`scheme.test`)", service: scheme}
      refused: {rule: "Host(`refused.test`)", service: refused}
      grpc: {rule: "Host(`grpc.test`)", service: grpc}
      p2c: {rule: "Host(`p2c.test`)", service: p2c}
      leasttime: {rule: "Host(`leasttime.test`)", service: leasttime}
      hrw: {rule: "Host(`hrw.test`)", service: hrw}
      failover: {rule: "Host(`failover.test`)", service: failover}
      weighted: {rule: "Host(`weighted.test`)", service: weighted}
      unaware: {rule: "Host(`unaware.test`)", service: unaware}
      unchecked: {rule: "Host(`unchecked.test`)", service: unchecked}
      passive: {rule: "Host(`passive.test`)", service: passive}
    services:
      one-down:
        loadBalancer:
          healthCheck: {path: /health/<<side>>/one-down/a=500, interval: 250ms}
          sticky: {cookie: {name: s}}
          servers: [{url: "<<a>>"}, {url: "<<b>>"}]
      all-down:
        loadBalancer:
          healthCheck: {path: /health/<<side>>/all-down/a=404, interval: 250ms}
          servers: [{url: "<<a>>"}]
      custom:
        loadBalancer:
          healthCheck:
            path: /health/<<side>>/custom?deep=1
            interval: 250ms
            method: HEAD
            hostname: probe.test
            headers: {X-Probe: "1"}
          servers: [{url: "<<a>>"}]
      status:
        loadBalancer:
          healthCheck: {path: /health/<<side>>/status/a=401, status: 401, interval: 250ms}
          servers: [{url: "<<a>>"}, {url: "<<b>>"}]
      followed:
        loadBalancer:
          healthCheck: {path: /health/<<side>>/followed/a=302, interval: 250ms}
          servers: [{url: "<<a>>"}]
      unfollowed:
        loadBalancer:
          healthCheck: {path: /health/<<side>>/unfollowed/a=302, followRedirects: false, interval: 250ms}
          servers: [{url: "<<a>>"}]
      port:
        loadBalancer:
          healthCheck: {path: /health/<<side>>/port/c=500, port: <<c.port>>, interval: 250ms}
          servers: [{url: "<<a>>"}]
      scheme:
        loadBalancer:
          healthCheck: {path: /health/<<side>>/scheme, scheme: https, port: <<tls.port>>, interval: 250ms}
          serversTransport: ca
          servers: [{url: "<<a>>"}]
      refused:
        loadBalancer:
          healthCheck: {path: /health/<<side>>/refused, interval: 250ms}
          servers: [{url: "<<refusing>>"}, {url: "<<b>>"}]
      grpc:
        loadBalancer:
          healthCheck: {mode: grpc, interval: 500ms}
          servers: [{url: "<<h2c>>"}, {url: "<<h2cdown>>"}]
      p2c:
        loadBalancer:
          strategy: p2c
          healthCheck: {path: /health/<<side>>/p2c/a=500, interval: 250ms}
          servers: [{url: "<<a>>"}, {url: "<<b>>"}]
      leasttime:
        loadBalancer:
          strategy: leasttime
          healthCheck: {path: /health/<<side>>/leasttime/a=500, interval: 250ms}
          servers: [{url: "<<a>>"}, {url: "<<b>>"}]
      hrw:
        loadBalancer:
          strategy: hrw
          healthCheck: {path: /health/<<side>>/hrw/a=500, interval: 250ms}
          servers: [{url: "<<a>>", weight: 1000}, {url: "<<b>>"}]
      primary:
        loadBalancer:
          healthCheck: {path: /health/<<side>>/primary/a=500, interval: 250ms, unhealthyInterval: 100ms}
          servers: [{url: "<<a>>"}]
      well:
        loadBalancer:
          healthCheck: {path: /health/<<side>>/well, interval: 250ms}
          servers: [{url: "<<c>>"}]
      failover: {failover: {service: primary, fallback: b}}
      weighted: {weighted: {healthCheck: {}, services: [{name: all-down}, {name: well}]}}
      unaware: {weighted: {services: [{name: all-down}, {name: well}]}}
      unchecked: {weighted: {healthCheck: {}, services: [{name: a}, {name: well}]}}
      passive:
        loadBalancer:
          passiveHealthCheck: {maxFailedAttempts: 2, failureWindow: 2s}
          servers: [{url: "<<a>>"}]
    serversTransports:
      ca: {rootCAs: [<<certs>>/ca.crt]}
defaults: {eventually: true, status: 200}
cases:
  - {name: a failing server is left out, send: "GET http://one-down.test/", repeat: 4, reaches: b*4}
  - name: a cookie for a failing server is replaced
    send: GET http://one-down.test/
    headers: ["Cookie: s=<<a.sticky>>"]
    expect: {header.set-cookie: "s=<<b.sticky>>; Path=/"}
  - {name: no healthy server, send: "GET http://all-down.test/", probe: all-down, status: 503, expect: {probe.backend.method: GET}}
  - {name: the request of a check, send: "GET http://custom.test/", probe: custom, expect: {probe.backend.header.host: probe.test}}
  - {name: an expected status, send: "GET http://status.test/", repeat: 4, reaches: a*4}
  - {name: redirects are followed, send: "GET http://followed.test/", status: 503}
  - {name: followRedirects off, send: "GET http://unfollowed.test/", probe: unfollowed, eventually: false}
  - {name: another port, send: "GET http://port.test/", probe: port, status: 503}
  - {name: another scheme, send: "GET http://scheme.test/", probe: scheme, expect: {probe.backend.tls.version: TLSv1.3}}
  - {name: a refused connection fails the check, send: "GET http://refused.test/", repeat: 4, reaches: b*4}
  - {name: gRPC checks, send: "GET http://grpc.test/", repeat: 4, reaches: h2c*4}
  - {name: p2c leaves a failing server out, send: "GET http://p2c.test/", repeat: 12, reaches: b*12}
  - {name: leasttime leaves a failing server out, send: "GET http://leasttime.test/", repeat: 12, reaches: b*12}
  - {name: hrw leaves a failing server out, send: "GET http://hrw.test/", reaches: b}
  - name: failover and back
    send: GET http://failover.test/
    reaches: b
    then: [{heal: primary, send: "GET http://failover.test/", reaches: a}]
  - {name: weighted leaves a failing service out, send: "GET http://weighted.test/", repeat: 4, reaches: c*4}
  - {name: weighted without healthCheck does not, send: "GET http://unaware.test/", repeat: 4, status: 200 503, reaches: c*2}
  - {name: a child without a check disables the router, send: "GET http://unchecked.test/", status: 404}
  - name: passive checks take a server out and back
    send: GET http://passive.test/
    reply: {status: 500}
    repeat: 2
    status: 500
    eventually: false
    then:
      - {send: "GET http://passive.test/", reply: {status: 500}, status: 503}
      - {send: "GET http://passive.test/", reaches: a}
