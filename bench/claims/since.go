package claims

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"stopcover/bench"
	"stopcover/bench/internal/stats"
	"stopcover/bench/internal/study"
	"stopcover/internal/output/number"
)

const (
	// Time is mentioned only if it grew by this factor, on runs of at least these seconds.
	notableSlowdown = 1.5
	leastTimed      = 0.05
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
}

// compare judges each solver against its own earlier records. Those that are broken have failed already.
func (g Gate) compare(ctx context.Context, o *Outcome, now *study.Study, broken []string) error {
	records, err := bench.ReadRecords(g.Since)
	if err != nil {
		return err
	}
	var compared, left []string
	for _, label := range now.Solvers {
		h := historyOf(label, now, records)
		if failed := failuresOf(h.newlyFailing, label); failed.count > 0 && !slices.Contains(broken, label) {
			o.fail(&rerun{in: failed.smallest, labels: []string{label}}, failed.String())
		}
		if len(h.changes) == 0 {
			left = append(left, label)
			continue
		}
		compared = append(compared, label)
		o.Warnings = append(o.Warnings, h.warnings(now, g.Since)...)
		f, worst := g.judgeHistory(ctx, h)
		o.details[len(o.Findings)] = h.worseLines()
		o.Findings = append(o.Findings, f)
		switch {
		case f.Verdict == Refuted && !slices.Contains(broken, label):
			o.fail(worst, fmt.Sprintf("%s got worse since %s. %s", label, g.Since, f.Evidence))
		case f.Verdict == Undecided && g.Strict:
			o.fail(nil, fmt.Sprintf("it is undecided whether %s got worse. %s", label, f.Evidence))
		}
	}
	// A gate that has compared nothing of the user's has not earned a pass.
	isOwn := func(label string) bool { return bench.DescribeSolver(label) == "" }
	lack := fmt.Sprintf("%s has no cover by %s on these instances", g.Since, strings.Join(left, ", "))
	if len(compared) == 0 || slices.ContainsFunc(left, isOwn) && !slices.ContainsFunc(compared, isOwn) {
		o.fail(nil, lack+", so there is nothing to compare with")
	} else if len(left) > 0 {
		o.Warnings = append(o.Warnings, "not compared: "+lack)
	}
	return ctx.Err()
}

// historyOf matches instances by content, so a file may have moved.
func historyOf(label string, now *study.Study, earlier *bench.Records) history {
	type use struct{ hash, solver string }
	before := map[use]study.Runs{}
	for _, run := range earlier.Runs {
		before[use{run.Hash, run.Solver}] = append(before[use{run.Hash, run.Solver}], run)
	}
	h := history{label: label}
	for _, in := range now.Instances {
		runs := in.Runs[label]
		if len(runs) == 0 {
			continue
		}
		then := before[use{in.Hash, runs[0].Solver}]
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
	return h
}

// preferring returns the runs that pass the test, or all if none does.
func preferring(runs study.Runs, test func(*bench.Record) bool) study.Runs {
	if !slices.ContainsFunc(runs, test) {
		return runs
	}
	return slices.DeleteFunc(slices.Clone(runs), func(run *bench.Record) bool { return !test(run) })
}

func (h history) warnings(now *study.Study, folder string) (warnings []string) {
	differs := func(c change) bool {
		then, now := c.then[0].Settings, c.now[0].Settings
		then.Command = now.Command // the solver may well be another program now
		return then != now
	}
	if slices.ContainsFunc(h.changes, differs) {
		warnings = append(warnings, fmt.Sprintf("%s ran with other settings in %s, such as its time limit", h.label, folder))
	}
	ran := slices.DeleteFunc(slices.Clone(now.Instances), func(in *study.Instance) bool { return len(in.Runs[h.label]) == 0 })
	if left := len(ran) - len(h.changes); left > 0 {
		warnings = append(warnings, fmt.Sprintf("not compared: %s has no cover by %s on %s", folder, h.label, number.Count(left, "instance")))
	}
	return warnings
}

// broke reports whether more of the runs fail than did.
func (c change) broke() bool {
	return c.now.Failures()*len(c.then) > c.then.Failures()*len(c.now)
}

// growth is positive if the result got worse. It is a share of the earlier result.
func (c change) growth() float64 {
	if c.broke() {
		return math.Inf(1)
	}
	return growthOf(c.then, c.now)
}

// growthOf looks first at what a program printed, since a needless stop may get no student.
func growthOf(then, now study.Runs) float64 {
	was, _ := then.Count()
	is, _ := now.Count()
	for _, difference := range []float64{now.Printed() - then.Printed(), is - was} {
		if math.Abs(difference) > rounding*math.Abs(was) {
			return difference / cmp.Or(math.Abs(was), math.Abs(is))
		}
	}
	return 0
}

// worse returns the changes for the worse, the greatest first.
func (h history) worse() []change {
	worse := slices.DeleteFunc(slices.Clone(h.changes), func(c change) bool { return c.growth() <= 0 })
	slices.SortStableFunc(worse, func(a, b change) int { return cmp.Compare(b.growth(), a.growth()) })
	return worse
}

func (h history) worseLines() (lines []string) {
	for _, c := range h.worse() {
		lines = append(lines, fmt.Sprintf("%s: from %s to %s", c.in.Name, resultText(c.then), resultText(c.now)))
	}
	return lines
}

func resultText(runs study.Runs) string {
	if runs.Failures() == len(runs) {
		return "no cover"
	}
	text := scoreText(runs)
	if count, _ := runs.Count(); runs.Printed() > count {
		text += fmt.Sprintf(" (%s printed)", number.Rounded(runs.Printed(), 6))
	}
	if runs.Failures() > 0 {
		text += fmt.Sprintf(" (%d failed)", runs.Failures())
	}
	return text
}

// judgeHistory returns the verdict, and the witness if the solver got worse.
func (g Gate) judgeHistory(ctx context.Context, h history) (Finding, *rerun) {
	f := Finding{Statement: fmt.Sprintf("%s is no worse than in %s", h.label, g.Since), Author: "user", Verdict: Holds}
	worse := h.worse()
	better := len(slices.DeleteFunc(slices.Clone(h.changes), func(c change) bool { return c.growth() >= 0 }))
	f.Evidence = fmt.Sprintf("It is worse on %d of %s, and better on %d.", len(worse), number.Count(len(h.changes), "instance"), better)
	if len(worse) == 0 {
		f.Evidence += h.slowdown()
		return f, nil
	}
	worst := &rerun{in: worse[0].in, labels: []string{h.label}, since: g.Since}
	f.Verdict = Refuted
	switch {
	case worse[0].broke():
		var broke []*study.Instance
		for _, c := range worse {
			if c.broke() {
				broke = append(broke, c.in)
			}
		}
		worst.in = failuresOf(broke, h.label).smallest
		f.Evidence += fmt.Sprintf(" It gave no cover on %s: %s", worst.in.Name, causeOf(worst.in.Runs[h.label]))
	case (h.showsChance() || g.variesWithSeed(ctx, h.label, worse)) && !g.isBeyondChance(ctx, h.label, worse[0]):
		f.Statement = fmt.Sprintf("%s is not significantly worse than in %s", h.label, g.Since)
		var evidence string
		f.Verdict, evidence = h.pairedTest()
		f.Evidence += evidence + h.slowdown()
		worst.needsOthers = true
	default:
		f.Evidence += fmt.Sprintf(" On %s it went from %s to %s.", worst.in.Name, resultText(worse[0].then), resultText(worse[0].now))
	}
	if f.Verdict == Refuted {
		f.Witness = witnessOf(worst.in, nil)
	}
	return f, worst
}

// slowdown is "" unless the solver is clearly slower, on the same kind of machine. Time never fails a gate.
func (h history) slowdown() string {
	var logRatios []float64
	for _, c := range h.changes {
		alike := c.then[0].Environment.CPU == c.now[0].Environment.CPU && c.then[0].Jobs == c.now[0].Jobs
		if then, now := c.then.Seconds(), c.now.Seconds(); alike && then > 0 && now > 0 && max(then, now) >= leastTimed {
			logRatios = append(logRatios, math.Log(now/then))
		}
	}
	if len(logRatios) < fewestPairs || stats.SignedRank(logRatios) > pairedLevel {
		return ""
	}
	ratio := math.Exp(stats.Describe(logRatios).Mean.Value)
	if ratio < notableSlowdown {
		return ""
	}
	return fmt.Sprintf(" It takes %.1f times as long on the %d instances that take longest, which does not fail the gate.", ratio, len(logRatios))
}
