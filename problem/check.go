package problem

import (
	"fmt"
	"slices"
)

// Check holds a solution to the paper's constraints (7) to (9): each student
// has exactly one stop, and it is within reach. It holds it to the instance's
// terms too, and refuses a bound that the solution itself disproves.
func (in *Instance) Check(s Solution) (result Result, err error) {
	if len(s.Assignment) != in.NumStudents() {
		return Result{}, fmt.Errorf("%w: it assigns %d students of %d", ErrInvalid, len(s.Assignment), in.NumStudents())
	}
	if in.groups != nil {
		result, err = in.checkGroups(s)
	} else if result, err = in.checkReach(s); err == nil {
		err = in.checkRules(result)
	}
	if err == nil {
		err = in.checkBounds(&result)
	}
	if err != nil {
		return Result{}, err
	}
	return result, nil
}

func (in *Instance) checkReach(s Solution) (Result, error) {
	open, err := in.markOpen(s.Assignment)
	if err != nil {
		return Result{}, err
	}
	result := Result{Solution: s}
	for student, stop := range s.Assignment {
		if in.current != nil && in.Moves(int32(student), stop) {
			result.Moved += in.Headcount(int32(student))
		}
		if stop == Unserved {
			continue
		}
		i := slices.Index(in.StopsOf(int32(student)), stop)
		headcount := in.Headcount(int32(student))
		if i < 0 {
			return Result{}, fmt.Errorf("%w: stop %q is not within reach of student %q",
				ErrInvalid, in.StopID(stop), in.StudentID(int32(student)))
		}
		result.Served += headcount
		if in.distances != nil {
			walk := in.distances[int(in.studentStart[student])+i]
			result.TotalWalk += float64(headcount) * walk
			result.LongestWalk = max(result.LongestWalk, walk)
		}
	}
	for stop, isOpen := range open {
		if isOpen {
			result.Stops = append(result.Stops, int32(stop))
		}
	}
	if in.terms.Costs != nil {
		result.Cost = in.CostOf(result.Stops)
	}
	return result, nil
}

func (in *Instance) checkRules(r Result) error {
	if breaches := in.breaches(r); breaches != nil {
		return fmt.Errorf("%w: %w", ErrInvalid, breaches[0])
	}
	return nil
}

func (in *Instance) breaches(r Result) (breaches []error) {
	for _, c := range ruleChecks {
		if c.check != nil && c.isSet(in.terms) {
			breaches = append(breaches, c.check(in, r)...)
		}
	}
	return breaches
}

// Breaches returns every way in which an assignment breaks the terms of an instance without
// groups. Each entry is a stop, whether or not it is within reach, or [Unserved].
func (in *Instance) Breaches(assignment []int32) []error {
	stops := slices.DeleteFunc(slices.Concat(assignment, in.required), func(stop int32) bool {
		return stop == Unserved
	})
	slices.Sort(stops)
	return in.breaches(Result{Solution: Solution{Assignment: assignment}, Stops: slices.Compact(stops)})
}

func (in *Instance) checkBounds(r *Result) error {
	r.Objective = in.terms.Objective()
	for _, c := range objectiveChecks {
		if err := c.settle(in, r); err != nil {
			return fmt.Errorf("%w: %w", ErrInvalid, err)
		}
	}
	return nil
}

func (in *Instance) checkGroups(s Solution) (Result, error) {
	if s.Groups != nil && len(s.Groups) != len(in.groups) {
		return Result{}, fmt.Errorf("%w: it has %d groups of %d", ErrInvalid, len(s.Groups), len(in.groups))
	}
	whole := Result{Solution: s}
	for i, group := range in.groups {
		var own Solution
		if s.Groups != nil {
			own = s.Groups[i]
		}
		own.Assignment = make([]int32, len(group.Students))
		for k, student := range group.Students {
			own.Assignment[k] = s.Assignment[student]
		}
		r, err := group.Instance.Check(own)
		if err != nil {
			return Result{}, fmt.Errorf("group %q: %w", group.Name, err)
		}
		whole.ByGroup = append(whole.ByGroup, r)
		whole.Stops = append(whole.Stops, r.Stops...)
	}
	slices.Sort(whole.Stops)
	for _, c := range objectiveChecks {
		c.join(in, &whole)
	}
	return whole, nil
}
