package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"
)

// writeOutput writes to stdout, or to a file that is not the command's input.
func writeOutput(cmd *cobra.Command, input, path string, write func(io.Writer) error) error {
	if path == "" || path == "-" {
		if err := write(cmd.OutOrStdout()); err != nil {
			return failure{err}
		}
		return nil
	}
	if sameFile(input, path) {
		return fmt.Errorf("%s: this is the input itself; give the output another name", path)
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	if err := errors.Join(write(file), file.Close()); err != nil {
		return failure{err}
	}
	return nil
}

func sameFile(a, b string) bool {
	first, missing := os.Stat(a)
	second, err := os.Stat(b)
	return missing == nil && err == nil && os.SameFile(first, second)
}
