// Package study arranges run records by instance and solver, and works out
// what is known of each optimum. Reports and claims both start from it.
package study

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"stopcover/bench"
	"stopcover/problem"
)

// A Study is a set of records, in an order that does not depend on how they were run.
type Study struct {
	Instances []*Instance
	// Solvers are labels: a name, with its settings if it ran with several.
	Solvers  []string
	Families []Group
	// Unstarted are planned instances without a record. They have only a name,
	// a family and missing runs.
	Unstarted []*Instance
	Warnings  []string
}

// A Group is instances that are summarised together.
type Group struct {
	Name      string
	Instances []*Instance
}

// An Instance has an optimum from Lower to Upper, in the terms of [Score]. Upper is +Inf if every run failed.
type Instance struct {
	Name, Family, Hash string
	Source             bench.Source
	Features           bench.Features
	Objective          problem.Objective
	Lower, Upper       float64
	// Published is set if Lower or Upper comes from the literature.
	Published *bench.Published
	// Checked is true if a proof of the optimum has been checked.
	Checked bool
	// Runs holds each solver's records, one a seed.
	Runs map[string]Runs
	// Missing counts each solver's planned runs that have no record.
	Missing map[string]int
}

// Proven reports whether the optimum is known.
func (in *Instance) Proven() bool { return in.Lower == in.Upper }

// New arranges the records.
func New(records *bench.Records) (*Study, error) {
	if len(records.Runs) == 0 {
		return nil, errors.New(`there are no run records; "stopcover bench --out DIR" writes them`)
	}
	s := &Study{Warnings: slices.Concat(records.Warnings, missingWarning(records.Missing), mixWarnings(records.Runs))}
	nameOf := namer(records.Runs)
	label, unsplit := labeller(records.Runs, nameOf)
	s.Warnings = append(s.Warnings, unsplit...)

	byIdentity, versions, ranks := map[[2]string]*Instance{}, map[string]int{}, map[string]int{}
	builtin := bench.SolverNames()
	var torn []string
	for _, r := range records.Runs {
		identity := [2]string{nameOf(r.Instance, r.Hash), r.Hash}
		in := byIdentity[identity]
		if in == nil {
			in = &Instance{Name: identity[0], Family: cmp.Or(r.Family, "files"), Hash: r.Hash, Source: r.Source, Features: r.Features, Objective: r.Objective, Runs: map[string]Runs{}}
			byIdentity[identity], s.Instances = in, append(s.Instances, in)
			versions[in.Name]++
		}
		if family := cmp.Or(r.Family, "files"); family != in.Family {
			in.Family, torn = max(in.Family, family), append(torn, in.Name)
		}
		solver := label(r.Solver, r.Settings)
		// One seed twice means that the name, ids or distances changed, but not the reach.
		others := slices.DeleteFunc(in.Runs[solver], func(other *bench.Record) bool { return other.Seed == r.Seed })
		in.Runs[solver] = append(others, r)
		if ranks[solver] = slices.Index(builtin, r.Solver); ranks[solver] < 0 {
			ranks[solver] = len(builtin)
		}
	}
	if len(torn) > 0 {
		s.Warnings = append(s.Warnings, fmt.Sprintf("the records give some instances, such as %s, two families; each counts in one only", slices.Min(torn)))
	}
	s.placeMissing(records.Missing, nameOf, label)
	s.Solvers = slices.SortedFunc(maps.Keys(ranks), func(a, b string) int { return cmp.Or(ranks[a]-ranks[b], cmp.Compare(a, b)) })
	slices.SortFunc(s.Instances, compareInstances)
	for _, in := range s.Instances {
		if versions[in.Name] > 1 {
			in.Name += "#" + in.Hash[:min(6, len(in.Hash))]
			s.Warnings = append(s.Warnings, fmt.Sprintf("%s is one of several different instances of that name", in.Name))
		}
		if !in.bracketOptimum() {
			s.Warnings = append(s.Warnings, fmt.Sprintf("%s: a solver claims a lower bound above a checked cover; no solver's bound is used for it", in.Name))
		}
		if published, ok := records.Published[in.Hash]; ok && !in.narrowOptimum(published) {
			s.Warnings = append(s.Warnings, fmt.Sprintf("%s: the published values contradict the records, and are not used", in.Name))
		}
	}
	s.Families = GroupBy(s.Instances, func(in *Instance) string { return in.Family })
	return s, nil
}

// placeMissing counts each missing run on its instance.
func (s *Study) placeMissing(missing []bench.PlannedRun, nameOf func(name, hash string) string, label func(string, bench.Settings) string) {
	known := map[[2]string]*Instance{}
	for _, in := range s.Instances {
		known[[2]string{in.Name, in.Hash}], known[[2]string{in.Name}] = in, in
	}
	for _, run := range missing {
		identity := [2]string{nameOf(run.Instance, run.Hash), run.Hash}
		in := known[identity]
		if in == nil {
			in = &Instance{Name: run.Instance, Family: run.Family}
			known[identity], s.Unstarted = in, append(s.Unstarted, in)
		}
		if in.Missing == nil {
			in.Missing = map[string]int{}
		}
		in.Missing[label(run.Solver, run.Settings)]++
	}
}

// GroupBy keeps the order in which groups first appear.
func GroupBy(instances []*Instance, name func(*Instance) string) []Group {
	var groups []Group
	position := map[string]int{}
	for _, in := range instances {
		key := name(in)
		if _, ok := position[key]; !ok {
			position[key], groups = len(groups), append(groups, Group{Name: key})
		}
		groups[position[key]].Instances = append(groups[position[key]].Instances, in)
	}
	return groups
}

func compareInstances(a, b *Instance) int {
	x, y := a.Source.Generated, b.Source.Generated
	if a.Family != b.Family || x == nil || y == nil {
		return cmp.Or(cmp.Compare(a.Family, b.Family), cmp.Compare(a.Setting(), b.Setting()), cmp.Compare(a.Name, b.Name), cmp.Compare(a.Hash, b.Hash))
	}
	return cmp.Or(cmp.Compare(filepath.Base(x.Streets), filepath.Base(y.Streets)), x.Stops-y.Stops, x.Students-y.Students, cmp.Compare(x.Reach, y.Reach), cmp.Compare(x.MaxWalk, y.MaxWalk),
		cmp.Compare(x.Costs, y.Costs), x.StreetsEdition-y.StreetsEdition, x.Clusters-y.Clusters, cmp.Compare(x.Spread, y.Spread), cmp.Compare(x.Seed, y.Seed), cmp.Compare(a.Name, b.Name))
}

// Setting is a generated instance's name without its seed, and "" for a file.
func (in *Instance) Setting() string {
	if in.Source.Generated == nil {
		return ""
	}
	name := in.Source.Generated.Name()
	return name[:strings.LastIndex(name, "-seed")]
}

// Score is what a run is judged by, with less being better: its stops, its cost,
// or the negative of the students that it serves. The bound is in the same terms.
func Score(r *bench.Record) (score, bound float64) {
	switch r.Objective {
	case problem.LeastCost:
		return r.Value, r.Bound
	case problem.MostServed:
		return -r.Value, -r.Bound
	}
	return float64(r.Count), float64(r.LowerBound)
}

// bracketOptimum reports false if the solvers' bounds cannot all be true.
func (in *Instance) bracketOptimum() bool {
	claimed, weakest := math.Inf(-1), 0.0
	in.Upper = math.Inf(1)
	for _, runs := range in.Runs {
		slices.SortFunc(runs, func(a, b *bench.Record) int { return cmp.Compare(a.Seed, b.Seed) })
		for _, r := range runs.Finished() {
			score, bound := Score(r)
			in.Checked = in.Checked || r.Proof == "checked"
			if in.Upper, weakest = min(in.Upper, score), min(weakest, bound); r.Settings.Command == "" {
				claimed = max(claimed, bound)
			}
		}
	}
	if in.Lower = weakest; in.Objective == problem.FewestStops {
		in.Lower = float64(max(1, in.Features.PackingBound))
	}
	if claimed > in.Upper+1e-9*math.Abs(in.Upper) {
		return false
	}
	in.Lower = min(max(in.Lower, claimed), in.Upper)
	return true
}

// narrowOptimum reports false if the published values cannot be true.
func (in *Instance) narrowOptimum(p bench.Published) bool {
	lower, upper := max(in.Lower, float64(p.LowerBound)), min(in.Upper, cmp.Or(float64(p.BestKnown), math.Inf(1)))
	if lower > upper {
		return false
	}
	if lower != in.Lower || upper != in.Upper {
		in.Lower, in.Upper, in.Published = lower, upper, &p
	}
	return true
}

// Optimum returns its range as people count it, and false if there is no upper end.
func (in *Instance) Optimum() (Range, bool) {
	low, high := math.Abs(in.Lower), math.Abs(in.Upper)
	return Range{min(low, high), max(low, high)}, !math.IsInf(high, 1)
}

// IsTrap reports whether the instance is built to defeat greedy, and has nothing random but its order.
func (in *Instance) IsTrap() bool {
	return in.Source.Generated != nil && in.Source.Generated.Family == "trap"
}
