package greedy

import (
	"cmp"
	"context"
	"slices"

	"stopcover/internal/base/index"
	"stopcover/problem"
)

// Rarest serves the waiting student with the fewest stops first, by that
// student's stop with the most students waiting. It extends the paper's forced
// stops, which are the students with one. OR-Tools calls it the element-degree heuristic.
type Rarest struct{}

// Name returns "rarest".
func (Rarest) Name() string { return "rarest" }

// Keeps implements [problem.RuleKeeper]. With costs, a student gets the stop with the least cost
// for each waiting student.
func (Rarest) Keeps(rule problem.Rule) bool { return rule == problem.CostsRule }

// Solve implements [problem.Solver].
func (r Rarest) Solve(_ context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	assignment, err := in.AssignNearest(r.Choices(in, opts))
	return problem.Solution{Assignment: assignment}, err
}

// Choices returns the stops in the order in which it takes them.
func (Rarest) Choices(in *problem.Instance, opts problem.Options) []int32 {
	s := start(in, opts)
	students := index.UpTo(in.NumStudents())
	slices.SortFunc(students, func(a, b int32) int { return cmp.Or(len(in.StopsOf(a))-len(in.StopsOf(b)), int(a-b)) })
	cost := costsOf(in)
	for _, student := range students {
		if s.assignment[student] < 0 {
			s.take(slices.MinFunc(in.StopsOf(student), func(a, b int32) int {
				byValue := cmp.Compare(cost(a)*float64(s.waiting[b]), cost(b)*float64(s.waiting[a]))
				return cmp.Or(
					byValue,
					cmp.Compare(tieRank(opts, a, int(s.waiting[a])), tieRank(opts, b, int(s.waiting[b]))),
				)
			}))
		}
	}
	return s.taken
}
