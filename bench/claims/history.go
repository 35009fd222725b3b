package claims

import (
	"cmp"
	"math"
	"slices"

	"stopcover/bench"
	"stopcover/bench/internal/study"
)

// A change is one solver on one instance, then and now.
type change struct {
	in        *study.Instance
	then, now study.Runs
}

// A history is one solver on all the instances that both campaigns have.
type history struct {
	label   string
	changes []change
	// newlyFailing have runs without a cover, and no earlier run to excuse them.
	newlyFailing []*study.Instance
	// left names the instances that only the earlier campaign ran it on.
	left []string
}

// historyOf matches instances by content, so a file may have moved.
func historyOf(label string, now *study.Study, earlier *bench.Records) history {
	type use struct{ hash, solver string }
	before := map[use]study.Runs{}
	for _, run := range earlier.Runs {
		before[use{run.Hash, run.Label()}] = append(before[use{run.Hash, run.Label()}], run)
	}
	h := history{label: label}
	solver, ran := "", map[string]bool{}
	for _, in := range now.Instances {
		runs := in.Runs[label]
		if len(runs) == 0 {
			continue
		}
		solver = runs[0].Label()
		ran[in.Hash] = true
		then := before[use{in.Hash, solver}]
		then = preferring(then, func(run *bench.Record) bool { return run.Instance == runs[0].Instance })
		then = preferring(then, func(run *bench.Record) bool { return run.Settings == runs[0].Settings })
		// Of several versions, the one that was stored last counts.
		then = preferring(then, func(run *bench.Record) bool { return run.Settings == then[len(then)-1].Settings })
		if len(then) == 0 && runs.Failures() > 0 {
			h.newlyFailing = append(h.newlyFailing, in)
		}
		if len(then.Finished()) > 0 {
			h.changes = append(h.changes, change{in, then, runs})
		}
	}
	for _, run := range earlier.Runs {
		if run.Label() == solver && !ran[run.Hash] {
			ran[run.Hash] = true
			h.left = append(h.left, run.Instance)
		}
	}
	return h
}

// preferring returns the runs that pass the test, or all if none does.
func preferring(runs study.Runs, test func(*bench.Record) bool) study.Runs {
	if !slices.ContainsFunc(runs, test) {
		return runs
	}
	return slices.DeleteFunc(slices.Clone(runs), func(run *bench.Record) bool { return !test(run) })
}

// broke reports whether more of the runs fail than did.
func (c change) broke() bool {
	return c.now.Failures()*len(c.then) > c.then.Failures()*len(c.now)
}

// growth is the logarithm of the result now over the result then, and is positive if it got worse.
func (c change) growth() float64 {
	if c.broke() {
		return math.Inf(1)
	}
	return growthOf(c.then, c.now)
}

// growthOf is as large for a loss as for the gain that would undo it, which a test of ranks depends on.
// It looks first at what a program printed, since a needless stop may get no student.
func growthOf(then, now study.Runs) float64 {
	noise := 0.0
	for _, run := range slices.Concat(then, now) {
		noise = max(noise, study.Noise(run))
	}
	was, _ := then.Count()
	is, _ := now.Count()
	for _, pair := range [][2]float64{{then.Printed(), now.Printed()}, {was, is}} {
		if difference := pair[1] - pair[0]; math.Abs(difference) > noise {
			less := min(math.Abs(pair[0]), math.Abs(pair[1]))
			return math.Copysign(math.Log1p(math.Abs(difference)/less), difference)
		}
	}
	return 0
}

// better returns the changes for the better.
func (h history) better() []change {
	return slices.DeleteFunc(slices.Clone(h.changes), func(c change) bool { return c.growth() >= 0 })
}

// worse returns the changes for the worse, the greatest first.
func (h history) worse() []change {
	worse := slices.DeleteFunc(slices.Clone(h.changes), func(c change) bool { return c.growth() <= 0 })
	slices.SortStableFunc(worse, func(a, b change) int { return cmp.Compare(b.growth(), a.growth()) })
	return worse
}
