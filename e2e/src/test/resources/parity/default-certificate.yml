# Beside shared.yml, unless a topic has a file of this name. A made-up certificate would differ in every TLS case.
tls:
  stores:
    default: {defaultCertificate: {certFile: <<certs>>/default.crt, keyFile: <<certs>>/default.key}}
