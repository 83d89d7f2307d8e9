dynamic: |
  http:
    routers:
      bad: {rule: "Host(`bad.test`)", service: a}
      bad-body: {rule: "Host(`badbody.test`)", service: fragile}
defaults: {status: 400, reaches: none}
cases:
  - {name: not HTTP, raw: [SSH-2.0-OpenSSH_9.2, "", ""]}
  - {name: no version, raw: ["GET /index.html", "", ""]}
  - {name: a version in lower case, raw: ["GET / http/1.1", "Host: bad.test", "", ""]}
  - {name: an unknown major version, raw: ["GET / HTTP/3.0", "Host: bad.test", "", ""], status: 505}
  - {name: a later minor version, raw: ["GET / HTTP/1.2", "Host: bad.test", "", ""], status: 200, reaches: a}
  - {name: two spaces in the request line, raw: ["GET  / HTTP/1.1", "Host: bad.test", "", ""]}
  - {name: a space in the target, raw: ["GET /a b HTTP/1.1", "Host: bad.test", "", ""]}
  - {name: a control character in the target, raw: ["GET /a\x01b HTTP/1.1", "Host: bad.test", "", ""]}
  - {name: a target without a slash, raw: ["GET x HTTP/1.1", "Host: bad.test", "", ""]}
  - {name: a bad method, raw: ["G(T / HTTP/1.1", "Host: bad.test", "", ""]}
  - {name: an empty line first, raw: ["", "GET / HTTP/1.1", "Host: bad.test", "", ""],
     differs: {row: empty-line, gatehouse: {status: 200, reason: <any>, "header.*": <any>, body: <any>, connection: reusable, reached: a, "backend.*": <any>}}}
  - {name: line ends without CR, raw: ["GET / HTTP/1.1\nHost: bad.test\n\n"], status: 200, reaches: a}
  - {name: no Host, raw: ["GET / HTTP/1.1", "", ""]}
  - {name: an empty Host, raw: ["GET / HTTP/1.1", "Host:", "", ""], status: 404}
  - {name: two Hosts, raw: ["GET / HTTP/1.1", "Host: bad.test", "Host: bad.test", "", ""]}
  - {name: a Host with a path, raw: ["GET / HTTP/1.1", "Host: bad.test/x", "", ""]}
  - {name: a Host with a user, raw: ["GET / HTTP/1.1", "Host: x@bad.test", "", ""]}
  - {name: a header without a colon, send: "GET http://bad.test/", headers: [nonsense]}
  - {name: a header without a name, send: "GET http://bad.test/", headers: [": x"]}
  - {name: a space before the colon, send: "POST http://bad.test/", headers: ["Transfer-Encoding : chunked"]}
  - {name: a bad character in a name, send: "GET http://bad.test/", headers: ["X(A: 1"]}
  - {name: NUL in a value, send: "GET http://bad.test/", headers: ["X-A: a\0b"]}
  - {name: a bare CR in a value, send: "GET http://bad.test/", headers: ["X-A: a\rX-B: b"]}
  - {name: a space before the first header, raw: ["GET / HTTP/1.1", " Host: bad.test", "", ""]}
  - name: a folded header
    send: GET http://bad.test/
    headers: ["X-A: one", "\t two"]
    status: 200
    reaches: a
    expect: {backend.header.x-a: one two}
  - {name: a negative length, send: "POST http://bad.test/", headers: ["Content-Length: -1"]}
  - {name: a signed length, raw: ["POST / HTTP/1.1", "Host: bad.test", "Content-Length: +2", "", hi]}
  - {name: a list of lengths, raw: ["POST / HTTP/1.1", "Host: bad.test", "Content-Length: 2, 2", "", hi]}
  - {name: an empty length, send: "POST http://bad.test/", headers: ["Content-Length:"]}
  - {name: a length that overflows, send: "POST http://bad.test/", headers: ["Content-Length: 18446744073709551618"]}
  - {name: two different lengths, send: "POST http://bad.test/", headers: ["Content-Length: 1"], body: hi}
  - {name: two equal lengths, send: "POST http://bad.test/", headers: ["Content-Length: 2"], body: hi, status: 200, reaches: a}
  - name: a length beside chunks
    differs: {row: ambiguous-framing, gatehouse: {status: 400, reason: <any>, "header.*": <any>, body: <any>, connection: closed, reached: none, "backend.*": null}}
    send: POST http://bad.test/
    headers: ["Content-Length: 2"]
    chunks: [hello]
    status: 200
    reaches: a
    expect: {backend.header.content-length: null, backend.body: hello}
  - {name: an unknown transfer coding, send: "POST http://bad.test/", headers: ["Transfer-Encoding: identity"], status: 501}
  - {name: two transfer codings, send: "POST http://bad.test/", headers: ["Transfer-Encoding: gzip, chunked"], status: 501}
  - {name: chunked twice, send: "POST http://bad.test/", headers: ["Transfer-Encoding: chunked"], chunks: [x], status: 501}
  - name: chunks in HTTP/1.0
    differs: {row: ambiguous-framing, gatehouse: {status: 400, protocol: HTTP/1.1, reason: <any>, "header.*": <any>, body: <any>, reached: none, "backend.*": null}}
    raw: ["POST / HTTP/1.0", "Host: bad.test", "Transfer-Encoding: chunked", "", "2", hi, "0", "", ""]
    status: 200
    reaches: a
    expect: {backend.body: null}
  - {name: a trailer that frames, send: "POST http://bad.test/", headers: ["Trailer: Content-Length"], chunks: [x]}
  - name: a bad chunk size
    raw: ["POST / HTTP/1.1", "Host: badbody.test", "Transfer-Encoding: chunked", "", zz, hi, "0", "", ""]
    status: 500
  - name: a chunk longer than its size
    raw: ["POST / HTTP/1.1", "Host: badbody.test", "Transfer-Encoding: chunked", "", "2", hello, "0", "", ""]
    status: 500
  - name: a chunk size that ends without CR
    raw: ["POST / HTTP/1.1", "Host: badbody.test", "Transfer-Encoding: chunked", "", "2\nhi", "0", "", ""]
    status: 500
  - name: a bad request after a good one
    raw: ["GET / HTTP/1.1", "Host: bad.test", "", nonsense, "", ""]
    status: [200, 400]
    reaches: a
