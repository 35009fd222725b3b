package main

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"stopcover/bench"
	"stopcover/generate"
	"stopcover/internal/catalogue"
	"stopcover/internal/external"
	"stopcover/problem/format"
)

// suiteFlags choose a suite and override parts of it.
type suiteFlags struct {
	input                                     inputFlags
	params                                    paramFlags
	name, root, ties                          string
	solvers, external, families, sizes, costs []string
	reach                                     []float64
	students                                  []int
	limit, grace                              time.Duration
	seeds, solverSeeds, threads               int
	seed                                      uint64
	iterations                                int64
	externalFormats                           []string
	memoryLimit                               string
	proofs, retry                             bool
}

func (f *suiteFlags) add(flags *pflag.FlagSet) {
	flags.StringVar(&f.name, "suite", "", "a TOML `file`, or a built-in suite: "+strings.Join(bench.SuiteNames(), ", "))
	flags.StringVar(&f.root, "root", "", "`folder` that the suite's paths start from (default the suite's own)")
	flags.StringSliceVar(&f.solvers, "solvers", nil, "`names` of solvers: "+strings.Join(bench.SolverNames(), ", "))
	f.params.add(flags, "run a solver with each of some values, as `SOLVER.NAME=A,B`")
	flags.StringArrayVar(&f.external, "external", nil, "add a PACE solver as `NAME=COMMAND`; may be repeated")
	flags.StringSliceVar(&f.externalFormats, "external-format", nil,
		"give an external solver its instances in another format, as `NAME=hgr|gr|scp`")
	flags.StringSliceVar(&f.families, "families", nil, "`names` of families: "+namesWithoutFile())
	flags.StringSliceVar(&f.sizes, "sizes", nil, "`sizes` as STOPSxSTUDENTS, such as 100x400")
	flags.Float64SliceVar(&f.reach, "reach", nil, "mean `numbers` of stops within a student's reach")
	flags.Lookup("reach").DefValue = ""
	flags.StringSliceVar(&f.costs, "costs", nil,
		"give the families' stops whole costs from these `ranges`, such as 1-100")
	flags.IntSliceVar(&f.students, "num-students", []int{1000},
		"`numbers` of homes to draw, with --streets and no --students")
	flags.IntVar(&f.seeds, "seeds", 0, "instances of each setting, with seeds 1 to `N`")
	flags.Var(duration{&f.limit}, "time-limit", "time for each run, in place of the suite's; 60s for files")
	flags.IntVar(&f.threads, "threads", 1, "threads for each run")
	flags.Uint64Var(&f.seed, "seed", 1, "the solvers' seed")
	flags.IntVar(&f.solverSeeds, "solver-seeds", 0, "run each solver on each instance with seeds 1 to `N`")
	addChoice(flags, &f.ties, "ties", "first", "how greedy breaks ties", "first", "random")
	flags.Int64Var(&f.iterations, "iterations", 0, "stop search after this many steps")
	flags.BoolVar(&f.proofs, "proofs", false, "prove each optimum again after its timed run, and check the proof")
	flags.Var(duration{&f.grace}, "grace",
		"time from SIGTERM to SIGKILL for an external solver; PACE allows 25s (default 750ms)")
	flags.StringVar(&f.memoryLimit, "memory-limit", "", "the most memory of an external solver, as a `size` such as 4G")
	flags.BoolVar(&f.retry, "retry-failed", false, "repeat the runs in --out that gave no cover")
}

func (f *suiteFlags) build(flags *pflag.FlagSet, files []string) (*bench.Suite, error) {
	suite, err := bench.LoadSuite(cmp.Or(f.name, "quick"))
	if err != nil {
		return nil, err
	}
	suite.Root = cmp.Or(f.root, suite.Root)
	points := f.input.Stops != "" || f.input.Students != ""
	if points && len(files) == 0 {
		files = []string{""}
	}
	inTown := f.input.Streets != "" && len(files) == 0
	var honoured []string
	switch {
	case inTown:
		honoured = []string{"streets", "streets-edition", "max-walk"}
		suite, err = f.inTown(suite)
	case f.name == "" && len(files) > 0:
		suite = &bench.Suite{Name: "files", Solvers: suite.Solvers}
	}
	onlyTheseFiles := f.name == "" && len(f.families) == 0
	if err := cmp.Or(err,
		refuseUnless(len(files) > 0, flags, "is for files on the command line, and not for a family or a suite",
			f.input.allBut(honoured...)...),
		refuseUnless(onlyTheseFiles, flags,
			"is for files on the command line, so the family or suite would run without it", f.input.rules...),
		refuseUnless(!slices.ContainsFunc(f.input.unprovedRules(), flags.Changed),
			flags, "is for instances without a rule, or with costs alone", "proofs"),
		refuseUnless(inTown, flags, "is for --streets without --students", "num-students"),
	); err != nil {
		return nil, err
	}
	for _, file := range files {
		input := f.input.asGiven([]string{file})
		family := ""
		if filepath.Dir(cmp.Or(file, input.Students)) == "." {
			family = "files" // and not the name of whichever folder we are in
		}
		for _, path := range []*string{&input.File, &input.Stops, &input.Students, &input.Streets, &input.Current} {
			if *path != "" && *path != "-" && suite.Root != "" {
				*path, _ = filepath.Abs(*path) // or it would start from the suite's folder
			}
		}
		suite.Files = append(suite.Files, bench.Files{Input: format.Input(input), Family: family})
	}
	if err := cmp.Or(
		f.overrideGrid(flags, suite),
		f.overrideSolvers(suite),
		f.overrideSettings(flags, suite),
		f.overrideExternal(flags, suite),
	); err != nil {
		return nil, err
	}
	has := func(test func(bench.Family) bool) bool { return slices.ContainsFunc(suite.Families, test) }
	hasPaths := len(suite.Files) > len(files) || f.name != "" && has(func(family bench.Family) bool {
		return family.Streets != nil
	})
	return suite, cmp.Or(
		refuseUnless(len(suite.Families) > 0, flags, "is for generated families, and none runs", "seeds", "costs"),
		refuseUnless(has(takesSizes), flags, "is for generated families other than streets, and none runs", "sizes"),
		refuseUnless(has(takesReach), flags,
			"is for generated families other than johnson, trap and streets, and none runs",
			"reach"),
		refuseUnless(hasPaths, flags, "is for a --suite that names files", "root"),
		refuseUnless(len(suite.External) > 0, flags, "is for an --external solver", "grace", "memory-limit"))
}

func takesSizes(family bench.Family) bool { return family.Name != generate.Streets }

func takesReach(family bench.Family) bool {
	return takesSizes(family) && !generate.IsConstruction(family.Name)
}

func namesWithoutFile() string {
	names := generate.Names()
	return strings.Join(names[:len(names)-1], ", ")
}

// inTown makes a suite of the family streets, since there is an extract and no homes.
func (f *suiteFlags) inTown(quick *bench.Suite) (*bench.Suite, error) {
	if f.name != "" || slices.ContainsFunc(f.families, func(name string) bool { return name != generate.Streets }) {
		return nil, usage("--streets without --students draws homes for the family streets, " +
			"so it takes no --suite and no other --families")
	}
	family := bench.Family{
		Name:           generate.Streets,
		Streets:        []string{f.input.Streets},
		StreetsEdition: f.input.StreetsEdition,
		Students:       f.students,
	}
	for text := range strings.SplitSeq(cmp.Or(f.input.MaxWalk, "400"), ",") {
		limit, err := format.ParseWalk(text)
		if err != nil {
			return nil, err
		}
		family.MaxWalk = append(family.MaxWalk, limit)
	}
	return &bench.Suite{
		Name:     generate.Streets,
		Solvers:  []string{"paper", "exact"},
		Seeds:    quick.Seeds,
		Families: []bench.Family{family},
	}, nil
}

func (f *suiteFlags) overrideGrid(flags *pflag.FlagSet, suite *bench.Suite) (err error) {
	if len(f.families) > 0 {
		suite.Families = slices.DeleteFunc(suite.Families, func(family bench.Family) bool {
			return !slices.Contains(f.families, family.Name)
		})
	}
	for _, name := range f.families {
		if slices.ContainsFunc(suite.Families, func(family bench.Family) bool { return family.Name == name }) {
			continue
		}
		if !slices.Contains(generate.Names(), name) || name == generate.Streets {
			return usage("--families takes " + namesWithoutFile() + ", and streets with --streets, not " + name)
		}
		suite.Families = append(suite.Families, bench.Family{Name: name, Sizes: []string{"100x400"}})
	}
	if flags.Changed("seeds") {
		suite.Seeds, err = bench.SeedsUpTo(f.seeds)
		if err != nil {
			return usageError{err}
		}
	}
	for _, costs := range f.costs {
		if _, _, err := generate.ParseCosts(costs); err != nil {
			return usageError{err}
		}
	}
	for i := range suite.Families {
		family := &suite.Families[i]
		if len(f.sizes) > 0 && takesSizes(*family) {
			family.Sizes = f.sizes
		}
		if len(f.reach) > 0 && takesReach(*family) {
			family.Reach, family.MaxWalk = f.reach, nil
		}
		if len(f.costs) > 0 {
			family.Costs = f.costs
		}
		if flags.Changed("seeds") {
			family.Seeds = nil
		}
		if len(f.solvers) > 0 {
			family.Solvers = nil
		}
	}
	return nil
}

func (f *suiteFlags) overrideSolvers(suite *bench.Suite) error {
	labels := wholeLabels(f.solvers)
	isChosen := func(name string) bool {
		return slices.ContainsFunc(labels, func(label string) bool {
			return label == name || catalogue.ParseVariant(label).Name == name
		})
	}
	if len(labels) > 0 {
		suite.Solvers = labels
		suite.External = slices.DeleteFunc(suite.External, func(e bench.External) bool { return !isChosen(e.Label) })
		maps.DeleteFunc(suite.Params, func(name string, _ bench.Grid) bool { return !slices.Contains(labels, name) })
	}
	programs, err := parseExternal(f.external)
	if err != nil {
		return err
	}
	suite.External = append(suite.External, programs...)
	entries, err := entriesWith(suite.External)
	if err != nil {
		return err
	}
	for _, label := range labels {
		if _, err := entries.Find(catalogue.ParseVariant(label).Name); err != nil &&
			!slices.Contains(entries.Names(), label) {
			return usageError{err}
		}
	}
	return f.overrideParams(suite, entries)
}

func (f *suiteFlags) overrideParams(suite *bench.Suite, entries catalogue.Entries) error {
	if suite.Params == nil {
		suite.Params = map[string]bench.Grid{}
	}
	for _, name := range slices.Sorted(maps.Keys(f.params)) {
		entry, err := entries.Find(name)
		if err == nil {
			_, err = entry.Grid(f.params[name])
		}
		if err != nil {
			return usage("--param: " + err.Error())
		}
		isInFamily := func(family bench.Family) bool { return slices.Contains(family.Solvers, name) }
		isListed := slices.Contains(suite.Solvers, name) || slices.ContainsFunc(suite.Families, isInFamily)
		if entry.IsBuiltin() && len(suite.Solvers) > 0 && !isListed {
			return usage(fmt.Sprintf("--param is for %s, which does not run; add it to --solvers, "+
				"and without brackets, since a label there fixes all the parameters", name))
		}
		if suite.Params[name] == nil {
			suite.Params[name] = bench.Grid{}
		}
		maps.Copy(suite.Params[name], f.params[name])
	}
	return nil
}

func (f *suiteFlags) overrideSettings(flags *pflag.FlagSet, suite *bench.Suite) error {
	if flags.Changed("time-limit") && f.limit == 0 || flags.Changed("grace") && f.grace == 0 || f.threads < 1 ||
		f.iterations < 0 {
		return usage("--time-limit, --grace and --threads must be more than 0, and --iterations not negative")
	}
	if flags.Changed("solver-seeds") {
		seeds, err := bench.SeedsUpTo(f.solverSeeds)
		if err != nil {
			return usage("--solver-seeds: " + err.Error())
		}
		if flags.Changed("seed") {
			return usage("give either --seed or --solver-seeds")
		}
		suite.SolverSeeds = seeds
	}
	flags.Visit(func(flag *pflag.Flag) {
		switch flag.Name {
		case "time-limit":
			suite.TimeLimit = bench.Duration(f.limit)
		case "retry-failed":
			suite.RetryFailed = f.retry
		case "grace":
			suite.Grace = bench.Duration(f.grace)
		case "proofs":
			suite.Proofs = f.proofs
		case "threads":
			suite.Threads = f.threads
		case "seed":
			suite.SolverSeeds = bench.Seeds{f.seed}
		case "ties":
			suite.Ties = f.ties
		case "iterations":
			suite.Iterations = f.iterations
		}
	})
	return nil
}

func (f *suiteFlags) overrideExternal(flags *pflag.FlagSet, suite *bench.Suite) error {
	if len(suite.External) == 0 {
		suite.MemoryLimit = 0 // --solvers has left out those that it was for
	}
	if flags.Changed("memory-limit") {
		if err := suite.MemoryLimit.UnmarshalText([]byte(f.memoryLimit)); err != nil {
			return usage("--memory-limit: " + err.Error())
		}
	}
	if suite.ExternalOptions == nil {
		suite.ExternalOptions = map[string]bench.ExternalOptions{}
	}
	for _, text := range f.externalFormats {
		name, chosen, _ := strings.Cut(text, "=")
		if chosen == "" || external.CheckFormat(chosen) != nil {
			return usage(fmt.Sprintf("--external-format is %q; it must be NAME=hgr, NAME=gr or NAME=scp", text))
		}
		if !slices.ContainsFunc(suite.External, func(e bench.External) bool { return e.Label == name }) {
			return usage(fmt.Sprintf("--external-format is for %s, which is no --external solver that runs", name))
		}
		options := suite.ExternalOptions[name]
		options.Format = chosen
		suite.ExternalOptions[name] = options
	}
	return nil
}
