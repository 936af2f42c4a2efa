# A CBC, a pool of two MMEs, two eNBs with their UEs, and the console. See docs/lab.md.

x-lab: &lab
  image: ${LAB_IMAGE:-pwslab:lab}
  pull_policy: never
  read_only: true
  cap_drop: [ALL]
  # The launcher needs these to become the host's user, and gives them up before pwslab starts.
  cap_add: [CHOWN, SETGID, SETUID]
  security_opt: ["no-new-privileges:true"]
  volumes:
    - ./deploy:/lab/deploy:ro,z
    - ./lab-data:/lab/lab-data:z
  logging: {driver: json-file, options: {max-size: 10m, max-file: "2"}}

x-daemon: &daemon
  PWSLAB_CONFIG: deploy/network.yaml
  PWSLAB_TRANSPORT: ${LAB_TRANSPORT:-udp}
  PWSLAB_STATE: lab-data
  PWSLAB_LOG_SIZE: ${LAB_LOG_SIZE:-16MB}
  PWSLAB_TOKEN_FILE: lab-data/token

x-health: &health
  interval: 5s
  timeout: 4s
  retries: 2
  start_period: 10s

services:
  # The first service builds the image for all.
  mme-a:
    <<: *lab
    build: {context: ., args: {BUILDER: "${LAB_BUILDER:-golang:1.26}"}}
    command: mme --node mme-a --out lab-data/mme-a --control :${LAB_PORTS:-87}10
    environment: *daemon
    ports: ["127.0.0.1:${LAB_PORTS:-87}10:${LAB_PORTS:-87}10"]
    healthcheck: {<<: *health, test: [CMD, pwslab, ctl, health, --api, "127.0.0.1:${LAB_PORTS:-87}10"]}

  mme-b:
    <<: *lab
    command: mme --node mme-b --out lab-data/mme-b --control :${LAB_PORTS:-87}11
    environment: *daemon
    ports: ["127.0.0.1:${LAB_PORTS:-87}11:${LAB_PORTS:-87}11"]
    healthcheck: {<<: *health, test: [CMD, pwslab, ctl, health, --api, "127.0.0.1:${LAB_PORTS:-87}11"]}

  enb-1:
    <<: *lab
    command: enb --node enb-1 --out lab-data/enb-1 --control :${LAB_PORTS:-87}20
    environment: *daemon
    ports: ["127.0.0.1:${LAB_PORTS:-87}20:${LAB_PORTS:-87}20"]
    healthcheck: {<<: *health, test: [CMD, pwslab, ctl, health, --api, "127.0.0.1:${LAB_PORTS:-87}20"]}

  enb-2:
    <<: *lab
    command: enb --node enb-2 --out lab-data/enb-2 --control :${LAB_PORTS:-87}21
    environment: *daemon
    ports: ["127.0.0.1:${LAB_PORTS:-87}21:${LAB_PORTS:-87}21"]
    healthcheck: {<<: *health, test: [CMD, pwslab, ctl, health, --api, "127.0.0.1:${LAB_PORTS:-87}21"]}

  cbc:
    <<: *lab
    command: cbc --out lab-data/cbc --control :${LAB_PORTS:-87}00
    environment: *daemon
    ports: ["127.0.0.1:${LAB_PORTS:-87}00:${LAB_PORTS:-87}00"]
    healthcheck: {<<: *health, test: [CMD, pwslab, ctl, health, --api, "127.0.0.1:${LAB_PORTS:-87}00"]}

  # Its log has the link to open.
  console:
    <<: *lab
    command: console --listen :${LAB_PORTS:-87}80
    environment: *daemon
    ports: ["127.0.0.1:${LAB_PORTS:-87}80:${LAB_PORTS:-87}80"]
    healthcheck: {<<: *health, test: [CMD, pwslab, ctl, health, --api, "127.0.0.1:${LAB_PORTS:-87}80"]}
