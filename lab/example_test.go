package lab_test

import (
	"context"
	"fmt"
	"log"

	"github.com/pwslab/pwslab/lab"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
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
	result, err := s.Run(context.Background(), lab.Options{Event: func(e node.Event) {
		if e.Type == node.Alert {
			fmt.Printf("%d ms: %s shows %q\n", e.At, e.Node, e.Text)
		}
	}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("passed:", result.Passed)
	// Output:
	// 340 ms: ue-1 shows "Leave the valley now."
	// passed: true
}

// The types of a summary's fields are in package summary.
func ExampleLoad() {
	s, err := lab.Load("etws-earthquake")
	if err != nil {
		log.Fatal(err)
	}
	result, err := s.Run(context.Background(), lab.Options{})
	if err != nil {
		log.Fatal(err)
	}
	reachedAll := func(w *summary.Warning) bool { return w.UEsAlerted == w.UEsInArea }
	for _, w := range result.Warnings {
		fmt.Println(w.Type, "reached every UE in its area:", reachedAll(w))
	}
	// Output:
	// earthquake reached every UE in its area: true
}
