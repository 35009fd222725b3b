package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"stopcover/internal/catalogue"
	"stopcover/internal/output/texttable"
)

func newSolvers() *cobra.Command {
	var out output
	command := &cobra.Command{
		Use:   "solvers [NAME...]",
		Short: "List the solvers and their parameters",
		Long: `List the built-in solvers, each with its parameters, their defaults and what they trade.
Set one with --param, or under [params.NAME] in a suite.`,
		Example: `  stopcover solvers grasp
  stopcover bench --solvers grasp,exact --param grasp.runs=4,32,256`,
		ValidArgs: catalogue.Builtin.Names(),
		RunE: func(_ *cobra.Command, names []string) error {
			entries, err := entriesNamed(names)
			if err != nil {
				return usageError{err}
			}
			write := listSolvers
			if kind, _ := out.format(); kind == "markdown" {
				write = tabulateSolvers
			}
			return emit(out.path, func(w io.Writer) error {
				write(w, entries)
				return nil
			})
		},
	}
	out.add(command, "table", "markdown")
	return command
}

// entriesNamed returns all for no name.
func entriesNamed(names []string) (entries catalogue.Entries, err error) {
	if len(names) == 0 {
		return catalogue.Builtin, nil
	}
	for _, name := range names {
		entry, err := catalogue.Builtin.Find(name)
		if err != nil {
			return nil, err
		}
		entries = append(entries, entry)
	}
	return entries, nil
}

func listSolvers(w io.Writer, entries catalogue.Entries) {
	for i, entry := range entries {
		if i > 0 && len(entries[i-1].Parameters())+len(entry.Parameters()) > 0 {
			fmt.Fprintln(w)
		}
		fmt.Fprintf(w, "%-11s%s\n", entry.Name(), entry.Description)
		for _, p := range entry.Parameters() {
			fmt.Fprintf(w, "  %s.%s=%s (%s)\n", entry.Name(), p.Name, p.Default, p.Values())
			fmt.Fprintln(w, texttable.Wrap(p.Effect, "      "))
		}
	}
}

func tabulateSolvers(w io.Writer, entries catalogue.Entries) {
	solvers := texttable.Table{Header: []string{"solver", "method"}, Labels: 2}
	parameters := texttable.Table{Header: []string{"parameter", "default", "values", "effect"}, Labels: 4}
	for _, entry := range entries {
		solvers.Add(entry.Name(), entry.Description)
		for _, p := range entry.Parameters() {
			parameters.Add(entry.Name()+"."+p.Name, p.Default, p.Values(), p.Effect)
		}
	}
	solvers.Markdown(w)
	if len(parameters.Rows) > 0 {
		fmt.Fprintln(w)
		parameters.Markdown(w)
	}
}
