version: "2"
run:
  timeout: 10m
linters:
  default: standard
  enable: [bodyclose, copyloopvar, depguard, durationcheck, errorlint, gocritic, misspell, nilerr, nolintlint, revive, unconvert, usestdlibvars, wastedassign]
  settings:
    # A package imports only from its own wing and from earlier ones, in the order of these rules:
    # text, asn1, codecs, nas, node, signalling, cores, cap, model, orders, record, check, view, scenario, spec, sctp, run, service, accept.
    # The package lab and the commands come last. A rule allows those of the earlier wings that are in use.
    depguard:
      rules:
        text:
          files: ["**/internal/text/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/pwslab/pwslab/internal/text
          deny: &module [{pkg: github.com/pwslab/pwslab/, desc: &later "it comes later in the order of wings, or is not yet allowed in .golangci.yml"}]
        asn1:
          files: ["**/internal/asn1/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/pwslab/pwslab/internal/text
            - github.com/pwslab/pwslab/internal/asn1
            - github.com/pwslab/pwslab/nas$
          deny: *module
        codecs:
          files: ["${base-path}/{lte,cbs,geo,s1ap,sbcap,rrc}/*.go", "!$test"]
          list-mode: lax
          allow:
            - github.com/pwslab/pwslab/internal/asn1
          deny: *module
        nas:
          files: ["${base-path}/nas/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/pwslab/pwslab/lte
            - github.com/pwslab/pwslab/nas
          deny: *module
        node:
          files: ["${base-path}/node/*.go", "!$test"]
          list-mode: lax
          allow:
            - github.com/pwslab/pwslab/cbs
            - github.com/pwslab/pwslab/geo
            - github.com/pwslab/pwslab/lte
          deny: *module
        signalling:
          files: ["**/internal/signalling/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/pwslab/pwslab/cbs
            - github.com/pwslab/pwslab/internal/asn1
            - github.com/pwslab/pwslab/lte
            - github.com/pwslab/pwslab/nas
            - github.com/pwslab/pwslab/rrc
            - github.com/pwslab/pwslab/s1ap
            - github.com/pwslab/pwslab/sbcap
            - github.com/pwslab/pwslab/node
            - github.com/pwslab/pwslab/internal/signalling
          deny: *module
        cores:
          files: ["${base-path}/{scheduler,cbc,mme,enb,ue}/*.go", "!$test"]
          list-mode: lax
          allow:
            - github.com/pwslab/pwslab/internal/asn1/dedicated
            - github.com/pwslab/pwslab/internal/asn1/per
            - github.com/pwslab/pwslab/cbs
            - github.com/pwslab/pwslab/geo
            - github.com/pwslab/pwslab/lte
            - github.com/pwslab/pwslab/rrc
            - github.com/pwslab/pwslab/nas
            - github.com/pwslab/pwslab/s1ap
            - github.com/pwslab/pwslab/sbcap
            - github.com/pwslab/pwslab/node
            - github.com/pwslab/pwslab/internal/signalling
            - github.com/pwslab/pwslab/scheduler
          deny: *module
        # The wings from here on may use the public packages, except lab.
        cap:
          files: ["**/internal/cap/*.go", "**/internal/cap/profile/*.go", "!$test"]
          list-mode: lax
          allow:
            - github.com/pwslab/pwslab/internal/cap/profile
            - github.com/pwslab/pwslab/internal/text
          deny: &internal
            - {pkg: github.com/pwslab/pwslab/internal, desc: *later}
            - {pkg: github.com/pwslab/pwslab/lab, desc: *later}
        model:
          files: ["**/internal/model/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/pwslab/pwslab/internal/signalling
            - github.com/pwslab/pwslab/internal/text
            - github.com/pwslab/pwslab/internal/asn1
            - github.com/pwslab/pwslab/internal/cap$
            - github.com/pwslab/pwslab/internal/cap/profile
            - github.com/pwslab/pwslab/internal/model
          deny: *internal
        # CAP is read before the model, and turned into orders after it.
        orders:
          files: ["**/internal/cap/orders/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/pwslab/pwslab/internal/text
            - github.com/pwslab/pwslab/internal/cap$
            - github.com/pwslab/pwslab/internal/cap/profile
            - github.com/pwslab/pwslab/internal/model
          deny: *internal
        record:
          files: ["**/internal/record/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/pwslab/pwslab/internal/text
            - github.com/pwslab/pwslab/internal/model
            - github.com/pwslab/pwslab/internal/record
          deny: *internal
        check:
          files: ["**/internal/check/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/pwslab/pwslab/internal/text
            - github.com/pwslab/pwslab/internal/record
            - github.com/pwslab/pwslab/internal/check
          deny: *internal
        view:
          files: ["**/internal/view/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/pwslab/pwslab/internal/text
            - github.com/pwslab/pwslab/internal/asn1
            - github.com/pwslab/pwslab/internal/model
            - github.com/pwslab/pwslab/internal/record
            - github.com/pwslab/pwslab/internal/view
          deny: *internal
        scenario:
          files: ["**/internal/scenario/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/pwslab/pwslab/internal/signalling
            - github.com/pwslab/pwslab/internal/text
            - github.com/pwslab/pwslab/internal/asn1
            - github.com/pwslab/pwslab/internal/cap
            - github.com/pwslab/pwslab/internal/model
            - github.com/pwslab/pwslab/internal/check
            - github.com/pwslab/pwslab/internal/scenario
          deny: *internal
        spec:
          files: ["**/internal/spec/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/pwslab/pwslab/internal/text
            - github.com/pwslab/pwslab/internal/scenario/yamltree
            - github.com/pwslab/pwslab/internal/spec
          # The public packages too: the tests must be able to catch the UE's mistakes.
          deny: *module
        sctp:
          files: ["**/internal/sctp/**", "${base-path}/sctp/*.go", "!$test"]
          list-mode: lax
          allow:
            - github.com/pwslab/pwslab/internal/sctp
          deny: *internal
        run:
          files: ["**/internal/run/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/pwslab/pwslab/internal/text
            - github.com/pwslab/pwslab/internal/asn1
            - github.com/pwslab/pwslab/internal/signalling
            - github.com/pwslab/pwslab/internal/cap
            - github.com/pwslab/pwslab/internal/model
            - github.com/pwslab/pwslab/internal/record
            - github.com/pwslab/pwslab/internal/check
            - github.com/pwslab/pwslab/internal/view
            - github.com/pwslab/pwslab/internal/scenario
            - github.com/pwslab/pwslab/internal/sctp
            - github.com/pwslab/pwslab/internal/run
          deny: *internal
        service:
          files: ["**/internal/service/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/pwslab/pwslab/internal/text
            - github.com/pwslab/pwslab/internal/asn1
            - github.com/pwslab/pwslab/internal/signalling
            - github.com/pwslab/pwslab/internal/cap
            - github.com/pwslab/pwslab/internal/model
            - github.com/pwslab/pwslab/internal/record
            - github.com/pwslab/pwslab/internal/view
            - github.com/pwslab/pwslab/internal/scenario
            - github.com/pwslab/pwslab/internal/run
            - github.com/pwslab/pwslab/internal/service
          deny: *internal
        accept:
          files: ["**/internal/accept/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/pwslab/pwslab/internal/text
            - github.com/pwslab/pwslab/internal/asn1
            - github.com/pwslab/pwslab/internal/signalling
            - github.com/pwslab/pwslab/internal/cap
            - github.com/pwslab/pwslab/internal/model
            - github.com/pwslab/pwslab/internal/record
            - github.com/pwslab/pwslab/internal/check
            - github.com/pwslab/pwslab/internal/view
            - github.com/pwslab/pwslab/internal/sctp
            - github.com/pwslab/pwslab/internal/scenario
            - github.com/pwslab/pwslab/internal/run
            - github.com/pwslab/pwslab/internal/service/snmp
            - github.com/pwslab/pwslab/internal/accept
          deny: *internal

        # What the order alone does not say.
        testkit:
          files: ["$all", "!**/internal/testkit/**", "!$test"]
          deny:
            - {pkg: github.com/pwslab/pwslab/internal/testkit, desc: only tests use the test kit}
        per-is-self-contained:
          files: ["**/internal/asn1/per/*.go", "!$test"]
          deny:
            - {pkg: github.com/pwslab/pwslab/, desc: the PER runtime stands on its own}
        cores-do-no-io:
          files: ["${base-path}/{node,scheduler,cbc,mme,enb,ue}/*.go", "**/internal/signalling/**", "!$test"]
          list-mode: lax
          allow: [net/netip] # only values
          deny:
            - {pkg: net, desc: a core has no socket}
            - {pkg: os, desc: a core does no I/O}
        model-parses-nothing:
          files: ["**/internal/model/**", "!$test"]
          deny:
            - {pkg: github.com/goccy/go-yaml, desc: the model imports no parser}
            - {pkg: encoding/xml, desc: the model imports no parser}
            - {pkg: encoding/csv, desc: the model imports no parser}
            - {pkg: github.com/pwslab/pwslab/internal/text/sheet, desc: the model imports no parser}
        checker-is-independent:
          files: ["**/internal/check/*.go", "**/internal/check/minizinc/*.go", "!$test"]
          deny:
            - {pkg: github.com/pwslab/pwslab/scheduler, desc: the checker must be able to catch the scheduler's mistakes}
            - {pkg: github.com/pwslab/pwslab/enb, desc: the checker must be able to catch the eNB's mistakes}
            - {pkg: github.com/pwslab/pwslab/ue$, desc: the checker must be able to catch the UE's mistakes}
            - {pkg: github.com/pwslab/pwslab/internal/model, desc: the model uses the scheduler}
            - {pkg: github.com/pwslab/pwslab/internal/record, desc: the records use the model}
  exclusions:
    generated: strict
    presets: [std-error-handling]
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
