package main

import (
	"strings"

	"github.com/spf13/pflag"

	"stopcover/internal/input/reader"
	"stopcover/internal/output/number"
	"stopcover/internal/output/planfile"
	"stopcover/problem"
)

// handoutOf gathers the verdict, the settings and the user's own columns for a workbook.
func handoutOf(flags *pflag.FlagSet, data *reader.Data, in *problem.Instance, solver string, result problem.Result) planfile.Handout {
	h := planfile.Handout{Summary: [][2]string{{"verdict", headline(solver, result)}, {"", verdictInWords(result)}}}
	var summary strings.Builder
	newPlanTable(in, result).writeSummary(&summary)
	label := "result"
	for line := range strings.Lines(summary.String()) {
		h.Summary = append(h.Summary, [2]string{label, strings.TrimSpace(line)})
		label = ""
	}
	if skipped := len(in.Skipped()); skipped > 0 {
		h.Summary = append(h.Summary, [2]string{"", number.Count(skipped, "student") + " with no stop within reach"})
	}
	for _, file := range flags.Args() {
		h.Summary = append(h.Summary, [2]string{"file", file})
	}
	flags.Visit(func(flag *pflag.Flag) {
		if flag.Name != "output" && flag.Name != "format" {
			h.Summary = append(h.Summary, [2]string{"--" + flag.Name, flag.Value.String()})
		}
	})
	h.Columns, h.Cells = data.StudentColumns()
	return h
}

// verdictInWords is for a reader who knows no solver's terms.
func verdictInWords(r problem.Result) string {
	const valid = "The plan keeps every rule. "
	switch _, bound := r.Value(); {
	case r.Optimal():
		return valid + "No plan does better on " + objectiveNames[r.Objective] + "."
	case bound > 0:
		return valid + "On " + objectiveNames[r.Objective] + ", no plan can do better than " + number.Exact(bound) + "."
	}
	return valid + "A better one may exist."
}
