dynamic: |
  http:
    routers:
      req: {rule: "Host(`req.test`)", service: a}
      req-hostless: {rule: "Path(`/needs-no-host`)", service: b}
      req-connect: {rule: "Host(`127.0.0.1`)", service: a}
defaults: {status: 200}
cases:
  - {name: a body of known length, send: "POST http://req.test/", body: hello, expect: {backend.body: hello}}
  - {name: an empty POST, send: "POST http://req.test/", body: ""}
  - {name: a POST without a length, send: "POST http://req.test/", expect: {backend.header.content-length: 0}}
  - {name: a GET with a body, send: "GET http://req.test/", body: hello, expect: {backend.body: hello}}
  - {name: a GET with length 0, send: "GET http://req.test/", body: ""}
  - {name: a DELETE without a body, send: "DELETE http://req.test/"}
  - {name: OPTIONS is forwarded, send: "OPTIONS http://req.test/", reaches: a}
  - {name: TRACE is forwarded, send: "TRACE http://req.test/", headers: ["Max-Forwards: 0"], reaches: a}
  - {name: an extension method, send: "PROPFIND http://req.test/", body: "<x/>", expect: {backend.method: PROPFIND}}
  - {name: a binary body, send: "PUT http://req.test/", body: "\0\xff\r\n\r\n0\r\n"}
  - {name: a large body, send: "PUT http://req.test/", body: <<fill 3000000>>}
  - {name: a chunked body, send: "POST http://req.test/", chunks: [one, two], expect: {backend.body: onetwo}}
  - {name: a large chunked body, send: "POST http://req.test/", chunks: [<<fill 700001>>, x, <<fill 70000>>]}
  - name: declared trailers
    send: POST http://req.test/
    headers: ["Trailer: X-Sum"]
    chunks: [one]
    trailers: ["X-Sum: 1"]
  - {name: undeclared trailers, send: "POST http://req.test/", chunks: [one], trailers: ["X-Sum: 1"]}
  - name: trailers cannot forge forwarded headers
    send: POST http://req.test/
    chunks: [one]
    trailers: ["X-Forwarded-For: 192.0.2.1"]
    expect: {backend.trailer.x-forwarded-for: null}
  - name: chunk extensions
    raw: ["POST / HTTP/1.1", "Host: req.test", "Transfer-Encoding: Chunked", "", "3;a=b", one, "0", "", ""]
    expect: {backend.body: one}
  - {name: repeated headers keep their order, send: "GET http://req.test/", headers: ["X-A: 2", "X-B: 1", "X-A: 1", "Cookie: a=1", "Cookie: b=2"]}
  - {name: header names get canonical case, send: "GET http://req.test/", headers: ["x-lower: 1", "X-UPPER: 1", "SOAPAction: 1"]}
  - {name: header values are trimmed and otherwise kept, send: "GET http://req.test/", headers: ["X-Pad: \t a \t b  ", "X-Empty:", "X-Latin: caf\xe9"]}
  - {name: User-Agent and Accept-Encoding pass, send: "GET http://req.test/", headers: ["User-Agent: x/1", "Accept-Encoding: br"]}
  - {name: Range and conditions pass, send: "GET http://req.test/", headers: ["Range: bytes=0-1", "If-None-Match: \"x\""]}
  - {name: a header of 60 kB, send: "GET http://req.test/", headers: ["Cookie: a=<<fill 60000>>"]}
  - {name: a header of 2 MB, send: "GET http://req.test/", headers: ["Cookie: a=<<fill 2000000>>"], status: 431}
  - name: Connection close
    send: GET http://req.test/
    headers: ["Connection: close"]
    expect: {connection: closed, backend.header.connection: null}
  - name: pipelining
    raw: ["GET /1 HTTP/1.1", "Host: req.test", "", "POST /2 HTTP/1.1", "Host: req.test", "Content-Length: 2", "", "hiGET /3 HTTP/1.1", "Host: nobody.test", "", ""]
    status: [200, 200, 404]
    reaches: a*2
  - name: pipelining stops at Connection close
    raw: ["GET /1 HTTP/1.1", "Host: req.test", "Connection: close", "", "GET /2 HTTP/1.1", "Host: req.test", "", ""]
    status: [200, none]
    reaches: a
  - name: an unread body is not taken for a request
    send: POST http://nobody.test/
    body: "GET / HTTP/1.1\r\nHost: req.test\r\n\r\n"
    status: 404
    reaches: none
    expect: {connection: reusable}
  - {name: HTTP/1.0, raw: ["GET / HTTP/1.0", "Host: req.test", "", ""], expect: {protocol: HTTP/1.0, connection: closed}}
  - {name: HTTP/1.0 kept alive, raw: ["GET / HTTP/1.0", "Host: req.test", "Connection: keep-alive", "", ""], expect: {connection: reusable}}
  - {name: HTTP/1.0 without Host, raw: ["GET /needs-no-host HTTP/1.0", "", ""], reaches: b}
  - name: HTTP/1.0 gets no chunks
    raw: ["GET / HTTP/1.0", "Host: req.test", "Connection: keep-alive", "", ""]
    reply: {chunks: [one, two], lockstep: true}
    expect: {body: onetwo, header.transfer-encoding: null}
  - name: an absolute target outranks Host
    raw: ["GET http://req.test/x?y HTTP/1.1", "Host: nobody.test", "", ""]
    expect: {backend.target: "/x?y", backend.header.host: req.test}
  - {name: an absolute target without a path, raw: ["GET http://req.test HTTP/1.1", "Host: req.test", "", ""]}
  - {name: an absolute https target is still plain, raw: ["GET https://req.test/ HTTP/1.1", "Host: req.test", "", ""], expect: {backend.header.x-forwarded-proto: http}}
  - {name: OPTIONS for the whole server, raw: ["OPTIONS * HTTP/1.1", "Host: req.test", "", ""], reaches: none}
  - name: CONNECT
    raw: ["CONNECT 127.0.0.1:<<b.port>> HTTP/1.1", "Host: 127.0.0.1:<<b.port>>", "", ""]
    status: 501
    reaches: none
  - name: 100-continue
    send: PUT http://req.test/
    headers: ["Expect: 100-continue"]
    body: hello
    expect: {interim.status: 100, backend.body: hello}
  - {name: 100-continue with chunks, send: "PUT http://req.test/", headers: ["Expect: 100-continue"], chunks: [one, two]}
  - name: 100-continue with no router
    send: PUT http://nobody.test/
    headers: ["Expect: 100-continue"]
    body: hello
    status: 404
    expect: {interim.status: null}
  - {name: an unknown expectation, send: "PUT http://req.test/", headers: ["Expect: miracles"], body: x, status: 417}
