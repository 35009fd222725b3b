package claims

import (
	"cmp"
	"fmt"
	"slices"

	"stopcover/bench"
	"stopcover/bench/internal/stats"
	"stopcover/bench/internal/study"
	"stopcover/internal/output/number"
	"stopcover/internal/rules"
	"stopcover/internal/statement"
	"stopcover/problem"
)

// A verdictCount sorts the instances that a solver ran on, for a claim
// that must be true of every one.
type verdictCount struct {
	solver        string
	holding, open int
	refuting      []refutation
}

type refutation struct {
	in  *study.Instance
	run *bench.Record
}

// doesNotApply leaves a run out of a verdictCount.
const doesNotApply Verdict = ""

// judgeRuns applies judge to every run of a solver.
func judgeRuns(s *study.Study, name string, judge func(*study.Instance, *bench.Record) Verdict) verdictCount {
	t := verdictCount{solver: name}
	labels := s.Labels(name)
	for _, in := range s.Instances {
		var verdicts []Verdict
		var judged study.Runs
		for _, solver := range labels {
			for _, run := range in.Runs[solver] {
				if !rules.AllProved(run.Rules) {
					continue // the claims are about the paper's problem, with or without costs
				}
				verdict := Undecided
				if !run.Failed() {
					verdict = judge(in, run)
				}
				if verdict != doesNotApply {
					verdicts = append(verdicts, verdict)
					judged = append(judged, run)
				}
			}
		}
		switch first := slices.Index(verdicts, Refuted); {
		case first >= 0:
			t.refuting = append(t.refuting, refutation{in, judged[first]})
		case slices.Contains(verdicts, Undecided):
			t.open++
		case len(verdicts) > 0:
			t.holding++
		}
	}
	return t
}

func verdictOf(refuted, holds bool) Verdict {
	switch {
	case refuted:
		return Refuted
	case holds:
		return Holds
	}
	return Undecided
}

// finding takes the smallest refuting instance for its witness.
func (t verdictCount) finding(author, statement, more string) Finding {
	total := t.holding + t.open + len(t.refuting)
	f := Finding{
		Statement: statement,
		Author:    author,
		Verdict:   verdictOf(len(t.refuting) > 0, total > 0 && t.open == 0),
	}
	f.Evidence = fmt.Sprintf("Of %d instances it is false on %d, true on %d and undecided on %d.%s",
		total, len(t.refuting), t.holding, t.open, more)
	if total == 0 {
		f.Evidence = "The records have no run of the solver " + t.solver + "."
	}
	if f.Verdict == Refuted {
		smallest := slices.MinFunc(t.refuting, func(a, b refutation) int {
			return cmp.Compare(a.in.Features.Pairs, b.in.Features.Pairs)
		})
		f.Witness = witnessOf(smallest.in, smallest.run)
	}
	return f
}

// extreme keeps the text that goes with the greatest value above 0.
type extreme struct {
	value float64
	text  string
}

func (r *extreme) offer(value float64, text string) {
	if value > r.value {
		*r = extreme{value, text}
	}
}

func isSmallest(s *study.Study, solver string) Finding {
	var worst extreme
	t := judgeRuns(s, solver, func(in *study.Instance, run *bench.Record) Verdict {
		if score, _ := study.Score(run); run.Rules != nil && solver != "paper" {
			worst.offer(score/in.Upper-1, fmt.Sprintf(" At worst it pays %v where %v is enough, on %s.",
				number.Exact(score), number.Exact(in.Upper), in.Name))
			return verdictOf(in.Exceeds(score, in.Upper), !in.Exceeds(score, in.Lower))
		} else if run.Rules != nil {
			return doesNotApply // the paper has no costs
		}
		worst.offer(float64(run.Count)/in.Upper-1,
			fmt.Sprintf(" At worst it opens %d stops where %v are enough, on %s.", run.Count, in.Upper, in.Name))
		return verdictOf(float64(run.Count) > in.Upper, float64(run.Count) == in.Lower)
	})
	if solver != "paper" {
		best := "smallest"
		if slices.ContainsFunc(s.Instances, func(in *study.Instance) bool {
			return in.Objective == problem.LeastCost
		}) {
			best = "smallest, or with costs a cheapest,"
		}
		return t.finding("stopcover", "The solver "+solver+" returns a "+best+" set of stops.", worst.text)
	}
	return t.finding("paper", "The paper's algorithm returns a smallest set of stops.", worst.text)
}

func isWithinHarmonic(s *study.Study, solver string) Finding {
	var closest extreme
	t := judgeRuns(s, solver, func(in *study.Instance, run *bench.Record) Verdict {
		harmonic := 0.0
		for k := range in.Features.LargestStop {
			harmonic += 1 / float64(k+1)
		}
		if harmonic == 0 {
			return Undecided // the record lacks the feature
		}
		score, _ := study.Score(run)
		if in.Lower > 0 {
			closest.offer(score/in.Lower/harmonic,
				fmt.Sprintf(" It comes closest on %s: at most %.2f times the optimum, where H(%d) = %.2f.",
					in.Name, score/in.Lower, in.Features.LargestStop, harmonic))
		}
		const slack = 1 + statement.Rounding
		return verdictOf(score > harmonic*in.Upper*slack, score <= harmonic*in.Lower*slack)
	})
	return t.finding("stopcover",
		"It stays within H(k) of the optimum, where k is the most students that one stop reaches.", closest.text)
}

func forcedStopsHelp(s *study.Study) Finding {
	f := Finding{
		Statement: "Taking forced stops first helps, compared with the classic greedy.",
		Author:    "stopcover",
		Verdict:   Undecided,
	}
	d := study.Compare(s.Instances, "paper", "classic")
	if d == (study.Duel{}) {
		f.Evidence = "It needs runs of paper and classic on the same instances, with one set of settings each."
		return f
	}
	p := stats.SignTest(d.Wins, d.Losses)
	f.Verdict = verdictOf(p < significance && d.Losses > d.Wins, p < significance)
	f.Evidence = fmt.Sprintf("Wins %d, ties %d, losses %d, failed %d. Two-sided sign test, p: %s, judged at %v.",
		d.Wins, d.Ties, d.Losses, d.Unpaired, study.PValue(p), significance)
	if f.Verdict == Refuted {
		f.Witness = witnessOf(d.WorstLoss, nil)
	} else if d.Losses > 0 {
		f.Evidence += " It does not always help: it loses most on " + d.WorstLoss.Name + "."
	}
	return f
}

func hasNoRedundantStop(s *study.Study, solver string) Finding {
	var most extreme
	t := judgeRuns(s, solver, func(in *study.Instance, run *bench.Record) Verdict {
		most.offer(float64(run.Redundant),
			fmt.Sprintf(" Pruning drops up to %d of %d stops, on %s.", run.Redundant, run.Count, in.Name))
		return verdictOf(run.Redundant > 0, len(run.Stops) > 0)
	})
	return t.finding("stopcover", "Its result has no redundant stop.", most.text)
}

func tiesDoNotMatter(s *study.Study) Finding {
	var sampled, enumerated extreme
	t := judgeRuns(s, "paper", func(in *study.Instance, run *bench.Record) Verdict {
		spread := in.Features.Ties
		if run.Rules != nil {
			return doesNotApply // the ties were tried without costs
		}
		if spread == nil {
			return Undecided
		}
		least := min(spread.Least, run.Count)
		most := max(spread.Most, run.Count)
		sampled.offer(float64(spread.Most-spread.Least),
			fmt.Sprintf(" The widest spread over %d random ties is %d to %d stops, on %s.",
				spread.Samples, spread.Least, spread.Most, in.Name))
		enumerated.offer(float64(spread.Worst-spread.Best),
			fmt.Sprintf(" Where every choice could be tried, the widest is %d to %d, on %s.",
				spread.Best, spread.Worst, in.Name))
		// Samples that agree prove nothing; only trying every choice does.
		return verdictOf(least < most || spread.Best < spread.Worst, spread.Best > 0)
	})
	return t.finding("stopcover", "The choice on ties, which the paper leaves free, does not matter.",
		sampled.text+enumerated.text)
}
