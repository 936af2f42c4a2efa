openapi: 3.1.0
info:
  description: Each pwslab daemon serves this API. See control.md.
  title: pwslab control API
  version: "1"
security:
- token: []
paths:
  /healthz:
    get:
      operationId: health
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Health"
          description: The answer
        default:
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Problem"
          description: Not carried out
      security: []
      summary: Whether the daemon's loop answers
  /metrics:
    get:
      operationId: metrics
      responses:
        "200":
          content:
            text/plain:
              schema:
                type: string
          description: The answer
        default:
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Problem"
          description: Not carried out
      summary: Prometheus metrics
  /readyz:
    get:
      operationId: ready
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Health"
          description: The answer
        "503":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Health"
          description: Not ready
        default:
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Problem"
          description: Not carried out
      security: []
      summary: Whether its nodes and links are up; 503 if not
  /v1/actions:
    post:
      operationId: act
      parameters:
      - description: How long to wait for the MMEs' responses; 60s by default, 5m at most.
        in: query
        name: wait
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Step"
          application/yaml:
            schema:
              $ref: "#/components/schemas/Step"
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is done or accepted
        "202":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is delayed or pending
        "207":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is partial
        "409":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is duplicate
        "422":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is refused
        "502":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is undelivered
        "507":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is unsaved
        default:
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Problem"
          description: Not carried out
      summary: Carry out any step of a scenario that takes no time, except cap
  /v1/cap:
    post:
      operationId: cap
      parameters:
      - description: "A CBC, or an MME to bypass the CBC. Default: the daemon's CBC."
        in: query
        name: from
        schema:
          type: string
      - description: What refusals call the file.
        in: query
        name: name
        schema:
          type: string
      - description: How long to wait for the MMEs' responses; 60s by default, 5m at most.
        in: query
        name: wait
        schema:
          type: string
      requestBody:
        content:
          application/xml:
            schema:
              type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is done or accepted
        "202":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is delayed or pending
        "207":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is partial
        "409":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is duplicate
        "422":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is refused
        "502":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is undelivered
        "507":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is unsaved
        default:
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Problem"
          description: Not carried out
      summary: Take a CAP message
  /v1/crowds:
    post:
      operationId: crowds
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/CrowdQuery"
      responses:
        "200":
          content:
            application/x-ndjson:
              schema:
                $ref: "#/components/schemas/CrowdItem"
          description: The answer
        default:
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Problem"
          description: Not carried out
      summary: Count what unnamed UEs received while a stream with counting was open, and begin anew
  /v1/events:
    get:
      operationId: events
      parameters:
      - description: Begin behind this sequence number; 0 by default.
        in: query
        name: after
        schema:
          type: integer
      - description: The boot in which after counts. If the daemon has restarted since, the stream begins at 0.
        in: query
        name: boot
        schema:
          type: string
      - description: Begin behind the latest event.
        in: query
        name: new
        schema:
          type: boolean
      - description: Stay open for further events.
        in: query
        name: follow
        schema:
          type: boolean
      - description: The time between marks; 1s by default, 5ms at least.
        in: query
        name: mark
        schema:
          type: string
      - description: Add the broadcasts and alerts of unlogged cells and UEs, from now on.
        in: query
        name: unlogged
        schema:
          type: boolean
      - description: Add the targeted and placed events, which tell where a warning is meant to go and where a UE was put.
        in: query
        name: facts
        schema:
          type: boolean
      - description: Keep what POST /v1/crowds needs, and add what tells why an unlogged UE did not alert.
        in: query
        name: counting
        schema:
          type: boolean
      responses:
        "200":
          content:
            application/x-ndjson:
              schema:
                $ref: "#/components/schemas/Item"
          description: The answer
        default:
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Problem"
          description: Not carried out
      summary: The events, one item a line
  /v1/faults:
    post:
      operationId: fault
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Fault"
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The answer
        default:
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Problem"
          description: Not carried out
      summary: Start a fault
  /v1/heal:
    post:
      operationId: heal
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Target"
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The answer
        default:
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Problem"
          description: Not carried out
      summary: End the faults of a node or a link
  /v1/hello:
    get:
      operationId: hello
      parameters:
      - description: Any fresh text.
        in: query
        name: nonce
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Hello"
          description: The answer
        default:
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Problem"
          description: Not carried out
      security: []
      summary: The daemon's name, and proof that it has the token
  /v1/kill:
    post:
      operationId: kill
      parameters:
      - description: How long to wait for the MMEs' responses; 60s by default, 5m at most.
        in: query
        name: wait
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Kill"
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is done or accepted
        "202":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is delayed or pending
        "207":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is partial
        "409":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is duplicate
        "422":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is refused
        "502":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is undelivered
        "507":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is unsaved
        default:
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Problem"
          description: Not carried out
      summary: Stop a warning, or all
  /v1/network:
    get:
      operationId: network
      parameters:
      - description: Skip so many items of each list.
        in: query
        name: offset
        schema:
          type: integer
      - description: List at most so many; 200 by default, 5000 at most.
        in: query
        name: limit
        schema:
          type: integer
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Topology"
          description: The answer
        default:
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Problem"
          description: Not carried out
      summary: The whole network
  /v1/openapi.yaml:
    get:
      operationId: openapi
      responses:
        "200":
          content:
            application/yaml:
              schema:
                type: string
          description: The answer
        default:
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Problem"
          description: Not carried out
      security: []
      summary: This description
  /v1/state:
    get:
      operationId: state
      parameters:
      - description: Only this node with its cells and UEs, this cell with its UEs, or this UE.
        in: query
        name: name
        schema:
          type: string
      - description: Skip so many items of each list.
        in: query
        name: offset
        schema:
          type: integer
      - description: List at most so many; 200 by default, 5000 at most.
        in: query
        name: limit
        schema:
          type: integer
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/State"
          description: The answer
        default:
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Problem"
          description: Not carried out
      summary: The daemon's nodes, cells and UEs
  /v1/ues:
    post:
      operationId: arrive
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Traveller"
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The answer
        default:
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Problem"
          description: Not carried out
      summary: Put a UE in a cell of this daemon
  /v1/ues/{name}:
    delete:
      operationId: depart
      parameters:
      - in: path
        name: name
        required: true
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Traveller"
          description: The answer
        default:
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Problem"
          description: Not carried out
      summary: Take a UE away, to put it in another daemon
  /v1/warnings:
    post:
      operationId: warn
      parameters:
      - description: "Default: warning-1, warning-2 and so on."
        in: query
        name: name
        schema:
          type: string
      - description: "A CBC, or an MME to bypass the CBC. Default: the daemon's CBC."
        in: query
        name: from
        schema:
          type: string
      - description: How long to wait for the MMEs' responses; 60s by default, 5m at most.
        in: query
        name: wait
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/WarningSpec"
          application/yaml:
            schema:
              $ref: "#/components/schemas/WarningSpec"
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is done or accepted
        "202":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is delayed or pending
        "207":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is partial
        "409":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is duplicate
        "422":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is refused
        "502":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is undelivered
        "507":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is unsaved
        default:
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Problem"
          description: Not carried out
      summary: Start a warning; with no body, the one known by that name
  /v1/warnings/{name}:
    get:
      operationId: warning
      parameters:
      - description: "A CBC, or an MME to bypass the CBC. Default: the daemon's CBC."
        in: query
        name: from
        schema:
          type: string
      - description: Skip so many items of each list.
        in: query
        name: offset
        schema:
          type: integer
      - description: List at most so many; 200 by default, 5000 at most.
        in: query
        name: limit
        schema:
          type: integer
      - in: path
        name: name
        required: true
        schema:
          type: string
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/WarningState"
          description: The answer
        default:
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Problem"
          description: Not carried out
      summary: A CBC's warning, by pool and by cell
    patch:
      operationId: update
      parameters:
      - description: "A CBC, or an MME to bypass the CBC. Default: the daemon's CBC."
        in: query
        name: from
        schema:
          type: string
      - description: How long to wait for the MMEs' responses; 60s by default, 5m at most.
        in: query
        name: wait
        schema:
          type: string
      - in: path
        name: name
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/WarningSpec"
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is done or accepted
        "202":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is delayed or pending
        "207":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is partial
        "409":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is duplicate
        "422":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is refused
        "502":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is undelivered
        "507":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is unsaved
        default:
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Problem"
          description: Not carried out
      summary: Change some keys of a warning, by stop and start
    put:
      operationId: replace
      parameters:
      - description: "A CBC, or an MME to bypass the CBC. Default: the daemon's CBC."
        in: query
        name: from
        schema:
          type: string
      - description: How long to wait for the MMEs' responses; 60s by default, 5m at most.
        in: query
        name: wait
        schema:
          type: string
      - in: path
        name: name
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/WarningSpec"
          application/yaml:
            schema:
              $ref: "#/components/schemas/WarningSpec"
      responses:
        "200":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is done or accepted
        "202":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is delayed or pending
        "207":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is partial
        "409":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is duplicate
        "422":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is refused
        "502":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is undelivered
        "507":
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reply"
          description: The outcome is unsaved
        default:
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Problem"
          description: Not carried out
      summary: Change the whole of a warning, by stop and start
components:
  schemas:
    Alarm:
      properties:
        kind:
          type: string
        peer:
          type: string
        cell:
          type: string
      type: object
      required:
      - kind
      - peer
    AreaSpec:
      properties:
        cells:
          items:
            type: string
          type: array
          description: Names of cells.
        tacs:
          items:
            type: integer
          type: array
          description: Tracking area codes.
        eais:
          items:
            type: integer
          type: array
          description: Emergency area identities.
        polygon:
          type: string
          description: "As in CAP: lat,lon lat,lon ..."
        circle:
          type: string
          description: "As in CAP: lat,lon kilometres"
        geojson:
          type: string
          description: "GeoJSON as text: a FeatureCollection, a Feature or a geometry"
      type: object
    AtMME:
      properties:
        ue:
          type: string
        from:
          type: string
          description: "An MME. Default: whichever serves the UE."
      type: object
      required:
      - ue
    Broadcast:
      properties:
        sib:
          type: integer
        message_id:
          type: integer
        serial:
          type: integer
        segments:
          type: integer
        repeat_ms:
          type: integer
        broadcasts:
          type: integer
          description: As requested; 0 is until stopped.
      type: object
      required:
      - sib
      - message_id
      - serial
      - segments
      - repeat_ms
      - broadcasts
    CellGroup:
      properties:
        key:
          type: string
          description: Empty, unless warnings share an identifier and a serial number. Then each group has its own.
        cells:
          items:
            type: string
          type: array
      type: object
      required:
      - cells
    CellSettings:
      properties:
        enb:
          type: string
        plmn:
          type: string
        tac:
          type: integer
        cell_id:
          type: integer
        paging_cycle_ms:
          type: integer
        nb:
          type: string
        duplex:
          type: string
        si_window_ms:
          type: integer
        sib10_period_ms:
          type: integer
        sib11_period_ms:
          type: integer
        sib12_period_ms:
          type: integer
        segment_size:
          type: integer
        primary_paging_cycles:
          type: integer
        repeat_mode:
          type: string
        secondary_paging_cycles:
          type: integer
        loss:
          type: number
      type: object
      required:
      - enb
      - plmn
      - tac
      - cell_id
      - paging_cycle_ms
      - nb
      - duplex
      - si_window_ms
      - sib10_period_ms
      - sib11_period_ms
      - sib12_period_ms
      - segment_size
      - primary_paging_cycles
      - repeat_mode
    CellState:
      properties:
        name:
          type: string
        enb:
          type: string
        tac:
          type: integer
        coverage:
          $ref: "#/components/schemas/Circle"
        up:
          type: boolean
        faults:
          items:
            type: string
            enum:
            - silent
            - slow
            - down
            - refuse
            - pws_failure
            - loss
            - cut
            - missed_paging
            - extra_paging
            - shifted_paging
            - lost_segment
            - misordered_segment
            - wrong_si_period
            - stale_sib1
            - extra_broadcast
            - missing_broadcast
          type: array
        broadcasts:
          items:
            $ref: "#/components/schemas/Broadcast"
          type: array
        last_end_ms:
          type: integer
          description: When a broadcast last ended.
        crowd:
          type: integer
          description: How many unnamed UEs it has.
        settings:
          $ref: "#/components/schemas/CellSettings"
          description: As in its cell_config event, if that is logged.
      type: object
      required:
      - name
      - enb
      - tac
      - up
    CellStatus:
      properties:
        cell:
          type: string
        state:
          type: string
      type: object
      required:
      - cell
      - state
    Circle:
      properties:
        centre:
          $ref: "#/components/schemas/Point"
        radius:
          type: number
      type: object
      required:
      - centre
      - radius
    ConnectSpec:
      properties:
        ue:
          type: string
        emergency:
          type: boolean
          description: A UE that is not registered makes an emergency attach.
      type: object
      required:
      - ue
    Crowd:
      properties:
        ues:
          type: integer
        cell:
          type: string
        alerts:
          items:
            $ref: "#/components/schemas/Event"
          type: array
        ue_id:
          type: integer
        heard:
          items:
            $ref: "#/components/schemas/Event"
          type: array
      type: object
      required:
      - ues
      - cell
      - alerts
      - ue_id
    CrowdItem:
      properties:
        crowd:
          $ref: "#/components/schemas/Crowd"
          description: UEs that all fared alike.
        done:
          type: boolean
          description: The last line.
      type: object
    CrowdQuery:
      properties:
        boot:
          type: string
          description: The boot in which the times count. If the daemon has restarted since, the request is refused.
        since_ms:
          type: integer
        until_ms:
          type: integer
        groups:
          items:
            $ref: "#/components/schemas/CellGroup"
          type: array
      type: object
      required:
      - since_ms
      - until_ms
      - groups
    Daemon:
      properties:
        name:
          type: string
        boot:
          type: string
          description: Changes with every start. Sequence numbers count within one boot.
        epoch:
          type: string
          format: date-time
          description: The wall time of its t_ms 0.
        shard:
          $ref: "#/components/schemas/Shard"
          description: The part of the eNBs that it runs, if it was started with --shard.
      type: object
      required:
      - name
      - boot
      - epoch
    Defined:
      properties:
        name:
          type: string
        message_id:
          type: integer
        text:
          type: string
      type: object
      required:
      - name
      - message_id
    DetachSpec:
      properties:
        ue:
          type: string
        from:
          type: string
          description: "An MME. Default: the UE detaches itself."
        reattach:
          type: boolean
          description: "With from: the UE is to attach again."
      type: object
      required:
      - ue
    Event:
      properties:
        t_ms:
          type: integer
        time:
          type: string
          format: date-time
        node:
          type: string
        event:
          type: string
          enum:
          - send
          - recv
          - link_up
          - link_down
          - protocol_error
          - notice
          - submitted
          - accepted
          - refused
          - timeout
          - late_response
          - undelivered
          - confirmed
          - interrupted
          - reload
          - retry
          - alarm
          - alarm_cleared
          - trace
          - cell_config
          - broadcast_start
          - broadcast_end
          - camped
          - detached
          - paging
          - sib1
          - sib10
          - sib11
          - sib12
          - alert
          - duplicate
          - suppressed
          - nas_send
          - nas_recv
          - emm_state
          - rrc_send
          - rrc_recv
          - rrc_state
          - fault
          - heal
          - restart
          - step
          - verdict
          - run_end
        protocol:
          type: string
        peer:
          type: string
        message:
          type: string
        message_id:
          type: integer
        serial:
          type: integer
        cause:
          type: string
        stream:
          type: integer
        hex:
          type: string
        ppid:
          type: integer
        reason:
          type: string
        request:
          type: string
        warning:
          type: string
        type:
          type: string
        language:
          type: string
        text:
          type: string
        unknown_tacs:
          items:
            type: integer
          type: array
        pool:
          type: string
        cells:
          type: integer
        failed:
          type: integer
        failed_enbs:
          items:
            type: string
          type: array
        broadcasts:
          type: integer
        kind:
          type: string
        cell:
          type: string
        asked:
          type: integer
        answered:
          type: integer
        omc_id:
          type: string
        enb:
          type: string
        plmn:
          type: string
        tac:
          type: integer
        cell_id:
          type: integer
        paging_cycle_ms:
          type: integer
        nb:
          type: string
        duplex:
          type: string
        si_window_ms:
          type: integer
        sib10_period_ms:
          type: integer
        sib11_period_ms:
          type: integer
        sib12_period_ms:
          type: integer
        segment_size:
          type: integer
        primary_paging_cycles:
          type: integer
        repeat_mode:
          type: string
        secondary_paging_cycles:
          type: integer
        loss:
          type: integer
        sib:
          type: integer
        segments:
          type: integer
        repeat_ms:
          type: integer
        imsi:
          type: string
        etws:
          type: boolean
        cmas:
          type: boolean
        sfn:
          type: integer
        subframe:
          type: integer
        scheduled:
          items:
            type: integer
          type: array
        segment:
          type: integer
        last:
          type: boolean
        delay_ms:
          type: integer
        plain:
          type: string
        state:
          type: string
        substate:
          type: string
        step:
          type: integer
        passed:
          type: boolean
      type: object
      required:
      - t_ms
      - time
      - node
      - event
      description: A line of the event log; see outputs.md.
    Fault:
      properties:
        node:
          type: string
          description: A node, a cell or a UE.
        link:
          items:
            type: string
          type: array
          description: The two ends of a link.
        kind:
          type: string
          enum:
          - silent
          - slow
          - down
          - refuse
          - pws_failure
          - loss
          - cut
          - missed_paging
          - extra_paging
          - shifted_paging
          - lost_segment
          - misordered_segment
          - wrong_si_period
          - stale_sib1
          - extra_broadcast
          - missing_broadcast
        delay:
          type: string
          description: For slow.
        cause:
          type: string
          description: "For refuse: the ASN.1 name of a cause, or the number of an SBc-AP one."
        ie:
          type: string
          description: "For refuse at an MME: the IE to name as not understood."
        rate:
          type: number
          description: "For loss: 0 to 1."
      type: object
      required:
      - kind
    Handset:
      properties:
        name:
          type: string
        cell:
          type: string
        imsi:
          type: string
        state:
          type: string
          enum:
          - idle
          - connected
          - "off"
        log:
          type: string
          enum:
          - all
          - alerts
          - none
        at:
          $ref: "#/components/schemas/Point"
        settings:
          $ref: "#/components/schemas/Settings"
        attach:
          type: boolean
        defects:
          items:
            type: string
          type: array
        stranger:
          type: boolean
        camped:
          type: boolean
        loss:
          type: number
        emm_state:
          type: string
          description: "Of a UE that attaches: as in its last emm_state event."
        rrc_state:
          type: string
          description: "Of a UE that attaches: idle or connected."
        alerts:
          items:
            $ref: "#/components/schemas/Event"
          type: array
          description: Its last few alert events in this daemon, oldest first.
      type: object
      required:
      - name
      - cell
      - imsi
      - state
      - log
      - camped
    Health:
      properties:
        ok:
          type: boolean
        awaited:
          type: string
        refused:
          type: boolean
          description: All links are up, but an MME has refused an S1 Setup.
      type: object
      required:
      - ok
    Hello:
      properties:
        daemon:
          type: string
          description: "Its name: that of its node or fleet."
        proof:
          type: string
          description: HMAC-SHA256 of the nonce under the token, in hex. Absent if the daemon has no token.
      type: object
      required:
      - daemon
    HoldSpec:
      properties:
        ue:
          type: string
        from:
          type: string
          description: "An MME. Default: whichever serves the UE."
        at:
          type: string
          description: "The uplink NAS message at which the hold begins. Default: now."
      type: object
      required:
      - ue
    Item:
      properties:
        seq:
          type: integer
          description: Pass it as after to resume behind this line.
        daemon:
          $ref: "#/components/schemas/Daemon"
          description: The first line.
        event:
          $ref: "#/components/schemas/Event"
        unlogged:
          type: boolean
          description: The event is of a cell or UE that is not logged.
        facts:
          type: object
          description: The content of a targeted or placed event, which no log holds.
        gap:
          type: integer
          description: So many events have left the backlog unread.
        now_ms:
          type: integer
          description: "A mark: every event before this time has been sent."
      type: object
      required:
      - seq
    JoinedENB:
      properties:
        name:
          type: string
        id:
          type: string
          description: PLMN/kind/number
        tacs:
          items:
            type: integer
          type: array
      type: object
      required:
      - name
      - id
      - tacs
    Kill:
      properties:
        warning:
          type: string
        from:
          type: string
          description: "A CBC or an MME. Default: the one that the warning last went through."
        area:
          $ref: "#/components/schemas/AreaSpec"
          description: Stop it only here.
        all:
          type: boolean
          description: Stop every warning.
        definition:
          $ref: "#/components/schemas/WarningSpec"
          description: The warning with its serial, if another daemon started it.
      type: object
    KillSpec:
      properties:
        warning:
          type: string
        from:
          type: string
          description: "A CBC or an MME. Default: the one that the warning last went through."
        area:
          $ref: "#/components/schemas/AreaSpec"
          description: Stop it only here.
        all:
          type: boolean
          description: Stop every warning.
      type: object
    Link:
      properties:
        peer:
          type: string
        protocol:
          type: string
        up:
          type: boolean
        cut:
          type: boolean
        delay_ms:
          type: integer
          description: Of the fault slow.
      type: object
      required:
      - peer
      - protocol
      - up
    Member:
      properties:
        name:
          type: string
        role:
          type: string
          enum:
          - cbc
          - mme
          - enb
          - cell
          - ue
        pool:
          type: string
        mmes:
          items:
            type: string
          type: array
          description: Those that it dials.
        fleet:
          type: string
        cells:
          items:
            type: string
          type: array
        external:
          type: boolean
        here:
          type: boolean
          description: It runs in this daemon.
        control:
          type: string
          description: host:port of its daemon's API, where known.
      type: object
      required:
      - name
      - role
    Move:
      properties:
        ue:
          type: string
        to:
          type: string
          description: A cell.
        at:
          $ref: "#/components/schemas/Point"
          description: Its new position.
      type: object
      required:
      - ue
      - to
    NASCountSpec:
      properties:
        ue:
          type: string
        from:
          type: string
          description: "An MME. Default: whichever serves the UE."
        downlink:
          type: integer
          description: The COUNT of the next message, up to 16777215.
      type: object
      required:
      - ue
      - downlink
    NodeState:
      properties:
        name:
          type: string
        role:
          type: string
          enum:
          - cbc
          - mme
          - enb
          - cell
          - ue
        up:
          type: boolean
        faults:
          items:
            type: string
            enum:
            - silent
            - slow
            - down
            - refuse
            - pws_failure
            - loss
            - cut
            - missed_paging
            - extra_paging
            - shifted_paging
            - lost_segment
            - misordered_segment
            - wrong_si_period
            - stale_sib1
            - extra_broadcast
            - missing_broadcast
          type: array
        links:
          items:
            $ref: "#/components/schemas/Link"
          type: array
          description: Those that are up, those that it dials, and those with a fault.
        link_count:
          type: integer
        links_up:
          type: integer
        enbs:
          items:
            $ref: "#/components/schemas/JoinedENB"
          type: array
          description: "Of an MME: the eNBs that have completed S1 Setup."
        enb_count:
          type: integer
        warnings:
          items:
            $ref: "#/components/schemas/Status"
          type: array
          description: "Of a CBC: the latest, oldest first."
        warning_count:
          type: integer
        alarms:
          items:
            $ref: "#/components/schemas/Alarm"
          type: array
          description: "Of a CBC: those that are raised."
      type: object
      required:
      - name
      - role
      - up
      - link_count
      - links_up
    PageSpec:
      properties:
        ue:
          type: string
        from:
          type: string
          description: "An MME. Default: the one with which the UE is registered."
      type: object
      required:
      - ue
    Point:
      properties:
        lat:
          type: number
        lon:
          type: number
      type: object
      required:
      - lat
      - lon
    PoolStatus:
      properties:
        pool:
          type: string
        request:
          type: string
        state:
          type: string
        mme:
          type: string
        reason:
          type: string
      type: object
      required:
      - pool
      - request
      - state
    Problem:
      properties:
        code:
          type: string
          enum:
          - invalid
          - unauthorized
          - forbidden
          - not_found
          - unknown_warning
          - not_here
          - too_large
          - too_many
          - down
          - unavailable
        error:
          type: string
        line:
          type: integer
          description: Of a mistake in the body.
        column:
          type: integer
      type: object
      required:
      - code
      - error
    Refusal:
      properties:
        name:
          type: string
        reason:
          type: string
      type: object
      required:
      - name
      - reason
    ReleaseSpec:
      properties:
        ue:
          type: string
        from:
          type: string
          description: "An MME. Default: the eNB asks for the release."
      type: object
      required:
      - ue
    Reply:
      properties:
        outcome:
          type: string
          enum:
          - done
          - accepted
          - delayed
          - pending
          - partial
          - duplicate
          - refused
          - undelivered
          - unsaved
        started:
          items:
            $ref: "#/components/schemas/Status"
          type: array
          description: The warnings that it started, with the outcome in each pool.
        stopped:
          items:
            $ref: "#/components/schemas/Status"
          type: array
          description: Those that it stopped, likewise.
        refused:
          items:
            $ref: "#/components/schemas/Refusal"
          type: array
        repeats:
          items:
            type: string
          type: array
          description: Those of the started warnings that were sent before with the same identifier and serial number. A UE that has shown one ignores it.
        detail:
          type: string
      type: object
      required:
      - outcome
    ResumeSpec:
      properties:
        ue:
          type: string
        from:
          type: string
          description: "An MME. Default: whichever serves the UE."
        until:
          type: string
          description: The uplink NAS message at which the next hold begins.
      type: object
      required:
      - ue
    Send:
      properties:
        from:
          type: string
        to:
          type: string
        hex:
          type: string
          description: Any bytes.
      type: object
      required:
      - from
      - to
    SendNASSpec:
      properties:
        ue:
          type: string
        from:
          type: string
          description: "An MME. Default: whichever serves the UE."
        message:
          type: string
          description: A downlink message, such as AttachReject.
        fields:
          type: object
          description: As in pwslab decode nas. The MME fills in the others.
        hex:
          type: string
          description: Any octets, in place of message.
        protection:
          type: string
          enum:
          - plain
          - protected
          - unciphered
          - bad_mac
          - old_context
          - replay
          description: "Default: as the MME's own messages."
        alter:
          type: string
          enum:
          - autn_mac
          - capabilities
          - hash_mme
          - separation_bit
          - stale_sqn
          description: A fault in an AuthenticationRequest or a SecurityModeCommand.
        count:
          type: integer
          description: The NAS COUNT, for this message alone.
      type: object
      required:
      - ue
    Settings:
      properties:
        language:
          type: string
        opt_out:
          items:
            type: integer
          type: array
        channels:
          items:
            type: integer
          type: array
        ignore_home:
          type: boolean
        ignore_visited:
          type: boolean
        fix_time_ms:
          type: integer
      type: object
    Shard:
      properties:
        index:
          type: integer
          description: From 1.
        count:
          type: integer
      type: object
      required:
      - index
      - count
    Shown:
      properties:
        message_id:
          type: integer
        serial:
          type: integer
        primary:
          type: boolean
        cmas:
          type: boolean
        plmn:
          type: string
        tac:
          type: integer
        cell_id:
          type: integer
        t_ms:
          type: integer
      type: object
      required:
      - message_id
      - serial
      - plmn
      - tac
      - cell_id
      - t_ms
    State:
      properties:
        daemon:
          $ref: "#/components/schemas/Daemon"
        now_ms:
          type: integer
        seq:
          type: integer
          description: Of the latest event that this state reflects.
        awaited:
          type: string
          description: What keeps the daemon from being ready.
        total:
          $ref: "#/components/schemas/Totals"
          description: The lengths of the lists before offset and limit.
        nodes:
          items:
            $ref: "#/components/schemas/NodeState"
          type: array
        cells:
          items:
            $ref: "#/components/schemas/CellState"
          type: array
        ues:
          items:
            $ref: "#/components/schemas/Handset"
          type: array
      type: object
      required:
      - daemon
      - now_ms
      - seq
      - total
      - nodes
      - cells
      - ues
    Status:
      properties:
        name:
          type: string
        message_id:
          type: integer
        serial:
          type: integer
        text:
          type: string
        start_ms:
          type: integer
        state:
          type: string
        pools:
          items:
            $ref: "#/components/schemas/PoolStatus"
          type: array
        cells:
          type: integer
        confirmed:
          oneOf:
          - type: integer
          - type: "null"
          description: How many cells have confirmed; null without report, when the CBC cannot know.
      type: object
      required:
      - name
      - message_id
      - serial
      - start_ms
      - state
      - pools
      - cells
      - confirmed
    Step:
      properties:
        warn:
          $ref: "#/components/schemas/WarnSpec"
          description: Start a warning.
        kill:
          $ref: "#/components/schemas/Kill"
          description: Stop a warning. Only POST /v1/kill takes a definition.
        update:
          $ref: "#/components/schemas/UpdateSpec"
          description: Change a warning, by stop and start.
        fault:
          $ref: "#/components/schemas/Fault"
          description: Make a node or a link misbehave.
        heal:
          $ref: "#/components/schemas/Target"
          description: End the faults of a node, or of the link [A, B].
        restart:
          type: string
          description: The node loses its state and comes back.
        move:
          $ref: "#/components/schemas/Move"
          description: Take a UE to a cell.
        power_on:
          type: string
          description: Switch a UE on.
        power_off:
          type: string
          description: Switch a UE off.
        send:
          $ref: "#/components/schemas/Send"
          description: Put any message on a link.
        connect:
          $ref: "#/components/schemas/ConnectSpec"
          description: A UE makes a service request, and stays connected.
        release:
          $ref: "#/components/schemas/ReleaseSpec"
          description: A UE's connection is released.
        page:
          $ref: "#/components/schemas/PageSpec"
          description: An MME pages a UE, which connects.
        detach:
          $ref: "#/components/schemas/DetachSpec"
          description: A UE's registration ends.
        hold:
          $ref: "#/components/schemas/HoldSpec"
          description: The MME stops answering a UE.
        resume:
          $ref: "#/components/schemas/ResumeSpec"
          description: The MME answers a UE again.
        send_nas:
          $ref: "#/components/schemas/SendNASSpec"
          description: The MME sends a UE any NAS message.
        nas_count:
          $ref: "#/components/schemas/NASCountSpec"
          description: The MME raises a UE's downlink NAS COUNT.
        reallocate_guti:
          $ref: "#/components/schemas/AtMME"
          description: The MME gives a connected UE a new GUTI.
      type: object
    Stored:
      properties:
        received:
          $ref: "#/components/schemas/Shown"
        dcs:
          type: integer
        contents:
          type: string
          contentEncoding: base64
        coordinates:
          type: string
          contentEncoding: base64
      type: object
      required:
      - received
      - dcs
      - contents
      - coordinates
    Target:
      properties:
        node:
          type: string
          description: A node, a cell or a UE.
        link:
          items:
            type: string
          type: array
          description: The two ends of a link.
      type: object
    Topology:
      properties:
        plmn:
          type: string
        total:
          type: integer
          description: How many nodes there are.
        nodes:
          items:
            $ref: "#/components/schemas/Member"
          type: array
          description: CBCs, then MMEs, then eNBs.
        warnings:
          items:
            $ref: "#/components/schemas/Defined"
          type: array
          description: Those that the configuration defines, which can be sent by name.
      type: object
      required:
      - plmn
      - total
      - nodes
      - warnings
    Totals:
      properties:
        nodes:
          type: integer
        cells:
          type: integer
        ues:
          type: integer
        crowd:
          type: integer
          description: The unnamed UEs of those cells.
        linked:
          type: integer
          description: The nodes that are up, with all their links.
      type: object
      required:
      - nodes
      - cells
      - ues
    Traveller:
      properties:
        ue:
          $ref: "#/components/schemas/UE"
        shown:
          items:
            $ref: "#/components/schemas/Shown"
          type: array
        loss:
          type: number
        stored:
          items:
            $ref: "#/components/schemas/Stored"
          type: array
        epoch:
          type: string
          format: date-time
          description: The wall time from which the times in shown count.
      type: object
      required:
      - ue
      - shown
      - epoch
    UE:
      properties:
        name:
          type: string
        cell:
          type: string
        imsi:
          type: string
        state:
          type: string
          enum:
          - idle
          - connected
          - "off"
        log:
          type: string
          enum:
          - all
          - alerts
          - none
        at:
          $ref: "#/components/schemas/Point"
        settings:
          $ref: "#/components/schemas/Settings"
        attach:
          type: boolean
        defects:
          items:
            type: string
          type: array
        stranger:
          type: boolean
      type: object
      required:
      - name
      - cell
      - imsi
      - state
      - log
    UpdateSpec:
      properties:
        warning:
          type: string
        from:
          type: string
          description: A CBC, or an MME to bypass the CBC.
        message_id:
          type: integer
          description: May be left out where type implies it.
        serial:
          type: integer
          description: Allocated with PLMN scope when left out.
        type:
          type: string
          enum:
          - earthquake
          - tsunami
          - earthquake_and_tsunami
          - test
          - other
          description: Asks for an ETWS primary notification.
        user_alert:
          type: boolean
          description: "With type: sound and vibrate. Default true."
        popup:
          type: boolean
          description: "With type: show a pop-up. Default true."
        text:
          type: string
        language:
          type: string
          description: A tag such as en or pt-BR.
        contents:
          type: string
          description: Raw Warning Message Contents instead of text; needs dcs.
        dcs:
          type: integer
          description: "Data Coding Scheme. Default: what text and language call for."
        repeat:
          type: string
          description: The repetition period, in whole seconds. Default 10s; 0s without text.
        broadcasts:
          type: integer
          description: Default 1. With 0 a concurrent warning runs until killed.
        area:
          $ref: "#/components/schemas/AreaSpec"
          description: "Default: everywhere."
        coordinates:
          type: string
          description: Raw Warning Area Coordinates.
        max_wait:
          type: string
          description: "How long a UE may wait for its position, 0s to 254s. Default: left to the UE."
        concurrent:
          type: boolean
          description: Default true, unless the identifier is an ETWS one.
        report:
          type: boolean
          description: Ask the MME for scheduled and cancelled area indications.
      type: object
      required:
      - warning
    WarnSpec:
      properties:
        warning:
          type: string
        from:
          type: string
          description: A CBC, or an MME to bypass the CBC.
      type: object
      required:
      - warning
    WarningSpec:
      properties:
        message_id:
          type: integer
          description: May be left out where type implies it.
        serial:
          type: integer
          description: Allocated with PLMN scope when left out.
        type:
          type: string
          enum:
          - earthquake
          - tsunami
          - earthquake_and_tsunami
          - test
          - other
          description: Asks for an ETWS primary notification.
        user_alert:
          type: boolean
          description: "With type: sound and vibrate. Default true."
        popup:
          type: boolean
          description: "With type: show a pop-up. Default true."
        text:
          type: string
        language:
          type: string
          description: A tag such as en or pt-BR.
        contents:
          type: string
          description: Raw Warning Message Contents instead of text; needs dcs.
        dcs:
          type: integer
          description: "Data Coding Scheme. Default: what text and language call for."
        repeat:
          type: string
          description: The repetition period, in whole seconds. Default 10s; 0s without text.
        broadcasts:
          type: integer
          description: Default 1. With 0 a concurrent warning runs until killed.
        area:
          $ref: "#/components/schemas/AreaSpec"
          description: "Default: everywhere."
        coordinates:
          type: string
          description: Raw Warning Area Coordinates.
        max_wait:
          type: string
          description: "How long a UE may wait for its position, 0s to 254s. Default: left to the UE."
        concurrent:
          type: boolean
          description: Default true, unless the identifier is an ETWS one.
        report:
          type: boolean
          description: Ask the MME for scheduled and cancelled area indications.
      type: object
    WarningState:
      properties:
        name:
          type: string
        message_id:
          type: integer
        serial:
          type: integer
        text:
          type: string
        start_ms:
          type: integer
        state:
          type: string
        pools:
          items:
            $ref: "#/components/schemas/PoolStatus"
          type: array
        cells:
          type: integer
        confirmed:
          oneOf:
          - type: integer
          - type: "null"
          description: How many cells have confirmed; null without report, when the CBC cannot know.
        cell_states:
          items:
            $ref: "#/components/schemas/CellStatus"
          type: array
          description: A page of the cells that it was ever meant for.
        cell_counts:
          additionalProperties:
            type: integer
          type: object
          description: How many of all those cells are in each state.
      type: object
      required:
      - name
      - message_id
      - serial
      - start_ms
      - state
      - pools
      - cells
      - confirmed
      - cell_states
      - cell_counts
  securitySchemes:
    token:
      scheme: bearer
      type: http
