# Every password is "open", but for the last two users'.
dynamic: |
  http:
    routers:
      auth: {rule: "Host(`auth.test`)", middlewares: [auth], service: a}
      auth-tuned: {rule: "Host(`tuned.auth.test`)", middlewares: [auth-tuned], service: a}
      auth-file: {rule: "Host(`file.auth.test`)", middlewares: [auth-file], service: a}
      auth-no-file: {rule: "Host(`nofile.auth.test`)", middlewares: [auth-no-file], service: a}
      auth-bad: {rule: "Host(`bad.auth.test`)", middlewares: [auth-bad], service: a}
    middlewares:
      auth:
        basicAuth:
          users:
            - "bcrypt-y:$2y$04$GatehouseParitySaltxx.ylevpJKTh8Myql1Gp.GFXGxIONuWFm6"
            - "bcrypt-a:$2a$04$GatehouseParitySaltxx.ylevpJKTh8Myql1Gp.GFXGxIONuWFm6"
            - "bcrypt-b:$2b$04$GatehouseParitySaltxx.ylevpJKTh8Myql1Gp.GFXGxIONuWFm6"
            - "apr1:$apr1$gatehous$SbcAODrzc1omwkVjzZnDM."
            - "md5:$1$gatehous$xn5yAkzjin7tg569NygTE."
            - "sha:{SHA}X8fji//gDKRq3YkUVGSi6vdZ1cI="
            - "plain:open"
            - "colon:{SHA}3OptnM09ILoVSfbZtd3mB0IViII="
            - "accent:$2y$04$GatehouseParitySaltxx.UToJtkg67mQxFrwPuxm25CMWtAsSieC"
      auth-tuned:
        basicAuth: {users: ["sha:{SHA}X8fji//gDKRq3YkUVGSi6vdZ1cI="], realm: Back office, removeHeader: true, headerField: X-User}
      auth-file: {basicAuth: {usersFile: <<dir>>/users, users: ["inline:{SHA}X8fji//gDKRq3YkUVGSi6vdZ1cI="]}}
      auth-no-file: {basicAuth: {usersFile: <<dir>>/missing}}
      auth-bad: {basicAuth: {users: [nocolon]}}
files:
  users: "# A comment\n\nfiled:$apr1$gatehous$SbcAODrzc1omwkVjzZnDM.\r\n"
cases:
  - {name: no credentials, send: "GET http://auth.test/", status: 401, expect: {header.www-authenticate: Basic realm="traefik"}}
  - {name: no credentials over HTTP/2, send: "POST https://auth.test/", h2: true, body: x, status: 401}
  - {name: no credentials and 100-continue, send: "PUT http://auth.test/", headers: ["Expect: 100-continue"], body: x, status: 401}
  - name: bcrypt 2y
    send: GET http://auth.test/
    headers: ["Authorization: Basic YmNyeXB0LXk6b3Blbg=="] # bcrypt-y:open
    status: 200
  - name: bcrypt 2a
    send: GET http://auth.test/
    headers: ["Authorization: Basic YmNyeXB0LWE6b3Blbg=="] # bcrypt-a:open
    status: 200
  - name: bcrypt 2b
    send: GET http://auth.test/
    headers: ["Authorization: Basic YmNyeXB0LWI6b3Blbg=="] # bcrypt-b:open
    status: 200
  - name: Apache's MD5
    send: GET http://auth.test/
    headers: ["Authorization: Basic YXByMTpvcGVu"] # apr1:open
    status: 200
  - name: crypt's MD5
    send: GET http://auth.test/
    headers: ["Authorization: Basic bWQ1Om9wZW4="] # md5:open
    status: 200
  - name: SHA1
    send: GET http://auth.test/
    headers: ["Authorization: Basic c2hhOm9wZW4="] # sha:open
    status: 200
  - name: a wrong password for bcrypt
    send: GET http://auth.test/
    headers: ["Authorization: Basic YmNyeXB0LXk6c2h1dA=="] # bcrypt-y:shut
    status: 401
  - name: a wrong password for MD5
    send: GET http://auth.test/
    headers: ["Authorization: Basic YXByMTpzaHV0"] # apr1:shut
    status: 401
  - name: a wrong password for SHA1
    send: GET http://auth.test/
    headers: ["Authorization: Basic c2hhOnNodXQ="] # sha:shut
    status: 401
  - name: a password in the clear
    send: GET http://auth.test/
    headers: ["Authorization: Basic cGxhaW46b3Blbg=="] # plain:open
    status: 401
  - name: the hash is no password
    send: GET http://auth.test/
    headers: ["Authorization: Basic c2hhOntTSEF9WDhmamkvL2dES1JxM1lrVVZHU2k2dmRaMWNJPQ=="] # sha:{SHA}X8fji//gDKRq3YkUVGSi6vdZ1cI=
    status: 401
  - name: an unknown user with another's password
    send: GET http://auth.test/
    headers: ["Authorization: Basic bm9ib2R5Om9wZW4="] # nobody:open
    status: 401
  - name: names mind case
    send: GET http://auth.test/
    headers: ["Authorization: Basic U0hBOm9wZW4="] # SHA:open
    status: 401
  - name: a colon in the password
    send: GET http://auth.test/
    headers: ["Authorization: Basic Y29sb246YTpi"] # colon:a:b
    status: 200
  - name: a password in UTF-8
    send: GET http://auth.test/
    headers: ["Authorization: Basic YWNjZW50OmNsw6k="] # accent:clé
    status: 200
  - name: no colon
    send: GET http://auth.test/
    headers: ["Authorization: Basic c2hh"] # sha
    status: 401
  - name: a success does not admit the next request
    send: GET http://auth.test/
    headers: ["Authorization: Basic YmNyeXB0LXk6b3Blbg=="] # bcrypt-y:open
    status: 200
    then:
      - {send: "GET http://auth.test/", reuse: true, status: 401}
      - {send: "GET http://auth.test/", reuse: true, headers: ["Authorization: Basic YmNyeXB0LXk6c2h1dA=="], status: 401}
  - {name: the scheme ignores case, send: "GET http://auth.test/", headers: ["Authorization: bAsIc c2hhOm9wZW4="], status: 200}
  - {name: another scheme, send: "GET http://auth.test/", headers: ["Authorization: Bearer c2hhOm9wZW4="], status: 401}
  - {name: not Base64, send: "GET http://auth.test/", headers: ["Authorization: Basic !!!"], status: 401}
  - {name: realm, send: "GET http://tuned.auth.test/", status: 401, expect: {header.www-authenticate: Basic realm="Back office"}}
  - name: removeHeader and headerField
    send: GET http://tuned.auth.test/
    headers: ["Authorization: Basic c2hhOm9wZW4="] # sha:open
    status: 200
    expect: {backend.header.authorization: null, backend.header.x-user: sha}
  - name: headerField replaces the client's
    send: GET http://tuned.auth.test/
    headers: ["Authorization: Basic c2hhOm9wZW4=", "x-user: root", "X-USER: root"] # sha:open
    status: 200
    expect: {backend.header.x-user: sha, "backend.header.x-user#2": null}
  - name: Connection cannot remove headerField
    send: GET http://tuned.auth.test/
    headers: ["Authorization: Basic c2hhOm9wZW4=", "Connection: X-User"] # sha:open
    status: 200
    expect: {backend.header.x-user: sha}
  - name: headerField and its underscore form
    differs: {row: header-aliases, gatehouse: {backend.header.x_user: null}}
    send: GET http://tuned.auth.test/
    headers: ["Authorization: Basic c2hhOm9wZW4=", "X_User: root"] # sha:open
    status: 200
  - name: usersFile
    send: GET http://file.auth.test/
    headers: ["Authorization: Basic ZmlsZWQ6b3Blbg=="] # filed:open
    status: 200
  - name: users beside usersFile
    send: GET http://file.auth.test/
    headers: ["Authorization: Basic aW5saW5lOm9wZW4="] # inline:open
    status: 200
  - {name: a missing usersFile disables the router, send: "GET http://nofile.auth.test/", status: 404}
  - {name: a malformed user disables the router, send: "GET http://bad.auth.test/", status: 404}
