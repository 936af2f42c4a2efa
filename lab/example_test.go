package lab_test

import (
	"context"
	"fmt"
	"log"

	"github.com/pwslab/pwslab/lab"
	"github.com/pwslab/pwslab/node"
)

func Example() {
	s, err := lab.Parse("flood.yaml", []byte(`
network:
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: valley}]}]
  ues: [{name: ue-1, cell: valley, imsi: "001010123456789"}]
warnings:
  flood: {message_id: 4371, text: Leave the valley now.}
steps:
  - warn: flood
  - expect: {node: ue-1, event: alert, within: 4s}
`))
	if err != nil {
		log.Fatal(err)
	}
	summary, err := s.Run(context.Background(), lab.Options{Event: func(e node.Event) {
		if e.Type == node.Alert {
			fmt.Printf("%d ms: %s shows %q\n", e.At, e.Node, e.Text)
		}
	}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("passed:", summary.Passed)
	// Output:
	// 340 ms: ue-1 shows "Leave the valley now."
	// passed: true
}
