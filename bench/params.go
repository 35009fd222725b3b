package bench

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"stopcover/internal/catalogue"
	"stopcover/internal/external"
	"stopcover/problem"
)

// A Grid has the values of a solver's parameters, by name. All their combinations are run.
type Grid map[string][]string

// UnmarshalTOML implements [toml.Unmarshaler]. Each parameter has one value, or a list.
func (g *Grid) UnmarshalTOML(table any) error {
	entries, isTable := table.(map[string]any)
	if !isTable {
		return errors.New("write parameters under [params.SOLVER], such as [params.grasp] with runs = [4, 32]")
	}
	*g = Grid{}
	for name, entry := range entries {
		list, isList := entry.([]any)
		if !isList {
			list = append(list, entry)
		}
		(*g)[name] = nil
		for _, item := range list {
			switch value := item.(type) {
			case float64:
				(*g)[name] = append((*g)[name], strconv.FormatFloat(value, 'f', -1, 64))
			case int64, bool, string:
				(*g)[name] = append((*g)[name], fmt.Sprint(value))
			default:
				return fmt.Errorf("the parameter %s must be a number, true, false or a text, or a list of those", name)
			}
		}
	}
	return nil
}

// Label returns the solver's name with the run's parameters, as in "grasp(runs=4)".
func (r *Record) Label() string { return catalogue.Variant{Name: r.Solver, Params: r.Params}.String() }

// addSolvers makes entries of the user's solvers, which run whether or not the suite lists them.
func (c *Campaign) addSolvers() (err error) {
	added := slices.Clone(c.suite.Custom)
	for _, e := range c.suite.External {
		if strings.TrimSpace(e.Command) == "" {
			return fmt.Errorf("the external solver %q has no command", e.Label)
		}
		if err := external.CheckFormat(c.suite.ExternalOptions[e.Label].Format); err != nil {
			return fmt.Errorf("the external solver %q: %w", e.Label, err)
		}
		added = append(added, e)
	}
	if c.suite.MemoryLimit != 0 && len(c.suite.External) == 0 {
		return errors.New("the memory limit is for external solvers, and none runs")
	}
	c.suite.Solvers = slices.Clone(c.suite.Solvers)
	if len(c.suite.Solvers) == 0 {
		c.suite.Solvers = []string{"paper", "exact"}
	}
	for i, solver := range added {
		if e, isExternal := solver.(External); isExternal {
			added[i] = e.programIn(&c.suite)
		}
		isListed := func(label string) bool { return catalogue.ParseVariant(label).Name == solver.Name() }
		if !slices.ContainsFunc(c.suite.Solvers, isListed) {
			c.suite.Solvers = append(c.suite.Solvers, solver.Name())
		}
	}
	c.solvers, err = catalogue.Builtin.With(added...)
	return err
}

// variantsOf takes a name, which stands for the suite's grid, or the label of one variant.
func (c *Campaign) variantsOf(label string) ([]catalogue.Variant, error) {
	if known := c.variants[label]; known != nil {
		return known, nil
	}
	name, grid := label, c.suite.Params[label]
	if written := catalogue.ParseVariant(label); written.Params != nil && !slices.Contains(c.solvers.Names(), label) {
		name = written.Name
		grid = gridOf(written.Params)
	}
	solver, err := c.solvers.Find(name)
	if err != nil {
		return nil, err
	}
	c.variants[label], err = solver.Grid(grid)
	if err != nil {
		return nil, err
	}
	watched, err := c.suite.watchedBy(name)
	c.fingerprints[name] = cmp.Or(c.fingerprints[name], fingerprintOf(solver, c.suite.Params[name], watched))
	return c.variants[label], err
}

func gridOf(params problem.Params) Grid {
	grid := Grid{}
	for name, value := range params {
		grid[name] = []string{value}
	}
	return grid
}

func (c *Campaign) checkParamsAreUsed() error {
	for _, name := range slices.Sorted(maps.Keys(c.suite.Params)) {
		if c.variants[name] == nil {
			return fmt.Errorf("there are parameters for %s, which does not run; the solvers are %s",
				name, strings.Join(c.Solvers(), ", "))
		}
	}
	return nil
}

// Labels returns those of the solvers that have runs, with their parameters, such as "grasp(runs=4)".
func (c *Campaign) Labels() (labels []string) {
	for _, variants := range c.variants {
		for _, variant := range variants {
			labels = append(labels, variant.String())
		}
	}
	slices.Sort(labels)
	return slices.Compact(labels)
}
