package kernel

import (
	"fmt"
	"math/big"
	"slices"

	"stopcover/internal/base/scale"
	"stopcover/problem"
)

// Costs has a whole number for each stop. If it is nil, each costs 1.
type Costs []int

// CostsOf returns an instance's costs, and their unit.
func CostsOf(in *problem.Instance) (Costs, scale.Decimal) {
	if in.Terms().Costs == nil {
		return nil, scale.Decimal{Digits: 1, Exact: true}
	}
	costs, unit := scale.InDecimal(in.Terms().Costs)
	if slices.Min(costs) == 1 && slices.Max(costs) == 1 {
		return nil, unit
	}
	return costs, unit
}

// WithBound puts a bound into the user's unit.
func WithBound(in *problem.Instance, s problem.Solution, bound int) (problem.Solution, error) {
	if in.Terms().Costs == nil {
		s.LowerBound = bound
		return s, nil
	}
	_, unit := CostsOf(in)
	if !unit.Exact {
		s.Notes = append(s.Notes, fmt.Sprintf("the costs have too many digits to be held exactly, "+
			"so the search and its bound rounded them down to whole units of %v", unit.Times(1)))
	}
	return WithCostBound(in, s, unit.Exactly(bound))
}

// WithCostBound gives a solution an exact bound on its cost. Rounding never makes the two meet.
func WithCostBound(in *problem.Instance, s problem.Solution, bound *big.Rat) (problem.Solution, error) {
	plan, err := in.Check(problem.Solution{Assignment: s.Assignment})
	if err != nil {
		return s, err
	}
	total := scale.Total(in.Terms().Costs, plan.Stops)
	if bound.Cmp(total) > 0 {
		return s, fmt.Errorf("%w: it costs %v but has a bound of %v",
			problem.ErrInvalid, plan.Cost, scale.Nearest(bound))
	}
	s.CostBound = scale.BoundOn(total, bound)
	if bound.Cmp(total) == 0 && s.CostBound != plan.Cost {
		s.Notes = append(s.Notes,
			"no plan costs less, but the total has too many digits to be held exactly, so it is not called optimal")
	}
	return s, nil
}

// Cost returns that of a stop.
func (c Costs) Cost(stop int32) int {
	if c == nil {
		return 1
	}
	return c[stop]
}

// Total returns the cost of some stops.
func (c Costs) Total(stops []int32) (total int) {
	if c == nil {
		return len(stops)
	}
	for _, stop := range stops {
		total += c[stop]
	}
	return total
}

func (c Costs) costsOf(stops []int32) Costs {
	if c == nil {
		return nil
	}
	own := make(Costs, len(stops))
	for i, stop := range stops {
		own[i] = c[stop]
	}
	return own
}

// Only returns the problem with some of its stops, which must be ascending and cover every student.
func (m *Matrix) Only(stops []int32) *Matrix {
	start := make([]int32, 1, len(stops)+1)
	students := []int32(nil)
	for _, stop := range stops {
		students = append(students, m.StudentsOf(stop)...)
		start = append(start, int32(len(students)))
	}
	turned := New(m.NumStudents(), start, students)
	return &Matrix{
		StudentStart: turned.stopStart,
		StudentStops: turned.stopStudents,
		stopStart:    start,
		stopStudents: students,
		Costs:        m.costsOf(stops),
	}
}

// DualAscent raises each student's dual value until one of its stops is paid for, those with the
// fewest stops first (Bar-Yehuda and Even, 1981). No stop collects more than it costs, so the total
// is a lower bound. Without costs, the students who pay share no stop.
func (m *Matrix) DualAscent() (duals []int64, total int) {
	duals = make([]int64, m.NumStudents())
	paid := make([]int, m.NumStops())
	for _, student := range bySize(m.StudentStart) {
		stops := m.StopsOf(student)
		dual := m.Cost(stops[0])
		for i := 0; i < len(stops) && dual > 0; i++ {
			dual = min(dual, m.Cost(stops[i])-paid[stops[i]])
		}
		for i := 0; i < len(stops) && dual > 0; i++ {
			paid[stops[i]] += dual
		}
		duals[student] = int64(dual)
		total += dual
	}
	return duals, total
}

// Packing returns students no two of whom share a stop. Their number is a lower bound on that of the stops.
func (m *Matrix) Packing() (packed []int32) {
	plain := *m
	plain.Costs = nil
	duals, _ := plain.DualAscent()
	for student, dual := range duals {
		if dual > 0 {
			packed = append(packed, int32(student))
		}
	}
	return packed
}
