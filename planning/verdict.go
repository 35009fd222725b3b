package planning

import (
	"fmt"
	"io"
	"strings"

	"stopcover/internal/base/escape"
	"stopcover/internal/objectives"
	"stopcover/internal/output/number"
	"stopcover/internal/verify"
	"stopcover/problem"
)

// String gives the faults or the findings, for a terminal.
func (v Verdict) String() string {
	var text strings.Builder
	if v.Faults != nil {
		writeList(&text, number.Count(len(v.Faults), "fault")+":", v.Faults)
	}
	if v.findings != nil {
		v.writeFindings(&text)
	}
	if v.Closable != nil && text.Len() > 0 {
		title := " could close, each on its own, since its students have another within reach:"
		writeList(&text, number.Count(len(v.Closable), "stop")+title, v.Closable)
	}
	return text.String()
}

func writeList(w io.Writer, title string, lines []string) {
	fmt.Fprintln(w, title)
	for _, line := range lines {
		fmt.Fprintln(w, "  "+escape.Terminal(line))
	}
}

// writeFindings has a line for the verdict and, unless the stops are all that counts, one for each objective.
func (v Verdict) writeFindings(w io.Writer) {
	first := v.findings[0]
	verdict := "valid"
	figures := Achievement(v.Result)
	if v.IsOptimal() {
		verdict = "proven optimal"
	}
	if first.Objective == problem.FewestStops {
		figures = fmt.Sprintf("%s, lower bound %.0f from %s",
			number.Count(int(first.Value), "stop"), first.Bound, first.Source)
		if first.Value > first.Bound && !v.IsOptimal() {
			verdict = fmt.Sprintf("valid, within %.0f of optimal", first.Value-first.Bound)
		}
	}
	fmt.Fprintf(w, "%s: %s\n", verdict, figures)
	if first.Objective == problem.FewestStops && len(v.findings) == 1 {
		return
	}
	for _, f := range v.findings {
		fmt.Fprintln(w, "  "+describeFinding(f))
	}
}

func describeFinding(f verify.Finding) string {
	row := objectives.Of(f.Objective)
	spell := number.Exact
	if row.Measure == objectives.Length {
		spell = number.Tidy
	}
	text := fmt.Sprintf("%s: %s, checked; ", row.Noun, spell(f.Value))
	switch {
	case f.Value == f.Bound:
		text += "no plan does better"
	case f.Bound > 0:
		text += fmt.Sprintf("the checked bound is %s, from %s", spell(f.Bound), f.Source)
	default:
		text += "no bound was checked"
	}
	if f.Extra > 0 {
		text += "; " + number.Count(int(f.Extra), "extra stop") + " allowed"
	}
	if f.HasOpenClaim() {
		text += fmt.Sprintf("; the file's bound of %s is only claimed", spell(f.Claimed))
	}
	return text
}
