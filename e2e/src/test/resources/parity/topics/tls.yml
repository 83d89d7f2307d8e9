dynamic: |
  http:
    routers:
      tls-any: {rule: 'HostRegexp(`\.tls\.test$`) || Host(`common-name.test`)', service: a}
      tls-open: {rule: "Host(`open.test`)", service: a}
      tls-modern: {rule: "Host(`modern.test`)", service: a, tls: {options: modern}}
      tls-old: {rule: "Host(`old.test`)", service: a, tls: {options: old}}
      tls-one: {rule: "Host(`http1.test`)", service: a, tls: {options: http1}}
      tls-strict: {rule: "Host(`strict.test`) || Host(`second.tls.test`)", priority: 100, service: b, tls: {options: strict}}
      tls-lost: {rule: "Host(`lostoptions.test`)", service: a, tls: {options: missing}}
      tls-mutual: {rule: "Host(`mutual.test`) || Host(`mutual2.test`)", service: b, tls: {options: mutual}}
      tls-if-given: {rule: "Host(`ifgiven.test`)", service: b, tls: {options: if-given}}
      tls-request: {rule: "Host(`request.test`)", service: b, tls: {options: request}}
      tls-require-any: {rule: "Host(`requireany.test`)", service: b, tls: {options: require-any}}
      tls-conflict-1: {rule: "Host(`conflict.test`) && Path(`/1`)", service: a, tls: {options: mutual}}
      tls-conflict-2: {rule: "Host(`conflict.test`) && Path(`/2`)", service: b, tls: {options: modern}}
      tls-apart-1: {rule: "Host(`apart.test`)", service: a, tls: {options: mutual}, entryPoints: [websecure]}
      tls-apart-2: {rule: "Host(`apart.test`)", service: b, tls: {options: modern}, entryPoints: [private]}
  tls:
    certificates:
      - {certFile: <<certs>>/wildcard.crt, keyFile: <<certs>>/wildcard.key}
      - {certFile: <<certs>>/exact.crt, keyFile: <<certs>>/exact.key}
      - {certFile: <<certs>>/rsa.crt, keyFile: <<certs>>/rsa.key}
      - {certFile: <<certs>>/chained.crt, keyFile: <<certs>>/chained.key}
      - {certFile: <<certs>>/common-name.crt, keyFile: <<certs>>/common-name.key}
    options:
      modern: {minVersion: VersionTLS13}
      old: {maxVersion: VersionTLS12, cipherSuites: [TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384, TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256]}
      http1: {alpnProtocols: [http/1.1]}
      strict: {sniStrict: true}
      mutual: {clientAuth: {clientAuthType: RequireAndVerifyClientCert, caFiles: [<<certs>>/ca.crt]}}
      if-given: {clientAuth: {clientAuthType: VerifyClientCertIfGiven, caFiles: [<<certs>>/ca.crt]}}
      request: {clientAuth: {clientAuthType: RequestClientCert}}
      require-any: {clientAuth: {clientAuthType: RequireAnyClientCert}}
defaults: {status: 200}
cases:
  - {name: an exact name beats a wildcard, send: "GET https://exact.tls.test/", expect: {tls.certificate: exact}}
  - {name: a wildcard certificate, send: "GET https://other.tls.test/", expect: {tls.certificate: wildcard}}
  - {name: a wildcard covers one label, send: "GET https://a.b.tls.test/", expect: {tls.certificate: default}}
  - {name: SNI ignores case, send: "GET https://EXACT.tls.test/", expect: {tls.certificate: exact}}
  - {name: an RSA key, send: "GET https://rsa.tls.test/", expect: {tls.certificate: rsa}}
  - {name: an RSA key with TLS 1.2, send: "GET https://rsa.tls.test/", tls: {version: TLSv1.2}, h2: true}
  - {name: the chain is sent, send: "GET https://chained.tls.test/", expect: {tls.certificate: chained < intermediate}}
  - {name: the common name counts, send: "GET https://common-name.test/", expect: {tls.certificate: common-name.test}}
  - {name: an unknown name gets the default, send: "GET https://open.test/", expect: {tls.certificate: default}}
  - {name: no SNI gets the default, send: "GET https://exact.tls.test/", tls: {sni: ""}, expect: {tls.certificate: default}}
  - {name: Host routes when SNI differs, send: "GET https://open.test/", tls: {sni: exact.tls.test}, expect: {tls.certificate: exact}}
  - {name: no ALPN, send: "GET https://open.test/", tls: {alpn: [none]}}
  - {name: h2 is preferred, send: "GET https://open.test/", tls: {alpn: [http/1.1, h2]}, h2: true, expect: {tls.alpn: h2}}
  - {name: no protocol in common, send: "GET https://open.test/", tls: {alpn: [imap]}, status: none}
  - {name: alpnProtocols, send: "GET https://http1.test/", tls: {alpn: [h2, http/1.1]}, expect: {tls.alpn: http/1.1}}
  - name: minVersion
    send: GET https://modern.test/
    then: [{send: "GET https://modern.test/", tls: {version: TLSv1.2}, status: none}]
  - {name: maxVersion, send: "GET https://old.test/", expect: {tls.version: TLSv1.2}}
  - name: cipherSuites
    send: GET https://old.test/
    tls: {ciphers: [TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305_SHA256, TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384]}
    expect: {tls.cipher: TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384}
    then: [{send: "GET https://old.test/", tls: {ciphers: [TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305_SHA256]}, status: none}]
  - name: sniStrict
    send: GET https://strict.test/
    status: none
    then: [{send: "GET https://second.tls.test/", reaches: b, expect: {tls.certificate: exact}}]
  - {name: missing options close the name, send: "GET https://lostoptions.test/", status: none}
  - {name: a ClientHello in two records, send: "GET https://mutual.test/", tls: {padding: 20000, certificate: client}, expect: {tls.certificateRequested: true}}
  - {name: an oversized record, raw: ["\x16\x03\x01\xff\xff<<fill 65535>>"], via: websecure, status: none}
  - {name: a client certificate, send: "GET https://mutual.test/", tls: {certificate: client}, reaches: b}
  - {name: a client certificate with its chain, send: "GET https://mutual.test/", tls: {certificate: chained-client, version: TLSv1.2}, h2: true}
  - {name: no client certificate, send: "GET https://mutual.test/", status: none, reaches: none}
  - {name: no client certificate with TLS 1.2, send: "GET https://mutual.test/", tls: {version: TLSv1.2}, status: none, reaches: none}
  - {name: a stranger's certificate, send: "GET https://mutual.test/", tls: {certificate: stranger}, h2: true, status: none, reaches: none}
  - {name: SNI in upper case still needs a certificate, send: "GET https://MUTUAL.test/", status: none, reaches: none}
  - name: VerifyClientCertIfGiven
    send: GET https://ifgiven.test/
    expect: {tls.certificateRequested: true}
    then:
      - {send: "GET https://ifgiven.test/", tls: {certificate: client}}
      - {send: "GET https://ifgiven.test/", tls: {certificate: stranger}, status: none}
  - name: RequestClientCert
    send: GET https://request.test/
    then: [{send: "GET https://request.test/", tls: {certificate: stranger}}]
  - name: RequireAnyClientCert
    send: GET https://requireany.test/
    status: none
    then: [{send: "GET https://requireany.test/", tls: {certificate: stranger}}]
  - {name: another name's handshake is misdirected, send: "GET https://mutual.test/", tls: {sni: open.test}, status: 421, reaches: none}
  - {name: a handshake without SNI is misdirected, send: "GET https://mutual.test/", tls: {sni: ""}, status: 421, reaches: none}
  - {name: a Host with a port and a dot is misdirected, send: "GET https://MUTUAL.test.:443/", tls: {sni: open.test}, status: 421}
  - {name: stricter options are misdirected too, send: "GET https://open.test/", tls: {sni: mutual.test, certificate: client}, status: 421}
  - {name: names with the same options share a handshake, send: "GET https://mutual2.test/", tls: {sni: mutual.test, certificate: client}}
  - name: misdirected on a reused connection
    send: GET https://open.test/
    then: [{send: "GET https://mutual.test/", reuse: true, status: 421}]
  - name: misdirected on a reused HTTP/2 connection
    send: GET https://open.test/
    h2: true
    then: [{send: "GET https://mutual.test/", reuse: true, status: 421}, {send: "GET https://open.test/", reuse: true}]
  - {name: conflicting options fall back to the default, send: "GET https://conflict.test/1", expect: {tls.certificateRequested: false},
     differs: {row: tls-conflict, gatehouse: {status: 404, reason: <any>, "header.*": <any>, body: <any>, reached: none, "backend.*": null}}}
  - name: options on different entry points do not conflict
    send: GET https://apart.test/
    status: none
    then: [{send: "GET https://apart.test/", via: private, reaches: b}]
