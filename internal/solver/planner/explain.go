package planner

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"stopcover/internal/model"
	"stopcover/internal/rules"
	"stopcover/problem"
)

func (r *run) unserved(p *part) (students []int32) {
	for _, student := range p.students {
		if r.StopOf[student] == problem.Unserved {
			students = append(students, student)
		}
	}
	return students
}

// hopeless returns a part in which it is proven that someone must be left out.
func (r *run) hopeless() *part {
	for _, p := range r.parts {
		if p.infeasible || -p.least[model.Unserved] < float64(len(p.students)) {
			return p
		}
	}
	return nil
}

func (r *run) whyNotAllServed(ctx context.Context) error {
	p := r.hopeless()
	switch failure := r.failure.Load(); {
	case p == nil && errors.Is(ctx.Err(), context.Canceled):
		return ctx.Err()
	case p == nil && failure != nil:
		return *failure
	case p == nil:
		return errors.New("no plan that keeps the rules was found in the time given, though one may exist; " +
			"raise --time-limit, or ease a rule")
	case r.bare:
		return &problem.NoPlanError{
			Reason: "HiGHS finds the program infeasible; --solver exact may say which students and stops conflict",
		}
	}
	const mostShown = 5
	left := r.unserved(p)
	reason := fmt.Sprintf("at least %d of %d students in one area must be left out. In the best plan found:",
		max(1, len(p.students)+int(p.least[model.Unserved])), len(p.students))
	for _, student := range left[:min(len(left), mostShown)] {
		var obstacles []string
		for _, stop := range r.In.StopsOf(student)[:min(len(r.In.StopsOf(student)), mostShown)] {
			obstacles = append(obstacles, r.obstacle(student, stop))
		}
		if more := len(r.In.StopsOf(student)) - mostShown; more > 0 {
			obstacles = append(obstacles, fmt.Sprintf("and likewise for %d more", more))
		}
		reason += fmt.Sprintf("\n  student %q: %s", r.In.StudentID(student), strings.Join(obstacles, "; "))
	}
	advice := "\nIt would help to "
	for _, row := range rules.In(r.In) {
		if row.Easing != "" {
			advice += row.Easing + ", "
		}
	}
	return &problem.NoPlanError{Reason: reason + advice + "raise --max-walk, or add candidate stops there."}
}

// obstacle says why a student cannot use a stop.
func (r *run) obstacle(student, stop int32) string {
	_, load := r.Held(stop)
	if capacity := r.In.Terms().Capacity; capacity != nil && load+r.In.Headcount(student) > capacity[stop] {
		return fmt.Sprintf("stop %q has %d of at most %d students, and no room for %d more",
			r.In.StopID(stop), load, capacity[stop], r.In.Headcount(student))
	}
	blocker := r.Blocker(stop)
	if blocker < 0 {
		return fmt.Sprintf("stop %q is not used", r.In.StopID(stop))
	}
	why := "is required"
	if members := r.Members(blocker); members != nil {
		neediest := slices.MinFunc(members, func(a, b int32) int { return len(r.In.StopsOf(a)) - len(r.In.StopsOf(b)) })
		why = fmt.Sprintf("serves student %q", r.In.StudentID(neediest))
	}
	return fmt.Sprintf("stop %q is too near stop %q, which %s", r.In.StopID(stop), r.In.StopID(blocker), why)
}
