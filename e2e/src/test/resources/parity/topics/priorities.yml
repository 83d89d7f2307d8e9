dynamic: |
  http:
    routers:
      prio-short: {rule: "Host(`length.test`)", service: a}
      prio-long: {rule: "Host(`length.test`) && PathPrefix(`/api`)", service: b}
      prio-high: {rule: "Host(`explicit.test`)", priority: 1000, service: a}
      prio-detailed: {rule: "Host(`explicit.test`) && Path(`/detailed`)", service: b}
      prio-negative: {rule: "Host(`negative.test`) && Path(`/x`)", priority: -5, service: a}
      prio-positive: {rule: "Host(`negative.test`)", priority: 1, service: b}
      prio-exact: {rule: "Host(`a.shadow.test`)", service: a}
      prio-regexp: {rule: 'HostRegexp(`^[a-z]+\.shadow\.test$`)', service: b}
      prio-hosted: {rule: "Host(`hosted.test`)", service: a}
      prio-hostless: {rule: "PathPrefix(`/wins-on-every-host`)", service: b}
      prio-spaces: {rule: "Host(`spaces.test`)      &&      Method(`GET`)", service: a}
      prio-dense: {rule: "Host(`spaces.test`) && Path(`/x`)", service: b}
      prio-huge: {rule: "Host(`huge.test`)", priority: 9223372036854775807, service: a}
      prio-big: {rule: "Host(`big.test`)", priority: 5000000000, service: a}
      prio-int: {rule: "Host(`big.test`)", priority: 2000000000, service: b}
      prio-lost: {rule: "Host(`lost.test`) && Path(`/x`)", service: missing}
      prio-below-lost: {rule: "Host(`lost.test`)", service: a}
      prio-unguarded: {rule: "Host(`guard.test`)", service: a}
      prio-guarded: {rule: "Host(`guard.test`) && Path(`/admin`)", middlewares: [missing], service: b}
      prio-qualified: {rule: "Host(`qualified.test`)", service: b@file}
      prio-foreign: {rule: "Host(`foreign.test`)", service: b@docker}
      prio-noop: {rule: "Host(`noop.test`)", service: noop@internal}
cases:
  - name: the longer rule wins
    send: GET http://length.test/api/x
    status: 200
    reaches: b
    then: [{send: "GET http://length.test/x", status: 200, reaches: a}]
  - {name: a priority beats length, send: "GET http://explicit.test/detailed", status: 200, reaches: a}
  - {name: a negative priority comes last, send: "GET http://negative.test/x", status: 200, reaches: b}
  - {name: a long HostRegexp beats an exact Host, send: "GET http://a.shadow.test/", status: 200, reaches: b}
  - {name: a long path beats an exact Host, send: "GET http://hosted.test/wins-on-every-host", status: 200, reaches: b}
  - {name: spaces count towards length, send: "GET http://spaces.test/x", status: 200, reaches: a}
  - {name: priorities have 64 bits, send: "GET http://big.test/", status: 200, reaches: a}
  - {name: the top priorities are reserved, send: "GET http://huge.test/", status: 404}
  - {name: a router with a missing service is skipped, send: "GET http://lost.test/x", status: 200, reaches: a}
  - {name: a router with a missing middleware is skipped, send: "GET http://guard.test/admin", status: 200, reaches: a,
     differs: {row: closed-router, gatehouse: {status: 404, reason: <any>, "header.*": <any>, body: <any>, reached: none, "backend.*": null}}}
  - {name: a service may name its provider, send: "GET http://qualified.test/", status: 200, reaches: b}
  - {name: a service of an absent provider is missing, send: "GET http://foreign.test/", status: 404}
  - {name: noop@internal, send: "GET http://noop.test/", status: 418}
