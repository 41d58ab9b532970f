# Served as /openapi.json. ApiServerTest and OpenApiIT hold it to the real routes, parameters and answers.
# An array that means something else when it is empty may be null, or a generated Java client would always send it.
# A single event has a name of its own, or the generated TypeScript would import one name twice.
openapi: 3.1.0
info:
  title: Foldin
  version: '1'
  description: >-
    A recommender that learns from each event as it arrives. Any instance answers for any user. Ids are text, and are
    percent-encoded in paths. An unknown parameter or field is refused. Answers may gain fields in later releases.
  license: { name: Apache License 2.0, identifier: Apache-2.0 }
servers:
  - { url: ., description: this service }
security:
  - key: [read]
tags:
  - { name: Events, description: 'Ratings, actions, listings, removals and merges' }
  - { name: Users, description: Recommendations and what they rest on }
  - { name: Items, description: The catalogue }
  - { name: Scenarios, description: Saved requests }
  - { name: Models, description: 'Generations, retrains and rollbacks' }
  - { name: Operations, description: Health and figures }

paths:
  /v1/ratings:
    post:
      tags: [Events]
      operationId: sendRatings
      summary: Send ratings
      description: For each user and item the latest time wins. A batch is checked whole before any of it is sent.
      security: [{ key: [write] }]
      parameters:
        - $ref: '#/components/parameters/wait'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Ratings' }
      responses:
        '200': { $ref: '#/components/responses/Reflected' }
        '202': { $ref: '#/components/responses/Acknowledged' }
        default: { $ref: '#/components/responses/Problem' }
  /v1/plays:
    post:
      tags: [Events]
      operationId: sendPlays
      summary: Send plays
      description: Plays add up. A batch is checked whole before any of it is sent.
      security: [{ key: [write] }]
      parameters:
        - $ref: '#/components/parameters/wait'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Plays' }
      responses:
        '200': { $ref: '#/components/responses/Reflected' }
        '202': { $ref: '#/components/responses/Acknowledged' }
        default: { $ref: '#/components/responses/Problem' }
  /v1/actions:
    post:
      tags: [Events]
      operationId: sendActions
      summary: Send actions
      description: An action is a play with a type. Those of one batch that name no time are one step. A batch is checked whole before any of it is sent.
      security: [{ key: [write] }]
      parameters:
        - $ref: '#/components/parameters/wait'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Actions' }
      responses:
        '200': { $ref: '#/components/responses/Reflected' }
        '202': { $ref: '#/components/responses/Acknowledged' }
        default: { $ref: '#/components/responses/Problem' }
  /v1/impressions:
    post:
      tags: [Events]
      operationId: reportShown
      summary: Say which items of a recorded list were shown
      description: Without a report, all of a list counts as shown. Several reports add up.
      security: [{ key: [write] }]
      parameters:
        - $ref: '#/components/parameters/wait'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/ShownReports' } } }
      responses:
        '200': { $ref: '#/components/responses/Reflected' }
        '202': { $ref: '#/components/responses/Acknowledged' }
        default: { $ref: '#/components/responses/Problem' }
  /v1/users/{user}:
    delete:
      tags: [Events]
      operationId: eraseUser
      summary: Erase a user
      security: [{ key: [write] }]
      parameters:
        - { name: user, in: path, required: true, schema: { $ref: '#/components/schemas/Id' }, example: someone-leaving }
        - $ref: '#/components/parameters/wait'
      responses:
        '200': { $ref: '#/components/responses/Reflected' }
        '202': { $ref: '#/components/responses/Acknowledged' }
        default: { $ref: '#/components/responses/Problem' }
  /v1/users/{user}/merge:
    post:
      tags: [Events]
      operationId: mergeUser
      summary: Move a visitor's history to a user
      description: Later events of the visitor go to the user too. An id is merged once, so repeats and cycles change nothing.
      security: [{ key: [write] }]
      parameters:
        - $ref: '#/components/parameters/user'
        - $ref: '#/components/parameters/wait'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/Merge' } } }
      responses:
        '200': { $ref: '#/components/responses/Reflected' }
        '202': { $ref: '#/components/responses/Acknowledged' }
        default: { $ref: '#/components/responses/Problem' }
  /v1/users/{user}/history/{item}:
    delete:
      tags: [Events]
      operationId: removeFromHistory
      summary: Remove an item from a history
      security: [{ key: [write] }]
      parameters:
        - $ref: '#/components/parameters/user'
        - { name: item, in: path, required: true, schema: { $ref: '#/components/schemas/Id' }, example: new-1 }
        - $ref: '#/components/parameters/wait'
      responses:
        '200': { $ref: '#/components/responses/Reflected' }
        '202': { $ref: '#/components/responses/Acknowledged' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/users/{user}/recommendations:
    get:
      tags: [Users]
      operationId: recommend
      x-group-parameters: true
      summary: A user's best items
      description: Exact, with ties broken by item id. A user of whom nothing usable is known gets popular items.
      parameters:
        - $ref: '#/components/parameters/user'
        - $ref: '#/components/parameters/n'
        - $ref: '#/components/parameters/offset'
        - $ref: '#/components/parameters/tag'
        - $ref: '#/components/parameters/excludeTag'
        - $ref: '#/components/parameters/exclude'
        - $ref: '#/components/parameters/includeSeen'
        - $ref: '#/components/parameters/where'
        - $ref: '#/components/parameters/listed'
        - $ref: '#/components/parameters/boost'
        - $ref: '#/components/parameters/maxPerTag'
        - $ref: '#/components/parameters/groupBy'
        - $ref: '#/components/parameters/diversity'
        - $ref: '#/components/parameters/pin'
        - $ref: '#/components/parameters/fields'
        - $ref: '#/components/parameters/record'
        - $ref: '#/components/parameters/rotate'
        - $ref: '#/components/parameters/rotateHours'
        - $ref: '#/components/parameters/explore'
        - $ref: '#/components/parameters/signals'
        - $ref: '#/components/parameters/list'
        - $ref: '#/components/parameters/explain'
      responses:
        '200':
          description: The list, best first.
          content: { application/json: { schema: { $ref: '#/components/schemas/Recommendations' } } }
        default: { $ref: '#/components/responses/Problem' }
  /v1/recommendations:
    post:
      tags: [Users]
      operationId: recommendForVisit
      summary: A list of any kind, for a visit too, or your candidates ranked
      description: For an anonymous visitor, or for a known user plus this visit. Nothing is stored without record.
      requestBody:
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Visit' }
            example: { ratings: [{ item: i1, rating: 5 }], 'n': 5, explain: true }
      responses:
        '200':
          description: The list, best first.
          content: { application/json: { schema: { $ref: '#/components/schemas/Recommendations' } } }
        default: { $ref: '#/components/responses/Problem' }
  /v1/pages:
    post:
      tags: [Users]
      operationId: page
      summary: Several rows at once
      description: They come from one generation, and no item is in two of them. Nothing is stored without record.
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/PageRequest' } } }
      responses:
        '200':
          description: One list for each row.
          content: { application/json: { schema: { $ref: '#/components/schemas/Page' } } }
        default: { $ref: '#/components/responses/Problem' }
  /v1/users/{user}/again:
    get:
      tags: [Users]
      operationId: again
      x-group-parameters: true
      summary: What a user is due to want again
      parameters:
        - $ref: '#/components/parameters/user'
        - $ref: '#/components/parameters/n'
        - $ref: '#/components/parameters/offset'
        - $ref: '#/components/parameters/tag'
        - $ref: '#/components/parameters/excludeTag'
        - $ref: '#/components/parameters/exclude'
        - $ref: '#/components/parameters/includeSeen'
        - $ref: '#/components/parameters/where'
        - $ref: '#/components/parameters/listed'
        - $ref: '#/components/parameters/boost'
        - $ref: '#/components/parameters/maxPerTag'
        - $ref: '#/components/parameters/groupBy'
        - $ref: '#/components/parameters/diversity'
        - $ref: '#/components/parameters/pin'
        - $ref: '#/components/parameters/fields'
        - $ref: '#/components/parameters/record'
        - $ref: '#/components/parameters/rotate'
        - $ref: '#/components/parameters/rotateHours'
        - $ref: '#/components/parameters/explore'
        - $ref: '#/components/parameters/signals'
        - $ref: '#/components/parameters/list'
      responses:
        '200':
          description: The list, best first.
          content: { application/json: { schema: { $ref: '#/components/schemas/Recommendations' } } }
        default: { $ref: '#/components/responses/Problem' }
  /v1/users/{user}/export:
    get:
      tags: [Users]
      operationId: exportUser
      summary: Everything that is kept of a user
      parameters:
        - $ref: '#/components/parameters/user'
      responses:
        '200':
          description: What the stores hold under this id.
          content: { application/json: { schema: { $ref: '#/components/schemas/UserExport' } } }
        default: { $ref: '#/components/responses/Problem' }
  /v1/users/{user}/explain/{item}:
    get:
      tags: [Users]
      operationId: explain
      x-group-parameters: true
      summary: Why an item is where it is
      parameters:
        - $ref: '#/components/parameters/user'
        - $ref: '#/components/parameters/item'
        - name: 'n'
          in: query
          description: How many of the contributions.
          schema: { type: integer, minimum: 1, maximum: 10000, default: 10000 }
        - $ref: '#/components/parameters/tag'
        - $ref: '#/components/parameters/excludeTag'
        - $ref: '#/components/parameters/exclude'
        - $ref: '#/components/parameters/includeSeen'
        - $ref: '#/components/parameters/where'
        - $ref: '#/components/parameters/listed'
      responses:
        '200':
          description: Its rank, the parts of its score, and what excludes it.
          content: { application/json: { schema: { $ref: '#/components/schemas/Explanation' } } }
        default: { $ref: '#/components/responses/Problem' }
  /v1/users/{user}/predictions:
    get:
      tags: [Users]
      operationId: predict
      summary: Predicted ratings
      parameters:
        - $ref: '#/components/parameters/user'
        - name: item
          in: query
          required: true
          schema: { type: array, minItems: 1, items: { $ref: '#/components/schemas/Id' } }
          example: [i1, i2]
      responses:
        '200':
          description: One for each item.
          content: { application/json: { schema: { $ref: '#/components/schemas/Predictions' } } }
        default: { $ref: '#/components/responses/Problem' }
  /v1/users/{user}/history:
    get:
      tags: [Users]
      operationId: history
      summary: What a user rated or played, newest first
      parameters:
        - $ref: '#/components/parameters/user'
        - name: 'n'
          in: query
          description: How many items.
          schema: { type: integer, minimum: 1, maximum: 10000, default: 100 }
        - { name: offset, in: query, schema: { type: integer, minimum: 0, maximum: 1000000000, default: 0 } }
      responses:
        '200':
          description: A page of the history.
          content: { application/json: { schema: { $ref: '#/components/schemas/History' } } }
        default: { $ref: '#/components/responses/Problem' }
  /v1/users/{user}/similar:
    get:
      tags: [Users]
      operationId: similarUsers
      summary: The most similar users, by cosine
      parameters:
        - $ref: '#/components/parameters/user'
        - $ref: '#/components/parameters/n'
      responses:
        '200':
          description: The users, best first.
          content: { application/json: { schema: { $ref: '#/components/schemas/Users' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/items:
    get:
      tags: [Items]
      operationId: searchItems
      x-group-parameters: true
      summary: Search by title or id
      description: Closer matches first, then more popular ones. Case, accents and the order of words do not matter.
      parameters:
        - { name: q, in: query, schema: { type: string, maxLength: 1000 } }
        - $ref: '#/components/parameters/n'
        - $ref: '#/components/parameters/offset'
        - $ref: '#/components/parameters/tag'
        - $ref: '#/components/parameters/excludeTag'
        - $ref: '#/components/parameters/exclude'
        - $ref: '#/components/parameters/includeSeen'
        - $ref: '#/components/parameters/where'
        - $ref: '#/components/parameters/listed'
        - $ref: '#/components/parameters/fields'
        - { name: includeUnavailable, in: query, description: Find withdrawn items too., schema: { type: boolean, default: false } }
      responses:
        '200':
          description: The items, best first.
          content: { application/json: { schema: { $ref: '#/components/schemas/Items' } } }
        default: { $ref: '#/components/responses/Problem' }
    post:
      tags: [Events]
      operationId: sendItems
      summary: Send listings
      description: An item replaces the earlier one with its id, whole.
      security: [{ key: [write] }]
      parameters:
        - $ref: '#/components/parameters/wait'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Listings' }
      responses:
        '200': { $ref: '#/components/responses/Reflected' }
        '202': { $ref: '#/components/responses/Acknowledged' }
        default: { $ref: '#/components/responses/Problem' }
    patch:
      tags: [Events]
      operationId: changeItems
      summary: Change some fields of many listings
      security: [{ key: [write] }]
      parameters:
        - $ref: '#/components/parameters/wait'
      requestBody:
        required: true
        content: { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/NamedItemChange' } } } }
      responses:
        '200': { $ref: '#/components/responses/Reflected' }
        '202': { $ref: '#/components/responses/Acknowledged' }
        default: { $ref: '#/components/responses/Problem' }
  /v1/items/{item}:
    patch:
      tags: [Events]
      operationId: changeItem
      summary: Change some fields of a listing
      description: The other fields and attributes stay as they are. Null removes one.
      security: [{ key: [write] }]
      parameters:
        - { name: item, in: path, required: true, schema: { $ref: '#/components/schemas/Id' }, example: new-1 }
        - $ref: '#/components/parameters/wait'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/ItemChange' } } }
      responses:
        '200': { $ref: '#/components/responses/Reflected' }
        '202': { $ref: '#/components/responses/Acknowledged' }
        default: { $ref: '#/components/responses/Problem' }
    delete:
      tags: [Events]
      operationId: deleteItem
      summary: Remove a listing, and the item from every list
      security: [{ key: [write] }]
      parameters:
        - { name: item, in: path, required: true, schema: { $ref: '#/components/schemas/Id' }, example: new-1 }
        - $ref: '#/components/parameters/wait'
      responses:
        '200': { $ref: '#/components/responses/Reflected' }
        '202': { $ref: '#/components/responses/Acknowledged' }
        default: { $ref: '#/components/responses/Problem' }
    get:
      tags: [Items]
      operationId: item
      summary: What is known of an item
      parameters:
        - $ref: '#/components/parameters/item'
      responses:
        '200':
          description: The item.
          content: { application/json: { schema: { $ref: '#/components/schemas/ItemDetails' } } }
        '404': { $ref: '#/components/responses/Problem', description: The item is unknown. }
        default: { $ref: '#/components/responses/Problem' }
  /v1/items/{item}/similar:
    get:
      tags: [Items]
      operationId: similarItems
      x-group-parameters: true
      summary: The most similar items, by cosine
      parameters:
        - $ref: '#/components/parameters/item'
        - $ref: '#/components/parameters/n'
        - $ref: '#/components/parameters/offset'
        - $ref: '#/components/parameters/tag'
        - $ref: '#/components/parameters/excludeTag'
        - $ref: '#/components/parameters/exclude'
        - $ref: '#/components/parameters/includeSeen'
        - $ref: '#/components/parameters/where'
        - $ref: '#/components/parameters/listed'
        - $ref: '#/components/parameters/boost'
        - $ref: '#/components/parameters/maxPerTag'
        - $ref: '#/components/parameters/groupBy'
        - $ref: '#/components/parameters/diversity'
        - $ref: '#/components/parameters/pin'
        - $ref: '#/components/parameters/fields'
        - $ref: '#/components/parameters/record'
        - $ref: '#/components/parameters/rotate'
        - $ref: '#/components/parameters/rotateHours'
        - $ref: '#/components/parameters/explore'
        - $ref: '#/components/parameters/signals'
        - $ref: '#/components/parameters/list'
        - $ref: '#/components/parameters/viewer'
      responses:
        '200':
          description: The items, best first.
          content: { application/json: { schema: { $ref: '#/components/schemas/Recommendations' } } }
        '404': { $ref: '#/components/responses/Problem', description: The item is unknown. }
        default: { $ref: '#/components/responses/Problem' }
  /v1/items/{item}/audience:
    get:
      tags: [Items]
      operationId: audience
      summary: The users who score an item highest
      parameters:
        - $ref: '#/components/parameters/item'
        - $ref: '#/components/parameters/n'
        - $ref: '#/components/parameters/includeSeen'
      responses:
        '200':
          description: The users, best first.
          content: { application/json: { schema: { $ref: '#/components/schemas/Users' } } }
        '404': { $ref: '#/components/responses/Problem', description: The item is unknown. }
        default: { $ref: '#/components/responses/Problem' }
  /v1/popular:
    get:
      tags: [Items]
      operationId: popular
      x-group-parameters: true
      summary: Popular, well-liked items
      parameters:
        - $ref: '#/components/parameters/n'
        - $ref: '#/components/parameters/offset'
        - $ref: '#/components/parameters/tag'
        - $ref: '#/components/parameters/excludeTag'
        - $ref: '#/components/parameters/exclude'
        - $ref: '#/components/parameters/includeSeen'
        - $ref: '#/components/parameters/where'
        - $ref: '#/components/parameters/listed'
        - $ref: '#/components/parameters/boost'
        - $ref: '#/components/parameters/maxPerTag'
        - $ref: '#/components/parameters/groupBy'
        - $ref: '#/components/parameters/diversity'
        - $ref: '#/components/parameters/pin'
        - $ref: '#/components/parameters/fields'
        - $ref: '#/components/parameters/record'
        - $ref: '#/components/parameters/rotate'
        - $ref: '#/components/parameters/rotateHours'
        - $ref: '#/components/parameters/explore'
        - $ref: '#/components/parameters/signals'
        - $ref: '#/components/parameters/list'
        - $ref: '#/components/parameters/viewer'
      responses:
        '200':
          description: The items, best first.
          content: { application/json: { schema: { $ref: '#/components/schemas/Recommendations' } } }
        default: { $ref: '#/components/responses/Problem' }
  /v1/trending:
    get:
      tags: [Items]
      operationId: trending
      x-group-parameters: true
      summary: The items that are rising now
      parameters:
        - { name: type, in: query, description: Counts only the actions of this type., schema: { type: string } }
        - $ref: '#/components/parameters/n'
        - $ref: '#/components/parameters/offset'
        - $ref: '#/components/parameters/tag'
        - $ref: '#/components/parameters/excludeTag'
        - $ref: '#/components/parameters/exclude'
        - $ref: '#/components/parameters/includeSeen'
        - $ref: '#/components/parameters/where'
        - $ref: '#/components/parameters/listed'
        - $ref: '#/components/parameters/boost'
        - $ref: '#/components/parameters/maxPerTag'
        - $ref: '#/components/parameters/groupBy'
        - $ref: '#/components/parameters/diversity'
        - $ref: '#/components/parameters/pin'
        - $ref: '#/components/parameters/fields'
        - $ref: '#/components/parameters/record'
        - $ref: '#/components/parameters/rotate'
        - $ref: '#/components/parameters/rotateHours'
        - $ref: '#/components/parameters/explore'
        - $ref: '#/components/parameters/signals'
        - $ref: '#/components/parameters/list'
        - $ref: '#/components/parameters/viewer'
      responses:
        '200':
          description: The items, best first.
          content: { application/json: { schema: { $ref: '#/components/schemas/Recommendations' } } }
        default: { $ref: '#/components/responses/Problem' }
  /v1/together:
    get:
      tags: [Items]
      operationId: together
      x-group-parameters: true
      summary: What goes with a basket
      parameters:
        - name: item
          in: query
          required: true
          description: The basket.
          schema: { type: array, minItems: 1, maxItems: 1000, items: { $ref: '#/components/schemas/Id' } }
          example: [i1, i2]
        - $ref: '#/components/parameters/viewer'
        - $ref: '#/components/parameters/n'
        - $ref: '#/components/parameters/offset'
        - $ref: '#/components/parameters/tag'
        - $ref: '#/components/parameters/excludeTag'
        - $ref: '#/components/parameters/exclude'
        - $ref: '#/components/parameters/includeSeen'
        - $ref: '#/components/parameters/where'
        - $ref: '#/components/parameters/listed'
        - $ref: '#/components/parameters/boost'
        - $ref: '#/components/parameters/maxPerTag'
        - $ref: '#/components/parameters/groupBy'
        - $ref: '#/components/parameters/diversity'
        - $ref: '#/components/parameters/pin'
        - $ref: '#/components/parameters/fields'
        - $ref: '#/components/parameters/record'
        - $ref: '#/components/parameters/rotate'
        - $ref: '#/components/parameters/rotateHours'
        - $ref: '#/components/parameters/explore'
        - $ref: '#/components/parameters/signals'
        - $ref: '#/components/parameters/list'
      responses:
        '200':
          description: The list, best first.
          content: { application/json: { schema: { $ref: '#/components/schemas/Recommendations' } } }
        default: { $ref: '#/components/responses/Problem' }
  /v1/map:
    get:
      tags: [Items]
      operationId: map
      x-group-parameters: true
      summary: The most popular items on two axes, and a user among them
      parameters:
        - { name: user, in: query, schema: { $ref: '#/components/schemas/Id' } }
        - name: 'n'
          in: query
          description: How many items.
          schema: { type: integer, minimum: 1, maximum: 10000, default: 1000 }
        - $ref: '#/components/parameters/tag'
        - $ref: '#/components/parameters/excludeTag'
        - $ref: '#/components/parameters/exclude'
        - $ref: '#/components/parameters/includeSeen'
        - $ref: '#/components/parameters/where'
        - $ref: '#/components/parameters/listed'
      responses:
        '200':
          description: The places.
          content: { application/json: { schema: { $ref: '#/components/schemas/ItemMap' } } }
        default: { $ref: '#/components/responses/Problem' }

  /v1/scenarios:
    get:
      tags: [Scenarios]
      operationId: scenarios
      summary: The names of the scenarios
      responses:
        '200':
          description: In the order of the alphabet.
          content: { application/json: { schema: { $ref: '#/components/schemas/ScenarioNames' } } }
        default: { $ref: '#/components/responses/Problem' }
  /v1/scenarios/{name}:
    get:
      tags: [Scenarios]
      operationId: scenario
      summary: A scenario as it was saved
      parameters:
        - $ref: '#/components/parameters/name'
      responses:
        '200':
          description: The scenario.
          content: { application/json: { schema: { $ref: '#/components/schemas/Scenario' } } }
        '404': { $ref: '#/components/responses/Problem', description: There is no such scenario. }
        default: { $ref: '#/components/responses/Problem' }
    put:
      tags: [Scenarios]
      operationId: saveScenario
      summary: Save a request under a name
      security: [{ key: [admin] }]
      parameters:
        - $ref: '#/components/parameters/name'
        - $ref: '#/components/parameters/waitByDefault'
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/Scenario' } } }
      responses:
        '200':
          description: Every instance has it.
          content: { application/json: { schema: { $ref: '#/components/schemas/Scenario' } } }
        '202':
          description: Kafka has it.
          content: { application/json: { schema: { $ref: '#/components/schemas/Scenario' } } }
        default: { $ref: '#/components/responses/Problem' }
    delete:
      tags: [Scenarios]
      operationId: deleteScenario
      summary: Delete a scenario
      security: [{ key: [admin] }]
      parameters:
        - $ref: '#/components/parameters/name'
        - $ref: '#/components/parameters/waitByDefault'
      responses:
        '200': { $ref: '#/components/responses/Reflected' }
        '202': { $ref: '#/components/responses/Acknowledged' }
        default: { $ref: '#/components/responses/Problem' }
  /v1/scenarios/{name}/recommendations:
    get:
      tags: [Scenarios]
      operationId: runScenario
      x-group-parameters: true
      summary: A scenario's list
      description: Filters add to the scenario's. Any other parameter replaces the scenario's.
      parameters:
        - $ref: '#/components/parameters/name'
        - $ref: '#/components/parameters/viewer'
        - { name: item, in: query, description: The items that the list is about., schema: { type: array, items: { $ref: '#/components/schemas/Id' } } }
        - { name: 'n', in: query, schema: { type: integer, minimum: 1, maximum: 10000 } }
        - { name: offset, in: query, schema: { type: integer, minimum: 0, maximum: 10000 } }
        - $ref: '#/components/parameters/tag'
        - $ref: '#/components/parameters/excludeTag'
        - $ref: '#/components/parameters/exclude'
        - { name: includeSeen, in: query, schema: { type: boolean } }
        - $ref: '#/components/parameters/where'
        - $ref: '#/components/parameters/listed'
        - $ref: '#/components/parameters/boost'
        - $ref: '#/components/parameters/maxPerTag'
        - $ref: '#/components/parameters/groupBy'
        - $ref: '#/components/parameters/diversity'
        - $ref: '#/components/parameters/pin'
        - $ref: '#/components/parameters/fields'
        - $ref: '#/components/parameters/record'
        - $ref: '#/components/parameters/rotate'
        - $ref: '#/components/parameters/rotateHours'
        - $ref: '#/components/parameters/explore'
        - $ref: '#/components/parameters/signals'
        - $ref: '#/components/parameters/list'
        - { name: explain, in: query, schema: { type: boolean } }
      responses:
        '200':
          description: The list, best first.
          content: { application/json: { schema: { $ref: '#/components/schemas/Recommendations' } } }
        '404': { $ref: '#/components/responses/Problem', description: There is no such scenario. }
        default: { $ref: '#/components/responses/Problem' }
  /v1/scenarios/{name}/results:
    get:
      tags: [Scenarios]
      operationId: results
      summary: What a scenario's recorded lists have led to, by variant
      parameters:
        - $ref: '#/components/parameters/name'
        - { name: goal, in: query, description: The type of action that converts. By default the service's goals., schema: { type: string } }
      responses:
        '200':
          description: The current experiment, and up to nine before it.
          content: { application/json: { schema: { $ref: '#/components/schemas/Results' } } }
        '404': { $ref: '#/components/responses/Problem', description: There is no such scenario. }
        default: { $ref: '#/components/responses/Problem' }

  /v1/quality:
    get:
      tags: [Models]
      operationId: quality
      summary: Live quality by the hour
      responses:
        '200':
          description: Those hours of the last week that have samples, the oldest first.
          content: { application/json: { schema: { $ref: '#/components/schemas/QualityHours' } } }
        default: { $ref: '#/components/responses/Problem' }
  /v1/models:
    get:
      tags: [Models]
      operationId: models
      summary: The generations, their live quality, and the recent runs
      responses:
        '200':
          description: What is kept.
          content: { application/json: { schema: { $ref: '#/components/schemas/Models' } } }
        default: { $ref: '#/components/responses/Problem' }
    post:
      tags: [Models]
      operationId: retrain
      summary: Retrain on everything acknowledged so far
      description: It also resumes automatic retrains after a rollback.
      security: [{ key: [admin] }]
      parameters:
        - $ref: '#/components/parameters/wait'
        - { name: activate, in: query, description: 'With false the generation is only kept, for a variant to name, and automatic retrains pause.', schema: { type: boolean, default: true } }
      responses:
        '200': { $ref: '#/components/responses/Live' }
        '202': { $ref: '#/components/responses/Asked' }
        '409': { $ref: '#/components/responses/Problem', description: 'The run failed, or its generation failed the check.' }
        default: { $ref: '#/components/responses/Problem' }
  /v1/models/{generation}/activate:
    post:
      tags: [Models]
      operationId: activate
      summary: Roll back or forward
      description: A rollback pauses automatic retrains until the next requested one.
      security: [{ key: [admin] }]
      parameters:
        - { name: generation, in: path, required: true, schema: { type: integer, format: int64, minimum: 1 } }
        - $ref: '#/components/parameters/wait'
      responses:
        '200': { $ref: '#/components/responses/Live' }
        '202': { $ref: '#/components/responses/Asked' }
        '404': { $ref: '#/components/responses/Problem', description: The generation is not kept. }
        '409': { $ref: '#/components/responses/Problem', description: 'It cannot be loaded, or another went live.' }
        default: { $ref: '#/components/responses/Problem' }

  /v1/status:
    get:
      tags: [Operations]
      operationId: status
      summary: Throughput, lag, latency and dead letters
      responses:
        '200':
          description: The figures.
          content: { application/json: { schema: { $ref: '#/components/schemas/Status' } } }
        default: { $ref: '#/components/responses/Problem' }
  /metrics:
    get:
      tags: [Operations]
      operationId: metrics
      summary: This instance's meters
      responses:
        '200':
          description: Prometheus's text format.
          content: { text/plain: { schema: { type: string } } }
        default: { $ref: '#/components/responses/Problem' }
  /healthz:
    get:
      tags: [Operations]
      operationId: health
      summary: Whether the process is alive
      security: []
      responses:
        '200':
          description: It is.
          content: { application/json: { schema: { $ref: '#/components/schemas/Health' } } }
        default: { $ref: '#/components/responses/Problem' }
  /readyz:
    get:
      tags: [Operations]
      operationId: readiness
      summary: Whether the instance can answer, with or without a model
      security: []
      responses:
        '200':
          description: It is.
          content: { application/json: { schema: { $ref: '#/components/schemas/Health' } } }
        default: { $ref: '#/components/responses/Problem' }

components:
  securitySchemes:
    key:
      type: http
      scheme: bearer
      description: >-
        Needed if the service has keys. An operation names the weakest key that will do: read, write or admin.

  parameters:
    user: { name: user, in: path, required: true, schema: { $ref: '#/components/schemas/Id' }, example: me }
    item: { name: item, in: path, required: true, schema: { $ref: '#/components/schemas/Id' }, example: i1 }
    name: { name: name, in: path, required: true, schema: { $ref: '#/components/schemas/Id' }, example: home }
    viewer: { name: user, in: query, description: Leave out what this user has seen., schema: { $ref: '#/components/schemas/Id' } }
    waitByDefault: { name: wait, in: query, description: Answer once every instance has it., schema: { type: boolean, default: true } }
    where:
      name: where
      in: query
      description: 'A condition on attributes and tags, such as `price < 20 && brand in ["a", "b"]`.'
      schema: { $ref: '#/components/schemas/Condition' }
    listed: { name: listed, in: query, description: Leave out the items that have no listing., schema: { type: boolean, default: false } }
    groupBy: { name: groupBy, in: query, description: An attribute whose values maxPerTag counts in place of the tags., schema: { type: string } }
    diversity: { name: diversity, in: query, description: How far to set like items apart., schema: { type: number, minimum: 0, maximum: 1 } }
    pin: { name: pin, in: query, description: 'An item and its position from 1, such as `i7:1`.', schema: { $ref: '#/components/schemas/Texts' } }
    fields: { name: fields, in: query, description: 'The attributes to add to each item, or `*` for all.', schema: { $ref: '#/components/schemas/Texts' } }
    record: { name: record, in: query, description: Write the list to the impressions topic. An experiment does so by default., schema: { type: boolean } }
    rotate: { name: rotate, in: query, description: An item gives way once so many recorded lists have shown it to the user with no action. 0 is never., schema: { type: integer, minimum: 0, maximum: 100 } }
    rotateHours: { name: rotateHours, in: query, description: For how long it gives way. 24 by default., schema: { type: number, minimum: 0, maximum: 168 } }
    explore: { name: explore, in: query, description: The share of the places that go to little-known items., schema: { type: number, minimum: 0, maximum: 1 } }
    signals: { name: signals, in: query, description: Rank by these signals alone., schema: { $ref: '#/components/schemas/Texts' } }
    list: { name: list, in: query, description: 'The id of an earlier list, to make it again.', schema: { $ref: '#/components/schemas/Id' } }
    wait:
      name: wait
      in: query
      description: Answer once queries reflect the change.
      schema: { type: boolean, default: false }
    'n': { name: 'n', in: query, schema: { type: integer, minimum: 1, maximum: 10000, default: 10 } }
    offset:
      name: offset
      in: query
      description: With n it may add up to 10,000.
      schema: { type: integer, minimum: 0, maximum: 10000, default: 0 }
    tag:
      name: tag
      in: query
      description: Every one must match. `a|b` matches either.
      schema: { $ref: '#/components/schemas/Tags' }
    excludeTag: { name: excludeTag, in: query, description: None may match., schema: { $ref: '#/components/schemas/Tags' } }
    exclude:
      name: exclude
      in: query
      description: Items to leave out.
      schema: { type: array, items: { $ref: '#/components/schemas/Id' } }
    includeSeen:
      name: includeSeen
      in: query
      description: Keep the pairs that are in a history already.
      schema: { type: boolean, default: false }
    boost:
      name: boost
      in: query
      description: A tag and a factor from 0.001 to 1000 for its items' scores, such as `Comedy:1.5`.
      schema: { $ref: '#/components/schemas/Tags' }
    maxPerTag:
      name: maxPerTag
      in: query
      description: Pass over an item if this many before it share one of its tags.
      schema: { type: integer, minimum: 1, maximum: 10000 }
    explain:
      name: explain
      in: query
      description: Add each item's taste score, and the five items of the history that contribute most to it.
      schema: { type: boolean, default: false }

  responses:
    Reflected:
      description: Queries reflect it.
      content: { application/json: { schema: { $ref: '#/components/schemas/Receipt' } } }
    Acknowledged:
      description: Kafka has it. With wait, the wait timed out.
      content: { application/json: { schema: { $ref: '#/components/schemas/Receipt' } } }
    Live:
      description: The generation is live on every instance.
      content: { application/json: { schema: { $ref: '#/components/schemas/Numbered' } } }
    Asked:
      description: The request is stored. With wait, the wait timed out.
      content: { application/json: { schema: { $ref: '#/components/schemas/Numbered' } } }
    Problem:
      description: An RFC 9457 problem document. A 429 or a 503 comes with Retry-After.
      content: { application/problem+json: { schema: { $ref: '#/components/schemas/Problem' } } }

  schemas:
    Id: { type: string, minLength: 1, description: 'Text of at most 512 bytes, other than `.` and `..`.' }
    Tags: { type: array, maxItems: 100, items: { type: string } }
    Texts: { type: array, maxItems: 100, items: { type: string } }
    Condition: { type: string, maxLength: 2000 }
    Attributes:
      type: object
      additionalProperties: true
      description: By name, a number, a string, true or false, or an array of strings. A time is a string in ISO 8601.
    Timestamp: { type: string, format: date-time, description: 'At most five minutes ahead. The default is now.' }
    EventTime:
      type: [integer, string]
      description: Epoch milliseconds or ISO 8601, at most five minutes ahead. The default is now.
    VisitTime:
      type: [integer, string]
      description: Epoch milliseconds or ISO 8601. All that name no time are one step, after the rest.
    Stars: { type: number, minimum: -1000000000, maximum: 1000000000 }
    Count: { type: number, exclusiveMinimum: 0, maximum: 1000000000, default: 1 }
    Ratings:
      oneOf: [{ $ref: '#/components/schemas/SingleRating' }, { type: array, items: { $ref: '#/components/schemas/Rating' } }]
    SingleRating: { type: object, allOf: [{ $ref: '#/components/schemas/Rating' }] }
    Rating:
      type: object
      required: [user, item, rating]
      properties:
        user: { $ref: '#/components/schemas/Id' }
        item: { $ref: '#/components/schemas/Id' }
        rating: { $ref: '#/components/schemas/Stars' }
        time: { $ref: '#/components/schemas/EventTime' }
      examples: [{ user: me, item: i1, rating: 5 }]
    Plays:
      oneOf: [{ $ref: '#/components/schemas/SinglePlay' }, { type: array, items: { $ref: '#/components/schemas/Play' } }]
    SinglePlay: { type: object, allOf: [{ $ref: '#/components/schemas/Play' }] }
    Play:
      type: object
      required: [user, item]
      properties:
        user: { $ref: '#/components/schemas/Id' }
        item: { $ref: '#/components/schemas/Id' }
        count: { $ref: '#/components/schemas/Count' }
        time: { $ref: '#/components/schemas/EventTime' }
        id: { $ref: '#/components/schemas/Id', description: A user's plays with one id count once in seven days. }
      examples: [{ user: me, item: i1, id: play-1 }]
    ActionType:
      type: string
      minLength: 1
      maxLength: 64
      default: play
      description: 'Letters and digits, with any of `_ - . : /` and spaces between them.'
    Actions:
      oneOf: [{ $ref: '#/components/schemas/SingleAction' }, { type: array, items: { $ref: '#/components/schemas/Action' } }]
    SingleAction: { type: object, allOf: [{ $ref: '#/components/schemas/Action' }] }
    Action:
      type: object
      required: [user, item]
      properties:
        user: { $ref: '#/components/schemas/Id' }
        item: { $ref: '#/components/schemas/Id' }
        type: { $ref: '#/components/schemas/ActionType' }
        count: { $ref: '#/components/schemas/Count' }
        time: { $ref: '#/components/schemas/EventTime' }
        id: { $ref: '#/components/schemas/Id', description: A user's plays and actions with one id count once in seven days. }
        list: { $ref: '#/components/schemas/Id', description: The list that led to it. }
        price: { type: number, minimum: 0, description: 'Of one, for revenue. By default the item''s attribute price.' }
      examples: [{ user: me, item: i1, type: cart }]
    Listings:
      oneOf: [{ $ref: '#/components/schemas/SingleItem' }, { type: array, items: { $ref: '#/components/schemas/Item' } }]
    SingleItem: { type: object, allOf: [{ $ref: '#/components/schemas/Item' }] }
    Item:
      type: object
      required: [item]
      properties:
        item: { $ref: '#/components/schemas/Id' }
        title: { type: [string, 'null'], maxLength: 16384 }
        tags: { type: array, maxItems: 1024, items: { type: string, maxLength: 256 } }
        available: { type: boolean, default: true, description: An unavailable item is in no list. }
        description: { type: [string, 'null'], maxLength: 16384 }
        attributes: { $ref: '#/components/schemas/Attributes' }
        time: { $ref: '#/components/schemas/EventTime' }
      examples: [{ item: new-1, title: The Long Winter, tags: [Drama], attributes: { price: 9.5 } }]
    ItemChange:
      type: object
      properties:
        title: { type: [string, 'null'], maxLength: 16384 }
        tags: { type: [array, 'null'], maxItems: 1024, items: { type: string, maxLength: 256 } }
        available: { type: boolean }
        description: { type: [string, 'null'], maxLength: 16384 }
        attributes: { $ref: '#/components/schemas/Attributes' }
        time: { $ref: '#/components/schemas/Timestamp' }
      examples: [{ attributes: { price: 8 } }]
    NamedItemChange:
      type: object
      required: [item]
      properties:
        item: { $ref: '#/components/schemas/Id' }
        title: { type: [string, 'null'], maxLength: 16384 }
        tags: { type: [array, 'null'], maxItems: 1024, items: { type: string, maxLength: 256 } }
        available: { type: boolean }
        description: { type: [string, 'null'], maxLength: 16384 }
        attributes: { $ref: '#/components/schemas/Attributes' }
        time: { $ref: '#/components/schemas/Timestamp' }
      examples: [{ item: new-1, attributes: { price: 8 } }]
    Merge:
      type: object
      required: [from]
      properties:
        from: { $ref: '#/components/schemas/Id', description: The visitor. }
        time: { $ref: '#/components/schemas/Timestamp' }
      examples: [{ from: visitor-1 }]
    VisitRating:
      type: object
      required: [item, rating]
      properties:
        item: { $ref: '#/components/schemas/Id' }
        rating: { $ref: '#/components/schemas/Stars' }
        time: { $ref: '#/components/schemas/VisitTime' }
    VisitPlay:
      type: object
      required: [item]
      properties:
        item: { $ref: '#/components/schemas/Id' }
        count: { $ref: '#/components/schemas/Count' }
        time: { $ref: '#/components/schemas/VisitTime' }
    VisitAction:
      type: object
      required: [item]
      properties:
        item: { $ref: '#/components/schemas/Id' }
        type: { $ref: '#/components/schemas/ActionType' }
        count: { $ref: '#/components/schemas/Count' }
        time: { $ref: '#/components/schemas/VisitTime' }
    ListKind: { type: string, enum: [personal, similar, together, trending, again, popular], description: The default is personal. }
    Visit:
      type: object
      description: A request for one list. The fields from n on are the parameters of a user's recommendations.
      properties:
        user: { $ref: '#/components/schemas/Id', description: Whose stored history the visit is added to. }
        ratings: { type: array, items: { $ref: '#/components/schemas/VisitRating' } }
        plays: { type: array, items: { $ref: '#/components/schemas/VisitPlay' } }
        actions: { type: array, items: { $ref: '#/components/schemas/VisitAction' } }
        scenario: { $ref: '#/components/schemas/Id', description: The request's filters add to this scenario's. Its other fields replace. }
        kind: { $ref: '#/components/schemas/ListKind' }
        items: { type: [array, 'null'], items: { $ref: '#/components/schemas/Id' }, description: What the list is about. The first is the anchor. }
        type: { type: string, description: The actions that a trending list counts. }
        candidates:
          type: [array, 'null']
          maxItems: 10000
          items: { $ref: '#/components/schemas/Id' }
          description: Rank only these. Without n, all of them come back.
        'n': { type: integer, minimum: 1, maximum: 10000 }
        offset: { type: integer, minimum: 0, maximum: 10000 }
        tag: { $ref: '#/components/schemas/Tags' }
        excludeTag: { $ref: '#/components/schemas/Tags' }
        exclude: { type: array, items: { $ref: '#/components/schemas/Id' } }
        includeSeen: { type: boolean }
        where: { $ref: '#/components/schemas/Condition' }
        listed: { type: boolean }
        boost: { type: [array, 'null'], maxItems: 100, items: { type: string } }
        maxPerTag: { type: integer, minimum: 1, maximum: 10000 }
        groupBy: { type: string }
        diversity: { type: number, minimum: 0, maximum: 1 }
        pin: { type: [array, 'null'], maxItems: 100, items: { type: string } }
        fields: { type: [array, 'null'], maxItems: 100, items: { type: string } }
        explain: { type: boolean }
        record: { type: boolean }
        rotate: { type: integer, minimum: 0, maximum: 100 }
        rotateHours: { type: number, minimum: 0, maximum: 168 }
        explore: { type: number, minimum: 0, maximum: 1 }
        signals: { type: [array, 'null'], items: { type: string } }
        list: { $ref: '#/components/schemas/Id' }
    Scenario:
      type: object
      description: A request for one list, without a user or a visit.
      properties:
        kind: { $ref: '#/components/schemas/ListKind' }
        items: { type: [array, 'null'], items: { $ref: '#/components/schemas/Id' }, description: What the list is about. The first is the anchor. }
        type: { type: string, description: The actions that a trending list counts. }
        candidates:
          type: [array, 'null']
          maxItems: 10000
          items: { $ref: '#/components/schemas/Id' }
          description: Rank only these. Without n, all of them come back.
        'n': { type: integer, minimum: 1, maximum: 10000 }
        offset: { type: integer, minimum: 0, maximum: 10000 }
        tag: { $ref: '#/components/schemas/Tags' }
        excludeTag: { $ref: '#/components/schemas/Tags' }
        exclude: { type: array, items: { $ref: '#/components/schemas/Id' } }
        includeSeen: { type: boolean }
        where: { $ref: '#/components/schemas/Condition' }
        listed: { type: boolean }
        boost: { type: [array, 'null'], maxItems: 100, items: { type: string } }
        maxPerTag: { type: integer, minimum: 1, maximum: 10000 }
        groupBy: { type: string }
        diversity: { type: number, minimum: 0, maximum: 1 }
        pin: { type: [array, 'null'], maxItems: 100, items: { type: string } }
        fields: { type: [array, 'null'], maxItems: 100, items: { type: string } }
        explain: { type: boolean }
        record: { type: boolean }
        rotate: { type: integer, minimum: 0, maximum: 100 }
        rotateHours: { type: number, minimum: 0, maximum: 168 }
        explore: { type: number, minimum: 0, maximum: 1 }
        signals: { type: [array, 'null'], items: { type: string } }
        generation: { type: integer, format: int64, minimum: 1, description: 'A kept generation, in place of the live one. It then stays kept.' }
        windowHours: { type: number, minimum: 0, maximum: 168, description: For how long an action may belong to a list. 24 by default. }
        variants: { type: [array, 'null'], maxItems: 10, items: { $ref: '#/components/schemas/Variant' }, description: An experiment. The first is the control. }
      examples: [{ kind: popular, 'n': 5 }]
    Variant:
      type: object
      description: Its filters add to the scenario's. Its other fields replace.
      required: [name, share]
      properties:
        name: { $ref: '#/components/schemas/Id' }
        share: { type: number, exclusiveMinimum: 0, maximum: 1, description: Of the users. The shares add up to 1. }
        kind: { $ref: '#/components/schemas/ListKind' }
        items: { type: [array, 'null'], items: { $ref: '#/components/schemas/Id' }, description: What the list is about. The first is the anchor. }
        type: { type: string, description: The actions that a trending list counts. }
        candidates:
          type: [array, 'null']
          maxItems: 10000
          items: { $ref: '#/components/schemas/Id' }
          description: Rank only these. Without n, all of them come back.
        'n': { type: integer, minimum: 1, maximum: 10000 }
        offset: { type: integer, minimum: 0, maximum: 10000 }
        tag: { $ref: '#/components/schemas/Tags' }
        excludeTag: { $ref: '#/components/schemas/Tags' }
        exclude: { type: array, items: { $ref: '#/components/schemas/Id' } }
        includeSeen: { type: boolean }
        where: { $ref: '#/components/schemas/Condition' }
        listed: { type: boolean }
        boost: { type: [array, 'null'], maxItems: 100, items: { type: string } }
        maxPerTag: { type: integer, minimum: 1, maximum: 10000 }
        groupBy: { type: string }
        diversity: { type: number, minimum: 0, maximum: 1 }
        pin: { type: [array, 'null'], maxItems: 100, items: { type: string } }
        fields: { type: [array, 'null'], maxItems: 100, items: { type: string } }
        explain: { type: boolean }
        record: { type: boolean }
        rotate: { type: integer, minimum: 0, maximum: 100 }
        rotateHours: { type: number, minimum: 0, maximum: 168 }
        explore: { type: number, minimum: 0, maximum: 1 }
        signals: { type: [array, 'null'], items: { type: string } }
        generation: { type: integer, format: int64, minimum: 1, description: 'A kept generation, in place of the live one. It then stays kept.' }
    Results:
      type: object
      required: [experiment, startedAt, endedAt, variants, winner, warnings, earlier]
      properties:
        experiment: { type: integer, description: Its number within the scenario. }
        startedAt: { $ref: '#/components/schemas/Time' }
        endedAt: { $ref: '#/components/schemas/TimeOrNull' }
        variants: { type: array, items: { $ref: '#/components/schemas/VariantResults' } }
        winner: { type: [string, 'null'], description: 'Null until the evidence is enough, however often one looks.' }
        warnings: { type: array, items: { type: string } }
        earlier: { type: array, items: { $ref: '#/components/schemas/ExperimentResults' }, description: The latest first. }
    ExperimentResults:
      type: object
      required: [experiment, startedAt, endedAt, variants, winner, warnings]
      properties:
        experiment: { type: integer, description: Its number within the scenario. }
        startedAt: { $ref: '#/components/schemas/Time' }
        endedAt: { $ref: '#/components/schemas/TimeOrNull' }
        variants: { type: array, items: { $ref: '#/components/schemas/VariantResults' } }
        winner: { type: [string, 'null'], description: 'Null until the evidence is enough, however often one looks.' }
        warnings: { type: array, items: { type: string } }
    VariantResults:
      type: object
      required: [name, share, request, users, lists, conversions, conversionRate, revenue, actions, lift]
      properties:
        name: { type: string }
        share: { type: number }
        request: { type: object, additionalProperties: true, description: What it changes of the scenario. }
        users: { type: integer, format: int64 }
        lists: { type: integer, format: int64 }
        conversions: { type: integer, format: int64, description: The users with a goal action that belongs to one of its lists. }
        conversionRate: { type: number }
        revenue: { type: number }
        actions: { type: object, additionalProperties: { $ref: '#/components/schemas/AttributedActions' }, description: By type. }
        lift:
          type: [object, 'null']
          description: Of the conversion rate over the first variant's, for which it is null. 0.1 is a tenth more.
          required: [estimate, low, high]
          properties:
            estimate: { type: [number, 'null'], description: Null until a user of the first variant has converted. }
            low: { type: number }
            high: { type: [number, 'null'], description: Null while there is no upper bound. }
    AttributedActions:
      type: object
      required: [count, users, revenue]
      properties:
        count: { type: number }
        users: { type: integer, format: int64 }
        revenue: { type: number, description: The sum of count times price. }
    ShownReports:
      oneOf: [{ $ref: '#/components/schemas/SingleShownReport' }, { type: array, items: { $ref: '#/components/schemas/ShownReport' } }]
    SingleShownReport: { type: object, allOf: [{ $ref: '#/components/schemas/ShownReport' }] }
    ShownReport:
      type: object
      required: [user, list, items]
      properties:
        user: { $ref: '#/components/schemas/Id' }
        list: { $ref: '#/components/schemas/Id' }
        items: { type: array, maxItems: 500, items: { $ref: '#/components/schemas/Id' } }
      examples: [{ user: me, list: 0b9c6f0e-5d0c-4a52-9d57-3f1d0c7a2e11, items: [i1, i2] }]
    ScenarioNames:
      type: object
      required: [scenarios]
      properties:
        scenarios: { type: array, items: { $ref: '#/components/schemas/Id' } }
    PageRequest:
      type: object
      required: [rows]
      properties:
        user: { $ref: '#/components/schemas/Id', description: Whose stored history the visit is added to. }
        ratings: { type: array, items: { $ref: '#/components/schemas/VisitRating' } }
        plays: { type: array, items: { $ref: '#/components/schemas/VisitPlay' } }
        actions: { type: array, items: { $ref: '#/components/schemas/VisitAction' } }
        rows: { type: array, minItems: 1, maxItems: 20, items: { $ref: '#/components/schemas/Visit' } }
      examples: [{ user: me, rows: [{ 'n': 4 }, { kind: popular, 'n': 4 }] }]

    Page:
      type: object
      required: [generation, trends, rows]
      properties:
        generation: { $ref: '#/components/schemas/GenerationNumber' }
        trends: { $ref: '#/components/schemas/TrendsNumber' }
        rows: { type: array, items: { $ref: '#/components/schemas/Recommendations' } }
        stale: { $ref: '#/components/schemas/Stale' }
    UserExport:
      type: object
      required: [user, mergedInto, mergedIds, erasedAt, history, actionIds, generation, vectors, impressions, variants, recentActions]
      properties:
        user: { $ref: '#/components/schemas/Id' }
        mergedInto: { type: [string, 'null'], description: The user who has this id's history now. }
        mergedIds: { type: array, items: { $ref: '#/components/schemas/MergedId' } }
        erasedAt: { $ref: '#/components/schemas/TimeOrNull' }
        history: { type: array, items: { $ref: '#/components/schemas/ExportedItem' } }
        actionIds: { type: array, items: { type: string }, description: 'Those that are remembered, so that a repeat does not count.' }
        generation: { $ref: '#/components/schemas/GenerationNumber' }
        vectors: { type: object, additionalProperties: { type: array, items: { type: number } } }
        impressions: { type: array, items: { $ref: '#/components/schemas/ExportedList' } }
        variants: { type: array, items: { $ref: '#/components/schemas/ExportedVariant' } }
        recentActions: { type: array, items: { $ref: '#/components/schemas/RecentAction' }, description: Those that a list which comes late may still claim. }
        stale: { $ref: '#/components/schemas/Stale' }
    ExportedList:
      type: object
      required: [list, time, scenario, variant, items, shown]
      properties:
        list: { $ref: '#/components/schemas/ListId' }
        time: { $ref: '#/components/schemas/Time' }
        scenario: { type: [string, 'null'] }
        variant: { type: [string, 'null'] }
        items: { type: array, items: { $ref: '#/components/schemas/Id' } }
        shown: { type: [array, 'null'], items: { $ref: '#/components/schemas/Id' }, description: Null unless the caller has reported it. }
    ExportedVariant:
      type: object
      required: [scenario, variant, lastList, events]
      properties:
        scenario: { type: [string, 'null'] }
        variant: { type: string }
        lastList: { $ref: '#/components/schemas/Time' }
        events: { type: object, additionalProperties: { type: integer }, description: 'By type, how many belong to its lists.' }
    RecentAction:
      type: object
      required: [item, type, count, value, time, list]
      properties:
        item: { $ref: '#/components/schemas/Id' }
        type: { type: string }
        count: { type: number }
        value: { type: number, description: Its count times its price. }
        time: { $ref: '#/components/schemas/Time' }
        list: { type: [string, 'null'] }
    MergedId:
      type: object
      required: [user, time]
      properties:
        user: { $ref: '#/components/schemas/Id' }
        time: { $ref: '#/components/schemas/Time' }
    ExportedItem:
      type: object
      required: [item, rating, ratedAt, actions, removedAt]
      properties:
        item: { $ref: '#/components/schemas/Id' }
        rating: { type: [number, 'null'] }
        ratedAt: { $ref: '#/components/schemas/TimeOrNull' }
        actions: { type: array, items: { $ref: '#/components/schemas/ExportedAction' } }
        removedAt: { $ref: '#/components/schemas/TimeOrNull' }
    ExportedAction:
      type: object
      required: [type, count, time]
      properties:
        type: { type: string }
        count: { type: number }
        time: { $ref: '#/components/schemas/Time' }
    TimeOrNull: { type: [string, 'null'], format: date-time }
    TrendsNumber: { type: integer, format: int64, description: 'The snapshot of the trends, or 0 before the first.' }
    ListId: { type: string, description: An action can name it as its list. }
    GenerationNumber: { type: [integer, 'null'], format: int64, description: Null while there is no model. }
    Source:
      type: string
      enum: [personal, popular, baseline, none]
      description: The user's history or the items asked about; popularity, as nothing usable is known; biases alone; or no model.
    Stale: { type: boolean, description: 'Only there if the answer may lack the last events: a standby gave it, or a worker that is cut off from Kafka.' }
    Title: { type: [string, 'null'] }
    Time: { type: string, format: date-time }
    Reason:
      type: object
      required: [item, title, signal, contribution]
      properties:
        item: { $ref: '#/components/schemas/Id' }
        title: { $ref: '#/components/schemas/Title' }
        signal: { type: string, description: 'Such as taste, follows or content.' }
        contribution: { type: number, description: Its share of that signal. The shares of taste add up to `taste`. }
    Signals: { type: object, additionalProperties: { type: number }, description: The score's parts by signal. They add up to it. }
    Recommendations:
      type: object
      required: [generation, trends, list, source, items]
      properties:
        generation: { $ref: '#/components/schemas/GenerationNumber' }
        trends: { $ref: '#/components/schemas/TrendsNumber' }
        list: { $ref: '#/components/schemas/ListId' }
        variant: { type: string, description: Only there if the scenario has variants. }
        source: { $ref: '#/components/schemas/Source' }
        items: { type: array, items: { $ref: '#/components/schemas/Recommended' } }
        unknown: { type: array, items: { $ref: '#/components/schemas/Id' }, description: The candidates that the model cannot score. }
        stale: { $ref: '#/components/schemas/Stale' }
    Recommended:
      type: object
      required: [item, score, title, tags, predictedRating]
      properties:
        item: { $ref: '#/components/schemas/Id' }
        score: { type: number }
        title: { $ref: '#/components/schemas/Title' }
        tags: { type: array, items: { type: string } }
        attributes: { $ref: '#/components/schemas/Attributes', description: With fields. }
        predictedRating: { type: [number, 'null'], description: Null if the model predicts no ratings. }
        pinned: { type: boolean, description: Only there if a pin put it here. Its score is then 0. }
        explored: { type: boolean, description: Only there if exploration put it here. }
        provisional: { type: boolean, description: Only there if the item is newer than the generation. }
        taste: { type: number, description: With explain. }
        signals: { $ref: '#/components/schemas/Signals', description: With explain. }
        because: { type: array, items: { $ref: '#/components/schemas/Reason' }, description: With explain. }
    Explanation:
      type: object
      description: score = offset + taste × liking, but a negative taste stands as it is. Null for an unknown item.
      required: [generation, trends, source, item, title, excludedBy, rank, score, taste, liking, offset, predictedRating, signals, because]
      properties:
        generation: { $ref: '#/components/schemas/GenerationNumber' }
        trends: { $ref: '#/components/schemas/TrendsNumber' }
        source: { $ref: '#/components/schemas/Source' }
        item: { $ref: '#/components/schemas/Id' }
        title: { $ref: '#/components/schemas/Title' }
        excludedBy:
          type: array
          items: { type: string, enum: [seen, negative, unavailable, exclude, tag, excludeTag, where, unlisted, unknown] }
        rank: { type: [integer, 'null'], description: 'The place that it has, or would have, from 1.' }
        score: { type: [number, 'null'] }
        taste: { type: [number, 'null'] }
        liking: { type: [number, 'null'] }
        offset: { type: [number, 'null'] }
        predictedRating: { type: [number, 'null'] }
        signals: { $ref: '#/components/schemas/Signals' }
        because: { type: array, items: { $ref: '#/components/schemas/Reason' } }
        stale: { $ref: '#/components/schemas/Stale' }
    Predictions:
      type: object
      required: [generation, predictions]
      properties:
        generation: { $ref: '#/components/schemas/GenerationNumber' }
        predictions: { type: array, items: { $ref: '#/components/schemas/Prediction' } }
        stale: { $ref: '#/components/schemas/Stale' }
    Prediction:
      type: object
      required: [item, rating, source]
      properties:
        item: { $ref: '#/components/schemas/Id' }
        rating: { type: [number, 'null'], description: 'From a model without ratings, the strength of a preference.' }
        source: { $ref: '#/components/schemas/Source' }
    History:
      type: object
      required: [total, items]
      properties:
        total: { type: integer }
        items: { type: array, items: { $ref: '#/components/schemas/HistoryItem' } }
        stale: { $ref: '#/components/schemas/Stale' }
    HistoryItem:
      type: object
      required: [item, title, rating, plays, actions, time]
      properties:
        item: { $ref: '#/components/schemas/Id' }
        title: { $ref: '#/components/schemas/Title' }
        rating: { type: [number, 'null'] }
        plays: { type: [number, 'null'], description: The sum of the actions. }
        actions:
          type: object
          description: By type, the sum and the latest time.
          additionalProperties:
            type: object
            required: [count, time]
            properties:
              count: { type: number }
              time: { $ref: '#/components/schemas/Time' }
        time: { $ref: '#/components/schemas/Time' }
    Users:
      type: object
      required: [generation, complete, users]
      properties:
        generation: { $ref: '#/components/schemas/GenerationNumber' }
        complete: { type: boolean, description: 'False if a partition was away, or still on an older generation.' }
        users: { type: array, items: { $ref: '#/components/schemas/ScoredUser' } }
        stale: { $ref: '#/components/schemas/Stale' }
    ScoredUser:
      type: object
      required: [user, score]
      properties:
        user: { $ref: '#/components/schemas/Id' }
        score: { type: number }
    Items:
      type: object
      required: [generation, trends, list, items]
      properties:
        generation: { $ref: '#/components/schemas/GenerationNumber' }
        trends: { $ref: '#/components/schemas/TrendsNumber' }
        list: { $ref: '#/components/schemas/ListId' }
        items: { type: array, items: { $ref: '#/components/schemas/ScoredItem' } }
    ScoredItem:
      type: object
      required: [item, score, title, tags]
      properties:
        item: { $ref: '#/components/schemas/Id' }
        score: { type: number }
        title: { $ref: '#/components/schemas/Title' }
        tags: { type: array, items: { type: string } }
        attributes: { $ref: '#/components/schemas/Attributes', description: With fields. }
        available: { type: boolean, description: Only there if it is false. }
    ItemDetails:
      type: object
      required: [item, title, tags, description, attributes, listed, available, scorable, provisional, trend]
      properties:
        item: { $ref: '#/components/schemas/Id' }
        title: { $ref: '#/components/schemas/Title' }
        tags: { type: array, items: { type: string } }
        description: { type: [string, 'null'] }
        attributes: { $ref: '#/components/schemas/Attributes' }
        listed: { type: boolean, description: Whether it has a listing. }
        available: { type: boolean }
        scorable: { type: boolean, description: 'Whether it has factors, or is scored by its listing.' }
        provisional: { type: boolean, description: Whether it is newer than the generation. }
        trend:
          type: [object, 'null']
          description: Null unless it is among the items with the most users lately.
          required: [place, users]
          properties:
            place: { type: [integer, 'null'], description: 'Among the items that are rising, from 1.' }
            users: { type: array, items: { $ref: '#/components/schemas/FadingUsers' } }
    FadingUsers:
      type: object
      required: [halfLifeMinutes, users]
      properties:
        halfLifeMinutes: { type: integer }
        users: { type: number, description: Each counts half as much after a half-life. The first does not count. }
    ItemMap:
      type: object
      required: [generation, items, user]
      properties:
        generation: { $ref: '#/components/schemas/GenerationNumber' }
        items: { type: array, items: { $ref: '#/components/schemas/PlacedItem' } }
        user:
          type: [object, 'null']
          description: Null unless the user has a personal list.
          required: [x, 'y']
          properties:
            x: { $ref: '#/components/schemas/Coordinate' }
            'y': { $ref: '#/components/schemas/Coordinate' }
        stale: { $ref: '#/components/schemas/Stale' }
    PlacedItem:
      type: object
      required: [item, title, tags, x, 'y']
      properties:
        item: { $ref: '#/components/schemas/Id' }
        title: { $ref: '#/components/schemas/Title' }
        tags: { type: array, items: { type: string } }
        x: { $ref: '#/components/schemas/Coordinate' }
        'y': { $ref: '#/components/schemas/Coordinate' }
    Coordinate: { type: number, minimum: -1, maximum: 1 }
    Models:
      type: object
      required: [live, paused, problem, generations, runs, signals, actionTypes]
      properties:
        live: { $ref: '#/components/schemas/GenerationNumber' }
        paused: { type: boolean, description: Whether a rollback has paused automatic retrains. }
        problem: { type: [string, 'null'], description: Why this instance cannot load the generation that should be live. }
        generations: { type: array, items: { $ref: '#/components/schemas/Generation' } }
        runs: { type: array, items: { $ref: '#/components/schemas/Run' } }
        signals: { type: object, additionalProperties: { type: number }, description: 'By signal of the live generation, how much worse held-back events are predicted without it, in nats each.' }
        actionTypes: { type: array, items: { type: string }, description: Those that the live generation tells apart. }
    Generation:
      type: object
      required: [generation, model, users, items, interactions, ratingScale, createdAt, trainSeconds, check, quality, curve]
      properties:
        generation: { type: integer, format: int64 }
        model: { type: string, enum: [auto, als] }
        users: { type: integer, format: int64 }
        items: { type: integer, format: int64 }
        interactions: { type: integer, format: int64 }
        ratingScale:
          type: [object, 'null']
          description: Only the auto model has one, and only with ratings.
          required: [low, high]
          properties:
            low: { type: number }
            high: { type: number }
        createdAt: { $ref: '#/components/schemas/Time' }
        trainSeconds: { type: number }
        check: { type: [string, 'null'], description: How it did on held-back data. }
        quality:
          type: [object, 'null']
          description: On a sample of the events that came while it was live, scored before they were learned.
          required: [samples, rmse, hitRate, popularHitRate, trendingHitRate, intervals, behind]
          properties:
            samples: { type: integer, format: int64 }
            rmse: { type: [number, 'null'] }
            hitRate: { type: number, description: How often the item was in the user's top 10. }
            popularHitRate: { type: number, description: The same for the most popular items. }
            trendingHitRate: { type: [number, 'null'], description: The same for the trending items. }
            intervals:
              type: object
              required: [model, popular, trending]
              properties:
                model: { $ref: '#/components/schemas/HitRate' }
                popular: { $ref: '#/components/schemas/HitRate' }
                trending: { oneOf: [{ $ref: '#/components/schemas/HitRate' }, { type: 'null' }] }
            behind: { type: boolean, description: Whether the model's whole interval lies below a baseline's. }
        curve: { type: array, items: { $ref: '#/components/schemas/TrainingStep' } }
    Quality:
      type: object
      description: On a sample of the events, scored before they were learned.
      required: [samples, rmse, hitRate, popularHitRate, trendingHitRate, intervals, behind]
      properties:
        samples: { type: integer, format: int64 }
        rmse: { type: [number, 'null'] }
        hitRate: { type: number, description: How often the item was in the user's top 10. }
        popularHitRate: { type: number, description: The same for the most popular items. }
        trendingHitRate: { type: [number, 'null'], description: The same for the trending items. }
        intervals:
          type: object
          required: [model, popular, trending]
          properties:
            model: { $ref: '#/components/schemas/HitRate' }
            popular: { $ref: '#/components/schemas/HitRate' }
            trending: { oneOf: [{ $ref: '#/components/schemas/HitRate' }, { type: 'null' }] }
        behind: { type: boolean, description: Whether the model's whole interval lies below a baseline's. }
    HitRate:
      type: object
      description: With its 95% interval.
      required: [estimate, low, high]
      properties:
        estimate: { type: number }
        low: { type: number }
        high: { type: number }
    QualityHours:
      type: object
      required: [hours]
      properties:
        hours: { type: array, items: { $ref: '#/components/schemas/QualityHour' } }
    QualityHour:
      type: object
      required: [start, generation, quality]
      properties:
        start: { $ref: '#/components/schemas/Time' }
        generation: { type: integer, format: int64, description: The latest that was live in it. }
        quality: { $ref: '#/components/schemas/Quality' }
    TrainingStep:
      type: object
      required: [stage, iteration, loss, rmse]
      properties:
        stage: { type: string }
        iteration: { type: integer }
        loss: { type: [number, 'null'] }
        rmse: { type: [number, 'null'] }
    Run:
      type: object
      required: [generation, origin, state, since, problem, progress]
      properties:
        generation: { type: integer, format: int64 }
        origin: { type: string, enum: [automatic, requested, published] }
        state: { type: string, enum: [queued, running, done, failed, rejected, abandoned] }
        since: { $ref: '#/components/schemas/Time' }
        problem: { type: [string, 'null'] }
        progress: { type: [string, 'null'], description: 'What a running retrain is doing, in words that may change.' }
    Status:
      type: object
      required: [time, instances, received, lag, latency, deadLetters]
      properties:
        time: { $ref: '#/components/schemas/Time' }
        instances: { type: integer }
        received: { type: integer, format: int64, description: A running count of the deployment's input records. }
        lag: { type: integer, format: int64, description: How many are not in the histories yet. }
        latency:
          type: object
          description: Of this instance's recommendations. The percentiles cover two minutes, and are 0 without any.
          required: [queries, p50Millis, p99Millis]
          properties:
            queries: { type: integer, format: int64 }
            p50Millis: { type: number }
            p99Millis: { type: number }
        deadLetters:
          type: object
          required: [total, recent]
          properties:
            total: { type: integer, format: int64 }
            recent: { type: array, items: { $ref: '#/components/schemas/DeadLetter' } }
    DeadLetter:
      type: object
      required: [rejectedAt, topic, partition, offset, cause, bytes]
      properties:
        rejectedAt: { $ref: '#/components/schemas/Time' }
        topic: { type: string }
        partition: { type: integer }
        offset: { type: integer, format: int64 }
        cause: { type: string }
        bytes: { type: integer }
    Health:
      type: object
      required: [status]
      properties:
        status: { type: string, enum: [alive, ready] }
        troubles:
          type: object
          additionalProperties: { type: string }
          description: By part of the instance, what is wrong with it that may pass. Only there if something is.
    Receipt:
      type: object
      required: [accepted]
      properties:
        accepted: { type: integer }
    Numbered:
      type: object
      required: [generation]
      properties:
        generation: { type: [integer, 'null'], format: int64, description: Null if no trainer has taken the request yet. }
    Problem:
      type: object
      required: [type, title, status, detail]
      properties:
        type: { type: string }
        title: { type: string }
        status: { type: integer }
        detail: { type: string }
        field: { type: string, description: The parameter or field that is wrong. }
