version: "2"
run:
  timeout: 10m
linters:
  default: standard
  enable: [bodyclose, copyloopvar, depguard, durationcheck, errorlint, gocritic, misspell, nilerr, nolintlint, revive, unconvert, usestdlibvars, wastedassign]
  settings:
    # Imports point one way: commands -> lab -> drivers -> cores -> scheduler -> codecs -> per.
    depguard:
      rules:
        per:
          files: ["**/internal/asn1/per/*.go", "!$test"]
          deny:
            - {pkg: github.com/pwslab/pwslab, desc: the PER runtime is the bottom layer}
        codecs:
          files: ["**/s1ap/*.go", "**/sbcap/*.go", "**/rrc/*.go", "**/cbs/*.go", "**/lte/*.go", "!$test"]
          deny:
            - {pkg: github.com/pwslab/pwslab/scheduler, desc: codecs sit below the scheduler}
            - {pkg: github.com/pwslab/pwslab/node, desc: codecs sit below the cores}
        cores:
          files: ["**/cbc/*.go", "**/mme/*.go", "**/enb/*.go", "**/ue/*.go", "**/scheduler/*.go", "**/node/*.go", "!$test"]
          deny:
            - {pkg: net, desc: a core has no socket}
            - {pkg: os, desc: a core does no I/O}
            - {pkg: github.com/pwslab/pwslab/internal/run/virtual, desc: a core does not know its driver}
            - {pkg: github.com/pwslab/pwslab/internal/run/live, desc: a core does not know its driver}
            - {pkg: github.com/pwslab/pwslab/internal/sctp, desc: a core has no socket}
            - {pkg: github.com/pwslab/pwslab/lab, desc: a core does not know its driver}
        drivers:
          files: ["**/internal/run/virtual/*.go", "**/internal/run/live/*.go", "**/internal/sctp/*.go", "!$test"]
          deny:
            - {pkg: github.com/pwslab/pwslab/lab, desc: drivers sit below lab}
        check:
          files: ["**/internal/check/*.go", "!$test"]
          deny:
            - {pkg: github.com/pwslab/pwslab/scheduler, desc: the checker must be able to catch the scheduler's mistakes}
            - {pkg: github.com/pwslab/pwslab/enb, desc: the checker must be able to catch the eNB's mistakes}
            - {pkg: github.com/pwslab/pwslab/ue$, desc: the checker must be able to catch the UE's mistakes}
  exclusions:
    generated: strict
    presets: [std-error-handling]
formatters:
  enable: [gofmt]
