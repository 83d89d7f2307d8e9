# The static configuration: ports, providers and logs. It is read once, at the start.
entryPoints:
  web:
    address: 127.0.0.1:8000
  websecure:
    address: 127.0.0.1:8443
    http:
      tls: {} # No certificate is configured, so the gateway makes up a self-signed one.

providers:
  file:
    filename: dynamic.yml

ping:
  entryPoint: web

accessLog: {}
