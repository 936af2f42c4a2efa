package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/service/console"
	"github.com/pwslab/pwslab/internal/view/terminal"
)

// consoleFlag is run's. It holds the address, or is empty for no console.
type consoleFlag string

func (f *consoleFlag) add(cmd *cobra.Command) {
	cmd.Flags().StringVar((*string)(f), "console", "", "show a live run in a browser; --console=`HOST:PORT` chooses a loopback address")
	cmd.Flags().Lookup("console").NoOptDefVal = console.DefaultAddress
}

// around waits for the page only where a person is there to open it.
func (f consoleFlag) around(stage play.NewStage, s *model.Scenario, w io.Writer) play.NewStage {
	if f == "" {
		return stage
	}
	await := terminal.IsTTY(w)
	return console.Show{Scenario: s, Listen: string(f), Await: await, Announce: func(link string) {
		fmt.Fprintln(w, "The console is at", link)
		if await {
			fmt.Fprintln(w, "The run begins once the page is open.")
		}
	}}.Around(stage)
}
