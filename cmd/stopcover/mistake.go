package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"stopcover/planning"

	"github.com/spf13/cobra"

	"stopcover/bench"
	"stopcover/internal/base/escape"
	"stopcover/internal/counterexample/mistake"
	"stopcover/internal/external"
	"stopcover/internal/input/request"
	"stopcover/internal/output/drawing"
	"stopcover/internal/output/number"
	"stopcover/problem"
	"stopcover/problem/format"
)

func newMistake() *cobra.Command {
	var input inputFlags
	var settings solverFlags
	var against matchFlags
	var mapPath string
	command := &cobra.Command{
		Use:   "mistake {FILE | --students FILE}",
		Short: "Find greedy's first choice after which no optimum remains",
		Args:  cobra.MaximumNArgs(1),
		Long: `Follow a greedy run, and find its first choice after which no optimum remains.
The map shows that stop, with the greedy plan beside an optimum that has all the earlier choices.
The solver is paper, classic, rarest, or an --external one that prints its stops in order.`,
		Example: "  stopcover counterexample mistake walks.csv --max-walk 15 --solver classic",
		RunE: func(command *cobra.Command, args []string) error {
			input := input.with(args)
			opts, err := settings.options()
			if err := cmp.Or(
				err,
				checkExtension("--map", mapPath, drawing.MapFormats...),
				checkOutputs(input.Paths(), mapPath),
			); err != nil {
				return err
			}
			match, err := against.match()
			if err := cmp.Or(
				err,
				refuseUnless(!isExternal(match.Solver), command.Flags(), "is for our greedy methods", "ties"),
			); err != nil {
				return err
			}
			opts.Params = match.Options.Params
			return showMistake(command.Context(), input, match.Solver, opts, mapPath)
		},
	}
	input.addPlain(command)
	against.addSolver(command.Flags())
	settings.add(command.Flags())
	command.Flags().StringVar(&mapPath, "map", "", "draw both plans in this `file`: .svg, .png or .html")
	return command
}

// A chooser opens stops one after another, and never closes one.
type chooser interface {
	Choices(in *problem.Instance, opts problem.Options) []int32
}

// choicesOf returns a run's stops in the order chosen, and its plan.
func choicesOf(
	ctx context.Context,
	solver problem.Solver,
	in *problem.Instance,
	opts problem.Options,
) ([]int32, problem.Result, error) {
	if c, ok := solver.(chooser); ok {
		result, err := problem.Solve(ctx, solver, in, opts)
		return c.Choices(in, opts), result, err
	}
	if opts.TimeLimit > 0 {
		var stop context.CancelFunc
		ctx, stop = context.WithTimeout(ctx, opts.TimeLimit)
		defer stop()
	}
	program := external.Program{Command: solver.(bench.External).Command, Grace: external.DefaultGrace}
	printed, err := program.Cover(ctx, in, opts)
	if err != nil {
		return nil, problem.Result{}, fmt.Errorf("%s gives no cover: %w", solver.Name(), err)
	}
	assignment, err := in.AssignNearest(printed)
	if err != nil {
		return nil, problem.Result{}, err
	}
	result, err := in.Check(problem.Solution{Assignment: assignment, Listed: len(printed)})
	return printed, result, err
}

func showMistake(
	ctx context.Context,
	input request.Input,
	solver problem.Solver,
	opts problem.Options,
	mapPath string,
) error {
	name := solver.Name()
	if _, inOrder := solver.(chooser); !inOrder && !isExternal(solver) {
		return usage(
			name + " does not choose its stops one after another; take paper, classic, rarest or an --external solver")
	}
	in, err := load(input)
	if err != nil {
		return err
	}
	if mapPath != "" && in.Layout() == nil {
		return usageError{format.ErrNoCoordinates}
	}
	choices, own, err := choicesOf(ctx, solver, in, opts)
	if err != nil {
		return err
	}
	f, err := mistake.First(ctx, choices, in, opts)
	if err != nil {
		return err
	}
	panel := drawing.Panel{Title: name + ": " + planning.Achievement(own), Result: own}
	if f.Sound == len(f.Choices) {
		fmt.Printf("%s makes no mistake, and opens the optimum of %s\n", name, planning.Achievement(f.Optimum))
	} else {
		stop := f.Choices[f.Sound]
		panel.Mistakes = []int32{stop}
		opened := fmt.Sprintf("opens %d stops", max(own.Count(), own.Listed))
		if in.Terms().Costs != nil {
			opened = "pays " + number.Exact(in.CostOf(choices))
		}
		fmt.Printf("%s %s, and the optimum is %s. No optimum remains after choice %d: stop %s\n",
			name, opened, number.Exact(in.CostOf(f.Optimum.Stops)), f.Sound+1,
			escape.Terminal(strings.TrimSuffix(in.StopID(stop)+", "+in.StopName(stop), ", ")))
	}
	if mapPath == "" {
		return nil
	}
	return emit(mapPath, func(w io.Writer) error {
		return drawing.Map(w, extension(mapPath), in, panel, drawing.Panel{
			Title:  "optimum: " + planning.Achievement(f.Optimum),
			Result: f.Optimum,
		})
	})
}
