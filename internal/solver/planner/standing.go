package planner

import (
	"slices"
	"sync"

	"stopcover/internal/model"
	"stopcover/internal/solver/highs"
	"stopcover/problem"
)

// A standing has the latest plan of each part. Parts improve side by side, so the whole cannot be read off the seating.
type standing struct {
	sync.Mutex
	byPart map[*part]partPlan
}

type partPlan struct {
	// stops leave out the required ones.
	stops  []int32
	served int
}

// reportSeating takes a part as it is seated now, if that is a plan.
func (r *run) reportSeating(p *part) {
	if r.opts.Improved == nil || r.In.Terms().MaxStops == 0 && r.unserved(p) != nil {
		return
	}
	var plan partPlan
	for _, student := range p.students {
		if stop := r.StopOf[student]; stop != problem.Unserved {
			plan.stops = append(plan.stops, stop)
			plan.served += r.In.Headcount(student)
		}
	}
	r.report(p, plan)
}

// outcomeReporter takes the plans that HiGHS finds for some students. It is nil unless they are a
// whole part, and the goal is the first.
func (r *run) outcomeReporter(students []int32, program *model.Program) func(highs.Outcome) {
	if r.opts.Improved == nil || program.Goal != model.Goals(r.In.Terms())[0] {
		return nil
	}
	i := slices.IndexFunc(r.parts, func(p *part) bool { return slices.Equal(p.students, students) })
	if i < 0 {
		return nil
	}
	return func(outcome highs.Outcome) {
		var plan partPlan
		for _, one := range outcome.Ones {
			switch column := program.Columns[one]; {
			case column.Student == model.None:
				plan.stops = append(plan.stops, column.Stop)
			case column.Stop == model.None:
				plan.served += r.In.Headcount(column.Student)
			}
		}
		if outcome.Found {
			r.report(r.parts[i], plan)
		}
	}
}

// report tells of the whole plan, once every part has one.
func (r *run) report(p *part, plan partPlan) {
	slices.Sort(plan.stops)
	plan.stops = slices.DeleteFunc(slices.Compact(plan.stops), r.In.IsRequired)
	r.standing.Lock()
	defer r.standing.Unlock()
	r.standing.byPart[p] = plan
	if len(r.standing.byPart) != len(r.parts) {
		return
	}
	stops := slices.Clone(r.In.Required())
	served := 0
	for _, own := range r.standing.byPart {
		stops = append(stops, own.stops...)
		served += own.served
	}
	if r.In.Terms().Objective() == problem.MostServed {
		r.opts.Improved(problem.Incumbent{Count: len(stops), Value: float64(served)})
		return
	}
	r.opts.Found(r.In, stops)
}
