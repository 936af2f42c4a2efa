package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/spec"
	"github.com/pwslab/pwslab/internal/spec/document"
	"github.com/pwslab/pwslab/internal/spec/explain"
	"github.com/pwslab/pwslab/internal/spec/graph"
	"github.com/pwslab/pwslab/internal/spec/prose"
	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

func newSpecCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "spec",
		Short: "Read a 3GPP standard, and derive tests of a UE from it",
		Long: `Spec reads a standard that you supply: the .docx file that 3GPP publishes, the
.zip around it, or text. It makes rules of the sentences, links them into a
graph, and from TS 24.301 derives scenarios that test a UE.`,
		Example: "  pwslab spec derive 24301-g80.zip --out derived",
		Args:    cobra.NoArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	cmd.AddCommand(newSpecGraphCommand(), newSpecSpansCommand(), newSpecShallCommand(), newSpecExplainCommand(), newSpecDeriveCommand())
	return cmd
}

func newSpecGraphCommand() *cobra.Command {
	var (
		out, format string
		clauses     []string
	)
	cmd := &cobra.Command{
		Use:   "graph SPEC",
		Short: "Build the event dependency graph, as JSON or DOT",
		Example: `  pwslab spec graph 24301-g80.docx --out graph.json
  pwslab spec graph 24301-g80.docx --clause 5.4.2 --out authentication.dot`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if format == "" {
				format = "json"
				if isDOT(out) {
					format = "dot"
				}
			}
			format, err := spelling.Choose("format", format, []string{"json", "dot"})
			if err != nil {
				return err
			}
			standard, err := loadStandard(args[0], clauses)
			if err != nil {
				return err
			}
			g := graph.Build(standard, clauses)
			write := g.WriteJSON
			if format == "dot" {
				write = g.WriteDOT
			}
			if err := writeOutput(cmd, args[0], out, write); err != nil {
				return err
			}
			if out != "" && out != "-" {
				fmt.Fprintf(cmd.OutOrStdout(), "%s: %d nodes and %d edges\n", textfile.Printable(out), len(g.Nodes), len(g.Edges))
			}
			return nil
		},
	}
	cmd.Flags().StringVarP(&out, "out", "o", "", "write to this file instead of stdout")
	cmd.Flags().StringVar(&format, "format", "", "json or dot (default: dot for a .dot or .gv file, else json)")
	cmd.Flags().StringSliceVar(&clauses, "clause", nil, "only these clauses, with their subclauses")
	return cmd
}

func isDOT(path string) bool {
	extension := strings.ToLower(filepath.Ext(path))
	return extension == ".dot" || extension == ".gv"
}

func loadStandard(path string, clauses []string) (*spec.Standard, error) {
	doc, err := document.Read(path)
	if err != nil {
		return nil, err
	}
	if err := doc.CheckClauses(clauses); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	standard, err := spec.New(doc)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return standard, nil
}

func printJSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

func newSpecSpansCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "spans",
		Short: "Mark the conditions and actions of paragraphs",
		Long: `Spans reads a paragraph a line from stdin. For each it prints a line of JSON,
with the conditions and the actions as substrings of the paragraph.`,
		Example:           "  echo 'If the lamp is red, the UE shall stop.' | pwslab spec spans",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			data, err := textfile.ReadAll(cmd.InOrStdin(), document.MaxTextSize)
			if err != nil {
				return fmt.Errorf("stdin: %w", err)
			}
			text, err := textfile.Decode(data)
			if err != nil {
				return fmt.Errorf("stdin:%w", err)
			}
			out := bufio.NewWriter(cmd.OutOrStdout())
			encoder := json.NewEncoder(out)
			encoder.SetEscapeHTML(false)
			number := 0
			for line := range strings.Lines(text) {
				number++
				if len(line) > document.MaxParagraphSize {
					return errors.Join(out.Flush(), fmt.Errorf("stdin:%d: a paragraph has at most %s", number, textfile.Size(document.MaxParagraphSize)))
				}
				if err := encoder.Encode(prose.Label(line)); err != nil {
					return failure{err}
				}
			}
			return out.Flush()
		},
	}
}

func newSpecShallCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "shall SPEC [CLAUSE...]",
		Short: `List the sentences with "shall"`,
		Long: `Shall lists each sentence with "shall" in the clauses and their subclauses, with
its clause, its number there, and the items of a list that it leads into.`,
		Example: "  pwslab spec shall 36413-j20.docx 8.12",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			doc, err := document.Read(args[0])
			if err != nil {
				return err
			}
			shalls, err := doc.Shalls(args[1:]...)
			if err != nil {
				return fmt.Errorf("%s: %w", args[0], err)
			}
			if asJSON {
				return printJSON(cmd.OutOrStdout(), append([]document.Shall{}, shalls...))
			}
			out := bufio.NewWriter(cmd.OutOrStdout())
			for _, shall := range shalls {
				fmt.Fprintf(out, "%s (%d)  %s\n", shall.Clause, shall.Index, textfile.Printable(shall.Text))
				for _, item := range shall.Items {
					fmt.Fprintln(out, textfile.Printable(strings.ReplaceAll(item, "\t", "    ")))
				}
			}
			return out.Flush()
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}

func newSpecExplainCommand() *cobra.Command {
	var (
		draw   string
		most   uint
		asJSON bool
	)
	cmd := &cobra.Command{
		Use:   "explain SPEC EVENT",
		Short: "Show how an event can be caused and observed",
		Long: `Explain traces an event back to what the network or the user can do, and on to
what the network can see, and prints each chain with its clauses. Give the event
in words, as a condition or as an action.`,
		Example: `  pwslab spec explain 24301-g80.docx "T3411 expires"
  pwslab spec explain 24301-g80.docx "start timer T3247" --draw chain.svg`,
		Args: cobra.MinimumNArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			standard, err := loadStandard(args[0], nil)
			if err != nil {
				return err
			}
			chains := int(min(most, maxProcedures))
			explanation, err := explain.Explain(standard, strings.Join(args[1:], " "), chains)
			if err != nil {
				return err
			}
			if draw != "" {
				write := explanation.Graph(chains).WriteSVG
				if isDOT(draw) {
					write = explanation.Graph(chains).WriteDOT
				}
				if err := writeOutput(cmd, args[0], draw, write); err != nil || draw == "-" {
					return err
				}
			}
			if asJSON {
				return printJSON(cmd.OutOrStdout(), explanation)
			}
			return explanation.Print(cmd.OutOrStdout(), 2*chains)
		},
	}
	cmd.Flags().StringVar(&draw, "draw", "", "also draw the chains, as SVG or, for a .dot or .gv file, for Graphviz")
	cmd.Flags().UintVar(&most, "most", 3, "the number of chains to show")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}
