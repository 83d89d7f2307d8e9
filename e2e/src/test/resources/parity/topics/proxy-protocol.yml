dynamic: |
  http:
    routers:
      pp: {rule: "Host(`pp.test`)", service: a, entryPoints: [web, proxied, proxiedany]}
      pp-tls: {rule: "Host(`pp.test`)", service: a, tls: {}, entryPoints: [proxied]}
      pp-client: {rule: "Host(`pp.test`) && ClientIP(`198.51.100.0/24`)", service: b, entryPoints: [proxied]}
defaults: {send: "GET http://pp.test/", via: proxied, from: 127.0.0.2, status: 200}
cases:
  - name: version 1
    preface: "PROXY TCP4 192.0.2.1 192.0.2.9 5000 80\r\n"
    expect: {backend.header.x-real-ip: 192.0.2.1}
  - name: version 1 with IPv6
    preface: "PROXY TCP6 2001:db8:0:0::1 2001:db8::9 5000 80\r\n"
    expect: {backend.header.x-real-ip: "2001:db8::1"}
  - {name: version 1 UNKNOWN, preface: "PROXY UNKNOWN\r\n", expect: {backend.header.x-real-ip: 127.0.0.2}}
  - name: version 2
    preface: "\r\n\r\n\0\r\nQUIT\n\x21\x11\0\x0c\xc0\0\x02\x01\xc0\0\x02\x09\x13\x88\0\x50"
    expect: {backend.header.x-real-ip: 192.0.2.1}
  - name: version 2 with a TLV
    preface: "\r\n\r\n\0\r\nQUIT\n\x21\x11\0\x11\xc0\0\x02\x01\xc0\0\x02\x09\x13\x88\0\x50\x01\0\x02h2"
    expect: {backend.header.x-real-ip: 192.0.2.1}
  - {name: version 2 LOCAL, preface: "\r\n\r\n\0\r\nQUIT\n\x20\0\0\0", expect: {backend.header.x-real-ip: 127.0.0.2}}
  - {name: the header is optional, expect: {backend.header.x-real-ip: 127.0.0.2}}
  - name: before TLS
    send: GET https://pp.test/
    h2: true
    preface: "PROXY TCP4 192.0.2.1 192.0.2.9 5000 443\r\n"
    expect: {backend.header.x-real-ip: 192.0.2.1}
  - name: before h2c
    h2: true
    preface: "PROXY TCP4 192.0.2.1 192.0.2.9 5000 80\r\n"
    expect: {backend.header.x-real-ip: 192.0.2.1}
  - {name: ClientIP sees the address, preface: "PROXY TCP4 198.51.100.7 192.0.2.9 5000 80\r\n", reaches: b}
  - name: does not make forwarded headers trusted
    preface: "PROXY TCP4 192.0.2.1 192.0.2.9 5000 80\r\n"
    headers: ["X-Forwarded-For: 203.0.113.1"]
    expect: {backend.header.x-forwarded-for: 192.0.2.1}
  - name: an untrusted sender's header is ignored
    from: 127.0.0.3
    preface: "PROXY TCP4 192.0.2.1 192.0.2.9 5000 80\r\n"
    expect: {backend.header.x-real-ip: 127.0.0.3}
  - name: insecure trusts everyone
    via: proxiedany
    from: 127.0.0.3
    preface: "PROXY TCP4 192.0.2.1 192.0.2.9 5000 80\r\n"
    expect: {backend.header.x-real-ip: 192.0.2.1}
  - {name: a malformed header, preface: "PROXY TCP4 nonsense\r\n", status: none}
  - {name: where it is off, via: web, preface: "PROXY TCP4 192.0.2.1 192.0.2.9 5000 80\r\n", status: 400}
