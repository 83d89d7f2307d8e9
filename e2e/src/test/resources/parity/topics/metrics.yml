static:
  metrics:
    prometheus:
      entryPoint: admin
      addRoutersLabels: true
      buckets: [0.05, 1, 2.5]
      headerLabels: {tenant: X-Tenant}
dynamic: |
  http:
    routers:
      plain: {rule: "Host(`metrics.test`)", service: a, entryPoints: [web]}
      secure: {rule: "Host(`metrics.test`)", service: b, entryPoints: [websecure]}
      odd: {rule: "Host(`odd.test`)", service: c, entryPoints: [private]}
      failing: {rule: "Host(`failing.test`)", service: refusing, entryPoints: [trusted]}
      checked: {rule: "Host(`checked.test`)", service: checked, entryPoints: [trusting]}
      quiet: {rule: "Host(`quiet.test`)", service: fragile, entryPoints: [hop], observability: {metrics: false}}
    services:
      checked:
        loadBalancer:
          healthCheck: {path: /health/<<side>>/metrics/a=500, interval: 250ms}
          servers: [{url: "<<a>>"}, {url: "<<b>>"}]
  tls:
    certificates: [{certFile: <<certs>>/exact.crt, keyFile: <<certs>>/exact.key}]
# A request is counted after its answer is sent. Waiting for the connection to close makes sure that it has been.
defaults: {headers: ["Connection: close"], status: 200}
cases:
  - name: a plain request
    send: POST http://metrics.test/
    headers: ["Connection: close", "X-Tenant: acme"]
    body: hello
    metrics: entrypoint="web"|service="a@file"
    expect: {"traefik_service_requests_total(code=200 method=POST protocol=http service=a@file tenant=acme)": 1}
  - name: a request over TLS
    send: GET https://metrics.test/
    tls: {ciphers: [TLS_AES_128_GCM_SHA256]}
    metrics: entrypoint="websecure"|service="b@file"
  - name: protocols and methods
    send: BREW http://odd.test/
    via: private
    then:
      - {send: "GET http://odd.test/", via: private, headers: ["Connection: close", "Accept: text/event-stream"]}
      - send: GET http://odd.test/
        via: private
        headers: ["Connection: Upgrade", "Upgrade: websocket"]
        reply: {status: 101, headers: ["Connection: Upgrade", "Upgrade: websocket"]}
        status: 101
      - {send: "GET http://nobody.test/", via: private, status: 404, metrics: 'requests_total.*(entrypoint="private"|service="c@file")'}
  - name: a refused connection
    send: GET http://failing.test/
    via: trusted
    status: 502
    metrics: _total.*(entrypoint="trusted"|service="refusing@file")
  - name: servers that are up and down
    send: GET http://checked.test/
    via: trusting
    eventually: true
    metrics: server_up.*checked
    expect: {"traefik_service_server_up(service=checked@file url=<<a>>)": 0}
    reaches: b
  - {name: a router without metrics, send: "GET http://quiet.test/", via: hop, metrics: '_total.*(quiet|fragile|"hop")'}
  - name: names and types
    send: GET https://metrics.test/
    tls: {ciphers: [TLS_AES_128_GCM_SHA256]}
    metrics: ^(# TYPE traefik_|traefik_config|traefik_tls_certs)
    expect: {type.traefik_entrypoint_request_duration_seconds: histogram}
