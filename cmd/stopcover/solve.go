package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"stopcover/bench"
	"stopcover/exact"
	"stopcover/greedy"
	"stopcover/internal/catalogue"
	"stopcover/internal/input/request"
	"stopcover/internal/output/drawing"
	"stopcover/internal/output/planfile"
	"stopcover/internal/solver/effort"
	"stopcover/internal/survey"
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
	flags.Int64Var(&s.settings.Iterations, "iterations", 0, "the most steps of the solver search, which make it reproducible")
	s.output.add(command, "table", "json", "csv", "xlsx", "geojson", "pace")
	flags.StringVar(&s.mapPath, "map", "", "draw the plan in this `file`: .svg, .png or .html")
	flags.BoolVar(&s.trace, "trace", false, "show the steps of the paper's algorithm")
	flags.BoolVar(&s.stats, "stats", false, "say on standard error where exact or search spent its time, and on what")
	flags.StringVar(&s.proof, "proof", "", "write a proof of the lower bound to this `file`, for \"stopcover verify\"; .gz compresses it")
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
	if err := cmp.Or(err, checkExtension("--map", s.mapPath, drawing.MapFormats...), checkOutputs(input.Paths(), s.output.path, s.mapPath, s.proof)); err != nil {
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
	data, in, err := loadWithData(input)
	if err != nil {
		return err
	}
	if kind != "xlsx" {
		data = nil // it holds the files
	}
	if err := s.checkFits(in, kind); err != nil {
		return err
	}

	opts.ShortenWalks = true
	keepResultOnInterrupt()
	result, err := s.solve(ctx, solver, in, opts)
	if err != nil {
		return err
	}
	note(result.Notes...)
	if s.certificate && kind != "json" {
		note("only JSON holds the certificate; pass --format json to keep it")
	}
	if layout := in.Layout(); kind == "geojson" && !layout.Geographic && layout.CRS == "" {
		note("the input names no reference system for x and y; in a GIS, set the layer's by hand")
	}
	var certified *format.Plan
	if s.certificate {
		if certified, err = certify(ctx, in, s.solver, result, opts); err != nil {
			return err
		}
		result.LowerBound = certified.LowerBound
	}
	err = emit(s.output.path, func(w io.Writer) error {
		switch {
		case kind == "table":
			return writePlanTable(w, in, s.solver, result)
		case kind == "geojson":
			return format.WriteGeoJSON(w, in, result)
		case kind == "pace":
			if survey.Of(in) != nil {
				fmt.Fprintf(w, "%s%d\n", planfile.EditionComment, survey.EditionOf(in))
			}
			return format.WritePACE(w, result.Stops)
		case kind == "csv":
			return planfile.WriteCSV(w, in, result)
		case kind == "xlsx":
			return planfile.WriteWorkbook(w, in, result, handoutOf(s.output.command.Flags(), data, in, s.solver, result))
		case certified != nil:
			return certified.WriteJSON(w)
		}
		return format.NewPlan(in, s.solver, result).WriteJSON(w)
	})
	if s.output.path != "" && err == nil {
		note(headline(s.solver, result))
		note(laterObjectives(in, result)...)
	}
	if kind != "table" {
		noteWalks(in, result)
	}
	if err != nil || s.mapPath == "" {
		return err
	}
	return emit(s.mapPath, func(w io.Writer) error {
		return drawing.Map(w, extension(s.mapPath), in, drawing.Panel{Title: headline(s.solver, result), Result: result})
	})
}

func (s *solveCommand) solve(ctx context.Context, solver problem.Solver, in *problem.Instance, opts problem.Options) (problem.Result, error) {
	if !s.stats {
		return solveAndProve(ctx, solver, in, opts, s.proof)
	}
	ctx, report := effort.Begin(ctx)
	result, err := solveAndProve(ctx, solver, in, opts, s.proof)
	if err == nil {
		err = writeStats(os.Stderr, in, report)
	}
	return result, err
}

// noteWalks says what the table would have said.
func noteWalks(in *problem.Instance, result problem.Result) {
	if ground := planfile.GroundOf(in, result); ground != nil {
		note(ground.Summary(in))
	}
	if text := planfile.Note(in); text != "" {
		note(text)
	}
}

// checkFits refuses, before any solving, the outputs that the instance cannot have.
func (s *solveCommand) checkFits(in *problem.Instance, kind string) error {
	switch {
	case in.Layout() == nil && (kind == "geojson" || s.mapPath != ""):
		return usageError{format.ErrNoCoordinates}
	case in.Groups() != nil && (kind == "pace" || s.trace):
		return usage("--format pace and --trace are for one plan; choose a group with --where, in place of --group-by")
	case kind == "xlsx" && isStandardOutput(s.output.path) && term.IsTerminal(int(os.Stdout.Fd())):
		return usage("a workbook needs a file; pass --output plan.xlsx")
	case s.proof != "":
		return checkProvable(in, "--proof")
	case s.certificate:
		return checkProvable(in, "--certificate")
	}
	return nil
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

func solveShowingProgress(ctx context.Context, solver problem.Solver, in *problem.Instance, opts problem.Options) (problem.Result, error) {
	if _, tracing := solver.(greedy.Literal); !tracing {
		var stop func()
		opts.Progress, stop = showClosing()
		defer stop()
	}
	return problem.Solve(ctx, solver, in, opts)
}

// certify has a time limit of its own, as long as the solver's.
func certify(ctx context.Context, in *problem.Instance, solver string, result problem.Result, opts problem.Options) (*format.Plan, error) {
	if opts.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, opts.TimeLimit)
		defer cancel()
	}
	certificate, err := exact.Certify(ctx, in)
	if err != nil {
		return nil, err
	}
	plan := format.NewPlan(in, solver, result)
	return plan, plan.Certify(in, certificate)
}

func describeSolvers() (text string) {
	for _, name := range bench.SolverNames() {
		text += fmt.Sprintf("\n  %-11s%s", name, bench.DescribeSolver(name))
	}
	return text
}
