package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"stopcover/bench/internal/stats"
	"stopcover/bench/internal/study"
	"stopcover/problem"
)

// A Set is instances that a row, a column or a sentence is about.
type Set struct {
	Name      string
	Instances []*study.Instance
}

var titles = map[string]string{
	"schools":          "published schools",
	"streets":          "streets, simulated homes",
	"boston by school": "Boston by school, simulated",
	"boston":           "all Boston, simulated",
	"schittekat":       "Schittekat, simulated",
	"orlib":            "OR-Library, unit costs",
	"orlib with costs": "OR-Library", "steiner": "Steiner triples", "transit": "transit stops",
}

// All has every instance.
func (f findings) All() Set { return Set{"", f.Instances} }

// Of takes the name of a family, or "generated" for the four simulated ones without trap. It leaves
// out generated costs.
func (f findings) Of(name string) Set {
	s := f.All().where(func(in *study.Instance) bool {
		return generatedCosts(in) == "" && (in.Family == name || name == "generated" && isGenerated(in))
	})
	s.Name = cmp.Or(titles[name], name)
	return s
}

func isGenerated(in *study.Instance) bool {
	return in.Source.Generated != nil && in.Family != "streets" && !in.IsTrap()
}

func generatedCosts(in *study.Instance) string {
	if in.Source.Generated == nil || in.Objective != problem.LeastCost {
		return ""
	}
	return in.Source.Generated.Costs
}

func (s Set) where(keep func(*study.Instance) bool) Set {
	return Set{s.Name, slices.DeleteFunc(slices.Clone(s.Instances), func(in *study.Instance) bool { return !keep(in) })}
}

// Size is the number of instances.
func (s Set) Size() int { return len(s.Instances) }

// Checked returns the instances whose optimum has a checked proof.
func (s Set) Checked() Set { return s.where(func(in *study.Instance) bool { return in.Checked }) }

func countOf(in *study.Instance, solver string) float64 {
	count, _ := in.Runs[solver].Count()
	return count
}

// Missed returns the instances on which a better plan than the solver's is known.
func (s Set) Missed(solver string) Set {
	return s.where(func(in *study.Instance) bool { return countOf(in, solver) > in.Upper })
}

// Reducible returns the instances that forced stops and dominance solve, with no choice at all.
func (f findings) Reducible(s Set) Set {
	return s.where(func(in *study.Instance) bool { return f.details[in.Name].Reducible })
}

// AtReach returns the generated instances with so many stops within reach.
func (s Set) AtReach(reach float64) Set {
	return s.where(func(in *study.Instance) bool { return in.Source.Generated.Reach == reach })
}

// AtLimit returns the generated instances with that walking limit.
func (s Set) AtLimit(limit float64) Set {
	return s.where(func(in *study.Instance) bool { return in.Source.Generated.MaxWalk == limit })
}

// restsOnPublished is true of the classic benchmarks.
func (s Set) restsOnPublished() bool {
	return slices.ContainsFunc(s.Instances, func(in *study.Instance) bool { return in.Published != nil })
}

// hasInterval is false for benchmarks that are no sample of anything, and for too few towns.
func (s Set) hasInterval() bool {
	const fewestClusters = 3
	units, areClusters := study.Units(s.Instances)
	return !s.restsOnPublished() && (!areClusters || len(units) >= fewestClusters)
}

// figure writes a mean that depends on optima. Against a best known value, it is the least that it can be.
func (s Set) figure(low, high float64) string {
	if s.restsOnPublished() && low != high {
		return fmt.Sprintf("≥ %.1f", math.Floor(10*low)/10)
	}
	return study.Range{Low: low, High: high}.Text(1)
}

// Gap is the mean in percent, or its range.
func (s Set) Gap(solver string) string {
	lows, highs := study.Gaps(s.Instances, solver)
	return s.figure(lows.Describe().Mean.Value, highs.Describe().Mean.Value)
}

// GapWithInterval has the interval where there is one.
func (s Set) GapWithInterval(solver string) string {
	lows, highs := study.Gaps(s.Instances, solver)
	low := lows.Bootstrap()
	high := highs.Bootstrap()
	if !low.Varies || !s.hasInterval() {
		return s.Gap(solver)
	}
	return fmt.Sprintf("%s [%s]", s.Gap(solver), study.Range{Low: low.Mean.Low, High: high.Mean.High}.Ends(1, ", "))
}

// Worst is the greatest gap in percent, or its range.
func (s Set) Worst(solver string) string {
	worst := study.WorstGap(s.Instances, solver)
	return s.figure(worst.Low, worst.High)
}

// mean gives that of any figure, with its interval.
func (s Set) mean(value func(*study.Instance) float64) string {
	summary := study.SampleOf(s.Instances, value).Bootstrap()
	if !summary.Varies || !s.hasInterval() {
		return fmt.Sprintf("%.1f", summary.Mean.Value)
	}
	return withInterval(summary.Mean)
}

func withInterval(e stats.Estimate) string {
	return fmt.Sprintf("%.1f [%.1f, %.1f]", e.Value, math.Floor(10*e.Low)/10, math.Ceil(10*e.High)/10)
}

// lead is how many points of gap the first solver has fewer than the second.
func lead(first, second string) func(*study.Instance) float64 {
	return func(in *study.Instance) float64 { return in.GapOf(second).Low - in.GapOf(first).Low }
}

// Ahead gives by how many points of gap one solver is ahead of another, on the same instances.
func (s Set) Ahead(first, second string) string { return s.mean(lead(first, second)) }

// TownsAhead counts the towns in which one solver has the smaller mean gap.
func (s Set) TownsAhead(first, second string) (count int) {
	for _, town := range s.towns() {
		if study.SampleOf(town.Instances, lead(first, second)).Describe().Mean.Value > 0 {
			count++
		}
	}
	return count
}

// Schools has every instance that is one school.
func (f findings) Schools() (s Set) {
	for _, own := range f.allOf("schools", "boston by school", "schittekat") {
		s.Instances = append(s.Instances, own.Instances...)
	}
	return s
}

// Settled returns the instances that all of the exact solver's reductions solve, with folds and swaps.
func (s Set) Settled() Set {
	return s.where(func(in *study.Instance) bool { return in.Features.KernelStops == 0 })
}

// MissedWithTies gives on how many instances the paper's algorithm misses the optimum, with the
// luckiest draws and with the unluckiest.
func (s Set) MissedWithTies() string {
	least := s.where(func(in *study.Instance) bool { return float64(in.Features.Ties.Least) > in.Upper })
	most := s.where(func(in *study.Instance) bool { return float64(in.Features.Ties.Most) > in.Upper })
	return fmt.Sprint(least.Size(), " to ", most.Size())
}

// Excess is the mean number of stops that a solver opens beyond the best known.
func (s Set) Excess(solver string) string {
	excess := study.SampleOf(s.Instances, func(in *study.Instance) float64 { return countOf(in, solver) - in.Upper })
	return fmt.Sprintf("%.0f", excess.Describe().Mean.Value)
}

// WithHomes returns the instances with so many students.
func (s Set) WithHomes(homes int) Set {
	return s.where(func(in *study.Instance) bool { return in.Features.Students == homes })
}
