# Deliberate differences that show in many cases, in the form of a case's `differs`.
- row: accept-encoding
  gatehouse: {"*backend*.header.accept-encoding": null}
  traefik: {"*backend*.header.accept-encoding": gzip}
- row: request-trailers
  gatehouse: {backend.header.trailer: null}
- row: log-content-type
  gatehouse: {"*log.*_Content-Type": null}
  traefik: {"*log.*_Content-Type": ""}
