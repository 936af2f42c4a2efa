package scenarios_test

import (
	"context"
	"fmt"
	"io/fs"
	"log"

	"github.com/pwslab/pwslab/lab"
	"github.com/pwslab/pwslab/scenarios"
)

func ExampleFS() {
	yaml, err := fs.ReadFile(scenarios.FS(), "etws-earthquake.yaml")
	if err != nil {
		log.Fatal(err)
	}
	s, err := lab.Parse("etws-earthquake.yaml", yaml)
	if err != nil {
		log.Fatal(err)
	}
	summary, err := s.Run(context.Background(), lab.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("UEs alerted:", summary.Warnings["quake"].UEsAlerted)
	// Output: UEs alerted: 1
}
