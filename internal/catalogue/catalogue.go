// Package catalogue has one entry for each solver. Flags, suites, records, labels,
// "stopcover solvers" and the tables in docs/solvers.md follow from the entries.
package catalogue

import (
	"fmt"
	"slices"
	"strings"

	"stopcover/exact"
	"stopcover/greedy"
	"stopcover/problem"
	"stopcover/search"
)

// An Entry describes a solver. The solver itself gives its name, its parameters and the rules that it keeps.
type Entry struct {
	problem.Solver
	// Description is "" for a solver of the user's.
	Description string
	// IgnoresSeed is true if it draws nothing at random, unless ties are random.
	IgnoresSeed bool
	// IsExact is true if it proves the optimum, given time.
	IsExact bool
	// HasStats is true if it reports where its time went.
	HasStats bool
	// NeverWorseThan has the solvers whose cover it starts from, or falls back on.
	NeverWorseThan []string
}

// Builtin has our solvers, in the order of the tables.
var Builtin = Entries{
	{
		Solver:      greedy.Paper{},
		Description: "the paper's greedy: forced stops first, then the stop with the most students",
		IgnoresSeed: true,
	},
	{
		Solver:      greedy.Classic{},
		Description: "plain greedy (Chvátal's, with costs): paper without forced stops",
		IgnoresSeed: true,
	},
	{
		Solver:         greedy.Pruned{},
		Description:    "paper, then drop redundant stops",
		IgnoresSeed:    true,
		NeverWorseThan: []string{"paper"},
	},
	{
		Solver:      greedy.Reduced{},
		Description: "forced stops and dominance before every choice, then pruning",
		IgnoresSeed: true,
	},
	{
		Solver:      greedy.Rarest{},
		Description: "the student with the fewest stops first",
		IgnoresSeed: true,
	},
	{
		Solver:      greedy.GRASP{},
		Description: "the best of many randomised greedy runs, each pruned",
	},
	{
		Solver:      greedy.Lagrangian{},
		Description: "the best of many greedy passes on dual weights, each pruned",
		IgnoresSeed: true,
	},
	{
		Solver:      greedy.Rounding{},
		Description: "stops by their value in the LP, then pruning",
		IgnoresSeed: true,
	},
	{
		Solver:         search.Solver{},
		Description:    "local search, until a limit or its lower bound",
		HasStats:       true,
		NeverWorseThan: []string{"paper", "pruned"},
	},
	{
		Solver:      exact.MIP{},
		Description: "the plain integer program in HiGHS",
		IgnoresSeed: true,
		IsExact:     true,
	},
	{
		Solver:         exact.Solver{},
		Description:    "reductions, search, and branch and bound; proves the optimum if time allows",
		IsExact:        true,
		HasStats:       true,
		NeverWorseThan: []string{"paper", "pruned"},
	},
}

// Entries are the solvers that one command or campaign knows.
type Entries []Entry

// Named returns the built-in entry of a name. That of any other is empty.
func Named(name string) Entry {
	for _, entry := range Builtin {
		if entry.Name() == name {
			return entry
		}
	}
	return Entry{}
}

// IsBuiltin reports whether the solver is one of ours.
func (e Entry) IsBuiltin() bool { return e.Description != "" }

// Names returns theirs, in order.
func (entries Entries) Names() (names []string) {
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

// Find returns the entry of a name, or an error that lists the names.
func (entries Entries) Find(name string) (Entry, error) {
	names := entries.Names()
	if i := slices.Index(names, name); i >= 0 {
		return entries[i], nil
	}
	if labelWithParams.MatchString(name) && ParseVariant(name).Params == nil {
		return Entry{}, fmt.Errorf("%s gives one parameter twice; write a label for each value", name)
	}
	return Entry{}, fmt.Errorf("unknown solver %q; the solvers are %s", name, strings.Join(names, ", "))
}

// With adds solvers of the user's, in Go or external.
func (entries Entries) With(solvers ...problem.Solver) (Entries, error) {
	entries = slices.Clone(entries)
	for _, solver := range solvers {
		name := solver.Name()
		if name == "" || name != strings.TrimSpace(name) || slices.Contains(entries.Names(), name) {
			return nil, fmt.Errorf("a solver cannot be named %q: the name is empty, taken, or has a space at one end",
				name)
		}
		entries = append(entries, Entry{Solver: solver})
	}
	return entries, nil
}

// Keeps reports whether the solver can keep a rule.
func (e Entry) Keeps(rule problem.Rule) bool {
	keeper, isKeeper := e.Solver.(problem.RuleKeeper)
	return isKeeper && keeper.Keeps(rule)
}

// Parameters returns those that the solver declares.
func (e Entry) Parameters() []problem.Parameter {
	if tunable, isTunable := e.Solver.(problem.Tunable); isTunable {
		return tunable.Parameters()
	}
	return nil
}

// Check returns the values in their usual spelling. A Go solver of the user's that declares nothing may have any.
func (e Entry) Check(params problem.Params) (problem.Params, error) {
	if _, isTunable := e.Solver.(problem.Tunable); !isTunable && !e.IsBuiltin() {
		return params, nil
	}
	return params.Check(e.Name(), e.Parameters())
}
