package verify

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"stopcover/internal/output/planfile"
	"stopcover/problem"
)

const planSchema = 1

// plan is what a solution's JSON claims. It is declared apart from the type that
// writes it, so that a change there cannot quietly change what old files mean.
type plan struct {
	Schema int `json:"schema"`
	claims
	Groups []struct {
		Group string `json:"group"`
		claims
	} `json:"groups"`
	Unserved         []string `json:"unserved"`
	DoorToDoor       []string `json:"door_to_door"`
	WalkToSchool     []string `json:"walk_to_school"`
	Unreachable      []string `json:"unreachable"`
	StopsOnMainRoads []string `json:"stops_on_main_roads"`
	Assignment       []struct {
		Student  string   `json:"student"`
		Stop     string   `json:"stop"`
		Group    string   `json:"group"`
		Distance *float64 `json:"distance"`

		MainRoadMetres   *float64 `json:"main_road_metres"`
		MainRoadsCrossed *int     `json:"main_roads_crossed"`
	} `json:"assignment"`
	Certificate *struct {
		Bound       int              `json:"bound"`
		SolverBound int              `json:"solver_bound"`
		Denominator int64            `json:"denominator"`
		Total       int64            `json:"total"`
		Weights     map[string]int64 `json:"weights"`
	} `json:"certificate"`
}

func indexOf(count int, id func(int32) string) map[string]int32 {
	index := make(map[string]int32, count)
	for i := range int32(count) {
		index[id(i)] = i
	}
	return index
}

func (p *plan) checkCover(in *problem.Instance, students map[string]int32) (problem.Result, error) {
	assignment, err := p.assignment(in, students)
	if err != nil {
		return problem.Result{}, err
	}
	if len(p.Groups) != len(in.Groups()) {
		return problem.Result{}, fmt.Errorf("it has %d groups, and the instance %d", len(p.Groups), len(in.Groups()))
	}
	// A wrong list of stops explains more than the wrong bound that follows from it.
	bare, err := in.Check(problem.Solution{Assignment: assignment})
	if err != nil || p.matchStops(in, bare) != nil {
		return bare, cmp.Or(err, p.matchStops(in, bare))
	}
	solution := p.bounds(bare)
	for i, group := range p.Groups {
		solution.Groups = append(solution.Groups, group.bounds(bare.ByGroup[i]))
	}
	result, err := in.Check(solution)
	if err == nil {
		err = p.match(in, result)
	}
	for i := 0; i < len(p.Groups) && err == nil; i++ {
		if err = p.Groups[i].match(in, result.ByGroup[i]); err == nil && p.Groups[i].Group != in.Groups()[i].Name {
			err = errors.New("that is not its name")
		}
		if err != nil {
			err = fmt.Errorf("group %q: %w", p.Groups[i].Group, err)
		}
	}
	if err != nil {
		return result, err
	}
	others := planfile.WithoutStops(in, result)
	for _, list := range []struct {
		ids         []string
		kind, wrong string
	}{
		{p.Unreachable, "unreachable", `"unreachable" is not the students who have no stop within reach`},
		{p.Unserved, "unserved", `"unserved" is not the students whom it gives no stop`},
		{p.DoorToDoor, "door-to-door", `"door_to_door" is not the students whom --door-to-door names`},
		{p.WalkToSchool, "walks to school", `"walk_to_school" is not the students who live within --no-bus-within`},
	} {
		if !sameIDs(list.ids, planfile.IDsOf(others, list.kind)) {
			return result, errors.New(list.wrong)
		}
	}
	return result, nil
}

func (p *plan) assignment(in *problem.Instance, students map[string]int32) ([]int32, error) {
	stops := indexOf(in.NumStops(), in.StopID)
	groups := planfile.GroupOf(in)
	assignment := slices.Repeat([]int32{-1}, in.NumStudents())
	for _, walk := range p.Assignment {
		student, isStudent := students[walk.Student]
		stop, isStop := stops[walk.Stop]
		switch {
		case !isStudent:
			return nil, fmt.Errorf("the instance has no student %q with a stop within reach", walk.Student)
		case !isStop:
			return nil, fmt.Errorf("the instance has no stop %q", walk.Stop)
		case walk.Group != groups[student]:
			return nil, fmt.Errorf("student %q is in the group %q, not %q (pass the same --group-by as to solve)",
				walk.Student, groups[student], walk.Group)
		case assignment[student] >= 0:
			return nil, fmt.Errorf("student %q is assigned twice", walk.Student)
		}
		assignment[student] = stop
		// The tolerance is for sines, which differ in the last bit between platforms.
		if actual, ok := in.Distance(stop, student); ok && in.HasDistances() && walk.Distance != nil &&
			math.Abs(*walk.Distance-actual) > 1e-9*actual {
			return nil, fmt.Errorf("student %q walks %v to stop %q, not %v",
				walk.Student, actual, walk.Stop, *walk.Distance)
		}
	}
	if student := slices.Index(assignment, -1); student >= 0 && in.Terms().MaxStops == 0 {
		return nil, fmt.Errorf("student %q has no stop", in.StudentID(int32(student)))
	}
	return assignment, nil
}

func (p *plan) checkCertificate(in *problem.Instance, students map[string]int32) (int, error) {
	stated := p.Certificate
	c := problem.Certificate{Denominator: stated.Denominator, Weights: make([]int64, in.NumStudents())}
	for _, id := range slices.Sorted(maps.Keys(stated.Weights)) {
		student, ok := students[id]
		if !ok {
			return 0, fmt.Errorf("the certificate weighs student %q, whom the instance does not have", id)
		}
		c.Weights[student] = stated.Weights[id]
	}
	bound, err := in.CheckCertificate(c)
	total, totalErr := c.Total()
	switch err := cmp.Or(err, totalErr); {
	case err != nil:
		return 0, err
	case total != stated.Total:
		return 0, fmt.Errorf("the certificate's weights add up to %d, not %d", total, stated.Total)
	case bound != stated.Bound:
		return 0, fmt.Errorf("the certificate proves a bound of %d, not %d", bound, stated.Bound)
	case p.LowerBound != max(bound, stated.SolverBound):
		return 0, fmt.Errorf(`"lower_bound" is %d, but the certificate has %d and the solver %d`,
			p.LowerBound, bound, stated.SolverBound)
	}
	return bound, nil
}
