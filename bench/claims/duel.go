package claims

import (
	"fmt"
	"slices"

	"stopcover/bench"
	"stopcover/bench/internal/stats"
	"stopcover/bench/internal/study"
	"stopcover/internal/statement"
)

// significance is the level of the sign tests.
const significance = 0.05

// A duelClaim compares two solvers: on the whole by a sign test, or else run by run.
type duelClaim struct {
	first, second, family string
	onTheWhole            bool
}

func newDuelClaim(c statement.Claim) duelClaim {
	return duelClaim{first: c.Solver, second: c.Rival, family: c.Family, onTheWhole: c.Kind == statement.Beats}
}

func (c duelClaim) solvers() []string { return []string{c.first, c.second} }

// judge gives a verdict for each pair of the variants that ran.
func (c duelClaim) judge(s *study.Study) (judged []judgement, err error) {
	for _, first := range labelsFor(s, c.first) {
		for _, second := range labelsFor(s, c.second) {
			own := c
			own.first, own.second = first, second
			j, err := own.judgePair(s)
			if err != nil {
				return nil, err
			}
			if own != c {
				j.Evidence = fmt.Sprintf("For %s against %s: %s", first, second, j.Evidence)
			}
			if first != second || c.first == c.second {
				judged = append(judged, j)
			}
		}
	}
	if judged == nil {
		return nil, fmt.Errorf("%s and %s are one solver in the records", c.first, c.second)
	}
	return judged, nil
}

func (c duelClaim) judgePair(s *study.Study) (judgement, error) {
	for _, solver := range c.solvers() {
		if !slices.Contains(s.Solvers, solver) {
			return judgement{}, noSuchSolver(s, solver)
		}
	}
	instances := within(s, c.family)
	if len(study.Where(study.Where(instances, (*study.Instance).Ran, c.first), (*study.Instance).Ran, c.second)) == 0 {
		return judgement{}, fmt.Errorf("%s and %s have no such instance in common", c.first, c.second)
	}
	// A run that is missing could go either way.
	unknown := 0
	for _, in := range instances {
		if in.Missing[c.first]+in.Missing[c.second] > 0 {
			unknown++
		}
	}
	test := c.runByRun
	if c.onTheWhole {
		test = c.signTest
	}
	j := test(instances, unknown)
	j.labels = c.solvers()
	if in := j.telling; in != nil {
		j.narrowed = in.Runs[c.first][0].Label() + " is never worse than " + in.Runs[c.second][0].Label()
	}
	if unknown > 0 {
		j.Evidence += fmt.Sprintf(" Runs are missing on %d.", unknown)
	}
	j.refuteByFailure(instances)
	return j, nil
}

func (c duelClaim) signTest(instances []*study.Instance, unknown int) judgement {
	d := study.Compare(instances, c.first, c.second)
	outweigh := func(a, b int) bool { return a > b+unknown && stats.SignTest(a, b+unknown) < significance }
	j := judgement{telling: d.WorstLoss}
	j.Verdict = verdictOf(outweigh(d.Losses, d.Wins), outweigh(d.Wins, d.Losses))
	j.Evidence = fmt.Sprintf("Wins %d, ties %d, losses %d. Two-sided sign test, p: %s, judged at %v.",
		d.Wins, d.Ties, d.Losses, study.PValue(stats.SignTest(d.Wins, d.Losses)), significance)
	return j
}

// runByRun counts pairs of runs, and takes the greatest loss for its witness.
func (c duelClaim) runByRun(instances []*study.Instance, unknown int) judgement {
	var j judgement
	var wins, ties, losses, unmatched int
	var worstLoss float64
	for _, in := range instances {
		own := in.Runs[c.first].Finished()
		rivals := in.Runs[c.second].Finished()
		for _, run := range own {
			for _, rival := range rivals {
				score := study.ScoreOf(run)
				theirs := study.ScoreOf(rival)
				switch isWorse := in.Exceeds(score, theirs); {
				case !isFairRival(run, rival, own, rivals):
					if isWorse && !hasSeed(rivals, run.Seed) {
						unmatched++
					}
				case isWorse:
					losses++
					if score-theirs > worstLoss {
						worstLoss = score - theirs
						j.telling, j.run, j.seeds = in, run, slices.Compact(bench.Seeds{run.Seed, rival.Seed})
					}
				case in.Exceeds(theirs, score):
					wins++
				default:
					ties++
				}
			}
		}
	}
	j.Verdict = verdictOf(losses > 0, unknown+unmatched == 0)
	j.Evidence = fmt.Sprintf("Wins %d, ties %d, losses %d, run by run.", wins, ties, losses)
	if losses > 0 {
		j.Evidence += fmt.Sprintf(" The greatest loss is on %s, with seed %d.", j.telling.Name, j.run.Seed)
	} else if unmatched > 0 {
		j.Evidence += fmt.Sprintf(" Some runs are worse than %s was with another seed; run both with the same seeds.",
			c.second)
	}
	return j
}

// isFairRival is true of the run with the same seed. Where there is none, a solver that gives one
// result whatever the seed can stand in.
func isFairRival(run, rival *bench.Record, own, rivals study.Runs) bool {
	switch {
	case hasSeed(rivals, run.Seed):
		return rival.Seed == run.Seed || study.IgnoresSeed(run) && run == own[0] && !hasSeed(own, rival.Seed)
	case study.IgnoresSeed(rival) || rival.Status == "optimal" || len(rivals) > 1 && !varies(rivals):
		return rival == rivals[0]
	}
	return study.IgnoresSeed(run)
}

func hasSeed(runs study.Runs, seed uint64) bool {
	return slices.ContainsFunc(runs, func(run *bench.Record) bool { return run.Seed == seed })
}
