openapi: 3.1.0
info:
  title: idpc
  version: "1"
  description: Finds the cheapest path through a multi-domain network that never re-enters a domain. Upload a network, then start a solve on it or ask for a path.
  license: {name: Apache-2.0, identifier: Apache-2.0}
security: [{}, {token: []}]
tags: [{name: networks}, {name: solves}, {name: live}, {name: server}]

paths:
  /api/v1/networks:
    post:
      tags: [networks]
      summary: Upload a network
      description: >-
        The body is the file as it is, in any format, gzip too; or a form with that file and perhaps a node table. A form may
        carry the parameters as fields, and its file's name is the default name. The same content, name and options give the same id.
      parameters:
        - {name: name, in: query, schema: {type: string, maxLength: 255, default: network}}
        - {name: weight, in: query, description: "km, degrees, hops or a link attribute", schema: {type: string}}
        - {name: domain, in: query, description: The attribute that holds the domain, schema: {type: string}}
        - {name: directed, in: query, description: "Links go one way only, in a file that does not say", schema: {type: boolean}}
        - {name: decimal, in: query, description: "The decimal mark, where a number such as 1,234 leaves doubt", schema: {type: string, enum: [point, comma]}}
        - {name: sourceColumn, in: query, description: "The column of a link's first end: a name, or a number from 1", schema: {type: string}}
        - {name: targetColumn, in: query, description: "The column of a link's second end", schema: {type: string}}
        - {name: idColumn, in: query, description: "The column of the node table that holds the links' ends", schema: {type: string}}
        - {name: label, in: query, description: "The column that holds the nodes' labels", schema: {type: string}}
        - {name: skipUnweighted, in: query, description: Drop the links that have no weight, schema: {type: boolean}}
        - {name: byLabel, in: query, description: "A name in a task is a node's label before it is an id. Then id:7 names the id 7.", schema: {type: boolean}}
      requestBody:
        required: true
        content:
          application/octet-stream: {schema: {type: string, format: binary}}
          multipart/form-data:
            schema:
              type: object
              required: [file]
              properties: {file: {type: string, format: binary}, nodeTable: {type: string, format: binary}}
      responses:
        "201": {description: It is on disk, content: {application/json: {schema: {$ref: "#/components/schemas/Network"}}}}
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [networks]
      summary: List the networks, newest first
      responses:
        "200": {description: All of them, content: {application/json: {schema: {type: object, properties: {items: {type: array, items: {$ref: "#/components/schemas/Network"}}}}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{id}:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      tags: [networks]
      summary: Describe a network
      responses:
        "200": {description: The network, content: {application/json: {schema: {$ref: "#/components/schemas/Network"}}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [networks]
      summary: Remove a network
      description: Refused with 409 while a solve on it is unfinished. Finished solves keep their results.
      responses:
        "204": {description: Removed}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{id}/nodes:
    get:
      tags: [networks]
      summary: Find nodes and domains by part of their id or label
      parameters:
        - {$ref: "#/components/parameters/id"}
        - {name: q, in: query, schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 10000, default: 20}}
      responses:
        "200": {description: "The best matches: whole names, then beginnings, then the rest", content: {application/json: {schema: {type: object, properties: {items: {type: array, items: {$ref: "#/components/schemas/Node"}}, domains: {type: array, items: {type: string}}}}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{id}/reread:
    post:
      tags: [networks]
      summary: Read a stored file again, with another weight or domain
      description: The result is the network that an upload with those options would give. This one stays as it is.
      parameters:
        - {$ref: "#/components/parameters/id"}
        - {name: weight, in: query, schema: {type: string}}
        - {name: domain, in: query, schema: {type: string}}
      responses:
        "201": {description: It is on disk, content: {application/json: {schema: {$ref: "#/components/schemas/Network"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{id}/attributes:
    get:
      tags: [networks]
      summary: What a task may limit, minimise or filter by
      parameters: [{$ref: "#/components/parameters/id"}]
      responses:
        "200": {description: The names, content: {application/json: {schema: {type: object, properties: {metrics: {type: array, items: {type: string}}, attributes: {type: array, items: {type: string}}}}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{id}/sketch:
    get:
      tags: [networks]
      summary: As much of a network as a page can draw
      parameters:
        - {$ref: "#/components/parameters/id"}
        - {name: risks, in: query, description: A link attribute that lists shared risks, schema: {type: string}}
      responses:
        "200": {description: "Its nodes if they are few or lie on a map, and otherwise its domains", content: {application/json: {schema: {$ref: "#/components/schemas/Sketch"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/examples/{id}:
    get:
      tags: [networks]
      summary: A bundled example's file, ready to upload
      parameters: [{name: id, in: path, required: true, schema: {type: string, enum: [europe, small, ladder, maze, layers, grid]}}]
      responses:
        "200": {description: The file, content: {text/plain: {schema: {type: string}}}}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/paths:
    post:
      tags: [solves]
      summary: Find one path, and store nothing
      requestBody: {required: true, content: {application/json: {schema: {allOf: [{type: object, properties: {network: {type: string}, live: {type: string, description: "The name of a live network, in place of network"}}}, {$ref: "#/components/schemas/Question"}, {$ref: "#/components/schemas/Options"}]}}}}
      responses:
        "200": {description: The task's result, content: {application/json: {schema: {allOf: [{$ref: "#/components/schemas/TaskResult"}, {$ref: "#/components/schemas/Run"}, {type: object, properties: {live: {type: string}, revision: {type: integer}}}]}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/solves:
    post:
      tags: [solves]
      summary: Start a solve
      parameters:
        - {name: Idempotency-Key, in: header, description: "A retry with the same key gets the same solve, whether the key is quoted or bare. With another request, it gets 422.", schema: {type: string, maxLength: 255}}
        - {$ref: "#/components/parameters/taskResults"}
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Request"}}}}
      responses:
        "202": {description: It is on disk, headers: {Location: {schema: {type: string}}}, content: {application/json: {schema: {$ref: "#/components/schemas/Solve"}}}}
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [solves]
      summary: List the solves
      parameters:
        - {name: state, in: query, schema: {$ref: "#/components/schemas/State"}}
        - {name: status, in: query, schema: {$ref: "#/components/schemas/Status"}}
        - {name: q, in: query, description: "Words, each of which must be part of the id, the title or the algorithm", schema: {type: string}}
        - {name: sort, in: query, schema: {type: string, enum: [created, title, cost, gap, time], default: created}}
        - {name: order, in: query, schema: {type: string, enum: [asc, desc], default: desc}}
        - {name: cursor, in: query, description: The previous page's next, schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 50}}
      responses:
        "200":
          description: One page
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Summary"}}
                  total: {type: integer}
                  next: {type: [string, "null"]}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/solves/{id}:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      tags: [solves]
      summary: A solve, with its best so far
      parameters: [{$ref: "#/components/parameters/taskResults"}]
      responses:
        "200": {description: The solve, content: {application/json: {schema: {$ref: "#/components/schemas/Solve"}}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [solves]
      summary: Stop and remove a solve
      responses:
        "204": {description: Removed}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/solves/{id}/cancel:
    post:
      tags: [solves]
      summary: Stop a solve, and keep its best so far
      parameters: [{$ref: "#/components/parameters/id"}, {$ref: "#/components/parameters/taskResults"}]
      responses:
        "200": {description: It has stopped, content: {application/json: {schema: {$ref: "#/components/schemas/Solve"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/solves/{id}/tasks:
    get:
      tags: [solves]
      summary: A solve's task results, a page at a time
      parameters:
        - {$ref: "#/components/parameters/id"}
        - {name: offset, in: query, schema: {type: integer, minimum: 0, default: 0}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
      responses:
        "200":
          description: The best so far, in the order of the tasks
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/TaskResult"}}
                  total: {type: integer, description: 0 while the solve has no result}
                  next: {type: [integer, "null"], description: The next page's offset}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/solves/{id}/history:
    get:
      tags: [solves]
      summary: A solve's progress over time
      parameters: [{$ref: "#/components/parameters/id"}]
      responses:
        "200": {description: At most 128 points for the first 32 tasks, content: {application/json: {schema: {type: object, properties: {items: {type: array, items: {$ref: "#/components/schemas/Progress"}}}}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/solves/{id}/routes:
    get:
      tags: [solves]
      summary: Download a solve's routes
      parameters:
        - {$ref: "#/components/parameters/id"}
        - {name: format, in: query, description: "loads is a CSV of a placement's links", schema: {type: string, enum: [json, csv, geojson, loads], default: json}}
      responses:
        "200": {description: The best so far, content: {application/json: {schema: {$ref: "#/components/schemas/Result"}}, text/csv: {}, application/geo+json: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/solves/{id}/events:
    get:
      tags: [solves]
      summary: "WebSocket: follow a solve"
      description: "JSON frames with a type: snapshot (a Solve, with history), then progress (a Progress), then finished (a Solve), then a clean close. If it closes before finished, connect again."
      parameters: [{$ref: "#/components/parameters/id"}, {$ref: "#/components/parameters/taskResults"}]
      responses:
        "101": {description: The socket is open}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/live:
    get:
      tags: [live]
      summary: List the live networks
      responses:
        "200": {description: By name, content: {application/json: {schema: {type: object, properties: {items: {type: array, items: {$ref: "#/components/schemas/Live"}}}}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/live/{name}:
    put:
      tags: [live]
      summary: Create a live network, or give it a new topology
      description: "Circuits stay, and keep a route whose nodes and links are still there."
      parameters: [{$ref: "#/components/parameters/name"}, {$ref: "#/components/parameters/wait"}, {$ref: "#/components/parameters/ifMatch"}]
      requestBody: {required: true, content: {application/json: {schema: {type: object, required: [network], properties: {network: {type: string, description: "A stored network's id"}, capacity: {type: string, description: The link attribute that bounds the bandwidth}}}}}}
      responses:
        "200": {description: It was there before, headers: {ETag: {description: The revision, schema: {type: string}}}, content: {application/json: {schema: {$ref: "#/components/schemas/Live"}}}}
        "201": {description: It is new and on disk, headers: {ETag: {description: The revision, schema: {type: string}}}, content: {application/json: {schema: {$ref: "#/components/schemas/Live"}}}}
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [live]
      summary: Describe a live network
      parameters: [{$ref: "#/components/parameters/name"}, {$ref: "#/components/parameters/wait"}]
      responses:
        "200": {description: As it stands, headers: {ETag: {description: The revision, schema: {type: string}}}, content: {application/json: {schema: {$ref: "#/components/schemas/Live"}}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [live]
      summary: Remove a live network and its circuits
      parameters: [{$ref: "#/components/parameters/name"}, {$ref: "#/components/parameters/wait"}, {$ref: "#/components/parameters/ifMatch"}]
      responses:
        "204": {description: It is gone}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/live/{name}/changes:
    post:
      tags: [live]
      summary: Fail or repair parts, or set the values of links
      description: "All or none, in order."
      parameters: [{$ref: "#/components/parameters/name"}, {$ref: "#/components/parameters/wait"}, {$ref: "#/components/parameters/ifMatch"}]
      requestBody: {required: true, content: {application/json: {schema: {type: object, required: [changes], properties: {changes: {type: array, minItems: 1, maxItems: 10000, items: {$ref: "#/components/schemas/Change"}}}}}}}
      responses:
        "200": {description: They are on disk, content: {application/json: {schema: {type: object, properties: {revision: {type: integer}}}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/live/{name}/optimize:
    post:
      tags: [live]
      summary: Place the circuits together, and apply the result
      description: "It starts a solve. Once that has completed, the last of its result's warnings says whether and how it was applied."
      parameters: [{$ref: "#/components/parameters/name"}, {$ref: "#/components/parameters/wait"}, {$ref: "#/components/parameters/ifMatch"}]
      requestBody: {required: false, content: {application/json: {schema: {type: object, properties: {timeLimitMs: {type: integer, minimum: 1, default: 10000}, seed: {type: integer, default: 1}}}}}}
      responses:
        "200": {description: "With wait: the solve has ended, and the network has settled. It comes without its tasks' results.", headers: {Location: {schema: {type: string}}}, content: {application/json: {schema: {$ref: "#/components/schemas/Solve"}}}}
        "202": {description: The solve is on disk, headers: {Location: {schema: {type: string}}}, content: {application/json: {schema: {$ref: "#/components/schemas/Solve"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/live/{name}/circuits:
    get:
      tags: [live]
      summary: The circuits, a page at a time
      parameters:
        - {$ref: "#/components/parameters/name"}
        - {$ref: "#/components/parameters/wait"}
        - {name: state, in: query, schema: {$ref: "#/components/schemas/CircuitState"}}
        - {name: downFirst, in: query, description: Order by state before age, schema: {type: boolean, default: false}}
        - {name: offset, in: query, schema: {type: integer, minimum: 0, default: 0}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
      responses:
        "200": {description: Oldest first, content: {application/json: {schema: {type: object, properties: {revision: {type: integer}, total: {type: integer}, next: {type: [integer, "null"], description: "The next page's offset"}, items: {type: array, items: {$ref: "#/components/schemas/Circuit"}}}}}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      tags: [live]
      summary: Add or replace many circuits
      description: "All or none, and each needs an id. The body is JSON, or a queries file with a column id and perhaps the columns bandwidth and sticky."
      parameters: [{$ref: "#/components/parameters/name"}, {$ref: "#/components/parameters/wait"}, {$ref: "#/components/parameters/ifMatch"}]
      requestBody: {required: true, content: {application/json: {schema: {type: object, required: [circuits], properties: {circuits: {type: array, minItems: 1, maxItems: 10000, items: {$ref: "#/components/schemas/CircuitRequest"}}}}}, text/csv: {}}}
      responses:
        "200": {description: They are on disk, content: {application/json: {schema: {type: object, properties: {revision: {type: integer}, added: {type: integer, description: How many are new}, total: {type: integer}, warnings: {type: array, items: {type: string}}}}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/live/{name}/circuits/{id}:
    put:
      tags: [live]
      summary: Add or replace a circuit
      parameters: [{$ref: "#/components/parameters/name"}, {$ref: "#/components/parameters/id"}, {$ref: "#/components/parameters/wait"}, {$ref: "#/components/parameters/ifMatch"}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/CircuitRequest"}}}}
      responses:
        "200": {description: It was there before, content: {application/json: {schema: {$ref: "#/components/schemas/Circuit"}}}}
        "201": {description: It is new, content: {application/json: {schema: {$ref: "#/components/schemas/Circuit"}}}}
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [live]
      summary: Describe a circuit
      parameters: [{$ref: "#/components/parameters/name"}, {$ref: "#/components/parameters/id"}, {$ref: "#/components/parameters/wait"}]
      responses:
        "200": {description: As it stands, content: {application/json: {schema: {$ref: "#/components/schemas/Circuit"}}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [live]
      summary: Remove a circuit
      parameters: [{$ref: "#/components/parameters/name"}, {$ref: "#/components/parameters/id"}, {$ref: "#/components/parameters/wait"}, {$ref: "#/components/parameters/ifMatch"}]
      responses:
        "204": {description: It is gone}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/live/{name}/loads:
    get:
      tags: [live]
      summary: The directions of links that are down or carry a circuit
      parameters:
        - {$ref: "#/components/parameters/name"}
        - {$ref: "#/components/parameters/wait"}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 20000, default: 1000}}
      responses:
        "200": {description: "Those that are down, and then the fullest", content: {application/json: {schema: {type: object, properties: {revision: {type: integer}, items: {type: array, items: {$ref: "#/components/schemas/LinkLoad"}}}}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/live/{name}/history:
    get:
      tags: [live]
      summary: Which circuits moved, and why
      parameters: [{$ref: "#/components/parameters/name"}, {$ref: "#/components/parameters/wait"}]
      responses:
        "200": {description: "The last 1,000 moves, oldest first", content: {application/json: {schema: {type: object, properties: {items: {type: array, items: {$ref: "#/components/schemas/Move"}}}}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/live/{name}/events:
    get:
      tags: [live]
      summary: "WebSocket: follow a live network"
      description: "JSON frames with a type: snapshot (a Live, with its first 100 circuits as items, down ones first), then change, topology, circuit (a Move), removed, settled and missed. It closes with 1000 when the live network is removed."
      parameters: [{$ref: "#/components/parameters/name"}]
      responses:
        "101": {description: The socket is open}
        default: {$ref: "#/components/responses/Problem"}

  /api/v1/events:
    get:
      tags: [server]
      summary: "WebSocket: follow all solves and the load"
      description: "JSON frames with a type: load (a Load, first and then every second), solve (a Summary, at each new state or cost), removed (an id), and missed (a count; list the solves again)."
      responses:
        "101": {description: The socket is open}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/workers:
    get:
      tags: [server]
      summary: The machines that solve for this server
      responses:
        "200": {description: None without --cluster, content: {application/json: {schema: {type: object, properties: {workers: {type: array, items: {$ref: "#/components/schemas/Worker"}}}}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/session:
    post:
      tags: [server]
      summary: Trade the token for a cookie, which a browser's WebSockets can send
      responses:
        "204": {description: The cookie is set}
        default: {$ref: "#/components/responses/Problem"}
  /healthz:
    get:
      tags: [server]
      summary: Whether the server is up
      security: []
      responses:
        "200": {description: It is, content: {application/json: {schema: {type: object, properties: {status: {type: string}}}}}}
  /metrics:
    get:
      tags: [server]
      summary: Prometheus metrics
      responses:
        "200": {description: The text format, content: {text/plain: {}}}
  /openapi.json:
    get:
      tags: [server]
      summary: This document
      responses:
        "200": {description: OpenAPI 3.1}

components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: "The server's IDPC_TOKEN, where it has one"}
  parameters:
    id: {name: id, in: path, required: true, schema: {type: string}}
    name: {name: name, in: path, required: true, description: "Letters, digits, '.', '_' and '-'", schema: {type: string, maxLength: 64}}
    wait: {name: wait, in: query, description: Answer once the live network has settled, schema: {type: boolean, default: false}}
    ifMatch: {name: If-Match, in: header, description: "A revision, in quotes. If the live network has another, the request gets 412.", schema: {type: string}}
    taskResults: {name: taskResults, in: query, description: "With false, the result's list of tasks is empty", schema: {type: boolean, default: true}}
  responses:
    Problem:
      description: "400, bad input; 401, no token; 403, a foreign Host or Origin; 404; 408, a slow body; 409, in use, no result, a limit of live networks, or a damaged network; 412, a stale If-Match; 413, too large; 415, a Content-Encoding; 422, a reused key; 426, not a WebSocket; 429 or 503, with Retry-After; 507, the disk is full"
      content:
        application/problem+json:
          schema: {type: object, properties: {type: {type: string}, title: {type: string}, status: {type: integer}, detail: {type: string}}}
  schemas:
    State: {type: string, enum: [queued, running, completed, cancelled, failed]}
    Status: {type: string, enum: [optimal, feasible, infeasible, unknown], description: optimal and infeasible are proofs}
    Algorithm: {type: string, enum: [auto, exact, memetic, dmfea2, mfea, ga, pga, tlga], default: auto}
    Network:
      type: object
      properties:
        id: {type: string}
        name: {type: string}
        nodeCount: {type: integer}
        domainCount: {type: integer}
        arcCount: {type: integer, description: A link that goes both ways counts twice}
        format: {type: string, enum: [text, edu, gml, graphml, gexf, csv, xlsx, json]}
        unit: {type: [string, "null"]}
        directed: {type: boolean}
        domainsOn: {type: string, enum: [nodes, edges]}
        located: {type: boolean, description: Whether the nodes have coordinates}
        source: {type: [string, "null"], description: "The file's own, if it names one"}
        target: {type: [string, "null"]}
        warnings: {type: array, items: {type: string}}
        reading:
          type: [object, "null"]
          description: How the file was understood. Null for the text formats, and for a network that release 0.1.0 stored.
          properties:
            weight: {$ref: "#/components/schemas/Choice"}
            domain: {$ref: "#/components/schemas/Choice"}
            label: {$ref: "#/components/schemas/Choice"}
            direction: {$ref: "#/components/schemas/Choice"}
        options: {type: object, description: The upload's options}
        nodeTable: {type: boolean, description: Whether it was uploaded with one}
        readingRules: {type: integer, enum: [1, 2], description: "1 if release 0.1.0 stored it, so that it is still read as it was then"}
        createdAt: {type: string, format: date-time}
    Choice:
      type: object
      properties:
        taken: {type: [string, "null"], description: Null if the file has nothing for it}
        others: {type: array, items: {type: string}, description: What else was on offer}
    Node:
      type: object
      properties: {id: {type: string}, label: {type: string}, domain: {type: string}, latitude: {type: number}, longitude: {type: number}}
    Sketch:
      type: object
      properties:
        level: {type: string, enum: [nodes, domains, none]}
        nodes: {type: array, items: {$ref: "#/components/schemas/Node"}}
        links: {type: array, items: {type: array, items: {type: integer}}, description: Pairs of indexes into nodes}
        complete: {type: boolean}
        places: {type: array, items: {type: array, items: {type: integer}}, description: "For each of links, the places of the file's links between its two nodes, from 1. Only at the level of nodes, up to 250,000 arcs."}
        risks:
          type: array
          description: "With the parameter risks: each risk of the links in places"
          items: {type: object, properties: {name: {type: string}, places: {type: array, items: {type: integer}}}}
    Task:
      allOf:
        - {type: object, required: [network], properties: {network: {type: string}, bandwidth: {type: [number, string], description: "With capacity: what it needs along its route, as in 10, '2.5 Gbps' or '10G', which is 10 Gbit/s"}}}
        - {$ref: "#/components/schemas/Question"}
    Question:
      allOf:
        - type: object
          properties:
            source: {type: string, description: "An id or a label. Default: the file's own."}
            target: {type: string}
            id: {type: string, maxLength: 200, description: "Your own name for the task, which its result repeats"}
            startFrom: {type: array, items: {type: string}, description: "The nodes of a route to begin from. One that is no longer legal is repaired or dropped."}
        - {$ref: "#/components/schemas/Constraints"}
    Constraints:
      type: object
      description: "All combine, but a disjoint pair goes with neither via, viaDomains nor alternatives. A metric is hops, domains, km, or a link attribute whose values are numbers and not negative."
      properties:
        avoidNodes: {type: array, items: {type: string}}
        avoidDomains: {type: array, items: {type: string}}
        avoidLinks: {type: array, items: {type: array, minItems: 2, maxItems: 2, items: {type: string}}, description: "Pairs of nodes. No link between the two, in either direction."}
        linkFilters: {type: array, maxItems: 32, items: {type: string}, description: "Such as capacity>=10. Only links that pass every filter. A mask tests bits: admin_group&0x6=0 for none of them, &0x6!=0 for any, &0x6=0x6 for all."}
        via: {type: array, maxItems: 32, items: {type: string}, description: "Nodes to pass, in this order"}
        viaDomains: {type: array, maxItems: 32, items: {type: string}, description: "Domains to pass, in this order"}
        max: {type: object, additionalProperties: {oneOf: [{type: number, minimum: 0}, {type: string}]}, description: "The most that a route may total, by metric: a number in the file's unit, or text with a unit such as 1.5ms"}
        minimize: {type: string, description: "The metric that cost measures. Default: the network's weight."}
        alternatives: {type: integer, minimum: 1, maximum: 100, description: The cheapest so many routes that all differ}
        distinct: {type: string, enum: [domains, nodes, links], default: domains, description: The sequence in which alternatives differ}
        disjoint: {type: string, enum: [links, nodes, domains], description: "The two routes of least total cost that share none of these. With group or diverseFrom, one route."}
        risks: {type: string, description: "A link attribute that lists shared risks. Disjoint routes share none, and whatIf can fail each."}
        riskValues: {type: array, items: {type: string}, description: "Only these risks count. A conflict names those that matter."}
        group: {type: string, maxLength: 200, description: "The at most 8 tasks of a solve with this name get one route each, mutually disjoint, of least total cost"}
        diverseFrom: {type: array, minItems: 2, items: {type: string}, description: The nodes of a route to be disjoint from}
        overlap: {type: string, enum: [least], description: "Two routes that cannot be disjoint share as few things as possible, and then cost the least"}
    Totals: {type: object, additionalProperties: {type: number}, description: "The route's total of each metric that the task names"}
    Route:
      type: object
      properties:
        cost: {type: number}
        path: {type: array, items: {type: string}}
        domains: {type: array, items: {type: string}}
        edgeDomains: {type: array, items: {type: string}}
        links: {type: array, items: {type: integer}}
        stops: {type: array, items: {$ref: "#/components/schemas/Stop"}}
        totals: {$ref: "#/components/schemas/Totals"}
    Options:
      type: object
      properties:
        algorithm: {$ref: "#/components/schemas/Algorithm"}
        seed: {type: integer, format: int64, default: 1}
        timeLimitMs: {type: integer, minimum: 1, description: "Default: 10000 for auto, exact and memetic, otherwise the server's cap"}
        evaluations: {type: integer, minimum: 1, description: "Default: 50000 for dmfea2 and its rivals"}
        stagnation: {type: integer, minimum: 1, description: Generations in which no task improves}
        parameters: {$ref: "#/components/schemas/Parameters"}
    Parameters:
      type: object
      properties:
        population: {type: integer, minimum: 2}
        crossoverRate: {type: number, minimum: 0, maximum: 1}
        mutationRate: {type: number, minimum: 0, maximum: 1}
        initialRmp: {type: number, minimum: 0, maximum: 1}
        rmpIncrease: {type: number, minimum: 0.01, maximum: 1}
        rmpDecrease: {type: number, minimum: 0, maximum: 1}
        rmpFloor: {type: number, minimum: 0, maximum: 1}
        window: {type: number, minimum: 0, maximum: 1}
        tournamentSize: {type: integer, minimum: 1, maximum: 100}
        intraTaskCrossover: {type: string, enum: [ox, dox]}
        interTaskCrossover: {type: string, enum: [ox, dox]}
        mutation: {type: string, enum: [2-opt, swap]}
    Request:
      allOf:
        - type: object
          required: [tasks]
          properties:
            tasks: {type: array, minItems: 1, maxItems: 200000, items: {$ref: "#/components/schemas/Task"}, description: "At most 10,000 without capacity"}
            capacity: {type: string, description: "Makes it a placement: the tasks share this link attribute, in each direction, and each needs its bandwidth along one route"}
            scale: {type: number, minimum: 0.001, maximum: 1000, default: 1, description: "With capacity: what every bandwidth is multiplied by"}
            live: {type: string, readOnly: true, description: "The live network that it optimizes. A request may not give it."}
            name: {type: string, maxLength: 200, description: Its title}
            whatIf: {type: string, enum: [domains, nodes, links, risks], description: "Also find the best route without each such part of each task's route. For at most 100 tasks."}
            shareBounds: {type: boolean, description: "Whether a task inherits the bound of one with fewer constraints. By default it does, unless initialRmp and rmpFloor are 0."}
        - {$ref: "#/components/schemas/Options"}
    Solve:
      type: object
      properties:
        id: {type: string}
        state: {$ref: "#/components/schemas/State"}
        title: {type: string}
        createdAt: {type: string, format: date-time}
        finishedAt: {type: [string, "null"], format: date-time}
        request: {$ref: "#/components/schemas/Request"}
        progress: {oneOf: [{$ref: "#/components/schemas/Progress"}, {type: "null"}]}
        result: {oneOf: [{$ref: "#/components/schemas/Result"}, {type: "null"}]}
        error: {type: [string, "null"]}
        parameters: {$ref: "#/components/schemas/Parameters", description: "Those in force, with the defaults filled in. Absent for exact and for a placement."}
    Summary:
      type: object
      properties:
        id: {type: string}
        state: {$ref: "#/components/schemas/State"}
        title: {type: string}
        createdAt: {type: string, format: date-time}
        algorithm: {$ref: "#/components/schemas/Algorithm"}
        taskCount: {type: integer}
        found: {type: integer, description: How many tasks have a path}
        proved: {type: integer, description: How many are optimal or infeasible}
        cost: {type: [number, "null"], description: The sum over the tasks that have a path}
        unit: {type: [string, "null"]}
        elapsedMs: {type: integer}
        status: {$ref: "#/components/schemas/Status", description: "Optimal or infeasible once every task is proved, and the latter if any has no path. Otherwise feasible if any has a path."}
        gap: {type: [number, "null"], description: The widest of the tasks' gaps}
        fraction: {type: [number, "null"], description: How much of the budget is spent}
        placement: {$ref: "#/components/schemas/Placement", description: "Without its loads. The summary's status, cost and gap are then the placement's, and found counts the placed demands."}
    Progress:
      type: object
      properties:
        elapsedMs: {type: integer}
        generation: {type: integer}
        evaluations: {type: integer}
        fraction: {type: number, description: How much of the budget is spent}
        tasks:
          type: array
          items:
            type: object
            properties:
              status: {$ref: "#/components/schemas/Status"}
              best: {type: [number, "null"]}
              mean: {type: [number, "null"]}
              spread: {type: [number, "null"], description: The standard deviation of the individuals' costs}
              bound: {type: [number, "null"]}
              gap: {type: [number, "null"]}
        rmp: {type: array, items: {type: array, items: {type: number}}, description: For the first 32 tasks; empty while nothing evolves}
        placement: {$ref: "#/components/schemas/Placement", description: "With the 2,000 fullest loads, and in a history with none. The list of tasks is then empty, a generation is a round of searches, and an evaluation is a search."}
    Run:
      type: object
      properties:
        algorithm: {$ref: "#/components/schemas/Algorithm"}
        seed: {type: integer}
        evaluations: {type: integer}
        elapsedMs: {type: integer}
        warnings: {type: array, items: {type: string}}
        stopReason: {type: string, enum: [proof, time, evaluations, stagnation, memory, cancel], description: "Absent while it runs, and if it failed"}
    Result:
      allOf:
        - {$ref: "#/components/schemas/Run"}
        - type: object
          properties:
            tasks: {type: array, items: {$ref: "#/components/schemas/TaskResult"}}
            groups: {type: array, items: {$ref: "#/components/schemas/Group"}, description: Absent if no task has a group}
            placement: {$ref: "#/components/schemas/Placement", description: Absent without capacity}
    Placement:
      type: object
      description: "As much bandwidth as possible, and then the least cost. Bandwidths are in the capacity's unit."
      properties:
        status: {$ref: "#/components/schemas/Status", description: "Optimal once both bounds are met, unknown before the first placement, and otherwise feasible"}
        unit: {type: [string, "null"], description: "The capacity's"}
        demands: {type: integer}
        demandsPlaced: {type: integer}
        asked: {type: number}
        placed: {type: number}
        placedBound: {type: number, description: No placement places more}
        cost: {type: number, description: "The sum of each placed bandwidth times its route's cost"}
        lowerBound: {type: number, description: No placement that places as much costs less}
        gap: {type: number}
        loads:
          type: array
          description: "Each direction of a link that is in use, has a price or turns demands away, the fullest first"
          items:
            type: object
            properties:
              link: {type: string, description: Its id}
              place: {type: integer, description: "Its place among the file's links, from 1"}
              source: {type: string}
              target: {type: string}
              load: {type: number}
              capacity: {type: number}
              price: {type: number, description: "About how much cost a unit more of its capacity would save. Bandwidth that is left out counts as a high cost."}
              turnedAway: {type: number, description: "The bandwidth of the demands that are left out, and lack room here for their own cheapest route"}
    Group:
      type: object
      properties:
        name: {type: string}
        tasks: {type: array, items: {type: integer}, description: "Its tasks' places in the solve, from 0"}
        status: {$ref: "#/components/schemas/Status"}
        cost: {type: [number, "null"]}
        lowerBound: {type: [number, "null"]}
        gap: {type: [number, "null"]}
        unit: {type: [string, "null"]}
        conflict:
          type: array
          description: "For an infeasible group, the fewest of its tasks and their constraints that were found to be enough"
          items:
            allOf:
              - {type: object, properties: {source: {type: string}, target: {type: string}, id: {type: string}}}
              - {$ref: "#/components/schemas/Constraints"}
        shared: {type: array, items: {$ref: "#/components/schemas/Shared"}}
    Shared:
      type: object
      description: "One link, node, domain or risk that overlapping routes share"
      properties:
        link: {type: integer, description: "Its place among the file's links, from 1"}
        node: {type: string}
        domain: {type: string}
        risk: {type: string}
        links: {type: array, items: {type: integer}, description: The routes' links that lie in it or touch it}
        unavoidable: {type: boolean, description: Whether it is proved that every route uses it}
    TaskResult:
      type: object
      properties:
        name: {type: string}
        source: {type: string}
        target: {type: string}
        status: {$ref: "#/components/schemas/Status"}
        cost: {type: [number, "null"]}
        lowerBound: {type: [number, "null"]}
        gap: {type: [number, "null"], description: The share of the cost by which it may exceed the optimum}
        unit: {type: [string, "null"]}
        path: {type: array, items: {type: string}}
        domains: {type: array, items: {type: string}}
        edgeDomains: {type: array, items: {type: string}, description: "Each hop's domain, where edges carry the domains"}
        links: {type: array, items: {type: integer}, description: "For each hop, its link's place among the file's links, from 1"}
        stops: {type: array, items: {$ref: "#/components/schemas/Stop"}}
        reason: {type: [string, "null"], enum: [not-connected, every-route-reenters, end-avoided, constraints, no-room, null]}
        bandwidth: {type: number, description: "In a placement: what it needs in the capacity's unit, after any scale"}
        placed: {type: boolean, description: "In a placement: whether it has a route. Its status and lowerBound are of the network without the other demands."}
        totals: {$ref: "#/components/schemas/Totals"}
        routes: {type: array, items: {$ref: "#/components/schemas/Route"}, description: "With alternatives or disjoint: each route, cheapest first. For a pair, the task's cost and lowerBound are of the sum."}
        constraints: {$ref: "#/components/schemas/Constraints", description: "Those that it was solved under, if any"}
        conflict: {$ref: "#/components/schemas/Constraints", description: "For an infeasible task, the fewest of its constraints that were found to be enough to leave no route"}
        id: {type: string, description: "The task's own, if it has one"}
        shared: {type: array, items: {$ref: "#/components/schemas/Shared"}, description: "With overlap: what the routes share"}
        failures: {type: array, items: {$ref: "#/components/schemas/Failure"}, description: "With whatIf: single points of failure first, and then by extra cost"}
        improvements:
          type: array
          description: How the cost fell, in at most 64 steps
          items: {type: object, properties: {evaluations: {type: integer}, cost: {type: number}}}
        unconstrained:
          type: [object, "null"]
          description: The plain shortest path
          properties:
            cost: {type: number}
            reenters: {type: [string, "null"], description: The first domain that it re-enters}
            stops: {type: array, items: {$ref: "#/components/schemas/Stop"}}
    Failure:
      type: object
      description: "What it would cost if one domain, node, link or risk of the route failed"
      properties:
        risk: {type: string}
        domain: {type: string}
        node: {type: string}
        link: {type: integer, description: "Its place among the file's links, from 1"}
        stops: {type: array, items: {$ref: "#/components/schemas/Stop"}, description: "The route's stops in the part, or at its ends"}
        status: {$ref: "#/components/schemas/Status", description: Infeasible marks a single point of failure}
        cost: {type: [number, "null"]}
        lowerBound: {type: [number, "null"]}
        extraCost: {type: [number, "null"]}
        proved: {type: boolean, description: "Whether the extra cost is exact, or it is certain that no route is left"}
        routes:
          type: array
          description: The best route without the part, or the best pair
          items:
            type: object
            properties:
              cost: {type: number}
              path: {type: array, items: {type: string}}
              domains: {type: array, items: {type: string}}
              links: {type: array, items: {type: integer}}
              detour: {type: array, items: {$ref: "#/components/schemas/Stop"}, description: From where it leaves the task's route to where it last joins it}
    Stop:
      allOf:
        - {$ref: "#/components/schemas/Node"}
        - {type: object, properties: {cost: {type: number, description: From the source to here}}}
    Live:
      type: object
      properties:
        name: {type: string}
        network: {type: string}
        capacity: {type: [string, "null"]}
        revision: {type: integer}
        capacityUnit: {type: [string, "null"]}
        settled: {type: boolean}
        circuits: {type: object, properties: {total: {type: integer}, up: {type: integer}, down: {type: integer}, pending: {type: integer}}}
        down: {type: array, description: "The parts that are down, each as the change that took it down", items: {$ref: "#/components/schemas/Change"}}
        warnings: {type: array, items: {type: string}}
        error: {type: string, description: "Only in the list: why it cannot answer now. Its circuits are then not counted."}
    Change:
      type: object
      description: "It names one of link, place, node, domain and risk, and has up or set."
      properties:
        link: {type: [string, array], items: {type: string}, description: "A link's id, or two nodes for all the links between them"}
        place: {type: integer, description: "A link's place in the file, from 1, as a result's links give it"}
        node: {type: string}
        domain: {type: string}
        risk: {type: string}
        risks: {type: string, description: The link attribute that lists the risk}
        up: {type: boolean}
        set: {type: object, description: "New values of a link's weight and attributes, by name"}
    CircuitState: {type: string, enum: [up, down, pending]}
    CircuitRequest:
      allOf:
        - {$ref: "#/components/schemas/Question"}
        - type: object
          properties:
            bandwidth: {type: [number, string], description: "What it books on each link of its routes, as in 10, '2.5 Gbps' or '10G', which is 10 Gbit/s"}
            sticky: {type: boolean, default: false, description: It moves only when its route breaks}
    Circuit:
      type: object
      properties:
        id: {type: string}
        state: {$ref: "#/components/schemas/CircuitState"}
        revision: {type: integer}
        task: {$ref: "#/components/schemas/Question"}
        bandwidth: {type: [number, string]}
        sticky: {type: boolean}
        result: {$ref: "#/components/schemas/TaskResult"}
        waitingFor: {type: string, enum: [room, repair]}
        error: {type: string, description: "Why its task cannot be asked on this topology, or what is wrong with a pinned circuit's route. A pinned circuit then has no result."}
        router:
          type: object
          description: "Only for a router's path over PCEP, which only that router can change"
          properties:
            address: {type: string}
            name: {type: string, description: "The router's name for the path"}
            delegated: {type: boolean, description: "Whether the server may move it now. Otherwise it is pinned: booked where the router has it, legal or not."}
            objectiveFunction: {type: integer, description: "PCEP's code for it, or 0"}
            objectiveMetric: {type: integer, description: "PCEP's type of the metric to minimise, or 0"}
            narrowed: {type: boolean, description: "Whether its task has a hop limit that only serves the router's label depth, so that nothing is proved"}
            mismatch: {type: string, description: "Why the router's route is not the circuit's, if it is not"}
    LinkLoad:
      type: object
      properties:
        link: {type: string}
        place: {type: integer}
        source: {type: string}
        target: {type: string}
        up: {type: boolean}
        load: {type: number}
        capacity: {type: [number, "null"]}
        circuits: {type: integer}
    Move:
      type: object
      properties:
        number: {type: integer}
        time: {type: string, format: date-time}
        revision: {type: integer}
        id: {type: string}
        state: {$ref: "#/components/schemas/CircuitState"}
        reason: {type: string}
        cost: {type: [number, "null"]}
        routes: {type: array, items: {type: object, properties: {path: {type: array, items: {type: string}}, links: {type: array, items: {type: integer}}}}}
    Load:
      type: object
      properties:
        running: {type: integer}
        queued: {type: integer}
        evaluators: {type: integer}
        evaluatorUse: {type: number}
        evaluationsPerSecond: {type: integer}
        heapUsedBytes: {type: integer}
        heapMaxBytes: {type: integer}
        workers: {type: array, items: {$ref: "#/components/schemas/Worker"}}
    Worker:
      type: object
      properties:
        address: {type: string}
        running: {type: integer}
        completed: {type: integer, description: Solves since it last joined}
        evaluators: {type: integer}
