package claims

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"stopcover/bench/internal/stats"
	"stopcover/bench/internal/study"
)

var duelGrammar = regexp.MustCompile(`(?i)^(?:solver )?(.+?) (beats|is never worse than) (?:solver )?(.+?)(?: on (?:family )?(.+?))?\.?$`)

// significance is the level of the sign tests.
const significance = 0.05

// A duelClaim compares two solvers: on the whole by a sign test, or else on every instance.
type duelClaim struct {
	first, second, family string
	onTheWhole            bool
}

func newDuelClaim(match []string) duelClaim {
	return duelClaim{first: match[1], second: match[3], family: match[4], onTheWhole: strings.EqualFold(match[2], "beats")}
}

func (c duelClaim) solvers() []string { return []string{c.first, c.second} }

func (c duelClaim) judge(s *study.Study) ([]judgement, error) {
	for _, solver := range c.solvers() {
		if !slices.Contains(s.Solvers, solver) {
			return nil, noSuchSolver(s, solver)
		}
	}
	instances := within(s, c.family)
	d := study.Compare(instances, c.first, c.second)
	if d == (study.Duel{}) {
		return nil, fmt.Errorf("%s and %s have no such instance in common", c.first, c.second)
	}
	j := judgement{labels: c.solvers(), telling: d.WorstLoss}
	j.Evidence = fmt.Sprintf("Wins %d, ties %d, losses %d.", d.Wins, d.Ties, d.Losses)
	if in := d.WorstLoss; in != nil {
		j.narrowed = in.Runs[c.first][0].Solver + " is never worse than " + in.Runs[c.second][0].Solver
	}
	// A run that is missing could go either way.
	unknown := 0
	for _, in := range instances {
		if in.Missing[c.first]+in.Missing[c.second] > 0 {
			unknown++
		}
	}
	if unknown > 0 {
		j.Evidence += fmt.Sprintf(" Runs are missing on %d.", unknown)
	}
	j.Verdict = verdictOf(d.Losses > 0, unknown == 0)
	if c.onTheWhole {
		outweigh := func(a, b int) bool { return a > b+unknown && stats.SignTest(a, b+unknown) < significance }
		j.Verdict = verdictOf(outweigh(d.Losses, d.Wins), outweigh(d.Wins, d.Losses))
		j.Evidence += fmt.Sprintf(" Two-sided sign test, p: %s, judged at %v.", study.PValue(stats.SignTest(d.Wins, d.Losses)), significance)
	}
	j.refuteByFailure(instances)
	return []judgement{j}, nil
}
