package planning

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"stopcover/internal/objectives"
	"stopcover/internal/output/number"
	"stopcover/internal/output/planfile"
	"stopcover/problem"
)

// Achievement names a result's number of stops, and its first objective if that is another.
func Achievement(r problem.Result) string {
	text := number.Count(r.Count(), "stop")
	switch r.Objective {
	case problem.LeastCost:
		text += " at a cost of " + number.Exact(r.Cost)
	case problem.MostServed:
		text += " for " + number.Count(r.Served, "student")
	}
	return text
}

// Headline gives the solver, the result and its bound in a line.
func (p *Plan) Headline() string {
	r := p.Result
	text := fmt.Sprintf("%s: %s, %s", p.label(), Achievement(r), r.Status())
	row := objectives.Of(r.Objective)
	if _, bound := r.Value(); bound > 0 || r.Optimal() {
		return fmt.Sprintf("%s (%s bound %s)", text, sideOf(row), number.Exact(bound))
	}
	return text + " (no lower bound)"
}

func sideOf(row objectives.Row) string {
	if row.IsMaximised() {
		return "upper"
	}
	return "lower"
}

// LaterObjectives has a line for each objective that the headline leaves out.
func (p *Plan) LaterObjectives() []string { return laterObjectives(p.Source.Instance, p.Result) }

func laterObjectives(in *problem.Instance, r problem.Result) (lines []string) {
	if extra := in.Terms().ExtraStops; extra > 0 {
		allowed := number.Count(extra, "extra stop") + " allowed"
		if in.Groups() != nil {
			allowed += " for each group"
		}
		lines = append(lines,
			fmt.Sprintf("%s; the plan has %d more than the lower bound", allowed, r.Count()-r.LowerBound))
	}
	for _, row := range rankingOnly(in.Terms()) {
		value, bound := r.ValueOf(row.Objective)
		switch {
		case row.Objective == problem.FewestMoved:
			lines = append(lines, changesLine(in, r))
		case row.Measure == objectives.Length:
			lines = append(lines, row.Noun+" "+walkAndBound(in, value, bound))
		default:
			lines = append(lines,
				fmt.Sprintf("%s %s (%s bound %s)", row.Noun, number.Exact(value), sideOf(row), number.Exact(bound)))
		}
	}
	return lines
}

// rankingOnly returns the objectives that only rank the best plans.
func rankingOnly(terms problem.Terms) []objectives.Row {
	return slices.DeleteFunc(objectives.Under(terms), func(row objectives.Row) bool { return row.Drop == nil })
}

func changesLine(in *problem.Instance, r problem.Result) string {
	changes := planfile.ChangesOf(in, r)
	return fmt.Sprintf("%s moved (lower bound %d), %s opened and %d closed",
		number.Count(r.Moved, "student"), r.MovedBound, number.Count(len(changes.Opened), "stop"),
		len(changes.ClosedIDs(in)))
}

// walkAndBound shows more digits only where fewer would hide a gap.
func walkAndBound(in *problem.Instance, walk, bound float64) string {
	const mostDigits = 17
	digits := max(5, len(strconv.Itoa(int(walk))))
	for digits < mostDigits && walk != bound && number.Rounded(walk, digits) == number.Rounded(bound, digits) {
		digits++
	}
	unit := strings.TrimRight(" "+in.WalkUnit(), " ")
	return fmt.Sprintf("%s%s (lower bound %s%s)",
		number.Rounded(walk, digits), unit, number.Rounded(bound, digits), unit)
}

// verdictInWords is for a reader who knows no solver's terms.
func verdictInWords(r problem.Result) string {
	const valid = "The plan keeps every rule. "
	noun := objectives.Of(r.Objective).Noun
	switch _, bound := r.Value(); {
	case r.Optimal():
		return valid + "No plan does better on " + noun + "."
	case bound > 0:
		return valid + "On " + noun + ", no plan can do better than " + number.Exact(bound) + "."
	}
	return valid + "A better one may exist."
}

// WalkNotes say how the walks were measured. The format "table" includes them.
func (p *Plan) WalkNotes() (notes []string) {
	in := p.Source.Instance
	if ground := planfile.GroundOf(in, p.Result); ground != nil {
		notes = append(notes, ground.Summary(in))
	}
	if text := planfile.Note(in); text != "" {
		notes = append(notes, text)
	}
	return notes
}
