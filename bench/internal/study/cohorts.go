package study

import (
	"fmt"
	"slices"
)

// A Cohort is instances with the solvers that ran on every one of them. Only
// within one may their means stand side by side.
type Cohort struct {
	Group
	Solvers []string
}

// Ran reports whether a solver has a record on the instance.
func (in *Instance) Ran(solver string) bool { return len(in.Runs[solver]) > 0 }

// Solved reports whether a solver gave a cover.
func (in *Instance) Solved(solver string) bool { return len(in.Runs[solver].Finished()) > 0 }

// Where returns the instances of which something is true for a solver.
func Where(instances []*Instance, test func(*Instance, string) bool, solver string) []*Instance {
	return slices.DeleteFunc(slices.Clone(instances), func(in *Instance) bool { return !test(in, solver) })
}

// Cohorts returns one for each set of instances that some solver ran, or solved. The largest comes first.
func Cohorts(group Group, solvers []string) []Cohort {
	var cohorts []Cohort
	for _, test := range []func(*Instance, string) bool{(*Instance).Ran, (*Instance).Solved} {
		for _, solver := range solvers {
			own := Where(group.Instances, test, solver)
			if len(own) == 0 || slices.ContainsFunc(cohorts, func(c Cohort) bool {
				return slices.Equal(c.Instances, own)
			}) {
				continue
			}
			c := Cohort{Group{group.Name, own}, slices.DeleteFunc(slices.Clone(solvers), func(other string) bool {
				return len(Where(own, (*Instance).Ran, other)) < len(own)
			})}
			if len(own) < len(group.Instances) {
				c.Name = fmt.Sprintf("%s (%d of %d)", group.Name, len(own), len(group.Instances))
			}
			cohorts = append(cohorts, c)
		}
	}
	slices.SortStableFunc(cohorts, func(a, b Cohort) int { return len(b.Instances) - len(a.Instances) })
	return cohorts
}
