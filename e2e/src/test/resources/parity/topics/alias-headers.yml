static:
  entryPoints:
    aliasdelete: {http: {aliasHeadersStrategy: delete}}
    aliasreject: {http: {aliasHeadersStrategy: reject}}
dynamic: |
  http:
    routers:
      alias: {rule: "Host(`alias.test`)", service: a, entryPoints: [aliasdelete, aliasreject]}
defaults: {send: "GET http://alias.test/"}
cases:
  - name: deleted
    via: aliasdelete
    headers: ["X_User: 1", "X.User: 2", "X-User: 3"]
    status: 200
    expect: {backend.header.x_user: null, backend.header.x.user: null, backend.header.x-user: 3}
  - {name: an underscore is rejected, via: aliasreject, headers: ["X_User: 1"], status: 400}
  - {name: a dot is rejected, via: aliasreject, headers: ["X.User: 1"], status: 400}
  - {name: dashes and digits pass, via: aliasreject, headers: ["X-B3-Id: 1"], status: 200}
