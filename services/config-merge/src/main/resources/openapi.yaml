openapi: 3.1.0
info:
  title: Gatehouse config-merge
  version: "1"
  description: Merges Traefik's dynamic configuration from several HTTP sources.
security:
  - {}
  - bearer: []
  - header: []
paths:
  /traefik-merged:
    description: Every method but GET, listed here or not, is passed to the secondary.
    get:
      summary: Fetch every source, and give the merged configuration
      parameters:
        - {name: If-None-Match, in: header, schema: {type: string}}
      responses:
        "200":
          description: The merged configuration
          headers:
            ETag: {schema: {type: string}}
            X-Merge-Stale:
              description: The failing sources whose last good document stands in
              schema: {type: string}
            X-Merge-Missing:
              description: The sources left out under MERGE_ALLOW_PARTIAL
              schema: {type: string}
          content:
            application/json: {schema: {type: object}}
        "304": {description: The configuration has not changed}
        "401": {$ref: "#/components/responses/Error"}
        "503":
          $ref: "#/components/responses/Error"
          description: A source has never given a document, or the result is too large
    post: &write
      summary: Pass the request to the secondary
      requestBody:
        content:
          "*/*": {}
      responses:
        "401": {$ref: "#/components/responses/Error"}
        "403":
          $ref: "#/components/responses/Error"
          description: There is a read token but no write token
        "502":
          $ref: "#/components/responses/Error"
          description: The secondary failed, or took too long
        default: {description: The secondary's answer}
    put: *write
    patch: *write
    delete: *write
  /status:
    get:
      summary: Fetch every source, and show their health and conflicts
      responses:
        "200":
          description: The status
          content:
            application/json: {schema: {$ref: "#/components/schemas/Status"}}
        "401": {$ref: "#/components/responses/Error"}
components:
  securitySchemes:
    bearer: {type: http, scheme: bearer}
    header: {type: apiKey, in: header, name: X-Auth-Token}
  responses:
    Error:
      description: The request was refused or failed
      content:
        application/json: {schema: {$ref: "#/components/schemas/Error"}}
  schemas:
    Error:
      type: object
      properties:
        error: {type: string}
    Status:
      type: object
      properties:
        serving: {type: boolean}
        error: {type: [string, "null"]}
        etag: {type: [string, "null"]}
        sources: {type: array, items: {$ref: "#/components/schemas/Source"}}
        conflictCount: {type: integer}
        conflicts:
          description: At most 1,000 of each kind
          type: array
          items: {$ref: "#/components/schemas/Conflict"}
    Source:
      type: object
      properties:
        name: {type: string}
        origin: {type: string}
        health: {enum: [up, stale, missing]}
        lastSuccess: {type: [string, "null"], format: date-time}
        error: {type: [string, "null"]}
    Conflict:
      type: object
      properties:
        path: {type: string}
        kind: {enum: [overridden, joined, extended, spelling]}
        sources: {type: array, items: {type: string}}
        effect: {type: string}
