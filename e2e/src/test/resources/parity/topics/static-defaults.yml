static:
  core: {defaultRuleSyntax: v2}
  ping: {manualRouting: true}
  serversTransport: {rootCAs: [<<certs>>/ca.crt]}
  entryPoints:
    web: {asDefault: false}
    websecure: {asDefault: false}
dynamic: |
  http:
    routers:
      old: {rule: "Host(`one.test`, `two.test`)", service: a}
      new: {ruleSyntax: v3, rule: "Host(`new.test`) && PathRegexp(`^/x`)", service: a}
      ping: {rule: "Host(`ping.test`)", service: ping@internal}
      secure: {rule: "Host(`secure.test`)", service: secure}
    services:
      secure: {loadBalancer: {servers: [{url: "<<tls>>"}]}}
files:
  dynamic/default-certificate.yml: "# None.\n"
cases:
  - {name: defaultRuleSyntax, send: "GET http://two.test/", status: 200}
  - {name: a router overrides defaultRuleSyntax, send: "GET http://new.test/x", status: 200}
  - {name: without asDefault a router is on every entry point, send: "GET http://one.test/", via: private, status: 200}
  - name: ping with manual routing
    send: GET http://ping.test/anything
    status: 200
    then: [{send: "GET http://any.test/ping", via: admin, status: 404}]
  - {name: the default serversTransport, send: "GET http://secure.test/", status: 200, reaches: tls}
  - name: a certificate is made up when there is none
    send: GET https://one.test/
    status: 200
    expect: {tls.certificate: TRAEFIK DEFAULT CERT}
