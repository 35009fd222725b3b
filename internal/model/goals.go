package model

import (
	"slices"

	"stopcover/internal/base/scale"
	"stopcover/problem"
)

// A Goal is something to make least.
type Goal int

// The goals, in the order in which they count.
const (
	// Unserved is written as the negative of the students served.
	Unserved Goal = iota
	// Cost is the number of stops if they have no costs.
	Cost
	// Moved is written as the negative of the students who stay.
	Moved
	Walk
	numGoals
)

// Values has a number for each goal.
type Values [numGoals]float64

var goalOf = map[problem.Objective]Goal{
	problem.MostServed:     Unserved,
	problem.FewestStops:    Cost,
	problem.LeastCost:      Cost,
	problem.FewestMoved:    Moved,
	problem.LeastTotalWalk: Walk,
}

// GoalOf returns that of an objective which is a sum.
func GoalOf(objective problem.Objective) Goal { return goalOf[objective] }

// Goals returns those of some terms. The longest walk is no sum, so it is not among them: see [Scope.WalkLimit].
func Goals(t problem.Terms) (goals []Goal) {
	for _, objective := range t.Objectives() {
		if goal, isSum := goalOf[objective]; isSum {
			goals = append(goals, goal)
		}
	}
	return goals
}

// A Meter measures the goals of an instance, each in a unit of its own.
type Meter struct {
	In     *problem.Instance
	Scales [numGoals]scale.Scale
}

// RawMeter keeps the user's units.
func RawMeter(in *problem.Instance) Meter {
	return Meter{in, [numGoals]scale.Scale{Unserved: scale.One, Cost: {Unit: 1}, Moved: scale.One, Walk: {Unit: 1}}}
}

// NewMeter gives the same numbers whatever the user's units are, since HiGHS's tolerances are absolute.
func NewMeter(in *problem.Instance) Meter {
	// With the longest walk at this size, those tolerances are a ten-billionth of it.
	const longestWalk = 1e4
	m := RawMeter(in)
	m.Scales[Cost] = scale.ForHiGHS(in.Terms().Costs)
	longest := 0.0
	for student := int32(0); in.HasDistances() && int(student) < in.NumStudents(); student++ {
		longest = max(longest, slices.Max(in.WalksOf(student)))
	}
	if longest > 0 {
		m.Scales[Walk].Unit = longest / longestWalk
	}
	return m
}

// Worth returns what serving a student is worth. Without a limit on the stops
// all must be served, so a home without children counts too.
func (m Meter) Worth(student int32) float64 {
	if m.In.Terms().MaxStops == 0 {
		return 1
	}
	return float64(m.In.Headcount(student))
}

// CostOf returns 1 if the stops have no costs.
func (m Meter) CostOf(stop int32) float64 {
	if costs := m.In.Terms().Costs; costs != nil {
		return m.Scales[Cost].In(costs[stop])
	}
	return 1
}

// Staying is what a student adds to the goal Moved at a stop.
func (m Meter) Staying(student, stop int32) float64 {
	if m.In.CurrentStop(student) != stop {
		return 0
	}
	return -float64(m.In.Headcount(student))
}

// WalkOf weighs one of a student's distances by headcount.
func (m Meter) WalkOf(student int32, distance float64) float64 {
	return float64(m.In.Headcount(student)) * m.Scales[Walk].In(distance)
}
