dynamic: |
  http:
    routers:
      lb-even: {rule: "Host(`even.lb.test`)", service: lb-even}
      lb-weights: {rule: "Host(`weights.lb.test`)", service: lb-weights}
      lb-zero: {rule: "Host(`zero.lb.test`)", service: lb-zero}
      lb-half-dead: {rule: "Host(`halfdead.lb.test`)", service: lb-half-dead}
      lb-hrw: {rule: "Host(`hrw.lb.test`)", service: lb-hrw}
      lb-p2c: {rule: "Host(`p2c.lb.test`)", service: lb-p2c}
      lb-leasttime: {rule: "Host(`leasttime.lb.test`)", service: lb-leasttime}
      lb-unknown: {rule: "Host(`unknown.lb.test`)", service: lb-unknown}
      lb-sticky: {rule: "Host(`sticky.lb.test`)", service: lb-sticky}
      lb-plain-cookie: {rule: "Host(`plaincookie.lb.test`)", service: lb-plain-cookie}
      lb-full-cookie: {rule: "Host(`fullcookie.lb.test`)", service: lb-full-cookie}
      lb-dead-cookie: {rule: "Host(`deadcookie.lb.test`)", service: lb-dead-cookie}
    services:
      lb-even: {loadBalancer: {servers: [{url: "<<a>>"}, {url: "<<b>>"}, {url: "<<c>>"}]}}
      lb-weights: {loadBalancer: {servers: [{url: "<<a>>", weight: 4}, {url: "<<b>>"}]}}
      lb-zero: {loadBalancer: {servers: [{url: "<<a>>", weight: 0}, {url: "<<b>>"}]}}
      lb-half-dead: {loadBalancer: {servers: [{url: "<<a>>"}, {url: "<<refusing>>"}]}}
      lb-hrw: {loadBalancer: {strategy: hrw, servers: [{url: "<<a>>"}, {url: "<<b>>", weight: 2}, {url: "<<c>>"}]}}
      lb-p2c: {loadBalancer: {strategy: p2c, sticky: {cookie: {name: s}}, servers: [{url: "<<a>>"}, {url: "<<b>>"}]}}
      lb-leasttime: {loadBalancer: {strategy: leasttime, sticky: {cookie: {name: s}}, servers: [{url: "<<a>>"}, {url: "<<b>>"}]}}
      lb-unknown: {loadBalancer: {strategy: fastest, servers: [{url: "<<a>>"}]}}
      lb-sticky: {loadBalancer: {sticky: {cookie: {name: s}}, servers: [{url: "<<a>>"}, {url: "<<b>>"}]}}
      lb-plain-cookie: {loadBalancer: {sticky: {cookie: {}}, servers: [{url: "<<a>>"}]}}
      lb-full-cookie:
        loadBalancer:
          sticky: {cookie: {name: s, secure: true, httpOnly: true, sameSite: strict, maxAge: 60, path: /app, domain: lb.test}}
          servers: [{url: "<<a>>"}]
      lb-dead-cookie: {loadBalancer: {sticky: {cookie: {name: s, maxAge: -1, sameSite: none}}, servers: [{url: "<<a>>"}]}}
defaults: {status: 200}
cases:
  - {name: round robin, send: "GET http://even.lb.test/", repeat: 9, reaches: a*3 b*3 c*3}
  - {name: weights, send: "GET http://weights.lb.test/", repeat: 10, reaches: a*8 b*2}
  - {name: weight 0 gets nothing, send: "GET http://zero.lb.test/", repeat: 4, reaches: b*4}
  - {name: a dead server keeps its turn, send: "GET http://halfdead.lb.test/", repeat: 4, status: 200 502, reaches: a*2}
  - name: hrw gives each client its server
    send: GET http://hrw.lb.test/
    repeat: 5
    then:
      - {send: "GET http://hrw.lb.test/", from: 127.0.0.2}
      - {send: "GET http://hrw.lb.test/", from: 127.0.7.3}
      - {send: "GET http://hrw.lb.test/", from: 127.9.0.44}
  - {name: p2c follows a cookie, send: "GET http://p2c.lb.test/", headers: ["Cookie: s=<<b.sticky>>"], repeat: 6, reaches: b*6}
  - {name: leasttime follows a cookie, send: "GET http://leasttime.lb.test/", headers: ["Cookie: s=<<a.sticky>>"], repeat: 6, reaches: a*6}
  - {name: an unknown strategy disables the router, send: "GET http://unknown.lb.test/", status: 404}
  - {name: a cookie sticks, send: "GET http://sticky.lb.test/", headers: ["Cookie: x=1; s=<<b.sticky>>"], repeat: 6, reaches: b*6}
  - {name: a good cookie is not set again, send: "GET http://sticky.lb.test/", headers: ["Cookie: s=<<a.sticky>>"], reaches: a, expect: {header.set-cookie: null}}
  - name: a cookie of the old form is renewed
    send: GET http://sticky.lb.test/
    headers: ["Cookie: s=<<b>>"]
    reaches: b
    expect: {header.set-cookie: "s=<<b.sticky>>; Path=/"}
  - {name: a cookie cannot name a stranger, send: "GET http://sticky.lb.test/", headers: ["Cookie: s=<<c>>"], repeat: 4, reaches: a*2 b*2}
  - {name: the default cookie, send: "GET http://plaincookie.lb.test/"}
  - {name: cookie attributes, send: "GET http://fullcookie.lb.test/"}
  - {name: a cookie that expires at once, send: "GET http://deadcookie.lb.test/"}
  - {name: the backend's cookies are kept, send: "GET http://fullcookie.lb.test/", reply: {headers: ["Set-Cookie: own=1"]}, expect: {"header.set-cookie#2": own=1}}
