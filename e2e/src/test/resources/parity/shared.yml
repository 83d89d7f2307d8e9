# The dynamic configuration that every topic builds on.
http:
  routers:
    ready: {rule: "Host(`ready.test`)", entryPoints: [admin], service: noop@internal}
  services:
    a: {loadBalancer: {servers: [{url: "<<a>>"}]}}
    b: {loadBalancer: {servers: [{url: "<<b>>"}]}}
    c: {loadBalancer: {servers: [{url: "<<c>>"}]}}
    h2c: {loadBalancer: {servers: [{url: "<<h2c>>"}]}}
    refusing: {loadBalancer: {servers: [{url: "<<refusing>>"}]}}
    # For replies that end their connection. It is never pooled, so no retry on a stale connection blurs the case.
    fragile: {loadBalancer: {servers: [{url: "<<fragile>>"}]}}
