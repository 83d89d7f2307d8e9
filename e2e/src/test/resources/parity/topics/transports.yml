dynamic: |
  http:
    routers:
      up-untrusted: {rule: "Host(`untrusted.up.test`)", service: up-untrusted}
      up-ca: {rule: "Host(`ca.up.test`)", service: up-ca}
      up-other-ca: {rule: "Host(`otherca.up.test`)", service: up-other-ca}
      up-skip: {rule: "Host(`skip.up.test`)", service: up-skip}
      up-nameless: {rule: "Host(`nameless.up.test`)", service: up-nameless}
      up-named: {rule: "Host(`named.up.test`)", service: up-named}
      up-misnamed: {rule: "Host(`misnamed.up.test`)", service: up-misnamed}
      up-http1: {rule: "Host(`http1.up.test`)", service: up-http1}
      up-old: {rule: "Host(`old.up.test`)", service: up-old}
      up-mutual: {rule: "Host(`mutual.up.test`)", service: up-mutual}
      up-anonymous: {rule: "Host(`anonymous.up.test`)", service: up-anonymous}
      up-uri: {rule: "Host(`uri.up.test`)", service: up-uri}
      up-wrong-uri: {rule: "Host(`wronguri.up.test`)", service: up-wrong-uri}
      up-lost: {rule: "Host(`lost.up.test`)", service: up-lost}
      up-own-host: {rule: "Host(`ownhost.up.test`)", service: up-own-host}
      up-own-host-h2c: {rule: "Host(`ownhosth2c.up.test`)", service: up-own-host-h2c}
      up-path: {rule: "Host(`path.up.test`)", service: up-path}
      up-preserved: {rule: "Host(`preserved.up.test`)", service: up-preserved}
      up-preserved-slash: {rule: "Host(`slash.up.test`)", service: up-preserved-slash}
      up-by-name: {rule: "Host(`byname.up.test`)", service: up-by-name}
    services:
      up-untrusted: {loadBalancer: {servers: [{url: "<<tls>>"}]}}
      up-ca: {loadBalancer: {serversTransport: up-ca, servers: [{url: "<<tls>>"}]}}
      up-other-ca: {loadBalancer: {serversTransport: up-other-ca@file, servers: [{url: "<<tls>>"}]}}
      up-skip: {loadBalancer: {serversTransport: up-skip, servers: [{url: "<<nameless>>"}]}}
      up-nameless: {loadBalancer: {serversTransport: up-ca, servers: [{url: "<<nameless>>"}]}}
      up-named: {loadBalancer: {serversTransport: up-named, servers: [{url: "<<nameless>>"}]}}
      up-misnamed: {loadBalancer: {serversTransport: up-misnamed, servers: [{url: "<<tls>>"}]}}
      up-http1: {loadBalancer: {serversTransport: up-http1, servers: [{url: "<<tls>>"}]}}
      up-old: {loadBalancer: {serversTransport: up-old, servers: [{url: "<<tls>>"}]}}
      up-mutual: {loadBalancer: {serversTransport: up-mutual, servers: [{url: "<<mtls>>"}]}}
      up-anonymous: {loadBalancer: {serversTransport: up-old, servers: [{url: "<<mtls>>"}]}}
      up-uri: {loadBalancer: {serversTransport: up-uri, servers: [{url: "<<tls>>"}]}}
      up-wrong-uri: {loadBalancer: {serversTransport: up-wrong-uri, servers: [{url: "<<tls>>"}]}}
      up-lost: {loadBalancer: {serversTransport: missing, servers: [{url: "<<a>>"}]}}
      up-own-host: {loadBalancer: {passHostHeader: false, servers: [{url: "<<a>>"}]}}
      up-own-host-h2c: {loadBalancer: {passHostHeader: false, servers: [{url: "<<h2c>>"}]}}
      up-path: {loadBalancer: {servers: [{url: "<<a>>/base?x=1"}]}}
      up-preserved: {loadBalancer: {servers: [{url: "<<a>>/base", preservePath: true}]}}
      up-preserved-slash: {loadBalancer: {servers: [{url: "<<a>>/ba%2Fse/", preservePath: true}]}}
      up-by-name: {loadBalancer: {passHostHeader: false, servers: [{url: "http://localhost:<<a.port>>"}]}}
    serversTransports:
      up-ca: {rootCAs: [<<certs>>/other-ca.crt, <<certs>>/ca.crt]}
      up-other-ca: {rootCAs: [<<certs>>/other-ca.crt]}
      up-skip: {insecureSkipVerify: true}
      up-named: {rootCAs: [<<certs>>/ca.crt], serverName: backend.test}
      up-misnamed: {rootCAs: [<<certs>>/ca.crt], serverName: wrong.test}
      up-http1: {rootCAs: [<<certs>>/ca.crt], disableHTTP2: true, maxIdleConnsPerHost: -1}
      up-old: {rootCAs: [<<certs>>/ca.crt], maxVersion: VersionTLS12}
      up-mutual:
        rootCAs: [<<certs>>/ca.crt]
        certificates: [{certFile: <<certs>>/chained-client.crt, keyFile: <<certs>>/chained-client.key}]
      up-uri: {rootCAs: [<<certs>>/ca.crt], peerCertURI: "spiffe://test/backend"}
      up-wrong-uri: {rootCAs: [<<certs>>/ca.crt], peerCertURI: "spiffe://test/other"}
cases:
  - {name: an unknown authority, send: "GET http://untrusted.up.test/", status: 500, reaches: none}
  - {name: rootCAs, send: "GET http://ca.up.test/", status: 200, expect: {backend.protocol: HTTP/2, backend.tls.sni: null}}
  - {name: rootCAs of another authority, send: "GET http://otherca.up.test/", status: 500, reaches: none}
  - {name: insecureSkipVerify, send: "GET http://skip.up.test/", status: 200}
  - {name: a certificate without the address, send: "GET http://nameless.up.test/", status: 500, reaches: none}
  - {name: serverName, send: "GET http://named.up.test/", status: 200, expect: {backend.tls.sni: backend.test}}
  - {name: a wrong serverName, send: "GET http://misnamed.up.test/", status: 500, reaches: none}
  - {name: disableHTTP2, send: "GET http://http1.up.test/", status: 200, expect: {backend.protocol: HTTP/1.1}}
  - {name: maxVersion, send: "GET http://old.up.test/", status: 200, expect: {backend.tls.version: TLSv1.2}}
  - name: a client certificate
    send: GET http://mutual.up.test/
    status: 200
    expect: {backend.tls.certificate: chained-client < intermediate}
  - {name: the backend wants a client certificate, send: "GET http://anonymous.up.test/", status: 502, reaches: none}
  - {name: peerCertURI, send: "GET http://uri.up.test/", status: 200}
  - {name: a wrong peerCertURI, send: "GET http://wronguri.up.test/", status: 500, reaches: none}
  - {name: a missing transport disables the router, send: "GET http://lost.up.test/", status: 404}
  - name: passHostHeader off
    send: GET http://ownhost.up.test/
    status: 200
    expect: {backend.header.host: "127.0.0.1:<<a.port>>", backend.header.x-forwarded-host: ownhost.up.test}
  - {name: passHostHeader off with h2c, send: "GET http://ownhosth2c.up.test/", status: 200, expect: {"backend.header.:authority": "127.0.0.1:<<h2c.port>>"}}
  - {name: a server's path is ignored, send: "GET http://path.up.test/x", status: 200, expect: {backend.target: /x}}
  - {name: preservePath, send: "GET http://preserved.up.test/x?y", status: 200, expect: {backend.target: "/base/x?y"}}
  - {name: preservePath at the root, send: "GET http://preserved.up.test/", status: 200, expect: {backend.target: /base/}}
  - {name: preservePath cannot be climbed out of, send: "GET http://preserved.up.test/../x", status: 200, expect: {backend.target: /base/x}}
  - {name: preservePath with escapes, send: "GET http://slash.up.test/x%2Fy", status: 200, expect: {backend.target: /ba%2Fse/x%2Fy}}
  - {name: a server by name, send: "GET http://byname.up.test/", status: 200, expect: {backend.header.host: "localhost:<<a.port>>"}}
