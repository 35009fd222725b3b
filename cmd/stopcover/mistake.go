package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"stopcover/bench"
	"stopcover/internal/base/escape"
	"stopcover/internal/counterexample/mistake"
	"stopcover/internal/output/drawing"
	"stopcover/internal/output/number"
	"stopcover/problem"
	"stopcover/problem/format"
)

func newMistake() *cobra.Command {
	var input format.Input
	var settings solverFlags
	var solver, mapPath string
	command := &cobra.Command{
		Use: "mistake {FILE | --students FILE [--stops FILE] [--streets FILE]}", Short: "Find greedy's first choice after which no optimum remains", Args: cobra.MaximumNArgs(1),
		Long: `Follow a greedy run, and find its first choice after which no optimum remains.
The map shows that stop, with the greedy plan beside an optimum that has all the earlier choices.`,
		Example: "  stopcover counterexample mistake --streets town.osm.pbf --students homes.csv --max-walk 400m --map mistake.svg",
		RunE: func(command *cobra.Command, args []string) error {
			input = withFile(input, args)
			opts, err := settings.options()
			if err := cmp.Or(err, checkExtension("--map", mapPath, drawing.MapFormats...), checkOutputs(input.Paths(), mapPath)); err != nil {
				return err
			}
			return showMistake(command.Context(), input, solver, opts, mapPath)
		},
	}
	addChoice(command.Flags(), &solver, "solver", "paper", "solver", "paper", "classic", "rarest")
	settings.add(command.Flags())
	command.Flags().StringVar(&mapPath, "map", "", "draw both plans in this `file`: .svg, .png or .html")
	addInputFlags(command, &input)
	addCompletions(command)
	return command
}

func showMistake(ctx context.Context, input format.Input, name string, opts problem.Options, mapPath string) error {
	solver, err := bench.SolverNamed(name)
	if err != nil {
		return err
	}
	in, err := loadPlain(input, "mistake")
	if err != nil {
		return err
	}
	if mapPath != "" && in.Layout() == nil {
		return usageError{format.ErrNoCoordinates}
	}
	own, err := problem.Solve(ctx, solver, in, opts)
	if err != nil {
		return err
	}
	f, err := mistake.First(ctx, solver.(mistake.Chooser), in, opts)
	if err != nil {
		return err
	}
	panel := drawing.Panel{Title: name + ": " + number.Count(own.Count(), "stop"), Result: own}
	if f.Sound == len(f.Choices) {
		fmt.Printf("%s makes no mistake, and opens the optimum of %s\n", name, number.Count(f.Optimum.Count(), "stop"))
	} else {
		stop := f.Choices[f.Sound]
		panel.Mistakes = []int32{stop}
		fmt.Printf("%s opens %d stops, and the optimum is %d. No optimum remains after choice %d: stop %s\n",
			name, own.Count(), f.Optimum.Count(), f.Sound+1, escape.Terminal(strings.TrimSuffix(in.StopID(stop)+", "+in.StopName(stop), ", ")))
	}
	if mapPath == "" {
		return nil
	}
	return emit(mapPath, func(w io.Writer) error {
		return drawing.Map(w, extension(mapPath), in, panel, drawing.Panel{Title: "optimum: " + number.Count(f.Optimum.Count(), "stop"), Result: f.Optimum})
	})
}
