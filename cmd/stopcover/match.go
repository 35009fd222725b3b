package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"stopcover/bench"
	"stopcover/internal/catalogue"
	"stopcover/internal/counterexample/adversary"
	"stopcover/internal/counterexample/witness"
	"stopcover/problem"
)

// matchFlags choose the solver that a counterexample is against.
type matchFlags struct {
	// solver and versus are labels, which may have parameters.
	solver, versus string
	external       []string
	opts           problem.Options
	params         paramFlags
}

func (f *matchFlags) addSolver(flags *pflag.FlagSet) {
	flags.StringVar(&f.solver, "solver", "", "`name` of the solver to defeat (default your --external, or paper)")
	flags.StringArrayVar(&f.external, "external", nil, "a PACE solver, as `NAME=COMMAND`")
	f.params.add(flags, "set a parameter of a solver, as `SOLVER.NAME=VALUE`")
}

// add also has the settings of each of the many runs.
func (f *matchFlags) add(flags *pflag.FlagSet, runLimit time.Duration) {
	f.addSolver(flags)
	f.opts.TimeLimit = runLimit
	flags.Var(duration{&f.opts.TimeLimit}, "run-time-limit", "time for the solver on each instance; 0 for no limit")
	flags.Int64Var(&f.opts.Iterations, "iterations", adversary.UsualIterations,
		"stop the solver search after this many steps")
	flags.Uint64Var(&f.opts.Seed, "seed", 1, "seed for the solver, and for the choice of instances")
}

func parseExternal(texts []string) (programs []bench.External, err error) {
	for _, text := range texts {
		name, command, _ := strings.Cut(text, "=")
		name = strings.TrimSpace(name)
		if name == "" || strings.TrimSpace(command) == "" || slices.Contains(bench.SolverNames(), name) {
			return nil, usage("--external must be NAME=COMMAND, with a name that no built-in solver has")
		}
		programs = append(programs, bench.External{Label: name, Command: command})
	}
	return programs, nil
}

func (f *matchFlags) match() (m witness.Match, err error) {
	if f.opts.Iterations < 0 {
		return m, usage("--iterations must not be negative")
	}
	programs, err := parseExternal(f.external)
	if err != nil {
		return m, err
	}
	for _, program := range programs {
		if f.solver == "" && program.Label != nameIn(f.versus) {
			f.solver = program.Label
		}
	}
	if f.solver == "" {
		f.solver = "paper"
	}
	for i, program := range programs {
		isRepeat := slices.ContainsFunc(programs[:i], func(p bench.External) bool { return p.Label == program.Label })
		if isRepeat || program.Label != nameIn(f.solver) && program.Label != nameIn(f.versus) {
			return m, usage(fmt.Sprintf("this --external %s would not run, since the solver is %s",
				program.Label, f.solver))
		}
	}
	if f.versus == f.solver {
		return m, usage("--versus must be another solver than " + f.solver)
	}
	return f.matchAmong(programs)
}

func (f *matchFlags) matchAmong(programs []bench.External) (m witness.Match, err error) {
	entries, err := entriesWith(programs)
	if err != nil {
		return m, err
	}
	labels := slices.DeleteFunc([]string{f.solver, f.versus}, func(label string) bool { return label == "" })
	var sides []catalogue.Entry
	for _, label := range labels {
		entry, err := entries.Find(nameIn(label))
		if err != nil {
			return m, usageError{fmt.Errorf("%w; --external adds your own", err)}
		}
		sides = append(sides, entry)
	}
	params, err := f.paramsOf(labels, sides)
	if err != nil {
		return m, err
	}
	m = witness.Match{Solver: sides[0].Solver, Options: f.opts}
	m.Options.Params = params[0]
	if f.versus != "" {
		m.Rival, m.RivalParams = sides[1].Solver, params[1]
	}
	return m, nil
}

func nameIn(label string) string { return catalogue.ParseVariant(label).Name }

// paramsOf takes a solver's parameters from its label, or else from --param.
func (f *matchFlags) paramsOf(labels []string, sides []catalogue.Entry) (all []problem.Params, err error) {
	given := paramFlags{}
	maps.Copy(given, f.params)
	for i, label := range labels {
		variant := catalogue.ParseVariant(label)
		if variant.Params != nil && f.params[variant.Name] != nil {
			return nil, usage("give the parameters of " + variant.Name + " in brackets or with --param, not both")
		}
		own := bench.Grid{}
		maps.Copy(own, f.params[variant.Name])
		for name, value := range variant.Params {
			own[name] = []string{value}
		}
		params, err := paramFlags{variant.Name: own}.single(sides[i])
		if err != nil {
			return nil, err
		}
		all = append(all, params[0])
		delete(given, variant.Name)
	}
	if len(given) > 0 {
		return given.single(sides...) // which refuses parameters of a solver that does not run
	}
	return all, nil
}

func entriesWith(programs []bench.External) (catalogue.Entries, error) {
	var solvers []problem.Solver
	for _, program := range programs {
		solvers = append(solvers, program)
	}
	return catalogue.Builtin.With(solvers...)
}

func isExternal(solver problem.Solver) bool {
	_, is := solver.(bench.External)
	return is
}
