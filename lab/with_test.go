package lab_test

import (
	"context"
	"fmt"
	"log"

	"github.com/pwslab/pwslab/lab"
)

func ExampleScenario_With() {
	town, err := lab.Load("planning")
	if err != nil {
		log.Fatal(err)
	}
	village, err := town.With("network.fleets.town.ues_per_cell=5")
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range []*lab.Scenario{town, village} {
		result, err := s.Run(context.Background(), lab.Options{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(result.Warnings["flood"].UEsAlerted)
	}
	_, err = village.With("network.radio.loss=2")
	fmt.Println(err)
	// Output:
	// 200
	// 20
	// network.radio.loss: loss cannot be 2; use 0 to 1, such as 0.3 or 30%
}
