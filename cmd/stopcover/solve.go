package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"

	"github.com/spf13/pflag"

	"stopcover/planning"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"stopcover/bench"
	"stopcover/greedy"
	"stopcover/internal/catalogue"
	"stopcover/internal/input/request"
	"stopcover/internal/output/drawing"
	"stopcover/internal/solver/effort"
	"stopcover/problem"
	"stopcover/problem/format"
)

type solveCommand struct {
	input                     inputFlags
	settings                  solverFlags
	params                    paramFlags
	output                    output
	solver, mapPath, proof    string
	trace, certificate, stats bool
}

func newSolve() *cobra.Command {
	s := new(solveCommand)
	command := &cobra.Command{
		Use: "solve {FILE | --students FILE}", Short: "Choose stops for one instance", Args: cobra.MaximumNArgs(1),
		Long: `Choose stops for one instance. FILE is a matrix of distances or of 0 and 1, a list
of pairs, a router's table or a research format; "-" is standard input. --stops and
--students are points: alone they give straight lines, and with FILE they give a map.
With --streets, walks follow an OpenStreetMap extract, and --stops may be left out.`,
		Annotations: map[string]string{"epilogue": "\nSolvers:" + describeSolvers() + "\n"},
		Example: `  stopcover solve distances.csv --max-walk 15 --solver paper --trace
  stopcover solve --streets town.osm.pbf --students homes.xlsx --max-walk 400m --map plan.html
  stopcover solve --stops stops.csv --students homes.csv --max-walk 0.3mi --capacity 30 -o plan.xlsx
  stopcover solve town.hgr --proof plan.proof --output plan.json`,
		RunE: func(command *cobra.Command, args []string) error {
			if s.trace && !command.Flags().Changed("solver") {
				s.solver = "paper"
			}
			return s.run(command.Context(), s.input.with(args))
		},
	}
	s.input.add(command)
	flags := command.Flags()
	addChoice(flags, &s.solver, "solver", "exact", "solver", bench.SolverNames()...)
	s.params.add(flags, "set a parameter of the solver, as `SOLVER.NAME=VALUE`")
	s.settings.add(flags)
	flags.Int64Var(&s.settings.Iterations, "iterations", 0,
		"the most steps of the solver search, which make it reproducible")
	s.output.add(command, planning.Formats()...)
	flags.StringVar(&s.mapPath, "map", "", "draw the plan in this `file`: .svg, .png or .html")
	flags.BoolVar(&s.trace, "trace", false, "show the steps of the paper's algorithm")
	flags.BoolVar(&s.stats, "stats", false, "say on standard error where exact or search spent its time, and on what")
	flags.StringVar(&s.proof, "proof", "",
		"write a proof of the lower bound to this `file`, for \"stopcover verify\"; .gz compresses it")
	flags.BoolVar(&s.certificate, "certificate", false, "add a short proof of the LP bound to the JSON")
	inSection(command, "Solving", "threads", "seed", "ties", "iterations", "trace", "stats", "proof", "certificate")
	return command
}

func (s *solveCommand) run(ctx context.Context, input request.Input) error {
	kind, stated := s.output.format()
	if s.certificate && !stated {
		kind = "json"
	}
	opts, err := s.settings.options()
	if err := cmp.Or(
		err,
		checkExtension("--map", s.mapPath, drawing.MapFormats...),
		checkOutputs(input.Paths(), s.output.path, s.mapPath, s.proof),
	); err != nil {
		return err
	}
	if s.proof == "-" {
		return usage("--proof needs the name of a file")
	}
	params, err := s.params.single(catalogue.Named(s.solver))
	if err != nil {
		return err
	}
	opts.Params = params[0]
	if s.stats && !catalogue.Named(s.solver).HasStats {
		return usage("--stats is for the solvers exact and search")
	}
	solver, err := s.chooseSolver(kind)
	if err != nil {
		return err
	}
	source, err := loadSource(input)
	if err != nil {
		return err
	}
	if kind != "xlsx" {
		source = planning.Source{Instance: source.Instance} // so that the files need not stay in memory
	}
	if err := s.checkFits(source.Instance, kind); err != nil {
		return err
	}

	opts.ShortenWalks = true
	keepResultOnInterrupt()
	plan, err := s.solveWithStats(ctx, source, planning.Request{
		Solver:      solver,
		Options:     opts,
		Certificate: s.certificate,
	})
	if err != nil {
		return err
	}
	return s.write(plan, kind)
}

func (s *solveCommand) write(plan *planning.Plan, kind string) error {
	note(plan.Result.Notes...)
	if s.certificate && kind != "json" {
		note("only JSON holds the certificate; pass --format json to keep it")
	}
	if layout := plan.Source.Instance.Layout(); kind == "geojson" && !layout.Geographic && layout.CRS == "" {
		note("the input names no reference system for x and y; in a GIS, set the layer's by hand")
	}
	plan.Settings = settingsOf(s.output.command.Flags())
	err := emit(s.output.path, func(w io.Writer) error { return plan.Write(w, kind) })
	if s.output.path != "" && err == nil {
		note(plan.Headline())
		note(plan.LaterObjectives()...)
	}
	if kind != "table" {
		note(plan.WalkNotes()...)
	}
	if err != nil || s.mapPath == "" {
		return err
	}
	return emit(s.mapPath, func(w io.Writer) error { return plan.Draw(w, extension(s.mapPath)) })
}

// settingsOf lists the command's files and flags, for a workbook.
func settingsOf(flags *pflag.FlagSet) (settings [][2]string) {
	for _, file := range flags.Args() {
		settings = append(settings, [2]string{"file", file})
	}
	flags.Visit(func(flag *pflag.Flag) {
		if flag.Name != "output" && flag.Name != "format" {
			settings = append(settings, [2]string{"--" + flag.Name, flag.Value.String()})
		}
	})
	return settings
}

func (s *solveCommand) solveWithStats(
	ctx context.Context,
	source planning.Source,
	r planning.Request,
) (*planning.Plan, error) {
	if !s.stats {
		return s.solve(ctx, source, r)
	}
	ctx, report := effort.Begin(ctx)
	plan, err := s.solve(ctx, source, r)
	if err == nil {
		err = writeStats(os.Stderr, source.Instance, report)
	}
	return plan, err
}

func (s *solveCommand) solve(
	ctx context.Context,
	source planning.Source,
	r planning.Request,
) (plan *planning.Plan, err error) {
	if !s.trace {
		var stop func()
		r.Options.Progress, stop = showClosing()
		defer stop()
	}
	if s.proof == "" {
		return planning.Solve(ctx, source, r)
	}
	err = emitPacked(s.proof, func(w io.Writer) error {
		r.Proof = w
		plan, err = planning.Solve(ctx, source, r)
		return err
	})
	return plan, err
}

// checkFits refuses, before any solving, the outputs that the instance cannot have.
func (s *solveCommand) checkFits(in *problem.Instance, kind string) error {
	switch {
	case in.Layout() == nil && s.mapPath != "":
		return usageError{format.ErrNoCoordinates}
	case in.Groups() != nil && s.trace:
		return usage("--trace is for one plan; choose a group with --where, in place of --group-by")
	case kind == "xlsx" && isStandardOutput(s.output.path) && term.IsTerminal(int(os.Stdout.Fd())):
		return usage("a workbook needs a file; pass --output plan.xlsx")
	}
	return planning.CheckFormat(in, kind)
}

func (s *solveCommand) chooseSolver(kind string) (problem.Solver, error) {
	switch {
	case !s.trace:
		return bench.SolverNamed(s.solver)
	case s.solver != "paper":
		return nil, usage("--trace shows the paper's steps, so it needs --solver paper")
	case kind == "table" || !isStandardOutput(s.output.path):
		return greedy.Literal{Trace: os.Stdout}, nil
	}
	return greedy.Literal{Trace: os.Stderr}, nil // standard output must stay parseable
}

func describeSolvers() (text string) {
	for _, name := range bench.SolverNames() {
		text += fmt.Sprintf("\n  %-11s%s", name, bench.DescribeSolver(name))
	}
	return text
}
