# The dynamic configuration: routers, middlewares and services. An edit applies while the gateway runs.
http:
  routers:
    site:
      rule: PathPrefix(`/`)
      middlewares: [safe-headers]
      service: site
    api:
      rule: PathPrefix(`/api/`)
      middlewares: [safe-headers, strip-api]
      service: site
    admin:
      rule: PathPrefix(`/admin`)
      middlewares: [safe-headers, login]
      service: site
    old-name:
      rule: Host(`old.example`)
      priority: 100
      middlewares: [moved]
      service: noop@internal

  middlewares:
    safe-headers:
      headers:
        frameDeny: true
        contentTypeNosniff: true
    strip-api:
      stripPrefix:
        prefixes: [/api]
    login:
      basicAuth:
        removeHeader: true
        users:
          - "{{ htpasswd `admin` `secret` }}"
    moved:
      redirectRegex:
        regex: ^https?://[^/]+/(.*)
        replacement: http://127.0.0.1:8000/${1}
        permanent: true

  services:
    site:
      loadBalancer:
        servers:
          - url: http://127.0.0.1:8001
          - url: http://127.0.0.1:8002
        healthCheck:
          path: /health
          interval: 10s
