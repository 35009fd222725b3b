package report

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"stopcover/internal/output/texttable"
)

const (
	nothing        = "-"
	failureMark    = "†"
	bestKnownMark  = "‡"
	failureMeaning = "A " + failureMark + " marks a figure over runs of which some gave no cover."
)

// marks are explained below a table if one of its figures has them.
var marks = []struct{ signs, meaning string }{
	{"–≥", "A range means that an optimum is not proven."},
	{"<>", "A > or < comes from runs that reached the time limit."},
	{
		"[",
		"Brackets are 95% intervals: over towns or files where several instances share one, " +
			"and otherwise over the instances of each setting.",
	},
	{"*", "A * marks what rests on a published value, which was not checked here."},
	{bestKnownMark, "A " + bestKnownMark + " marks a gap to the best known value, where an optimum is open."},
	{failureMark, failureMeaning},
}

var partOfGroup = regexp.MustCompile(`\(\d+ of \d+\)$`)

// finished drops the optional columns that say nothing, and adds the notes that apply.
func finished(t texttable.Table, optional ...string) texttable.Table {
	t = t.Columns(func(k int) bool {
		return k < t.Labels || !slices.Contains(optional, t.Header[k]) ||
			slices.ContainsFunc(t.Rows, func(row []string) bool {
				return row[k] != "0" && row[k] != nothing
			})
	})
	notes := strings.Fields(t.Note)
	explain := func(applies func(row []string) bool, meaning string) {
		if slices.ContainsFunc(t.Rows, applies) {
			notes = append(notes, meaning)
		}
	}
	for _, mark := range marks {
		explain(func(row []string) bool {
			return strings.ContainsAny(strings.Join(row[t.Labels:], ""), mark.signs)
		}, mark.meaning)
	}
	explain(func(row []string) bool { return slices.ContainsFunc(row[:t.Labels], partOfGroup.MatchString) },
		"Where a solver has results for only some instances, those get rows of their own.")
	explain(func([]string) bool {
		return slices.Contains(t.Header, "printed")
	}, "Printed includes the stops that get no student, as PACE's score does.")
	explain(func([]string) bool {
		return slices.Contains(t.Header, "unproven")
	}, "Unproven counts the instances whose optimum is not known.")
	t.Note = strings.Join(notes, " ")
	return t
}

func markIf(applies bool, mark string) string {
	if applies {
		return mark
	}
	return ""
}

func plural(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", many)
}
