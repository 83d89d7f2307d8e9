dynamic: |
  http:
    routers:
      res: {rule: "Host(`res.test`)", service: a}
      res-fragile: {rule: "Host(`fragile.test`)", service: fragile}
      res-refusing: {rule: "Host(`refusing.test`)", service: refusing}
      res-empty: {rule: "Host(`empty.test`)", service: res-empty}
      res-slow: {rule: "Host(`slow.test`)", service: res-slow}
      res-flushed: {rule: "Host(`flushed.test`)", service: res-flushed}
    services:
      res-empty: {loadBalancer: {servers: []}}
      res-slow: {loadBalancer: {serversTransport: res-hasty, servers: [{url: "<<fragile>>"}]}}
      res-flushed: {loadBalancer: {responseForwarding: {flushInterval: 1ms}, servers: [{url: "<<a>>"}]}}
    serversTransports:
      res-hasty: {forwardingTimeouts: {responseHeaderTimeout: 300ms}}
defaults: {send: "GET http://res.test/", status: 200}
cases:
  - {name: an empty body, reply: {body: ""}, expect: {header.content-length: 0}}
  - {name: a large body, reply: {body: <<fill 3000000>>}}
  - {name: no content type is guessed, reply: {headers: ["X-A: 1"], body: "<html>"}, expect: {header.content-type: null}}
  - name: the backend's Date and Server pass
    reply: {headers: ["Date: Mon, 01 Jan 2024 00:00:00 GMT", "Server: origin"]}
    expect: {header.date: "Mon, 01 Jan 2024 00:00:00 GMT"}
  - {name: cookies stay apart and in order, reply: {headers: ["Set-Cookie: b=1", "X-A: 1", "Set-Cookie: a=2; Path=/"]}, expect: {"header.set-cookie#2": "a=2; Path=/"}}
  - {name: header names get canonical case, reply: {headers: ["x-lower: 1", "ETag: \"x\"", "WWW-Authenticate: Basic"]}}
  - {name: empty and Latin-1 values, reply: {headers: ["X-Empty:", "X-Latin: caf\xe9"]}}
  - {name: a header of 60 kB, reply: {headers: ["X-Big: <<fill 60000>>"]}}
  - {name: a redirect is not followed or rewritten, reply: {status: 302, headers: ["Location: <<b>>/x"]}, status: 302, reaches: a}
  - {name: a backend's error passes, reply: {status: 503, headers: ["Retry-After: 1"]}, status: 503, reaches: a}
  - {name: a partial response, reply: {status: 206, headers: ["Content-Range: bytes 0-0/9"]}, status: 206}
  - {name: an unknown status, reply: {status: 599}, status: 599}
  - {name: the reason is replaced, reply: {raw: ["HTTP/1.1 200 Splendid", "Content-Length: 0", "", ""]}, expect: {reason: OK}}
  - {name: no reason, reply: {raw: ["HTTP/1.1 200", "Content-Length: 0", "", ""]}}
  - {name: HEAD keeps the length, send: "HEAD http://res.test/", reply: {body: hello}, expect: {header.content-length: 5, connection: reusable}}
  - {name: HEAD of a chunked resource, send: "HEAD http://res.test/", reply: {chunks: [x]}, expect: {connection: reusable}}
  - {name: "204", reply: {status: 204}, status: 204, expect: {connection: reusable}}
  - {name: 204 with a length, reply: {status: 204, headers: ["Content-Length: 0"]}, status: 204}
  - {name: "304", reply: {status: 304, headers: ["Etag: \"x\"", "Content-Length: 5", "Content-Type: text/plain"]}, status: 304}
  - {name: chunks stream, reply: {chunks: [one, two, three], lockstep: true}, expect: {body: onetwothree}}
  - {name: a body of known length streams, reply: {headers: ["Content-Length: 6"], chunks: [one, two], lockstep: true}, expect: {body: onetwo}}
  - {name: flushInterval, send: "GET http://flushed.test/", reply: {headers: ["Content-Length: 6"], chunks: [one, two], lockstep: true}}
  - name: server-sent events
    reply: {headers: ["Content-Type: text/event-stream"], chunks: ["data: 1\n\n", "data: 2\n\n"], lockstep: true}
    expect: {body: "data: 1\n\ndata: 2\n\n"}
  - {name: declared trailers, reply: {headers: ["Trailer: X-Sum"], chunks: [one], trailers: ["X-Sum: 1"]}, expect: {trailer.x-sum: 1}}
  - {name: undeclared trailers, reply: {chunks: [one], trailers: ["X-Sum: 1", "X-Sum: 2"]}, expect: {trailer.x-sum: 1}}
  - {name: trailers without a body, reply: {headers: ["Trailer: X-Sum"], body: "", trailers: ["X-Sum: 1"]}}
  - name: early hints
    reply: {interim: [{status: 103, headers: ["Link: </a.css>; rel=preload"]}]}
    expect: {interim.header.link: "</a.css>; rel=preload", header.link: null}
  - {name: several interim responses, reply: {interim: [{status: 102}, {status: 103, headers: ["Link: </a>"]}]}, expect: {interim2.status: 103}}
  - name: gzip that the client asked for passes
    headers: ["Accept-Encoding: gzip"]
    reply: {headers: ["Content-Encoding: gzip"], body: hello, gzip: true}
    expect: {header.content-encoding: gzip}
  - {name: gzip that the client did not ask for, reply: {headers: ["Content-Encoding: gzip"], body: hello, gzip: true},
     differs: {row: accept-encoding, gatehouse: {header.content-encoding: gzip, header.content-length: 25, header.transfer-encoding: null, body: <any>}}}
  - name: a body that ends with the connection
    send: GET http://fragile.test/
    reply: {raw: ["HTTP/1.0 200 OK", "", hello], close: true}
    expect: {body: hello, connection: reusable}
  - {name: the backend's close stays its own, send: "GET http://fragile.test/", reply: {headers: ["Connection: close"], close: true}, expect: {connection: reusable}}
  - name: a length beside chunks
    send: GET http://fragile.test/
    reply: {raw: ["HTTP/1.1 200 OK", "Connection: close", "Content-Length: 2", "Transfer-Encoding: chunked", "", "5", hello, "0", "", ""], close: true}
    expect: {body: hello}
  - name: bytes beyond the length are dropped
    send: GET http://fragile.test/
    reply: {raw: ["HTTP/1.1 200 OK", "Connection: close", "Content-Length: 2", "", hello], close: true}
    expect: {body: he, connection: reusable}
  - name: a body short of its length
    send: GET http://fragile.test/
    reply: {headers: ["Content-Length: 9"], chunks: [one], lockstep: true, abort: true}
    expect: {end: truncated}
  - name: chunks that break off
    send: GET http://fragile.test/
    reply: {chunks: [one], lockstep: true, abort: true}
    expect: {end: truncated}
  - name: the backend refuses a 100-continue
    send: PUT http://fragile.test/
    headers: ["Expect: 100-continue"]
    body: hello
    reply: {status: 413, headers: ["Connection: close"], early: true}
    status: 413
    expect: {interim.status: null}
  - {name: a refused connection, send: "GET http://refusing.test/", status: 502, expect: {body: Bad Gateway}}
  - {name: a refused connection for a HEAD, send: "HEAD http://refusing.test/", status: 502}
  - {name: the backend closes without a word, send: "GET http://fragile.test/", reply: {raw: [""], close: true}, status: 502, reaches: fragile}
  - {name: the backend closes inside its head, send: "GET http://fragile.test/", reply: {raw: ["HTTP/1.1 200 OK", "X-A"], close: true}, status: 500}
  - {name: the backend speaks no HTTP, send: "GET http://fragile.test/", reply: {raw: [SSH-2.0-x, "", ""], close: true}, status: 500}
  - name: the backend gives two lengths
    send: GET http://fragile.test/
    reply: {raw: ["HTTP/1.1 200 OK", "Content-Length: 1", "Content-Length: 2", "", hi], close: true}
    status: 500
  - {name: a service without servers, send: "GET http://empty.test/", status: 503, expect: {body: "no available server\n"}}
  - {name: responseHeaderTimeout, send: "GET http://slow.test/", reply: {silent: true}, status: 504, expect: {backend.released: true}}
  - name: a client that leaves frees the backend
    send: GET http://fragile.test/
    hangUp: true
    reply: {silent: true}
    status: none
    expect: {backend.released: true}
  - name: a connection that the backend closed costs no request
    reply: {close: true}
    then: [{reuse: true, reply: {close: true}}, {reuse: true}]
