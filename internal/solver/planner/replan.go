package planner

import (
	"context"
	"math"
	"slices"

	"stopcover/internal/base/scale"
	"stopcover/internal/model"
	"stopcover/internal/solver/highs"
	"stopcover/problem"
)

// replan has HiGHS decide some students anew, while all others stay. It keeps the result if it is no worse.
func (r *run) replan(ctx context.Context, students []int32, goal model.Goal, earlier []model.Goal) (outcome highs.Outcome, improved bool) {
	before := r.Values(students)
	scope := model.Scope{Meter: r.Meter, Students: students, Held: r.Held, Goal: goal, Ceilings: map[model.Goal]float64{}}
	for _, g := range earlier {
		scope.Ceilings[g] = before[g]
	}
	old, reached := map[int32]int32{}, make([]bool, r.In.NumStops())
	for _, student := range students {
		old[student] = r.StopOf[student]
		r.Send(student, problem.Unserved)
		for _, stop := range r.In.StopsOf(student) {
			if !reached[stop] {
				reached[stop] = true
				scope.Stops = append(scope.Stops, stop)
			}
		}
	}
	slices.Sort(scope.Stops)
	scope.Stops = slices.DeleteFunc(scope.Stops, func(stop int32) bool { return r.Blocker(stop) >= 0 })
	scope.StopsLeft = r.StopsLeft()
	if program := model.Build(ctx, scope); program != nil {
		var hadPlan bool
		outcome, hadPlan = r.callHiGHS(ctx, program, r.columnsOf(program, old), earlier == nil)
		if outcome.Found && (outcome.Value <= before[goal]+scale.SumNoise*math.Abs(before[goal]) || !hadPlan) {
			r.adopt(program, outcome.Ones, students)
			return outcome, r.Values(students)[goal] < before[goal]-scale.SumNoise*math.Abs(before[goal])
		}
	}
	for _, student := range students {
		r.Send(student, old[student])
	}
	return outcome, false
}

// callHiGHS starts from the known columns if they are a plan, and says whether they are.
func (r *run) callHiGHS(ctx context.Context, program *model.Program, known []int32, isFirstGoal bool) (highs.Outcome, bool) {
	var settings highs.Settings
	_, isPlan := program.Value(known)
	if isPlan && (!r.bare || !isFirstGoal) {
		settings.Known = known
	}
	if len(r.parts) == 1 {
		settings.Threads = r.opts.Threads
	}
	outcome, err := highs.Solve(ctx, program, settings, nil)
	if err != nil {
		r.failure.CompareAndSwap(nil, &err)
	}
	return outcome, isPlan
}

// columnsOf returns the columns that are 1 for an assignment.
func (r *run) columnsOf(program *model.Program, stopOf map[int32]int32) []int32 {
	used, ones := map[int32]bool{}, []int32{}
	for _, stop := range stopOf {
		used[stop] = true
	}
	for i, c := range program.Columns {
		var isOne bool
		switch {
		case c.Student == model.None:
			held, _ := r.Held(c.Stop)
			isOne = held || used[c.Stop]
		case c.Stop == model.None:
			isOne = stopOf[c.Student] != problem.Unserved
		default:
			isOne = stopOf[c.Student] == c.Stop
		}
		if isOne {
			ones = append(ones, int32(i))
		}
	}
	return ones
}

// adopt sends a student where the program says, or else to the nearest open stop that cannot overflow.
func (r *run) adopt(program *model.Program, ones, students []int32) {
	// At a stop that has a student's column, all who could fill it have one.
	open, decided := map[int32]bool{}, map[int32]bool{}
	for _, c := range program.Columns {
		if c.Student != model.None {
			decided[c.Stop] = true
		}
	}
	for _, i := range ones {
		if c := program.Columns[i]; c.Student == model.None {
			open[c.Stop] = true
		} else if c.Stop != model.None {
			r.Send(c.Student, c.Stop)
		}
	}
	for _, student := range students {
		least := math.Inf(1)
		if r.StopOf[student] != problem.Unserved {
			continue
		}
		for _, stop := range r.In.StopsOf(student) {
			walk, _ := r.In.Distance(stop, student)
			if open[stop] && (!decided[stop] || r.In.Headcount(student) == 0) && walk < least {
				least = walk
				r.Send(student, stop)
			}
		}
	}
}
