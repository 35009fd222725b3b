// Package study arranges run records by instance and solver, and works out
// what is known of each optimum. Reports and claims both start from it.
package study

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"stopcover/bench"
	"stopcover/internal/catalogue"
	"stopcover/problem"
)

// A Study is a set of records, in an order that does not depend on how they were run.
type Study struct {
	Instances []*Instance
	// Solvers are labels: a name, with any parameters, and with its settings if it ran with several.
	Solvers  []string
	Families []Group
	// Unstarted are planned instances without a record. They have only a name,
	// a family and missing runs.
	Unstarted []*Instance
	// FalseBounds has the first of each solver that has claimed one.
	FalseBounds []FalseBound
	// NewRecords are the covers that beat a best known value.
	NewRecords []NewRecord
	Warnings   []string
	variants   map[string]catalogue.Variant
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
	// Published is set if Lower or Upper comes from outside the records.
	Published *bench.Published
	// BestKnown is the published or given value, or else the best cover of the records. BestKnownFrom is then "".
	BestKnown     float64
	BestKnownFrom string
	// BestCover is the best score in the records, or +Inf.
	BestCover float64
	// Checked is true if a proof of the optimum has been checked.
	Checked bool
	// Runs holds each solver's records, one a seed.
	Runs map[string]Runs
	// Missing counts each solver's planned runs that have no record.
	Missing map[string]int
	// noise is the greatest [Noise] of its runs.
	noise float64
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

	s.variants = map[string]catalogue.Variant{}
	byIdentity := map[[2]string]*Instance{}
	versions := map[string]int{}
	var torn []string
	for _, r := range records.Runs {
		identity := [2]string{nameOf(r.Instance, r.Hash), r.Hash}
		in := byIdentity[identity]
		if in == nil {
			in = &Instance{
				Name:      identity[0],
				Family:    cmp.Or(r.Family, "files"),
				Hash:      r.Hash,
				Source:    r.Source,
				Features:  r.Features,
				Objective: r.Objective,
				Runs:      map[string]Runs{},
			}
			byIdentity[identity] = in
			s.Instances = append(s.Instances, in)
			versions[in.Name]++
		}
		if family := cmp.Or(r.Family, "files"); family != in.Family {
			in.Family = max(in.Family, family)
			torn = append(torn, in.Name)
		}
		solver := label(r.Label(), r.Settings)
		// One seed twice means that the name, ids or distances changed, but not the reach.
		others := slices.DeleteFunc(in.Runs[solver], func(other *bench.Record) bool { return other.Seed == r.Seed })
		in.Runs[solver] = append(others, r)
		s.variants[solver] = catalogue.Variant{Name: r.Solver, Params: r.Params}
	}
	if len(torn) > 0 {
		s.Warnings = append(s.Warnings,
			fmt.Sprintf("the records give some instances, such as %s, two families; each counts in one only",
				slices.Min(torn)))
	}
	s.placeMissing(records.Missing, nameOf, label)
	s.sortSolvers()
	slices.SortFunc(s.Instances, compareInstances)
	for _, in := range s.Instances {
		if versions[in.Name] > 1 {
			in.Name += "#" + in.Hash[:min(6, len(in.Hash))]
			s.Warnings = append(s.Warnings,
				fmt.Sprintf("%s is one of several different instances of that name", in.Name))
		}
		for _, runs := range in.Runs {
			slices.SortFunc(runs, func(a, b *bench.Record) int { return cmp.Compare(a.Seed, b.Seed) })
		}
	}
	s.bracketOptima()
	s.takeKnownValues(records)
	s.Families = GroupBy(s.Instances, func(in *Instance) string { return in.Family })
	return s, nil
}

// placeMissing counts each missing run on its instance.
func (s *Study) placeMissing(
	missing []bench.PlannedRun,
	nameOf func(name, hash string) string,
	label func(string, bench.Settings) string,
) {
	known := map[[2]string]*Instance{}
	for _, in := range s.Instances {
		known[[2]string{in.Name, in.Hash}], known[[2]string{in.Name}] = in, in
	}
	for _, run := range missing {
		identity := [2]string{nameOf(run.Instance, run.Hash), run.Hash}
		in := known[identity]
		if in == nil {
			in = &Instance{Name: run.Instance, Family: run.Family}
			known[identity] = in
			s.Unstarted = append(s.Unstarted, in)
		}
		if in.Missing == nil {
			in.Missing = map[string]int{}
		}
		in.Missing[label(cmp.Or(run.Label, run.Solver), run.Settings)]++
	}
}

// GroupBy keeps the order in which groups first appear.
func GroupBy(instances []*Instance, name func(*Instance) string) []Group {
	var groups []Group
	position := map[string]int{}
	for _, in := range instances {
		key := name(in)
		if _, ok := position[key]; !ok {
			position[key] = len(groups)
			groups = append(groups, Group{Name: key})
		}
		groups[position[key]].Instances = append(groups[position[key]].Instances, in)
	}
	return groups
}

func compareInstances(a, b *Instance) int {
	x, y := a.Source.Generated, b.Source.Generated
	if a.Family != b.Family || x == nil || y == nil {
		return cmp.Or(
			cmp.Compare(a.Family, b.Family),
			cmp.Compare(a.Setting(), b.Setting()),
			compareNames(a.Name, b.Name),
			cmp.Compare(a.Hash, b.Hash),
		)
	}
	return cmp.Or(cmp.Compare(filepath.Base(x.Streets), filepath.Base(y.Streets)), x.Stops-y.Stops,
		x.Students-y.Students, cmp.Compare(x.Reach, y.Reach), cmp.Compare(x.MaxWalk, y.MaxWalk),
		cmp.Compare(x.Costs, y.Costs), x.StreetsEdition-y.StreetsEdition, x.Clusters-y.Clusters,
		cmp.Compare(x.Spread, y.Spread), cmp.Compare(x.Seed, y.Seed), cmp.Compare(a.Name, b.Name))
}

// Setting is a generated instance's name without its seed, and "" for a file.
func (in *Instance) Setting() string {
	if in.Source.Generated == nil {
		return ""
	}
	name := in.Source.Generated.Name()
	return name[:strings.LastIndex(name, "-seed")]
}

// IsTrap reports whether the instance is built to defeat greedy, and has nothing random but its order.
func (in *Instance) IsTrap() bool {
	return in.Source.Generated != nil && in.Source.Generated.Family == "trap"
}

// compareNames puts scp49 before scp410, as the literature does.
func compareNames(a, b string) int {
	at := 0
	for at < min(len(a), len(b)) && a[at] == b[at] {
		at++
	}
	digitsFrom := func(name string) int { return len(name[at:]) - len(strings.TrimLeft(name[at:], "0123456789")) }
	x := digitsFrom(a)
	y := digitsFrom(b)
	isInNumber := x > 0 && y > 0 || at > 0 && a[at-1] >= '0' && a[at-1] <= '9'
	if isInNumber && x != y {
		return x - y
	}
	return cmp.Compare(a, b)
}
