package remote_test

import (
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/summary"
)

// Each MME is a daemon of its own, and only one of them serves the UE.
const attaching = `
network:
  radio: {paging_cycle: 320ms}
  mmes: [{name: mme-a, pool: main}, {name: mme-b, pool: main}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}]
  ues: [{name: ue-1, cell: cell-1, attach: true}]
steps:
`

func parse(t *testing.T, text string) *model.Scenario {
	t.Helper()
	s, err := scenario.Parse("test", []byte(text), nil)
	must(t, err)
	return s
}

func TestTheStepsOfAttachReachTheirDaemons(t *testing.T) {
	t.Parallel()
	s := parse(t, attaching+`
  - expect: {node: ue-1, event: emm_state, state: registered}
  - connect: ue-1
  - release: ue-1
  - expect: {node: ue-1, event: rrc_state, state: idle}
  - wait: 2s
  - page: ue-1
  - expect: {node: ue-1, event: rrc_state, state: connected}
  - expect: {event: send, message: InitialContextSetupResponse}
  - reallocate_guti: ue-1
  - expect: {node: ue-1, event: nas_send, message: GUTIReallocationComplete}
  - nas_count: {ue: ue-1, downlink: 100}
  - send_nas: {ue: ue-1, message: IdentityRequest, fields: {type: imei}}
  - expect: {node: ue-1, event: nas_recv, message: IdentityRequest, fields: {type: imei}}
  - hold: {ue: ue-1, at: DetachRequest}
  - detach: ue-1
  - expect_no: {node: ue-1, event: nas_recv, message: DetachAccept, for: 500ms}
  - resume: ue-1
  - expect: {node: ue-1, event: nas_recv, message: DetachAccept}
  - hold: ue-1
`)
	lab, _ := startLab(t, s.Network)
	run(t, lab, s, play.Options{})

	// The first run has ended its hold.
	again := run(t, lab, parse(t, attaching+`
  - restart: ue-1
  - expect: {node: ue-1, event: emm_state, state: registered}
`), play.Options{})
	nodetest.Equal(t, "attach", again.Network.Attach, &summary.Attach{UEs: 1, Registered: 1})
}

func TestAStepForAUEThatDoesNotAttachInTheLabIsRefused(t *testing.T) {
	t.Parallel()
	listening := parse(t, strings.Replace(attaching, ", attach: true", "", 1)+"  - wait: 1s\n")
	lab, _ := startLab(t, listening.Network)
	for _, step := range []string{"connect", "page", "hold"} {
		result, _ := try(t, lab, parse(t, attaching+"  - "+step+": ue-1\n"), play.Options{})
		if result.Passed || !strings.Contains(result.Steps[0].Detail, "attach: true") {
			t.Errorf("%s: %+v %s", step, result.Steps, result.Error)
		}
	}
}
