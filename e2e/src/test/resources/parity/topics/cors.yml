dynamic: |
  http:
    routers:
      cors: {rule: "Host(`cors.test`)", middlewares: [cors], service: a}
      cors-any: {rule: "Host(`any.cors.test`)", middlewares: [cors-any], service: a}
      cors-echo: {rule: "Host(`echo.cors.test`)", middlewares: [cors-echo], service: a}
      cors-regex: {rule: "Host(`regex.cors.test`)", middlewares: [cors-regex], service: a}
      cors-bad: {rule: "Host(`bad.cors.test`)", middlewares: [cors-bad], service: a}
      cors-off: {rule: "Host(`off.cors.test`)", middlewares: [cors-off], service: a}
    middlewares:
      cors:
        headers:
          accessControlAllowOriginList: ["https://one.test", "https://two.test"]
          accessControlAllowMethods: [GET, PUT]
          accessControlAllowHeaders: [X-Token, Content-Type]
          accessControlExposeHeaders: [X-Total, Etag]
          accessControlAllowCredentials: true
          accessControlMaxAge: 600
          addVaryHeader: true
          frameDeny: true
          customResponseHeaders: {X-Custom: "1"}
      cors-any: {headers: {accessControlAllowOriginList: ["*"]}}
      cors-echo:
        headers:
          accessControlAllowOriginList: ["*"]
          accessControlAllowHeaders: ["*"]
          accessControlAllowMethods: ["*"]
          accessControlAllowCredentials: true
          accessControlMaxAge: 0
      cors-regex: {headers: {accessControlAllowOriginListRegex: ['^https://[a-z]+\.app\.test$']}}
      cors-bad: {headers: {accessControlAllowOriginListRegex: ["("]}}
      cors-off: {headers: {customResponseHeaders: {X-Custom: "1"}}}
defaults: {send: "GET http://cors.test/", status: 200}
cases:
  - {name: a listed origin, headers: ["Origin: https://two.test"], expect: {header.access-control-allow-origin: "https://two.test"}}
  - {name: an unlisted origin, headers: ["Origin: https://evil.test"], expect: {header.access-control-allow-origin: null}}
  - {name: no origin, expect: {header.vary: Origin}}
  - {name: Vary is extended, reply: {headers: ["Vary: Accept"]}, expect: {header.vary: "Accept,Origin"}}
  - {name: Vary that has Origin, reply: {headers: ["Vary: Origin"]}}
  - {name: Vary in several lines, reply: {headers: ["Vary: Accept", "Vary: Cookie"]},
     differs: {row: vary, gatehouse: {header.vary: "Accept,Cookie,Origin"}}}
  - {name: the backend's origin is replaced, headers: ["Origin: https://one.test"], reply: {headers: ["Access-Control-Allow-Origin: *"]}}
  - name: a preflight
    send: OPTIONS http://cors.test/
    headers: ["Origin: https://one.test", "Access-Control-Request-Method: PUT", "Access-Control-Request-Headers: x-token"]
    reaches: none
    expect: {header.access-control-allow-methods: "GET,PUT", header.access-control-max-age: 600}
  - name: a preflight from an unlisted origin
    send: OPTIONS http://cors.test/
    headers: ["Origin: https://evil.test", "Access-Control-Request-Method: PUT"]
    reaches: none
    expect: {header.access-control-allow-origin: null}
  - {name: OPTIONS that is no preflight, send: "OPTIONS http://cors.test/", headers: ["Origin: https://one.test"], reaches: a}
  - {name: any origin, send: "GET http://any.cors.test/", headers: ["Origin: https://x.test"], expect: {header.access-control-allow-origin: "*"}}
  - {name: a preflight with defaults, send: "OPTIONS http://any.cors.test/", headers: ["Origin: https://x.test", "Access-Control-Request-Method: PUT"], reaches: none}
  - {name: any origin with credentials, send: "GET http://echo.cors.test/", headers: ["Origin: https://x.test"]}
  - name: a preflight with wildcards and credentials
    send: OPTIONS http://echo.cors.test/
    headers: ["Origin: https://x.test", "Access-Control-Request-Method: PUT", "Access-Control-Request-Headers: x-a"]
    reaches: none
  - name: origins by pattern
    send: GET http://regex.cors.test/
    headers: ["Origin: https://shop.app.test"]
    expect: {header.access-control-allow-origin: "https://shop.app.test"}
    then:
      - send: GET http://regex.cors.test/
        headers: ["Origin: https://shop.app.test.evil.test"]
        expect: {header.access-control-allow-origin: null}
  - {name: a bad pattern disables the router, send: "GET http://bad.cors.test/", status: 404}
  - {name: without CORS options a preflight is forwarded, send: "OPTIONS http://off.cors.test/", headers: ["Origin: https://x.test", "Access-Control-Request-Method: PUT"], reaches: a}
