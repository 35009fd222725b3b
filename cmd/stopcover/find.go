package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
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

const (
	// mostAdversaryItems bounds the stops and the students, since every step solves an instance exactly.
	mostAdversaryItems = 1000
	// usualSearchTime is enough for the worst cases that are known for greedy.
	usualSearchTime = 20 * time.Second
	// usualRunLimit is for an instance of some dozen students.
	usualRunLimit = time.Second
	// searchPercent of the time limit leaves the rest for shrinking.
	searchPercent = 85
)

type findCommand struct {
	matchFlags
	planar                      bool
	maxStudents, steps, threads int
	limit                       time.Duration
	path, costs                 string
}

func newFind() *cobra.Command {
	f := &findCommand{limit: usualSearchTime}
	command := &cobra.Command{
		Use: "find", Short: "Search for the instance on which a solver does worst", Args: cobra.NoArgs,
		Long: `Search for the instance with the worst ratio of a solver's stops to the optimum, or to
the stops of --versus. It writes the smallest that it found with that ratio; a worse
one may exist. It exits with 1 if it finds none, or if a solver gives no cover.`,
		Example: `  stopcover counterexample find --solver classic --max-students 16 --output worst.hgr
  stopcover counterexample find --external mine=./mine --versus paper --planar --output town`,
		RunE: f.run,
	}
	flags := command.Flags()
	f.add(flags, usualRunLimit)
	flags.StringVar(&f.versus, "versus", "", "compare with the solver of this `name`, and not with the optimum")
	flags.BoolVar(&f.planar, "planar", false, "keep to stops and homes in the plane, and draw them")
	flags.StringVar(&f.costs, "costs", "",
		"give the stops whole costs from this `range`, such as 1-100, and compare costs")
	flags.IntVar(&f.maxStudents, "max-students", 40, "the most students; the stops are at most as many, or 16")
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
	match, err := f.match()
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
	keep := witness.Keep{Ratio: true}
	const fewestMaxStops = 16
	maxStops := max(f.maxStudents, fewestMaxStops)
	search.Space = adversary.Sets{MaxCandidates: maxStops, MaxStudents: f.maxStudents, Costs: costs}
	if f.planar {
		search.Space = adversary.Plane{MaxCandidates: maxStops, MaxStudents: f.maxStudents, Costs: costs}
		keep.Walk = adversary.Walk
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
	case f.maxStudents < 1 || f.maxStudents > mostAdversaryItems:
		return usage(fmt.Sprint("--max-students must be from 1 to ", mostAdversaryItems))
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

// searchAndShrink returns a witness with a gap or a fault, which has been solved again from scratch.
func searchAndShrink(
	ctx context.Context,
	search adversary.Search,
	keep witness.Keep,
	limit time.Duration,
) (witness.Witness, error) {
	searching := ctx
	if limit > 0 {
		var stopSearch, stopAll context.CancelFunc
		searching, stopSearch = context.WithTimeout(ctx, limit/100*searchPercent)
		defer stopSearch()
		ctx, stopAll = context.WithTimeout(ctx, limit)
		defer stopAll()
	}
	found, err := runSearch(searching, search)
	if err != nil {
		return found, err
	}
	core := found.Shrink(ctx, keep)
	if !core.HasGap() && core.Fault == nil {
		return found, errGapIsGone
	}
	return core.Witness, nil
}

var errGapIsGone = errors.New("the gap was gone when the instance was solved again, " +
	"so the solver's answers vary from run to run; " +
	"have it take its seed from STOPCOVER_SEED")

func runSearch(ctx context.Context, search adversary.Search) (witness.Witness, error) {
	result := search.Run(ctx)
	name := search.Match.Solver.Name()
	if errors.Is(result.Fluke, external.ErrTimeout) {
		warn([]string{"some runs had no cover by --run-time-limit, but did when repeated"})
	}
	switch {
	case result.Fluke != nil && result.Fault == nil && !errors.Is(result.Fluke, external.ErrTimeout):
		return result.Witness, fmt.Errorf("now and then, though not when the instance is tried again, %s",
			escape.Terminal(result.Fluke.Error()))
	case result.Instance == nil:
		return result.Witness, fmt.Errorf(
			"the time ran out before %s had solved one instance; raise --time-limit, or lower --run-time-limit", name)
	case result.Fault == nil && !result.HasGap():
		return result.Witness, fmt.Errorf("no counterexample was found in %s, which does not prove that there is none",
			number.Count(result.Tried, "instance"))
	}
	note("the search tried " + number.Count(result.Tried, "instance"))
	return result.Witness, nil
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
	save := func() error { return witness.Save(f.path, w.Instance, summary) }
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
	note("to see it: stopcover bench " + files + f.benchFlags(w))
	return nil
}

// benchFlags have bench do the same runs.
func (f *matchFlags) benchFlags(w witness.Witness) string {
	names := []string{f.solver, "exact"}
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
	if f.opts.Seed != 1 {
		flags += fmt.Sprint(" --seed ", f.opts.Seed)
	}
	if f.solver == "search" || f.versus == "search" {
		flags += fmt.Sprint(" --iterations ", f.opts.Iterations)
	}
	return flags
}
