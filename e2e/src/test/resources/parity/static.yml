# The static configuration of every topic. The harness gives each entry point a loopback address.
global: {checkNewVersion: false, sendAnonymousUsage: false}
log: {level: INFO}
ping: {entryPoint: admin}
providers:
  providersThrottleDuration: 100ms
  file: {directory: <<dir>>/dynamic}
entryPoints:
  web: {asDefault: true}
  websecure: {asDefault: true, http: {tls: {}}}
  admin: {}
  private: {}

  trusted: {forwardedHeaders: {trustedIPs: [127.0.0.2/32]}}
  trusting: {forwardedHeaders: {insecure: true}}
  noappend: {forwardedHeaders: {insecure: true, notAppendXForwardedFor: true}}
  hop: {forwardedHeaders: {connection: [X-Hop]}}
  underscoredelete: {http: {underscoreHeadersStrategy: delete}}
  underscorereject: {http: {underscoreHeadersStrategy: reject}}

  unsanitized: {http: {sanitizePath: false}}
  semicolons: {http: {encodeQuerySemicolons: true}}
  strictpath:
    http:
      encodedCharacters:
        allowEncodedSlash: false
        allowEncodedBackSlash: false
        allowEncodedNullCharacter: false
        allowEncodedSemicolon: false
        allowEncodedPercent: false
        allowEncodedQuestionMark: false
        allowEncodedHash: false
  noslash: {http: {encodedCharacters: {allowEncodedSlash: false}}}

  proxied: {proxyProtocol: {trustedIPs: [127.0.0.2]}}
  proxiedany: {proxyProtocol: {insecure: true}}

  small: {http: {maxHeaderBytes: 4096}, http2: {maxConcurrentStreams: 7}}
  brief: {transport: {keepAliveMaxRequests: 2}}
  impatient: {transport: {respondingTimeouts: {readTimeout: 500ms, idleTimeout: 500ms}}}
