package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"time"

	"stopcover/internal/output/number"
	"stopcover/internal/output/texttable"
	"stopcover/internal/solver/effort"
	"stopcover/internal/solver/kernel"
	"stopcover/problem"
)

func writeStats(w io.Writer, in *problem.Instance, r *effort.Report) error {
	errs := []error{timeTable(r).Terminal(w)}
	if r.Whole.Stops > 0 {
		errs = append(errs, reductionTable(r).Terminal(w))
	}
	if len(r.ByEngine) > 0 {
		errs = append(errs, engineTable(r).Terminal(w))
	}
	if r.Hard != nil {
		errs = append(errs, componentTable(in, r).Terminal(w))
	}
	return errors.Join(errs...)
}

func timeTable(r *effort.Report) texttable.Table {
	t := texttable.Table{
		Title:  "Where the time went, over all threads",
		Header: []string{"work", "time", "%"},
		Labels: 1,
	}
	var total time.Duration
	for _, spent := range r.Spent {
		total += spent
	}
	longestFirst := func(a, b effort.Phase) int { return cmp.Compare(r.Spent[b], r.Spent[a]) }
	for _, phase := range slices.SortedFunc(maps.Keys(r.Spent), longestFirst) {
		seconds := r.Spent[phase].Seconds()
		t.Add(string(phase), texttable.Seconds(seconds), fmt.Sprintf("%.0f", 100*seconds/total.Seconds()))
	}
	return t
}

func engineTable(r *effort.Report) texttable.Table {
	t := texttable.Table{
		Title:  "What each engine achieved",
		Header: []string{"engine", "better covers", "better bounds", "components closed"},
		Labels: 1,
		Note:   "An engine closes a component when its cover or its bound makes the two meet.",
	}
	for _, name := range slices.Sorted(maps.Keys(r.ByEngine)) {
		success := r.ByEngine[name]
		t.Add(name, strconv.Itoa(success.Covers), strconv.Itoa(success.Bounds), strconv.Itoa(success.Closed))
	}
	return t
}

func reductionTable(r *effort.Report) texttable.Table {
	t := texttable.Table{Title: "What the first reductions did", Header: []string{"reduction", "times"}, Labels: 1}
	for _, row := range []struct {
		kind kernel.Reductions
		name string
	}{
		{kernel.Forced, "opened a student's only stop"},
		{kernel.Free, "opened a stop that costs nothing"},
		{kernel.PairDominance, "opened one of a student's two stops"},
		{kernel.Folds, "folded a student's two stops"},
		{kernel.DominatedStudents, "dropped a dominated student"},
		{kernel.DominatedStops, "closed a dominated stop"},
		{kernel.Replaced, "closed a stop that cheaper ones replace"},
		{kernel.Unused, "closed a stop with no student left"},
	} {
		if times := r.Removed[row.kind]; times > 0 {
			t.Add(row.name, strconv.Itoa(times))
		}
	}
	if len(t.Rows) == 0 {
		t.Add("none applied", "0")
	}
	t.Note = fmt.Sprintf("Of %d stops and %d students they left %d and %d, in %s.",
		r.Whole.Stops, r.Whole.Students, r.Kernel.Stops, r.Kernel.Students, number.Count(r.Components, "component"))
	return t
}

func componentTable(in *problem.Instance, r *effort.Report) texttable.Table {
	const mostRows = 30
	_, unit := kernel.CostsOf(in)
	t := texttable.Table{
		Title:  "Hard components",
		Header: []string{"stops", "students", "root", "with cuts", "bound", "best", "nodes", "nodes/s"},
	}
	slices.SortStableFunc(r.Hard, func(a, b effort.Component) int { return cmp.Compare(b.InTree, a.InTree) })
	for _, c := range r.Hard[:min(len(r.Hard), mostRows)] {
		t.Add(strconv.Itoa(c.Stops), strconv.Itoa(c.Students),
			fmt.Sprintf("%.2f", c.Root*unit.Times(1)), fmt.Sprintf("%.2f", c.AfterCuts*unit.Times(1)),
			number.Tidy(unit.Times(c.Bound)), number.Tidy(unit.Times(c.Cover)),
			strconv.FormatInt(c.Nodes, 10),
			fmt.Sprintf("%.0f", float64(c.Nodes)/max(c.InTree, time.Microsecond).Seconds()))
	}
	t.Note = "Root is the LP's bound before any branch, without cuts and with them."
	if more := len(r.Hard) - mostRows; more > 0 {
		t.Note += fmt.Sprintf(" Another %d took less time.", more)
	}
	return t
}
