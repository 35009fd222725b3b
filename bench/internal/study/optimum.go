package study

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"stopcover/bench"
	"stopcover/internal/base/scale"
	"stopcover/internal/output/number"
	"stopcover/problem"
)

// Score is what a run is judged by, with less being better: its stops, its cost,
// or the negative of the students that it serves. The bound is in the same terms.
func Score(r *bench.Record) (score, bound float64) {
	return scoreFrom(r.Objective, r.Count, r.Value), scoreFrom(r.Objective, r.LowerBound, r.Bound)
}

func scoreFrom(objective problem.Objective, count int, value float64) float64 {
	switch objective {
	case problem.LeastCost:
		return value
	case problem.MostServed:
		return -value
	}
	return float64(count)
}

// Noise is how far a run's score may be off. It is 0, except for a cost from a release that added in floating point.
func Noise(r *bench.Record) float64 {
	isOld := func(prefix string) bool { return strings.HasPrefix(r.Environment.Version, prefix) }
	if r.Objective != problem.LeastCost || !slices.ContainsFunc([]string{"0.1.", "0.2.", "0.3."}, isOld) {
		return 0
	}
	return scale.Noise(r.Value, max(r.Count, r.Printed))
}

// Exceeds reports whether one score is worse than another.
func (in *Instance) Exceeds(score, other float64) bool { return score-other > in.noise }

// A FalseBound is a run's lower bound that a checked cover disproves.
type FalseBound struct {
	In *Instance
	// Label is the solver's, and Disprover that of one with a better cover.
	Label, Disprover string
	Run              *bench.Record
}

func (f FalseBound) String() string {
	_, bound := Score(f.Run)
	return fmt.Sprintf("%s claims a bound above a checked cover: %s on %s, where %s has %s. "+
		"None of its bounds is used. "+
		"A solver must leave LowerBound and CostBound at 0 unless it has proved them",
		f.Label, number.Exact(math.Abs(bound)), f.In.Name, f.Disprover,
		number.Exact(math.Abs(f.In.bestCover(f.Disprover))))
}

// bracketOptima believes a solver's bounds unless one of them, on any instance, is false.
func (s *Study) bracketOptima() {
	for _, in := range s.Instances {
		in.takeCovers()
	}
	var believed []string
	for _, label := range s.Solvers {
		if fault, found := s.firstFalseBound(label); found {
			s.FalseBounds = append(s.FalseBounds, fault)
			s.Warnings = append(s.Warnings, fault.String())
		} else {
			believed = append(believed, label)
		}
	}
	for _, in := range s.Instances {
		in.takeBounds(believed)
	}
}

func (in *Instance) takeCovers() {
	in.Upper = math.Inf(1)
	for label, runs := range in.Runs {
		in.Upper = min(in.Upper, in.bestCover(label))
		for _, r := range runs.Finished() {
			in.Checked = in.Checked || r.Proof == "checked"
			in.noise = max(in.noise, Noise(r))
		}
	}
}

// bestCover is a solver's best score, or +Inf if it has none.
func (in *Instance) bestCover(label string) float64 {
	best := math.Inf(1)
	for _, r := range in.Runs[label].Finished() {
		score, _ := Score(r)
		best = min(best, score)
	}
	return best
}

// claimedBound is -Inf for an external solver, which can claim none.
func claimedBound(r *bench.Record) float64 {
	if r.Settings.Command != "" {
		return math.Inf(-1)
	}
	_, bound := Score(r)
	return bound
}

func (s *Study) firstFalseBound(label string) (FalseBound, bool) {
	for _, in := range s.Instances {
		for _, r := range in.Runs[label].Finished() {
			// A user's solver may add up its bound in floating point.
			if in.Exceeds(claimedBound(r), in.Upper+scale.Noise(r.Bound, r.Count)) {
				best := slices.IndexFunc(s.Solvers, func(other string) bool { return in.bestCover(other) == in.Upper })
				return FalseBound{In: in, Label: label, Disprover: s.Solvers[best], Run: r}, true
			}
		}
	}
	return FalseBound{}, false
}

func (in *Instance) takeBounds(believed []string) {
	switch in.Objective {
	case problem.FewestStops:
		in.Lower = float64(max(1, in.Features.PackingBound))
	case problem.MostServed:
		in.Lower = in.weakestBound()
	}
	for _, label := range believed {
		for _, r := range in.Runs[label].Finished() {
			in.Lower = max(in.Lower, claimedBound(r))
		}
	}
	if !in.Exceeds(in.Upper, in.Lower) {
		in.Lower = in.Upper
	}
}

func (in *Instance) weakestBound() (weakest float64) {
	for _, runs := range in.Runs {
		for _, r := range runs.Finished() {
			_, bound := Score(r)
			weakest = min(weakest, bound)
		}
	}
	return weakest
}

// Optimum returns its range as people count it, and false if there is no upper end.
func (in *Instance) Optimum() (Range, bool) {
	low := math.Abs(in.Lower)
	high := math.Abs(in.Upper)
	return Range{min(low, high), max(low, high)}, !math.IsInf(high, 1)
}
