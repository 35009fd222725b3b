package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"stopcover/internal/base/escape"
	"stopcover/internal/counterexample/adversary"
	"stopcover/internal/counterexample/witness"
	"stopcover/internal/input/request"
)

func newCounterexample() *cobra.Command {
	command := &cobra.Command{
		Use:   "counterexample",
		Short: "Find instances where a solver misses the optimum",
		Args:  cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			return usage("choose one of find, shrink, mistake, smallest and plane")
		}}
	command.AddCommand(newFind(), newShrink(), newMistake(), newSmallest(), newPlane())
	return command
}

func withRatio(w witness.Witness) string {
	if w.Fault != nil {
		return w.Summary()
	}
	return fmt.Sprintf("%s (ratio %.2f)", w.Summary(), w.Ratio())
}

// conclude saves a witness and prints its summary. A solver's fault is an error, once its witness is
// saved, unless the aim was to refute a claim.
func conclude(w witness.Witness, path, summary string, save func() error) error {
	if w.Fault != nil && w.Instance.NumPairs() == 1 && w.Instance.NumStops() == 1 {
		return fmt.Errorf("even for one stop and one student, %s", escape.Terminal(w.Fault.Error()))
	}
	if err := save(); err != nil {
		return err
	}
	if w.Fault != nil && w.Claim == nil {
		return fmt.Errorf("%s has %s", path, escape.Terminal(summary))
	}
	_, err := fmt.Println(escape.Terminal(summary))
	return err
}

func newSmallest() *cobra.Command {
	var against matchFlags
	var folder string
	limit := adversary.UsualLimit
	command := &cobra.Command{
		Use: "smallest", Short: "Find the smallest counterexample, by exhaustive search", Args: cobra.NoArgs,
		Long: `For the paper's algorithm, find the two counterexamples with the fewest students.
For another solver, try every instance in order of stops times students. If half the
time passes without a gap, search larger ones as find does.`,
		RunE: func(command *cobra.Command, _ []string) error {
			match, err := against.match()
			if err := cmp.Or(err, checkFolder(folder)); err != nil {
				return err
			}
			if match.Solver.Name() != "paper" {
				return saveSmallestAgainst(command.Context(), match, limit, folder)
			}
			for _, name := range []string{"time-limit", "run-time-limit", "iterations", "seed"} {
				if command.Flags().Changed(name) {
					return usage("--" + name +
						" is for another --solver; the search for paper is fixed, and takes a moment")
				}
			}
			return saveSmallest(command.Context(), folder)
		},
	}
	against.add(command.Flags(), adversary.UsualRunLimit)
	command.Flags().Var(duration{&limit}, "time-limit", "time for the search")
	command.Flags().StringVar(&folder, "out", ".",
		"`folder` for smallest.hgr or, for paper, some-ties.hgr and every-tie.hgr")
	return command
}

func saveSmallestAgainst(ctx context.Context, match witness.Match, limit time.Duration, folder string) error {
	const mostItems = 24
	if limit == 0 {
		return usage("--time-limit must be more than 0")
	}
	exhausting, stop := context.WithTimeout(ctx, limit/2)
	defer stop()
	w, cleared := adversary.Exhaust(exhausting, match)
	scope := "no instance with fewer stops times students has a gap"
	if w.Instance == nil {
		scope = fmt.Sprintf("a smaller one may exist, but none with stops times students up to %d", cleared)
		search := newSearch(match, runtime.GOMAXPROCS(0))
		search.Space = adversary.Sets{MaxCandidates: mostItems, MaxStudents: mostItems}
		search.AnyGap = true
		var err error
		w, err = searchAndShrink(ctx, search, witness.Keep{}, limit/2)
		if err != nil {
			return err
		}
	}
	path := filepath.Join(folder, "smallest.hgr")
	summary := w.Summary()
	if w.Fault == nil {
		summary += "; " + scope
	}
	return conclude(w, path, summary, func() error {
		return cmp.Or(os.MkdirAll(folder, 0o777), witness.Save(path, w.Instance, summary))
	})
}

func newShrink() *cobra.Command {
	// The instance may be a whole town at first.
	const runLimit = 10 * time.Second
	var against matchFlags
	var input inputFlags
	var path string
	command := &cobra.Command{
		Use:     "shrink {FILE | --stops FILE --students FILE}",
		Short:   "Cut an instance with a gap down to its core",
		Args:    cobra.MaximumNArgs(1),
		Long:    "Remove stops and students while the solver still misses the optimum, or gives no cover.",
		Example: "  stopcover counterexample shrink town.hgr --external mine=./mine --output core.hgr",
		RunE: func(command *cobra.Command, args []string) error {
			input := input.with(args)
			if input.UseCosts || input.CostColumn != "" {
				if !command.Flags().Changed("output") {
					path = "core.scp"
				}
				if err := checkExtension("--output", path, "scp"); err != nil {
					return err
				}
			}
			match, err := against.match()
			if err := cmp.Or(err, checkOutputs(input.Paths(), path)); err != nil {
				return err
			}
			return shrink(command.Context(), match, input, path)
		},
	}
	input.addPlain(command)
	against.add(command.Flags(), runLimit)
	command.Flags().StringVarP(&path, "output", "o", "core.hgr", "the .hgr `file` to write, or .scp with costs")
	return command
}

func shrink(ctx context.Context, match witness.Match, input request.Input, path string) error {
	in, err := load(input)
	if err != nil {
		return err
	}
	keepResultOnInterrupt()
	opened := match.Open(ctx, in)
	w := opened.Reply(ctx, opened.Worse.Count()-1)
	if w.Fault == nil && !w.HasGap() || ctx.Err() != nil {
		nothing := errors.New("no cover better than that of " + match.Solver.Name() +
			" was found, so there is nothing to shrink")
		return cmp.Or(ctx.Err(), nothing)
	}
	core := w.Shrink(ctx, witness.Keep{})
	if core.Fault == nil && !core.HasGap() {
		return errGapIsGone
	}
	if !core.Minimal {
		note("the search was cut short, so a smaller core may exist")
	}
	return conclude(core.Witness, path, core.Summary(), func() error {
		return witness.Save(path, core.Instance, core.Summary(), "stops: "+idsOf(core.Stops, in.StopID),
			"students: "+idsOf(core.Students, in.StudentID))
	})
}

func idsOf(positions []int32, idAt func(int32) string) string {
	var ids []string
	for _, position := range positions {
		ids = append(ids, idAt(position))
	}
	return strings.Join(ids, ", ")
}

func newPlane() *cobra.Command {
	// A program takes about a hundred times as long for each instance.
	const usualSteps, stepsForAProgram = 400_000, 4000
	var against matchFlags
	var space adversary.Plane
	var steps int
	var folder string
	command := &cobra.Command{
		Use:     "plane",
		Short:   "Search so many points in the plane for the worst ratio, and draw them",
		Args:    cobra.NoArgs,
		Long:    `This is "find --planar" with fixed numbers of stops and students, and of steps.`,
		Example: "  stopcover counterexample plane --seed 1 --out plane",
		RunE: func(command *cobra.Command, _ []string) error {
			if min(space.MaxCandidates, space.MaxStudents, steps) < 1 ||
				max(space.MaxCandidates, space.MaxStudents) > adversary.MostStudents {
				return usage(fmt.Sprintf("--num-stops and --num-students must be from 1 to %d, and --steps at least 1",
					adversary.MostStudents))
			}
			match, err := against.match()
			if err := cmp.Or(err, checkFolder(folder)); err != nil {
				return err
			}
			search := newSearch(match, 1)
			search.Space, search.Steps = space, steps
			if isExternal(match.Solver) && !command.Flags().Changed("steps") {
				search.Steps = stepsForAProgram
			}
			keepResultOnInterrupt()
			w := search.Run(command.Context()).Witness
			if w.Instance == nil {
				return command.Context().Err()
			}
			summary := w.Summary()
			if w.Fault == nil {
				summary += fmt.Sprintf(" (ratio %.2f, at --max-walk %d)", w.Ratio(), adversary.Walk)
			}
			return conclude(w, folder, summary, func() error { return savePlane(w, folder) })
		},
	}
	space.Fixed = true
	flags := command.Flags()
	against.add(flags, adversary.UsualRunLimit)
	flags.IntVar(&space.MaxCandidates, "num-stops", 10, "candidate stops")
	flags.IntVar(&space.MaxStudents, "num-students", 20, "students")
	flags.IntVar(&steps, "steps", usualSteps, "instances to try; a hundredth of the default with --external")
	flags.StringVar(&folder, "out", "plane", "`folder` for stops.csv, students.csv and map.svg")
	return command
}
