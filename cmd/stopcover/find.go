package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"stopcover/generate"
	"stopcover/greedy"
	"stopcover/internal/base/escape"
	"stopcover/internal/counterexample/adversary"
	"stopcover/internal/counterexample/witness"
	"stopcover/internal/external"
	"stopcover/internal/output/number"
	"stopcover/problem"
)

type findCommand struct {
	matchFlags
	planar                      bool
	maxStudents, steps, threads int
	limit                       time.Duration
	path, costs, claim          string
	seeds                       positive
}

func newFind() *cobra.Command {
	f := &findCommand{limit: adversary.UsualLimit}
	command := &cobra.Command{
		Use: "find", Short: "Search for the instance on which a solver does worst", Args: cobra.NoArgs,
		Long: `Search for the instance with the worst ratio of a solver's stops to the optimum, or to
the stops of --versus. It writes the smallest that it found with that ratio; a worse
one may exist. It exits with 1 if it finds none, or if a solver gives no cover.

With --claim, it searches for an instance that refutes a claim about single runs, and
shrinks the first that it finds. It exits with 0 when it has written one, and else with 1.`,
		Example: `  stopcover counterexample find --solver classic --max-students 16 --output worst.hgr
  stopcover counterexample find --claim "pruned is within 2 times the optimum"
  stopcover counterexample find --external mine=./mine --versus paper --planar --output town`,
		RunE: f.run,
	}
	flags := command.Flags()
	f.add(flags, adversary.UsualRunLimit)
	flags.StringVar(&f.versus, "versus", "", "compare with the solver of this `name`, and not with the optimum")
	flags.StringVar(&f.claim, "claim", "", "refute this `statement`: SOLVER is optimal, SOLVER is within EXPR "+
		"times the optimum, worst gap of SOLVER is at most X%, or SOLVER is never worse than SOLVER")
	flags.Var(&f.seeds, "solver-seeds", fmt.Sprintf(
		"with --claim, try `N` seeds of a randomised solver, from --seed (default %d)", adversary.UsualSeeds))
	flags.BoolVar(&f.planar, "planar", false, "keep to stops and homes in the plane, and draw them")
	flags.StringVar(&f.costs, "costs", "",
		"give the stops whole costs from this `range`, such as 1-100, and compare costs")
	flags.IntVar(&f.maxStudents, "max-students", adversary.UsualStudents,
		fmt.Sprintf("the most students; the stops are at most as many, or 16; "+
			"unless it is given, the known hard families go up to %d", adversary.MostStudents))
	flags.Var(duration{&f.limit}, "time-limit", "time for the search")
	flags.IntVar(&f.steps, "steps", 0,
		"try this many instances on each thread, in place of a time limit, for a result that repeats")
	flags.IntVar(&f.threads, "threads", runtime.GOMAXPROCS(0), "searches side by side")
	flags.StringVarP(&f.path, "output", "o", "",
		"the .hgr `file` to write, .scp with --costs, or a folder with --planar (default worst, with that ending)")
	return command
}

func (f *findCommand) run(command *cobra.Command, _ []string) error {
	if f.steps > 0 {
		f.limit = 0
	}
	match, err := f.chooseMatch(command.Flags())
	if err := cmp.Or(
		err,
		refuseUnless(f.steps == 0, command.Flags(), "is replaced by --steps", "time-limit"),
		f.check(),
	); err != nil {
		return err
	}
	costs, err := f.costRange()
	if err != nil {
		return err
	}
	search := newSearch(match, f.threads)
	search.Steps = f.steps
	search.Seeds = int(f.seeds)
	keep := witness.Keep{Ratio: match.Claim == nil}
	const fewestMaxStops = 16
	maxStops := max(f.maxStudents, fewestMaxStops)
	if f.planar {
		search.Space = adversary.Plane{MaxCandidates: maxStops, MaxStudents: f.maxStudents, Costs: costs}
		keep.Walk = adversary.Walk
	} else {
		sets := adversary.Sets{MaxCandidates: maxStops, MaxStudents: f.maxStudents, Costs: costs}
		search.Space = sets
		if !command.Flags().Changed("max-students") {
			sets.MaxCandidates = adversary.MostStudents
			sets.MaxStudents = adversary.MostStudents
		}
		search.Families = sets.Families()
	}
	keepResultOnInterrupt()
	w, err := searchAndShrink(command.Context(), search, keep, f.limit)
	if err != nil {
		return err
	}
	return f.report(command.Context(), w)
}

func (f *findCommand) costRange() (costs adversary.Costs, err error) {
	if f.costs == "" {
		return costs, nil
	}
	costs.Low, costs.High, err = generate.ParseCosts(f.costs)
	if err != nil {
		return costs, usageError{err}
	}
	if costs.Low == 0 {
		return costs, usage("--costs must start from 1 or more, since a plan that costs nothing gives no ratio")
	}
	return costs, nil
}

func (f *findCommand) check() error {
	switch {
	case f.maxStudents < 1 || f.maxStudents > adversary.MostStudents:
		return usage(fmt.Sprint("--max-students must be from 1 to ", adversary.MostStudents))
	case f.threads < 1 || f.steps < 0 || f.limit == 0 && f.steps == 0:
		return usage("--threads, and --time-limit or --steps, must be more than 0")
	case f.planar && (extension(f.path) == "hgr" || extension(f.path) == "scp") || f.path == "-":
		return usage("--output must be a .hgr or .scp file or, with --planar, a folder for the points and the map")
	case f.planar:
		f.path = cmp.Or(f.path, "worst")
		return checkFolder(f.path)
	}
	ending := "hgr"
	if f.costs != "" {
		ending = "scp"
	}
	f.path = cmp.Or(f.path, "worst."+ending)
	return cmp.Or(checkExtension("--output", f.path, ending), checkOutputs(nil, f.path))
}

func newSearch(match witness.Match, threads int) adversary.Search {
	search := adversary.Search{Match: match, Threads: threads, Seed: match.Options.Seed}
	if isExternal(match.Solver) || isExternal(match.Rival) {
		search.StandIns = []problem.Solver{
			greedy.Classic{},
			greedy.Paper{},
			greedy.Pruned{},
			greedy.Reduced{},
			greedy.Rarest{},
		}
	}
	return search
}

// searchAndShrink returns a witness that tells against the solver, and has been solved again from scratch.
func searchAndShrink(
	ctx context.Context,
	search adversary.Search,
	keep witness.Keep,
	limit time.Duration,
) (witness.Witness, error) {
	found, core := search.Hunt(ctx, keep, limit)
	if err := checkSearch(found, search.Match); err != nil {
		return found.Witness, err
	}
	if !core.Tells() {
		return found.Witness, errGapIsGone
	}
	return core, nil
}

var errGapIsGone = errors.New("the gap was gone when the instance was solved again, " +
	"so the solver's answers vary from run to run; " +
	"have it take its seed from STOPCOVER_SEED")

// checkSearch says why a search has no witness.
func checkSearch(result adversary.Result, match witness.Match) error {
	tried := number.Count(result.Tried, "instance")
	if errors.Is(result.Fluke, external.ErrTimeout) {
		warn([]string{"some runs had no cover by --run-time-limit, but did when repeated"})
	}
	isRefuted := match.Claim != nil && result.Tells()
	switch {
	case result.Fluke != nil && result.Fault == nil && !isRefuted && !errors.Is(result.Fluke, external.ErrTimeout):
		return fmt.Errorf("now and then, though not when the instance is tried again, %s",
			escape.Terminal(result.Fluke.Error()))
	case result.Instance == nil:
		return fmt.Errorf("the time ran out before %s had solved one instance; "+
			"raise --time-limit, or lower --run-time-limit", match.Solver.Name())
	case !result.Tells() && result.Undefined != nil:
		return fmt.Errorf("the claim has no value on any of %s: %w", tried, result.Undefined)
	case !result.Tells():
		return fmt.Errorf("no counterexample was found in %s, which does not prove that there is none", tried)
	}
	note("the search tried " + tried)
	return nil
}

func (f *findCommand) report(ctx context.Context, w witness.Witness) error {
	summary := withRatio(w)
	files := escape.Word(f.path)
	if w.Rival != nil && w.Fault == nil {
		judged := witness.Witness{Instance: w.Instance}.Reply(context.WithoutCancel(ctx), 0)
		if judged.Fault == nil && judged.Better.Optimal() {
			summary += "; the optimum is " + number.Exact(witness.Value(judged.Better))
		}
	}
	var comments []string
	if w.Claim != nil {
		summary = f.refutation(w, summary)
		comments = []string{"against: " + f.claim}
	}
	save := func() error { return witness.Save(f.path, w.Instance, append(comments, summary)...) }
	if f.planar {
		files = fmt.Sprintf("--stops %s --students %s --max-walk %d",
			escape.Word(f.path+"/stops.csv"), escape.Word(f.path+"/students.csv"), adversary.Walk)
		save = func() error { return savePlane(w, f.path) }
	}
	if err := conclude(w, f.path, summary, save); err != nil {
		return err
	}
	if f.costs != "" && f.planar {
		files += " --cost-column cost"
	} else if f.costs != "" {
		files += " --input-format scp --use-costs"
	}
	if w.Claim != nil {
		note("to repeat it: stopcover bench " + files + f.repeatFlags(w))
	} else {
		note("to see it: stopcover bench " + files + f.benchFlags(w))
	}
	return nil
}

// benchFlags have bench do the same runs.
func (f *matchFlags) benchFlags(w witness.Witness) string {
	names := slices.Compact([]string{f.solver, "exact"})
	if w.Rival != nil && f.versus != "exact" {
		names = append(names, f.versus)
	}
	flags := " --tables instances --solvers " + escape.Word(strings.Join(names, ","))
	for _, program := range f.external {
		flags += " --external " + escape.Word(program)
	}
	for _, word := range f.params.words() {
		flags += " --param " + escape.Word(word)
	}
	if w.Options.Seed != 1 {
		flags += fmt.Sprint(" --seed ", w.Options.Seed)
	}
	if nameIn(f.solver) == "search" || nameIn(f.versus) == "search" {
		flags += fmt.Sprint(" --iterations ", f.opts.Iterations)
	}
	return flags
}
