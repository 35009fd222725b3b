// Package rules is the table of the rules that a plan may have to keep, besides
// the walking limit. Flags, refusals, what verify and a proof say, and the
// table in docs/rules.md follow from it, and tests hold every command to it.
//
// A new rule takes a row here, a check in problem/rules.go and a part in
// internal/model/parts.go, and its field in format.Input, which suites store.
package rules

import (
	"cmp"
	"math"
	"slices"

	"github.com/spf13/pflag"

	"stopcover/internal/base/flagvalue"
	"stopcover/problem"
)

// Settings are the rules as the user gives them. A suite's key is the flag, with _ for -.
type Settings struct {
	Capacity, MaxStops, ExtraStops            int
	CapacityColumn, CostColumn                string
	MinSpacing, Current                       string
	UseCosts, ShortestWalk, ShortestWorstWalk bool
}

// A Row is one rule. Its check and its part of the integer program go by its name.
type Row struct {
	Rule  problem.Rule
	Flags func(*pflag.FlagSet, *Settings)
	// Column, if set, names the column of the stops that Read will ask for.
	Column func(Settings) Column
	// Read turns the settings into terms. It leaves them alone if the rule is not asked for.
	Read func(Settings, Source, *problem.Terms) error
	// Seated says that package seating keeps the rule. Without that, exact leaves the whole plan to HiGHS.
	Seated bool
	Proof  Proof
	// Fields are added to a plan's JSON.
	Fields []string
	// Easing is the advice for when no plan keeps the rule.
	Easing string
}

// A Proof says what a proof of the fewest stops, or of the least cost, is worth under a rule.
type Proof string

// What a proof can be worth.
const (
	// Whole is for a rule that a proof takes into account.
	Whole Proof = "it covers the rule"
	// Refused is for a rule under which the fewest stops are not the aim.
	Refused Proof = "it proves only what it takes to serve everyone"
	// Weakened is for a rule that rules out some plans.
	Weakened Proof = "its bound is that without the rule, which holds but may fall short"
	// Silent is for a rule that only ranks the plans with the fewest stops.
	Silent Proof = "it is about the stops alone"
)

// A Column has a number, 0 or more, for each stop. It is not asked for if its Name is "".
type Column struct {
	Flag, Name string
	Whole      bool
}

// A Source is the files that an instance is read from.
type Source interface {
	NumStops() int
	// Numbers gives a blank the value ifBlank, or refuses it if that is NaN.
	Numbers(c Column, ifBlank float64) ([]float64, error)
	// OwnCosts returns those of a research format.
	OwnCosts() ([]float64, error)
	// Plan returns the stop that a file gives each student, by their ids.
	Plan(path string) (map[string]string, error)
	// Length puts a distance into the unit of the coordinates. It is 0 for "".
	Length(flag, text string) (float64, error)
}

// A SettingError is a fault in what the user asked for, and not in the files.
type SettingError struct{ Message string }

func (e *SettingError) Error() string { return e.Message }

// Table has every rule.
var Table = []Row{
	{
		Rule: problem.CapacityRule,
		Flags: func(f *pflag.FlagSet, s *Settings) {
			f.Var(flagvalue.Positive(&s.Capacity), "capacity", "the most `students` at a stop")
			f.StringVar(&s.CapacityColumn, "capacity-column", "", "`column` with each stop's own capacity; a blank falls back to --capacity")
		},
		Column: capacityColumn,
		Read:   readCapacity,
		Seated: true,
		Proof:  Weakened,
		Easing: "raise the capacity",
	},
	{
		Rule: problem.MinSpacingRule,
		Flags: func(f *pflag.FlagSet, s *Settings) {
			f.StringVar(&s.MinSpacing, "min-spacing", "", "no two open stops nearer than this `distance`, in a straight line")
		},
		Read: func(s Settings, from Source, t *problem.Terms) (err error) {
			t.MinSpacing, err = from.Length("--min-spacing", s.MinSpacing)
			return err
		},
		Seated: true,
		Proof:  Weakened,
		Easing: "lower --min-spacing",
	},
	{
		Rule: problem.MaxStopsRule,
		Flags: func(f *pflag.FlagSet, s *Settings) {
			f.Var(flagvalue.Positive(&s.MaxStops), "max-stops", "serve the most students with at most this `number` of stops")
		},
		Read: func(s Settings, _ Source, t *problem.Terms) error {
			t.MaxStops = s.MaxStops
			return nil
		},
		Seated: true,
		Proof:  Refused,
		Fields: []string{"served", "served_bound", "unserved"},
	},
	{
		Rule: problem.CostsRule,
		Flags: func(f *pflag.FlagSet, s *Settings) {
			f.StringVar(&s.CostColumn, "cost-column", "", "`column` with each stop's cost; the least total replaces the fewest stops")
			f.BoolVar(&s.UseCosts, "use-costs", false, "the same, with the costs in an OR-Library file")
		},
		Column: costColumn,
		Read:   readCosts,
		Seated: true,
		Proof:  Whole,
		Fields: []string{"cost", "cost_bound"},
	},
	{
		Rule: problem.CurrentRule,
		Flags: func(f *pflag.FlagSet, s *Settings) {
			f.StringVar(&s.Current, "current", "", "among the best plans, move the fewest students from the stops that they have in this `file`")
		},
		Read: func(s Settings, from Source, t *problem.Terms) (err error) {
			if s.Current != "" {
				t.Current, err = from.Plan(s.Current)
			}
			return err
		},
		Seated: true,
		Proof:  Silent,
		Fields: []string{"moved", "moved_bound", "opened", "closed"},
	},
	{
		Rule: problem.ExtraStopsRule,
		Flags: func(f *pflag.FlagSet, s *Settings) {
			f.IntVar(&s.ExtraStops, "extra-stops", 0, "allow this `number` of stops more than the fewest, for fewer moves or shorter walks")
		},
		Read:   readExtraStops,
		Seated: true,
		Proof:  Silent,
		Fields: []string{"extra_stops"},
	},
	{
		Rule: problem.ShortestWorstWalkRule,
		Flags: func(f *pflag.FlagSet, s *Settings) {
			f.BoolVar(&s.ShortestWorstWalk, "shortest-worst-walk", false, "among the best plans, find the one whose longest walk is shortest")
		},
		Read: func(s Settings, _ Source, t *problem.Terms) error {
			t.ShortestWorstWalk = s.ShortestWorstWalk
			return nil
		},
		Seated: true,
		Proof:  Silent,
		Fields: []string{"longest_walk", "longest_walk_bound"},
	},
	{
		Rule: problem.ShortestWalkRule,
		Flags: func(f *pflag.FlagSet, s *Settings) {
			f.BoolVar(&s.ShortestWalk, "shortest-walk", false, "among the best plans, find the one with the least total walk")
		},
		Read: func(s Settings, _ Source, t *problem.Terms) error {
			t.ShortestWalk = s.ShortestWalk
			return nil
		},
		Seated: true,
		Proof:  Silent,
		Fields: []string{"total_walk", "total_walk_bound"},
	},
}

// Of returns a rule's row, which is empty for an unknown rule.
func Of(rule problem.Rule) Row {
	if i := slices.IndexFunc(Table, func(row Row) bool { return row.Rule == rule }); i >= 0 {
		return Table[i]
	}
	return Row{}
}

// In returns the rows of the rules that an instance has.
func In(in *problem.Instance) (rows []Row) {
	for _, rule := range in.Terms().Rules() {
		rows = append(rows, Of(rule))
	}
	return rows
}

// AllProved reports whether a proof covers each of some rules.
func AllProved(rules []problem.Rule) bool {
	return !slices.ContainsFunc(rules, func(rule problem.Rule) bool { return Of(rule).Proof != Whole })
}

func capacityColumn(s Settings) Column {
	return Column{Flag: "--capacity-column", Name: s.CapacityColumn, Whole: true}
}

func readCapacity(s Settings, from Source, t *problem.Terms) error {
	if s.CapacityColumn == "" && s.Capacity != 0 {
		t.Capacity = slices.Repeat([]int{s.Capacity}, from.NumStops())
	}
	own, err := from.Numbers(capacityColumn(s), float64(cmp.Or(s.Capacity, math.MaxInt32)))
	for _, capacity := range own {
		t.Capacity = append(t.Capacity, int(capacity))
	}
	return err
}

func costColumn(s Settings) Column { return Column{Flag: "--cost-column", Name: s.CostColumn} }

func readCosts(s Settings, from Source, t *problem.Terms) (err error) {
	switch {
	case s.UseCosts && s.CostColumn != "":
		return &SettingError{"give either --cost-column or --use-costs"}
	case s.UseCosts:
		t.Costs, err = from.OwnCosts()
	default:
		t.Costs, err = from.Numbers(costColumn(s), math.NaN())
	}
	return err
}

func readExtraStops(s Settings, _ Source, t *problem.Terms) error {
	switch t.ExtraStops = s.ExtraStops; {
	case s.ExtraStops == 0:
	case s.ExtraStops < 0:
		return &SettingError{"--extra-stops must be 0 or more"}
	case s.MaxStops > 0 || s.UseCosts || s.CostColumn != "":
		return &SettingError{"--extra-stops counts from the fewest stops, so it goes with neither costs nor --max-stops"}
	case s.Current == "" && !s.ShortestWorstWalk && !s.ShortestWalk:
		return &SettingError{"--extra-stops needs something to spend them on: --current, --shortest-worst-walk or --shortest-walk"}
	}
	return nil
}
