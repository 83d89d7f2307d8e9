openapi: 3.0.3
info:
  title: Gatehouse ipupdate-api
  description: Keeps an allow-list up to date with addresses that move.
  version: "1"
security:
  - header: []
  - bearer: []
paths:
  /healthz:
    get:
      operationId: health
      summary: Tells that the service runs.
      security: []
      responses:
        "200":
          description: It does.
          content:
            text/plain:
              schema: {type: string, enum: [ok]}
  /update-ip:
    post:
      operationId: update
      summary: Puts an address in place of the entry of that name, or of all the entries that have no name.
      requestBody:
        required: false
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Update"}
      responses:
        "200":
          description: The address is in the list.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Updated"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/Full"}
        "413": {description: The body is larger than 100 KiB.}
        "429": {$ref: "#/components/responses/Throttled"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /entries:
    get:
      operationId: entries
      summary: Lists the entries that the token is for.
      responses:
        "200": {$ref: "#/components/responses/Entries"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "429": {$ref: "#/components/responses/Throttled"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /entries/{name}:
    delete:
      operationId: delete
      summary: Removes an entry, and lists the rest.
      parameters:
        - name: name
          in: path
          required: true
          description: The name unnamed stands for all the entries that have no name.
          schema: {type: string}
      responses:
        "200": {$ref: "#/components/responses/Entries"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "429": {$ref: "#/components/responses/Throttled"}
        "503": {$ref: "#/components/responses/Unavailable"}
components:
  securitySchemes:
    header: {type: apiKey, in: header, name: X-Auth-Token}
    bearer: {type: http, scheme: bearer}
  schemas:
    Update:
      type: object
      description: With neither ip nor ipCidr, the caller's own address is taken.
      properties:
        ip: {type: string, description: An address or a range., example: 192.0.2.7}
        ipCidr: {type: string, description: Read when ip is absent or empty., example: 192.0.2.0/28}
        name: {type: string, pattern: "^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$", example: laptop}
        ttl:
          description: Seconds, or a duration such as 90m. From 1s to 8784h.
          oneOf: [{type: number}, {type: string}]
    Updated:
      type: object
      required: [updated, ip, cidr, ipCidr, tcp]
      properties:
        updated: {type: boolean, description: Whether the list or the entry's expiry changed.}
        ip: {type: string}
        cidr: {type: integer}
        ipCidr: {type: string}
        tcp:
          type: array
          description: The ranges now in the list that the token is for, whatever the protocol.
          items: {type: string}
        filePath: {type: string, description: When the list is in a file.}
        list: {type: string, description: When the list is in Redis.}
        name: {type: string}
        expiresAt: {type: string, format: date-time}
    Entries:
      type: object
      required: [entries]
      properties:
        entries:
          type: array
          items:
            type: object
            required: [ipCidr]
            properties:
              name: {type: string}
              ipCidr: {type: string}
              expiresAt: {type: string, format: date-time}
        filePath: {type: string, description: When the list is in a file.}
        list: {type: string, description: When the list is in Redis.}
    Error:
      type: object
      required: [error]
      properties:
        error: {type: string}
  responses:
    Entries:
      description: The entries.
      content: {application/json: {schema: {$ref: "#/components/schemas/Entries"}}}
    BadRequest:
      description: The request is wrong, or the file cannot be edited.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    Unauthorized:
      description: The token is missing or wrong.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    Forbidden:
      description: The token is for another entry.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    NotFound:
      description: There is no such entry.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    Full:
      description: The list is full.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    Throttled:
      description: The token is wrong, and this source has failed too often.
      headers:
        Retry-After: {schema: {type: integer}}
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    Unavailable:
      description: Redis does not answer, or the file cannot be used.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
