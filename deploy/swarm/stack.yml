# A CBC, an MME, and a fleet of eNBs in SHARDS parts, on a Docker Swarm. See docs/shards.md.
version: "3.8"

x-daemon: &daemon
  image: ${LAB_IMAGE:-pwslab:lab}
  read_only: true
  cap_drop: [ALL]
  networks: [lab]
  configs: [{source: network, target: /lab/network.yaml}, {source: drill, target: /lab/drill.yaml}]
  secrets: [token]
  logging: {driver: json-file, options: {max-size: 10m, max-file: "2"}}
  # A service's name resolves only once this passes, so it must not ask for the links.
  healthcheck: {test: [CMD, pwslab, ctl, health, --api, "127.0.0.1:8700"], interval: 2s, timeout: 12s, retries: 5, start_period: 60s}

x-settings: &settings
  PWSLAB_CONFIG: network.yaml
  PWSLAB_TRANSPORT: udp
  PWSLAB_CONTROL: ":8700"
  PWSLAB_TOKEN_FILE: /run/secrets/token
  # No folder is shared, so this is how `pwslab ctl` in any container finds the daemons.
  PWSLAB_API: "cbc:8700,mme-a:8700,enb-{1..${SHARDS:-4}}:8700"

# A task's host name is in the network's DNS, with the task's own address.
x-deploy: &deploy
  endpoint_mode: dnsrr
  restart_policy: {condition: any, delay: 1s}

services:
  enb:
    <<: *daemon
    command: enb
    hostname: "enb-{{.Task.Slot}}"
    environment:
      <<: *settings
      PWSLAB_SHARD: "{{.Task.Slot}}/${SHARDS:-4}"
    deploy:
      <<: *deploy
      replicas: ${SHARDS:-4}
      # Two shards with different N must never run at once.
      update_config: {parallelism: 0, order: stop-first}

  mme-a:
    <<: *daemon
    command: mme --node mme-a
    environment: *settings
    deploy: *deploy

  # Its warnings and the files of runs are in a volume of its own, so it stays on a manager.
  cbc:
    <<: *daemon
    command: cbc --state data/state
    environment: *settings
    volumes: ["cbc:/lab/data"]
    deploy:
      <<: *deploy
      placement: {constraints: [node.role == manager]}

networks:
  # No port is published, since a swarm would open it on every address of every machine. A console joins this network instead.
  lab: {driver: overlay, attachable: true}

volumes:
  cbc: {}

configs:
  network: {file: ./network.yaml}
  drill: {file: ./drill.yaml}

secrets:
  token: {external: true, name: pwslab-token}
