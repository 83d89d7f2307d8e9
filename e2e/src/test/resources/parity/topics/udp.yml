static:
  entryPoints:
    single: {udp: {timeout: 500ms}}
    contested: {udp: {timeout: 500ms}}
    shares: {udp: {timeout: 500ms}}
dynamic: |
  udp:
    routers:
      a-everywhere: {service: x}
      b-contested: {service: y, entryPoints: [contested]}
      c-broken: {service: missing, entryPoints: [contested]}
      shares: {service: weighted, entryPoints: [shares]}
    services:
      x: {loadBalancer: {servers: [{address: "<<x.udp>>"}]}}
      y: {loadBalancer: {servers: [{address: "<<y.udp>>"}]}}
      weighted: {weighted: {services: [{name: x, weight: 0}, {name: y}]}}
defaults: {transport: UDP, raw: query, via: single}
cases:
  - {name: a router takes all entry points by default, status: x, expect: {body: query}, eventually: true}
  - {name: a large datagram, raw: "<<fill 60000>>", status: x}
  - {name: a session, repeat: 5, status: x}
  - {name: the last working router by name wins, via: contested, status: y}
  - {name: weight 0, via: shares, status: y}
