package planner

import (
	"context"
	"math"
	"slices"

	"stopcover/internal/model"
	"stopcover/internal/solver/highs"
	"stopcover/problem"
)

// replan has HiGHS decide some students anew, while all others stay. It keeps the result if it is no worse.
func (r *run) replan(
	ctx context.Context,
	students []int32,
	goal model.Goal,
	earlier []model.Goal,
) (outcome highs.Outcome, improved bool) {
	before := r.Values(students)
	costBefore := r.trueCost(students)
	scope := model.Scope{
		Meter:    r.Meter,
		Students: students,
		Held:     r.Held,
		Goal:     goal,
		Ceilings: map[model.Goal]float64{},
	}
	for _, g := range earlier {
		scope.Ceilings[g] = r.ceilingOf(g, before)
	}
	isTooLong := r.LongestWalk(students) > r.walkLimit
	if !math.IsInf(r.walkLimit, 1) {
		scope.WalkLimit = new(r.walkLimit)
	}
	old := map[int32]int32{}
	reached := make([]bool, r.In.NumStops())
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
	if isOpenToAll(r.In) && goal != model.Walk && !r.bare {
		scope.Stops = r.withoutNeedless(scope, old)
	}
	scope.StopsLeft = r.StopsLeft()
	if program := model.Build(ctx, scope); program != nil {
		var hadPlan bool
		outcome, hadPlan = r.callHiGHS(ctx, students, program, r.columnsOf(program, old), earlier == nil)
		hadPlan = hadPlan && !isTooLong
		noise := r.noiseOf(goal, before[goal])
		if outcome.Found && (outcome.Value <= before[goal]+noise || !hadPlan) {
			r.adopt(scope, program, outcome.Ones)
			costCounts := goal == model.Cost || slices.Contains(earlier, model.Cost)
			if !hadPlan || !costCounts || r.trueCost(students) <= costBefore {
				return outcome, r.Values(students)[goal] < before[goal]-noise
			}
		}
	}
	for _, student := range students {
		r.Send(student, old[student])
	}
	return outcome, false
}

// trueCost is that of the stops which only these students keep open, or 0 without costs.
// HiGHS sees the costs in another scale, where two that are a cent apart may look alike.
func (r *run) trueCost(students []int32) float64 {
	if r.In.Terms().Costs == nil {
		return 0
	}
	users := map[int32]int{}
	var own []int32
	for _, student := range students {
		if stop := r.StopOf[student]; stop != problem.Unserved {
			users[stop]++
			if users[stop] == len(r.Members(stop)) && !r.In.IsRequired(stop) {
				own = append(own, stop)
			}
		}
	}
	return r.In.CostOf(own)
}

// callHiGHS starts from the known columns if they are a plan, and says whether they are.
func (r *run) callHiGHS(
	ctx context.Context,
	students []int32,
	program *model.Program,
	known []int32,
	isFirstGoal bool,
) (highs.Outcome, bool) {
	var settings highs.Settings
	_, isPlan := program.Value(known)
	if isPlan && (!r.bare || !isFirstGoal) {
		settings.Known = known
	}
	if len(r.parts) == 1 {
		settings.Threads = r.opts.Threads
	}
	outcome, err := highs.Solve(ctx, program, settings, r.outcomeReporter(students, program))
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

// adopt sends a student where the program says, or else to the nearest open stop that cannot
// overflow. Today's goes before both.
func (r *run) adopt(scope model.Scope, program *model.Program, ones []int32) {
	// At a stop that has a student's column, all who could fill it have one.
	open := map[int32]bool{}
	decided := map[int32]bool{}
	for _, c := range program.Columns {
		if c.Student != model.None {
			decided[c.Stop] = true
		}
	}
	for _, i := range ones {
		if c := program.Columns[i]; c.Student == model.None {
			open[c.Stop] = true
		} else if c.Stop != model.None {
			// A student who has several must get today's, if the program counted on that.
			if r.StopOf[c.Student] != r.In.CurrentStop(c.Student) {
				r.Send(c.Student, c.Stop)
			}
		}
	}
	for _, student := range scope.Students {
		isFree := func(stop int32) bool {
			k := slices.Index(r.In.StopsOf(student), stop)
			return k >= 0 && open[stop] && scope.Allows(student, k) &&
				(!decided[stop] || r.In.Headcount(student) == 0 && scope.Goal != model.Walk)
		}
		if today := r.In.CurrentStop(student); isFree(today) {
			r.Send(student, today)
		} else if r.StopOf[student] == problem.Unserved {
			r.Send(student, r.Nearest(student, isFree))
		}
	}
}
