package claims

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"stopcover/bench/internal/study"
	"stopcover/internal/output/number"
	"stopcover/internal/output/texttable"
)

const (
	// Without a limit, a slowdown is mentioned from this factor.
	notableSlowdown = 1.5
	// Noise may add so many seconds to a run, but to a short one no more than so many times its own length.
	noiseSeconds, noiseTimes = 0.02, 3
	// A slowdown is timed again so many times before it fails the gate, and the fastest time counts.
	retimings = 2
)

// A timing is a solver's mean seconds on an instance.
type timing struct {
	change
	before, after float64
}

// allowed is the longest that a run may take, at a slowdown by some factor.
func (t timing) allowed(factor float64) float64 {
	return factor*t.before + min(noiseSeconds, noiseTimes*t.before)
}

func (t timing) isSlower(factor float64) bool { return t.after > t.allowed(factor) }

type timings []timing

// timings come greatest slowdown first. They leave out the instances where both times say no more than the time limit.
// It also counts those that ran on another kind of processor, or with other runs beside them.
func (h history) timings() (all timings, unlike int) {
	for _, c := range h.changes {
		t := timing{c, c.then.Seconds(), c.now.Seconds()}
		switch {
		case c.then[0].Environment.CPU != c.now[0].Environment.CPU || c.then[0].Jobs != c.now[0].Jobs:
			unlike++
		case c.then.AtLimit() == len(c.then) && c.now.AtLimit() == len(c.now):
		case t.before > 0 && t.after > 0:
			all = append(all, t)
		}
	}
	slices.SortStableFunc(all, func(a, b timing) int { return cmp.Compare(b.after/b.before, a.after/a.before) })
	return all, unlike
}

// exceed reports whether the solver is slower than a factor allows, in total or in the geometric
// mean over the instances. The first follows the long runs, and the second gives the short ones as
// much weight.
func (all timings) exceed(factor float64) bool {
	var excess, logExcess float64
	for _, t := range all {
		excess += t.after - t.allowed(factor)
		logExcess += math.Log(t.after / t.allowed(factor))
	}
	return excess > 0 || logExcess > 0
}

func (all timings) String() string {
	var before, after, logRatios float64
	for _, t := range all {
		before += t.before
		after += t.after
		logRatios += math.Log(t.after / t.before)
	}
	return fmt.Sprintf("It takes %.1f times as long in total, and %.1f times in the geometric mean over %s.",
		after/before, math.Exp(logRatios/float64(len(all))), number.Count(len(all), "instance"))
}

// slowdownRemark is "" unless the solver is clearly slower, on the whole or on some instances.
func (h history) slowdownRemark() string {
	all, _ := h.timings()
	const advice = " Time fails the gate only with --max-slowdown."
	if all.exceed(notableSlowdown) {
		return " " + all.String() + advice
	}
	// One instance is noisier than their total, so it must be slower by twice as much.
	slower := slices.DeleteFunc(all, func(t timing) bool {
		return t.after < noiseSeconds || !t.isSlower(2*notableSlowdown)
	})
	if len(slower) == 0 {
		return ""
	}
	return fmt.Sprintf(" It is much slower on %s.%s%s",
		number.Count(len(slower), "instance"), slower[0].example(), advice)
}

func (t timing) example() string {
	return fmt.Sprintf(" On %s it went from %s to %s.",
		t.in.Name, texttable.Seconds(t.before), texttable.Seconds(t.after))
}

// retime runs the slower instances again, since a busy machine slows a run and never speeds one up.
func (all timings) retime(factor float64, again replayer) {
	start := time.Now()
	for range retimings {
		for i := 0; i < len(all) && all.exceed(factor) && time.Since(start) < replayTime; i++ {
			if all[i].isSlower(factor) {
				all[i].after = min(all[i].after, secondsAgain(all[i].change, again))
			}
		}
	}
}

func secondsAgain(c change, again replayer) float64 {
	var runs study.Runs
	for _, run := range c.now {
		own := c
		own.now = study.Runs{run}
		replayed := again(own, run.Seed)
		if replayed == nil || replayed.Failed() {
			return math.Inf(1)
		}
		runs = append(runs, replayed)
	}
	return runs.Seconds()
}

// judgeTime holds a solver to [Gate.MaxSlowdown].
func (g Gate) judgeTime(o *Outcome, h history, again replayer) {
	f := Finding{
		Statement: fmt.Sprintf("%s takes at most %v times as long as in %s", h.label, g.MaxSlowdown, g.Since),
		Author:    "user",
		Verdict:   Holds,
	}
	all, unlike := h.timings()
	all.retime(g.MaxSlowdown, again)
	f.Evidence = "No time can be compared."
	switch {
	case len(all) > 0:
		f.Evidence = all.String()
	case unlike == 0:
		f.Evidence = "It used its whole time limit, then and now."
	}
	if unlike > 0 {
		f.Verdict = Undecided
		f.Evidence += fmt.Sprintf(
			" On %s the earlier runs had another processor, or another --jobs; store them again on this machine.",
			number.Count(unlike, "instance"))
	}
	if all.exceed(g.MaxSlowdown) {
		slowest := slices.MaxFunc(all, func(a, b timing) int { return cmp.Compare(a.after/a.before, b.after/b.before) })
		f.Verdict = Refuted
		f.Evidence += slowest.example()
		f.Witness = witnessOf(slowest.in, nil)
		o.fail(&rerun{in: slowest.in, labels: []string{h.label}, needsOthers: true},
			fmt.Sprintf("%s got slower since %s. %s", h.label, g.Since, f.Evidence))
	}
	if f.Verdict == Undecided && g.Strict {
		o.fail(nil, fmt.Sprintf("it is undecided whether %s got slower. %s", h.label, f.Evidence))
	}
	o.Findings = append(o.Findings, f)
}
