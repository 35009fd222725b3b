package bench

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"stopcover/internal/catalogue"
	"stopcover/internal/external"
	"stopcover/internal/input/osmfile"
	"stopcover/problem"
	"stopcover/problem/format"
)

const (
	mostRuns = 10_000_000
	// mostKeptPairs bounds the memory of files held between planning and running.
	mostKeptPairs = 20_000_000
)

var errTooManyRuns = fmt.Errorf("the suite has more than %d runs", mostRuns)

// A Campaign is a suite expanded into its runs.
type Campaign struct {
	notes []string
	// suite is asGiven with its defaults.
	suite, asGiven Suite
	solvers        catalogue.Entries
	// variants has what each name in a list of solvers stands for, and planned the keys of the runs.
	variants map[string][]catalogue.Variant
	planned  map[string]bool
	entries  []*entry
	known    map[[2]string]*entry
	settings Settings
	// extracts has the hashes of the OpenStreetMap files, by path.
	extracts  map[string]string
	published map[string]Published
	bestKnown []BestKnown
	// fingerprints has those of the solvers that run, by name.
	fingerprints map[string]string
}

type run struct {
	key    string
	solver problem.Solver
	params problem.Params
	seed   uint64
}

// NewCampaign checks a suite and expands it. It reads every file once, so that
// a bad one is found before any time is spent.
func NewCampaign(suite *Suite) (*Campaign, error) {
	c, err := expand(suite)
	if err != nil && suite.path != "" {
		err = fmt.Errorf("%s: %w", suite.path, err)
	}
	return c, err
}

func expand(suite *Suite) (*Campaign, error) {
	c := &Campaign{
		suite:        *suite,
		asGiven:      *suite,
		variants:     map[string][]catalogue.Variant{},
		planned:      map[string]bool{},
		known:        map[[2]string]*entry{},
		extracts:     map[string]string{},
		published:    map[string]Published{},
		fingerprints: map[string]string{},
	}
	s := &c.suite
	s.Name, s.TimeLimit = cmp.Or(s.Name, "suite"), cmp.Or(s.TimeLimit, Duration(time.Minute))
	for _, seeds := range []*Seeds{&s.Seeds, &s.SolverSeeds} {
		if len(*seeds) == 0 {
			*seeds = Seeds{1}
		}
	}
	c.settings = Settings{
		TimeLimit:  time.Duration(s.TimeLimit).Seconds(),
		Threads:    cmp.Or(s.Threads, 1),
		Ties:       cmp.Or(s.Ties, "first"),
		Iterations: s.Iterations,
	}
	if err := cmp.Or(c.settings.check(), c.addSolvers()); err != nil {
		return nil, err
	}
	for i, family := range s.Families {
		if err := c.addFamily(family); err != nil {
			return nil, fmt.Errorf("family %d (%s): %w", i+1, family.Name, err)
		}
	}
	if err := c.addFiles(); err != nil {
		return nil, err
	}
	if err := c.addCollections(); err != nil {
		return nil, err
	}
	if len(c.entries) == 0 {
		return nil, errors.New("the suite has no instances")
	}
	return c, cmp.Or(c.checkParamsAreUsed(), c.addBestKnown())
}

// Notes say how the files were read.
func (c *Campaign) Notes() []string { return c.notes }

// Solvers returns the names of the solvers that have runs.
func (c *Campaign) Solvers() []string { return slices.Sorted(maps.Keys(c.fingerprints)) }

// Paths returns the instance files that the campaign reads.
func (c *Campaign) Paths() []string {
	paths := slices.Sorted(maps.Keys(c.extracts))
	for _, e := range c.entries {
		if e.source.Input != nil {
			paths = append(paths, e.source.Input.Paths()...)
		}
	}
	return paths
}

func (s Settings) check() error {
	switch {
	case s.Ties != "first" && s.Ties != "random":
		return fmt.Errorf("ties is %q; it must be first or random", s.Ties)
	case s.Threads < 1 || s.Iterations < 0 || s.TimeLimit < 0:
		return errors.New("threads, iterations and the time limit must not be negative")
	}
	return nil
}

func (c *Campaign) addFamily(family Family) error {
	specs, err := family.specs(c.suite.Seeds, c.suite.Root)
	if err != nil {
		return err
	}
	solvers := family.Solvers
	if len(solvers) == 0 {
		solvers = c.suite.Solvers
	}
	if len(specs)*len(solvers)*len(c.suite.SolverSeeds) > mostRuns {
		return errTooManyRuns
	}
	for _, spec := range specs {
		// A spec gives the same instance for good, so its name identifies it.
		e := &entry{name: spec.Name(), family: spec.Family, source: Source{Generated: &spec}, identity: spec.Name()}
		if err := c.add(e, solvers); err != nil {
			return err
		}
	}
	return nil
}

func (c *Campaign) addFiles() error {
	var entries []*entry
	kept := 0
	for _, files := range c.suite.Files {
		inputs, err := files.inputs(c.suite.Root)
		if err != nil {
			return err
		}
		for _, input := range inputs {
			in, notes, err := format.Load(input)
			if err != nil {
				return fmt.Errorf("%w%s", err, strings.Join(slices.Insert(notes, 0, ""), "\n"))
			}
			c.notes = append(c.notes, notes...)
			if err := c.checkFormats(cmp.Or(input.File, input.Students), in); err != nil {
				return err
			}
			e := &entry{
				family:   files.Family,
				source:   Source{Input: &input},
				identity: identify(in),
				groups:   in.Groups(),
			}
			e.hash, _, _ = strings.Cut(e.identity, " ")
			if err := c.addPublished(e.hash, files, len(inputs)); err != nil {
				return fmt.Errorf("%s: %w", cmp.Or(files.Glob, files.Students), err)
			}
			kept += in.NumPairs()
			if kept <= mostKeptPairs || slices.Contains(input.Paths(), "-") {
				e.kept = in
			}
			entries = append(entries, e)
		}
	}
	nameFiles(entries)
	for _, file := range entries {
		for _, e := range file.byGroup() {
			if err := c.add(e, c.suite.Solvers); err != nil {
				return err
			}
		}
	}
	return nil
}

// add merges an instance that two grids share, so that no run is planned twice.
func (c *Campaign) add(e *entry, solverNames []string) (err error) {
	if path := e.source.Extract(); path != "" {
		if c.extracts[path] == "" {
			c.extracts[path], err = osmfile.Hash(path)
			if err != nil {
				return err
			}
		}
		e.source.StreetsHash = c.extracts[path]
		if e.source.Generated != nil {
			e.identity += " " + e.source.StreetsHash
		}
	}
	if earlier := c.known[[2]string{e.name, e.identity}]; earlier != nil {
		e = earlier
	} else {
		c.known[[2]string{e.name, e.identity}] = e
		c.entries = append(c.entries, e)
	}
	for _, name := range solverNames {
		variants, err := c.variantsOf(name)
		if err != nil {
			return err
		}
		if len(c.planned)+len(variants)*len(c.suite.SolverSeeds) > mostRuns {
			return errTooManyRuns
		}
		for _, variant := range variants {
			c.addRuns(e, variant)
		}
	}
	return nil
}

func (c *Campaign) addRuns(e *entry, variant catalogue.Variant) {
	known, _ := c.solvers.Find(variant.Name) // it has a variant
	for _, seed := range c.suite.SolverSeeds {
		key := runKey(e, variant.String(), seed, c.settingsOf(known.Solver))
		if !c.planned[key] {
			c.planned[key] = true
			e.runs = append(e.runs, run{key, known.Solver, variant.Params, seed})
		}
	}
}

func (c *Campaign) settingsOf(solver problem.Solver) Settings {
	settings := c.settings
	if program, ok := solver.(external.Program); ok {
		settings.Command = program.Command
		settings.Grace = program.Grace.Seconds()
		settings.Format = program.Format
		settings.MemoryLimit = program.MemoryLimit
	}
	return settings
}

// runKey must never change for the same arguments: stored records resume by it.
func runKey(e *entry, label string, seed uint64, s Settings) string {
	if s.Grace != 0 && s.Grace != external.DefaultGrace.Seconds() {
		s.Command += fmt.Sprint("\x00", s.Grace)
	}
	if s.Format != "" || s.MemoryLimit != 0 {
		s.Command += fmt.Sprintf("\x00%s\x00%d", s.Format, s.MemoryLimit)
	}
	digest := sha256.Sum256(fmt.Appendf(nil, "%q %q %q %d %v %d %q %d %q",
		e.name, e.identity, label, seed, s.TimeLimit, s.Threads, s.Ties, s.Iterations, s.Command))
	return fmt.Sprintf("%x", digest[:12])
}
