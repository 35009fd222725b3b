package study

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"stopcover/bench"
	"stopcover/internal/catalogue"
	"stopcover/problem"
)

// namer gives a file one name. It gains a longer one when a suite grows, and
// would otherwise count as two instances.
func namer(runs []*bench.Record) func(name, hash string) string {
	longer := func(a, b string) string {
		if cmp.Or(len(a)-len(b), cmp.Compare(a, b)) > 0 {
			return a
		}
		return b
	}
	origins := make([]string, len(runs))
	byOrigin := map[string]string{}
	for i, r := range runs {
		if r.Source.Input != nil {
			origins[i] = fmt.Sprintf("%s %q %#v", r.Hash, r.Source.Group, *r.Source.Input)
			byOrigin[origins[i]] = longer(byOrigin[origins[i]], r.Instance)
		}
	}
	names := map[[2]string]string{}
	for i, r := range runs {
		if identity := [2]string{r.Instance, r.Hash}; origins[i] != "" {
			names[identity] = longer(names[identity], byOrigin[origins[i]])
		}
	}
	return func(name, hash string) string { return cmp.Or(names[[2]string{name, hash}], name) }
}

// NameOf returns the name of the solver that has a label.
func (s *Study) NameOf(label string) string { return s.variants[label].Name }

// ParamsOf returns the parameters that a label stands for.
func (s *Study) ParamsOf(label string) problem.Params { return s.variants[label].Params }

// Labels returns those that a user means by a solver's name, by its name with parameters, or by a whole label.
func (s *Study) Labels(written string) []string {
	wanted := catalogue.ParseVariant(written)
	return slices.DeleteFunc(slices.Clone(s.Solvers), func(label string) bool {
		own := s.variants[label]
		return label != written && own.Name != written && own.Compare(wanted) != 0
	})
}

// sortSolvers puts ours first, in their usual order.
func (s *Study) sortSolvers() {
	builtin := catalogue.Builtin.Names()
	rank := func(v catalogue.Variant) int {
		if i := slices.Index(builtin, v.Name); i >= 0 {
			return i
		}
		return len(builtin)
	}
	s.Solvers = slices.SortedFunc(maps.Keys(s.variants), func(a, b string) int {
		x, y := s.variants[a], s.variants[b]
		return cmp.Or(rank(x)-rank(y), x.Compare(y), cmp.Compare(a, b))
	})
}

// labeller keeps runs with different settings apart where they meet on one
// instance, and warns where they only share a column.
func labeller(
	runs []*bench.Record,
	nameOf func(name, hash string) string,
) (label func(string, bench.Settings) string, warnings []string) {
	onInstance := map[[3]string]bench.Settings{}
	settings := map[string]map[bench.Settings]bool{}
	split := map[string]bool{}
	for _, r := range runs {
		label := r.Label()
		key := [3]string{label, nameOf(r.Instance, r.Hash), r.Hash}
		if earlier, ok := onInstance[key]; ok && earlier != r.Settings {
			split[label] = true
		}
		onInstance[key] = r.Settings
		if settings[label] == nil {
			settings[label] = map[bench.Settings]bool{}
		}
		settings[label][r.Settings] = true
	}
	var mixed []string
	for _, solver := range slices.Sorted(maps.Keys(settings)) {
		if len(settings[solver]) > 1 && !split[solver] {
			mixed = append(mixed, solver)
		}
	}
	if len(mixed) > 0 {
		warnings = []string{"settings differ from one instance to another for " + strings.Join(mixed, ", ")}
	}
	return func(solver string, s bench.Settings) string {
		if !split[solver] {
			return solver
		}
		own := describe(s)
		var telling []string
		for i, part := range own {
			for other := range settings[solver] {
				if describe(other)[i] != part {
					telling = append(telling, part)
					break
				}
			}
		}
		return fmt.Sprintf("%s (%s)", solver, strings.Join(telling, ", "))
	}, warnings
}

func describe(s bench.Settings) [8]string {
	return [...]string{
		fmt.Sprint(s.TimeLimit, "s"),
		fmt.Sprint(s.Threads, " threads"),
		s.Ties + " ties",
		fmt.Sprint(s.Iterations, " iterations"),
		s.Command,
		fmt.Sprint(s.Grace, "s grace"),
		cmp.Or(s.Format, "usual") + " format",
		fmt.Sprint("memory limit ", s.MemoryLimit),
	}
}
