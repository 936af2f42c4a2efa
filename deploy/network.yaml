# The compose lab: a town on a bay. Run `docker compose restart` after a change.
# A node's address is the name of its service in docker-compose.yml.
name: Compose lab

network:
  cbc: {address: cbc, response_timeout: 2s, retry_interval: 5s}
  cap: {report: true, repeat: 10s}
  mmes:
    - {name: mme-a, pool: main, address: mme-a}
    - {name: mme-b, pool: main, address: mme-b, capacity: 0} # it gets UEs only while mme-a is away
  enbs:
    - name: enb-1
      id: 1
      address: enb-1
      cells:
        - {name: harbour, id: 1, tac: 1, at: [35.300, 139.480], radius: 1km}
        - {name: beach, id: 2, tac: 1, at: [35.305, 139.503], radius: 1km}
    - name: enb-2
      id: 2
      address: enb-2
      cells:
        - {name: town, id: 1, tac: 2, at: [35.330, 139.483], radius: 1km}
        - {name: hills, id: 2, tac: 2, at: [35.338, 139.505], radius: 1km}
  ues:
    - {name: ue-1, cell: harbour, at: [35.301, 139.479], attach: true, state: connected}
    - {name: ue-2, cell: beach, at: [35.304, 139.505], attach: true}
    - {name: ue-3, cell: town, at: [35.331, 139.484], attach: true}
    - {name: ue-4, cell: hills, at: [35.339, 139.503], attach: true, state: connected}

# `pwslab ctl warn NAME` sends one of these. With `report`, a cell that missed it catches up.
warnings:
  flood:
    message_id: 4371
    language: en
    text: The river is rising fast. Move to higher ground.
    broadcasts: 30
    report: true
  storm:
    message_id: 4375
    language: en
    text: A severe storm is coming. Stay indoors.
    broadcasts: 30
    report: true
  tsunami:
    type: tsunami
    language: ja
    text: 津波警報。ただちに高台へ避難してください。
    broadcasts: 6
    area: {tacs: [1]}
    report: true
