dynamic: |
  http:
    routers:
      rw-add: {rule: "Host(`add.rw.test`)", middlewares: [rw-add], service: a}
      rw-add-bare: {rule: "Host(`addbare.rw.test`)", middlewares: [rw-add-bare], service: a}
      rw-add-empty: {rule: "Host(`addempty.rw.test`)", middlewares: [rw-add-empty], service: a}
      rw-strip: {rule: "Host(`strip.rw.test`)", middlewares: [rw-strip], service: a, entryPoints: [web, trusting]}
      rw-no-slash: {rule: "Host(`noslash.rw.test`)", middlewares: [rw-no-slash], service: a}
      rw-forced: {rule: "Host(`forced.rw.test`)", middlewares: [rw-forced], service: a}
      rw-twice: {rule: "Host(`twice.rw.test`)", middlewares: [rw-strip, rw-strip], service: a}
      rw-strip-regex: {rule: "Host(`stripregex.rw.test`)", middlewares: [rw-strip-regex], service: a}
      rw-strip-bad: {rule: "Host(`stripbad.rw.test`)", middlewares: [rw-strip-bad], service: a}
      rw-replace: {rule: "Host(`replace.rw.test`)", middlewares: [rw-replace], service: a}
      rw-replace-escaped: {rule: "Host(`escaped.rw.test`)", middlewares: [rw-replace-escaped], service: a}
      rw-regex: {rule: "Host(`regex.rw.test`)", middlewares: [rw-regex], service: a}
      rw-regex-glued: {rule: "Host(`glued.rw.test`)", middlewares: [rw-regex-glued], service: a}
      rw-regex-all: {rule: "Host(`all.rw.test`)", middlewares: [rw-regex-all], service: a}
      rw-regex-query: {rule: "Host(`query.rw.test`)", middlewares: [rw-regex-query], service: a}
      rw-regex-bad: {rule: "Host(`regexbad.rw.test`)", middlewares: [rw-regex-bad], service: a}
    middlewares:
      rw-add: {addPrefix: {prefix: /v1}}
      rw-add-bare: {addPrefix: {prefix: "v 1/"}}
      rw-add-empty: {addPrefix: {prefix: ""}}
      rw-strip: {stripPrefix: {prefixes: [/api, /api/v2, /docs/, "/a b"]}}
      rw-no-slash: {stripPrefix: {prefixes: [/api], forceSlash: false}}
      rw-forced: {stripPrefix: {prefixes: [/api], forceSlash: true}}
      rw-strip-regex: {stripPrefixRegex: {regex: ["/t/[a-z ]+/", "/v[0-9]+"]}}
      rw-strip-bad: {stripPrefixRegex: {regex: ["("]}}
      rw-replace: {replacePath: {path: /fixed}}
      rw-replace-escaped: {replacePath: {path: "/a%2Fb%20c"}}
      rw-regex: {replacePathRegex: {regex: "^/old/(?P<rest>.*)", replacement: "/new/${rest}"}}
      rw-regex-glued: {replacePathRegex: {regex: "^/pub(.*)", replacement: "/files/$1"}}
      rw-regex-all: {replacePathRegex: {regex: "-", replacement: "_"}}
      rw-regex-query: {replacePathRegex: {regex: "^/q/(.*)", replacement: "/find?q=$1"}}
      rw-regex-bad: {replacePathRegex: {regex: "(", replacement: x}}
defaults: {status: 200}
cases:
  - {name: addPrefix, send: "GET http://add.rw.test/x?y", expect: {backend.target: "/v1/x?y"}}
  - {name: addPrefix at the root, send: "GET http://add.rw.test/", expect: {backend.target: /v1/}}
  - {name: addPrefix keeps escapes, send: "GET http://add.rw.test/a%2Fb%20c", expect: {backend.target: /v1/a%2Fb%20c}}
  - {name: addPrefix with an untidy prefix, send: "GET http://addbare.rw.test/x"}
  - {name: an empty prefix disables the router, send: "GET http://addempty.rw.test/", status: 404}
  - {name: stripPrefix, send: "GET http://strip.rw.test/api/x?y", expect: {backend.target: "/x?y", backend.header.x-forwarded-prefix: /api}}
  - {name: stripPrefix takes the first that fits, send: "GET http://strip.rw.test/api/v2/x", expect: {backend.target: /v2/x}}
  - {name: stripPrefix of the whole path, send: "GET http://strip.rw.test/api", expect: {backend.target: /}}
  - {name: stripPrefix inside a segment, send: "GET http://strip.rw.test/apiary", expect: {backend.target: /ary}}
  - {name: stripPrefix with a final slash, send: "GET http://strip.rw.test/docs/x", expect: {backend.target: /x}}
  - {name: stripPrefix that does not fit, send: "GET http://strip.rw.test/docs", expect: {backend.header.x-forwarded-prefix: null}}
  - {name: stripPrefix keeps escapes, send: "GET http://strip.rw.test/api/a%2Fb", expect: {backend.target: /a%2Fb}}
  - {name: stripPrefix of an encoded prefix, send: "GET http://strip.rw.test/a%20b/c%2Fd", expect: {backend.target: /c%2Fd}}
  - {name: stripPrefix before an encoded slash, send: "GET http://strip.rw.test/api%2Fx"}
  - {name: stripPrefix that uncovers dots, send: "GET http://strip.rw.test/api../admin", status: 400, reaches: none}
  - {name: stripPrefix that uncovers one dot, send: "GET http://strip.rw.test/api./admin", status: 400, reaches: none}
  - {name: stripPrefix that uncovers encoded dots, send: "GET http://strip.rw.test/api%2e%2e/admin", status: 400, reaches: none}
  - {name: stripPrefix adds to a trusted prefix, send: "GET http://strip.rw.test/api/x", via: trusting, headers: ["X-Forwarded-Prefix: /outer"]}
  - {name: stripPrefix twice, send: "GET http://twice.rw.test/api/docs/x", expect: {backend.target: /x}}
  - {name: forceSlash off, send: "GET http://noslash.rw.test/api?x"}
  - {name: forceSlash on, send: "GET http://forced.rw.test/api?x", expect: {backend.target: "/?x"}}
  - {name: stripPrefixRegex, send: "GET http://stripregex.rw.test/t/acme/x?y", expect: {backend.target: "/x?y", backend.header.x-forwarded-prefix: /t/acme/}}
  - {name: stripPrefixRegex of the whole path, send: "GET http://stripregex.rw.test/v12", expect: {backend.target: /}}
  - {name: stripPrefixRegex only at the start, send: "GET http://stripregex.rw.test/x/v1/y", expect: {backend.target: /x/v1/y}}
  - {name: stripPrefixRegex of an encoded prefix, send: "GET http://stripregex.rw.test/t/a%20b/c%2Fd", expect: {backend.target: /c%2Fd}}
  - {name: stripPrefixRegex that uncovers dots, send: "GET http://stripregex.rw.test/v1../admin", status: 400, reaches: none}
  - {name: a bad stripPrefixRegex disables the router, send: "GET http://stripbad.rw.test/", status: 404}
  - {name: replacePath, send: "GET http://replace.rw.test/x?y", expect: {backend.target: "/fixed?y", backend.header.x-replaced-path: /x}}
  - {name: replacePath of an encoded path, send: "GET http://replace.rw.test/a%2Fb%20c"}
  - {name: replacePath of a path with a space, send: "GET http://replace.rw.test/a%20b"}
  - {name: replacePath and a client's X-Replaced-Path, send: "GET http://replace.rw.test/x", headers: ["X-Replaced-Path: /forged"]}
  - {name: replacePath with escapes, send: "GET http://escaped.rw.test/x", expect: {backend.target: /a%2Fb%20c}}
  - {name: replacePathRegex, send: "GET http://regex.rw.test/old/x?y", expect: {backend.target: "/new/x?y"}}
  - {name: replacePathRegex that does not match, send: "GET http://regex.rw.test/x", expect: {backend.header.x-replaced-path: null}}
  - {name: replacePathRegex keeps escapes, send: "GET http://regex.rw.test/old/a%2Fb%20c", expect: {backend.target: /new/a%2Fb%20c}}
  - {name: replacePathRegex with a space, send: "GET http://regex.rw.test/old/a%20b", expect: {backend.target: /new/a%20b}}
  - {name: replacePathRegex with a percent sign, send: "GET http://regex.rw.test/old/100%25"}
  - {name: replacePathRegex that makes dots, send: "GET http://glued.rw.test/pub../admin", status: 400, reaches: none}
  - {name: replacePathRegex that doubles a slash, send: "GET http://glued.rw.test/pub/x", status: 400}
  - {name: replacePathRegex replaces every match, send: "GET http://all.rw.test/a-b-c?d-e", expect: {backend.target: "/a_b_c?d-e"}}
  - {name: replacePathRegex cannot add a query, send: "GET http://query.rw.test/q/x", expect: {backend.target: /find%3Fq=x}}
  - {name: a bad replacePathRegex disables the router, send: "GET http://regexbad.rw.test/", status: 404}
