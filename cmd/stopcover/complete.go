package main

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"stopcover/bench"
	"stopcover/bench/report"
	"stopcover/generate"
)

// addCompletions lets the shell complete the values of a command's flags.
func addCompletions(command *cobra.Command) {
	lists := map[string][]string{
		"solvers":  bench.SolverNames(),
		"baseline": bench.SolverNames(),
		"solver":   bench.SolverNames(),
		"versus":   bench.SolverNames(),
		"suite":    bench.SuiteNames(), "families": generate.Names(),
		"tables": append(report.Tables(), "all"), "rows": report.Dimensions(), "columns": report.Dimensions(),
	}
	command.Flags().VisitAll(func(flag *pflag.Flag) {
		values := lists[flag.Name]
		if c, ok := flag.Value.(choice); ok {
			values = c.allowed
		}
		if values == nil {
			return
		}
		// It fails only for a flag that is missing, or has a completion already.
		_ = command.RegisterFlagCompletionFunc(flag.Name,
			func(_ *cobra.Command, _ []string, typed string) (matches []string, _ cobra.ShellCompDirective) {
				earlier := typed[:strings.LastIndex(typed, ",")+1]
				for _, value := range values {
					if strings.HasPrefix(earlier+value, typed) {
						matches = append(matches, earlier+value)
					}
				}
				if flag.Name == "suite" {
					return matches, cobra.ShellCompDirectiveDefault // or a file
				}
				return matches, cobra.ShellCompDirectiveNoFileComp
			})
	})
}
