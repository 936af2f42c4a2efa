name: "CAP: refusals"
description: >-
  Each names its cause, and nothing is sent. An area that touches no cell is never taken for
  everywhere.

network: ../networks/valley.yaml

steps:
  - cap: alerts/draft.xml
  - expect: {node: cbc, event: refused, reason: Draft}
  - expect_no: {node: cbc, event: send, for: 50ms}
  - cap: alerts/private.xml
  - expect: {node: cbc, event: refused, reason: Private}
  - expect_no: {node: cbc, event: send, for: 50ms}
  - cap: alerts/elsewhere.xml
  - expect: {node: cbc, event: refused, reason: no cell}
  - expect_no: {node: cbc, event: send, for: 50ms}
  - cap: alerts/no-area.xml
  - expect: {node: cbc, event: refused, reason: no usable area}
  - expect_no: {node: cbc, event: send, for: 50ms}
  - cap: alerts/expired.xml
  - expect: {node: cbc, event: refused, reason: expire}
  - expect_no: {node: cbc, event: send, for: 50ms}
  - cap: alerts/river-cancel.xml
  - expect: {node: cbc, event: refused, reason: has not broadcast}
  - expect_no: {node: cbc, event: send, for: 50ms}
  - cap: alerts/cut-short.xml
  - expect: {node: cbc, event: refused, reason: XML}
  - expect_no: {node: cbc, event: send, for: 50ms}
