package pipeline

import (
	"slices"

	"stopcover/internal/solver/branch"
	"stopcover/internal/solver/cliques"
	"stopcover/internal/solver/cores"
	"stopcover/internal/solver/dense"
	"stopcover/internal/solver/engine"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/lns"
	"stopcover/internal/solver/mipengine"
	"stopcover/internal/solver/primal"
	"stopcover/internal/solver/rootbound"
	"stopcover/problem"
)

const highsEngine = "highs"

// schedule has the engines of the exact solver. Those of one role run in this order.
var schedule = []row{
	{name: "local_search", role: opening, suits: primal.SuitsBeforeBound, make: primal.NewBeforeBound},
	{
		name: "root_bound", role: opening, suits: rootbound.Suits, make: rootbound.New,
		effect: "the Lagrangian bound before any branching, which often settles a component",
	},
	{name: "local_search", role: opening, suits: primal.Suits, make: primal.NewAfterBound},
	{name: "tree", role: leading, suits: dense.Suits, make: branch.NewTrial},
	{
		name: "dense", role: leading, suits: dense.Suits, make: dense.NewEngine,
		effect: "a search with counting bounds, for dense components without costs whose optimum is small",
	},
	{
		name: "tree", role: leading, make: branch.NewEngine, parameters: []problem.Parameter{branch.Cuts},
		effect: "branch and bound, which can close any component, given time",
	},
	{
		name: "local_search", role: interleaved, start: 1, suits: primal.Suits, make: primal.NewInterleaved,
		effect: "row-weighting local search, which finds good covers long before the tree does",
	},
	{
		name: "cliques", role: concurrent, start: 25, share: 3, suits: cliques.SuitsTask, make: cliques.NewEngine,
		effect: "a search with clique bounds, for vertex covers of up to 256 stops",
	},
	{
		name: "cores", role: concurrent, start: 25, share: 3, suits: cores.Suits, make: cores.NewEngine,
		effect: "core-guided MaxSAT, for large sparse components without costs",
	},
	{
		name: "lns", role: interleaved, start: 40, suits: lns.Suits, make: lns.NewEngine,
		effect: "large neighbourhood search, which solves windows of a large sparse component exactly",
	},
	{
		name: highsEngine, role: interleaved, start: slicesUntilHard, suits: mipengine.Suits, make: mipengine.New,
		effect: "HiGHS with growing time limits, in case its cuts do what ours cannot",
	},
}

// A role says how an engine gets its time.
type role int

const (
	// An opening engine runs once, before the leading one.
	opening role = iota
	// Each leading engine that suits a component works until that is solved, or until it leaves it to the next.
	// Their time slices are the component's clock.
	leading
	// An interleaved engine is called at the end of each of those slices, on an idle thread if there is one.
	interleaved
	// The first concurrent engine that suits a component works beside the leading one, in time slices of its own.
	concurrent
)

// A row schedules an engine. One that has several roles has a row for each, under one name.
type row struct {
	// name is also that of the parameter which switches the engine off. One of its rows says what effect it has.
	name, effect string
	// parameters are any further ones that the engine reads.
	parameters []problem.Parameter
	role       role
	// start is the component's time slice from which an interleaved or concurrent engine runs.
	start int
	// share is how many times as long as the leading engine's slices those of a concurrent one are.
	share int
	// suits is nil for an engine that suits every component.
	suits func(engine.Task) bool
	make  func(engine.Task) engine.Engine
}

func (r row) parameter() problem.Parameter {
	return problem.Parameter{Name: r.name, Kind: problem.Switch, Default: "true", Effect: r.effect}
}

// Parameters returns the switches of the reductions and of the engines.
func Parameters() []problem.Parameter {
	parameters := kernel.Parameters()
	for _, r := range schedule {
		if r.effect != "" {
			parameters = append(parameters, r.parameter())
		}
		parameters = append(parameters, r.parameters...)
	}
	return parameters
}

// chosenRows leaves out the engines that a run has switched off.
func chosenRows(all []row, opts problem.Options) []row {
	return slices.DeleteFunc(slices.Clone(all), func(r row) bool { return !r.parameter().IsOn(opts) })
}

// AllowsHiGHS reports whether a run has left that engine on.
func AllowsHiGHS(opts problem.Options) bool { return row{name: highsEngine}.parameter().IsOn(opts) }
