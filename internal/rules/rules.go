// Package rules is the table of the rules that a plan may have to keep, besides
// the walking limit. Flags, refusals, what verify and a proof say, and the
// table in docs/rules.md follow from it, and tests hold every command to it.
//
// A new rule takes a row here, a check in problem/rules.go and a part in
// internal/model/parts.go, and its field in request.Input, which suites store.
package rules

import (
	"cmp"
	"math"
	"slices"

	"stopcover/internal/input/request"
	"stopcover/problem"
)

// A Flag sets a field of the input. One of its pointers is set. A suite's key is its name, with _ for -.
type Flag struct {
	Name, Usage string
	Text        *string
	Switch      *bool
	// A Positive count is 0 if the flag is absent.
	Count, Positive *int
}

// A Row is one rule. Its check and its part of the integer program go by its name.
type Row struct {
	Rule  problem.Rule
	Flags func(*request.Input) []Flag
	// Column, if set, names the column of the stops that Read will ask for.
	Column func(request.Input) request.Attribute
	// Read turns the settings into terms. It leaves them alone if the rule is not asked for.
	Read func(request.Input, Source, *problem.Terms) error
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

// A Source is the files that an instance is read from.
type Source interface {
	NumStops() int
	// Numbers gives a blank the value ifBlank, or refuses it if that is NaN.
	Numbers(column request.Attribute, ifBlank float64) ([]float64, error)
	// OwnCosts returns those of a research format.
	OwnCosts() ([]float64, error)
	// Plan returns the stop that a file gives each student, by their ids.
	Plan(path string) (map[string]string, error)
	// Length puts a distance into the unit of the coordinates. It is 0 for "".
	Length(flag, text string) (float64, error)
}

// Table has every rule.
var Table = []Row{
	{
		Rule: problem.CapacityRule,
		Flags: func(input *request.Input) []Flag {
			return []Flag{
				{
					Name: "capacity", Positive: &input.Capacity,
					Usage: "the most `students` at a stop",
				},
				{
					Name: "capacity-column", Text: &input.CapacityColumn,
					Usage: "`column` with each stop's own capacity; a blank falls back to --capacity",
				},
			}
		},
		Column: capacityColumn,
		Read:   readCapacity,
		Seated: true,
		Proof:  Weakened,
		Easing: "raise the capacity",
	},
	{
		Rule: problem.MinSpacingRule,
		Flags: func(input *request.Input) []Flag {
			return []Flag{
				{
					Name: "min-spacing", Text: &input.MinSpacing,
					Usage: "no two open stops nearer than this `distance`, in a straight line",
				},
			}
		},
		Read: func(input request.Input, from Source, t *problem.Terms) (err error) {
			t.MinSpacing, err = from.Length("--min-spacing", input.MinSpacing)
			return err
		},
		Seated: true,
		Proof:  Weakened,
		Easing: "lower --min-spacing",
	},
	{
		Rule: problem.MaxStopsRule,
		Flags: func(input *request.Input) []Flag {
			return []Flag{
				{
					Name: "max-stops", Positive: &input.MaxStops,
					Usage: "serve the most students with at most this `number` of stops",
				},
			}
		},
		Read: func(input request.Input, _ Source, t *problem.Terms) error {
			t.MaxStops = input.MaxStops
			return nil
		},
		Seated: true,
		Proof:  Refused,
		Fields: []string{"served", "served_bound", "unserved"},
	},
	{
		Rule: problem.CostsRule,
		Flags: func(input *request.Input) []Flag {
			return []Flag{
				{
					Name: "cost-column", Text: &input.CostColumn,
					Usage: "`column` with each stop's cost; the least total replaces the fewest stops",
				},
				{
					Name: "use-costs", Switch: &input.UseCosts,
					Usage: "use the costs in a research file, such as OR-Library's; " +
						"the least total replaces the fewest stops",
				},
			}
		},
		Column: costColumn,
		Read:   readCosts,
		Seated: true,
		Proof:  Whole,
		Fields: []string{"cost", "cost_bound"},
	},
	{
		Rule: problem.CurrentRule,
		Flags: func(input *request.Input) []Flag {
			return []Flag{
				{
					Name: "current", Text: &input.Current,
					Usage: "among the best plans, move the fewest students from the stops that they have in " +
						"this `file`",
				},
			}
		},
		Read: func(input request.Input, from Source, t *problem.Terms) (err error) {
			if input.Current != "" {
				t.Current, err = from.Plan(input.Current)
			}
			return err
		},
		Seated: true,
		Proof:  Silent,
		Fields: []string{"moved", "moved_bound", "opened", "closed"},
	},
	{
		Rule: problem.ExtraStopsRule,
		Flags: func(input *request.Input) []Flag {
			return []Flag{
				{
					Name: "extra-stops", Count: &input.ExtraStops,
					Usage: "allow this `number` of stops more than the fewest, for fewer moves or shorter walks",
				},
			}
		},
		Read:   readExtraStops,
		Seated: true,
		Proof:  Silent,
		Fields: []string{"extra_stops"},
	},
	{
		Rule: problem.ShortestWorstWalkRule,
		Flags: func(input *request.Input) []Flag {
			return []Flag{
				{
					Name: "shortest-worst-walk", Switch: &input.ShortestWorstWalk,
					Usage: "among the best plans, find the one whose longest walk is shortest",
				},
			}
		},
		Read: func(input request.Input, _ Source, t *problem.Terms) error {
			t.ShortestWorstWalk = input.ShortestWorstWalk
			return nil
		},
		Seated: true,
		Proof:  Silent,
		Fields: []string{"longest_walk", "longest_walk_bound"},
	},
	{
		Rule: problem.ShortestWalkRule,
		Flags: func(input *request.Input) []Flag {
			return []Flag{
				{
					Name: "shortest-walk", Switch: &input.ShortestWalk,
					Usage: "among the best plans, find the one with the least total walk",
				},
			}
		},
		Read: func(input request.Input, _ Source, t *problem.Terms) error {
			t.ShortestWalk = input.ShortestWalk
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

// Attributes returns the columns of the stops that the input's rules name.
func Attributes(input request.Input) (columns []request.Attribute) {
	for _, row := range Table {
		if row.Column != nil && row.Column(input).Column != "" {
			columns = append(columns, row.Column(input))
		}
	}
	return columns
}

// AllProved reports whether a proof covers each of some rules.
func AllProved(rules []problem.Rule) bool {
	return !slices.ContainsFunc(rules, func(rule problem.Rule) bool { return Of(rule).Proof != Whole })
}

func capacityColumn(input request.Input) request.Attribute {
	return request.Attribute{
		Kind:   "stop",
		Flag:   "--capacity-column",
		Column: input.CapacityColumn,
		Holds:  request.Count,
	}
}

func readCapacity(input request.Input, from Source, t *problem.Terms) error {
	if input.CapacityColumn == "" && input.Capacity != 0 {
		t.Capacity = slices.Repeat([]int{input.Capacity}, from.NumStops())
	}
	own, err := from.Numbers(capacityColumn(input), float64(cmp.Or(input.Capacity, math.MaxInt32)))
	for _, capacity := range own {
		t.Capacity = append(t.Capacity, int(capacity))
	}
	return err
}

func costColumn(input request.Input) request.Attribute {
	return request.Attribute{Kind: "stop", Flag: "--cost-column", Column: input.CostColumn, Holds: request.Amount}
}

func readCosts(input request.Input, from Source, t *problem.Terms) (err error) {
	switch {
	case input.UseCosts && input.CostColumn != "":
		return &request.SettingError{Message: "give either --cost-column or --use-costs"}
	case input.UseCosts:
		t.Costs, err = from.OwnCosts()
	default:
		t.Costs, err = from.Numbers(costColumn(input), math.NaN())
	}
	return err
}

func readExtraStops(input request.Input, _ Source, t *problem.Terms) error {
	switch t.ExtraStops = input.ExtraStops; {
	case input.ExtraStops == 0:
	case input.ExtraStops < 0:
		return &request.SettingError{Message: "--extra-stops must be 0 or more"}
	case input.MaxStops > 0 || input.UseCosts || input.CostColumn != "":
		return &request.SettingError{
			Message: "--extra-stops counts from the fewest stops, so it goes with neither costs nor --max-stops",
		}
	case input.Current == "" && !input.ShortestWorstWalk && !input.ShortestWalk:
		return &request.SettingError{
			Message: "--extra-stops needs something to spend them on: " +
				"--current, --shortest-worst-walk or --shortest-walk",
		}
	}
	return nil
}
