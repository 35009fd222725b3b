package verify

import (
	"cmp"
	"fmt"
	"slices"

	"stopcover/internal/base/index"
	"stopcover/internal/input/reader"
	"stopcover/internal/output/number"
	"stopcover/internal/output/planfile"
	"stopcover/problem"
)

// An Audit has everything that is wrong with a plan, and not only the first.
type Audit struct {
	Faults []string
	// Closable has the stops that could each close, though perhaps not together.
	Closable []string
	// Assignment has [problem.Unserved] for a student without a known stop.
	Assignment []int32
}

// A Measurer returns the walks to some stops, even those beyond the limit, by the ids of a student and a stop.
type Measurer func(stops map[string]bool) func(student, stop string) (walk float64, isKnown bool)

// AuditOf counts the unreachable students as faults, unless they are excused.
func AuditOf(in *problem.Instance, seats []reader.Seat, measure Measurer, excusesUnreachable bool) Audit {
	a := Audit{Assignment: make([]int32, in.NumStudents())}
	stops := indexOf(in.NumStops(), in.StopID)
	stopOf := map[string]string{}
	for _, seat := range seats {
		stopOf[seat.Student] = seat.Stop
	}
	var tooFar []reader.Seat
	for student := range int32(in.NumStudents()) {
		seat := reader.Seat{Student: in.StudentID(student), Stop: stopOf[in.StudentID(student)]}
		stop, isCandidate := stops[seat.Stop]
		switch {
		case seat.Stop == "" && in.Terms().MaxStops > 0:
		case seat.Stop == "":
			a.add(fmt.Sprintf("student %q has no stop", seat.Student))
		case !isCandidate:
			a.add(fmt.Sprintf("student %q has the stop %q, which is no candidate", seat.Student, seat.Stop))
		case in.IsForbidden(stop):
			a.add(fmt.Sprintf("student %q has the forbidden stop %q", seat.Student, seat.Stop))
		case !slices.Contains(in.StopsOf(student), stop):
			tooFar = append(tooFar, seat)
		}
		a.Assignment[student] = stop
		if !isCandidate {
			a.Assignment[student] = problem.Unserved
		}
	}
	for _, missed := range in.Skipped() {
		stop := stopOf[missed.Student]
		if _, isCandidate := stops[stop]; isCandidate && missed.Reason == "" {
			tooFar = append(tooFar, reader.Seat{Student: missed.Student, Stop: stop})
		} else if !excusesUnreachable {
			a.add(fmt.Sprintf("student %q has no stop within reach: %s",
				missed.Student, cmp.Or(missed.Reason, "every candidate is too far")))
		}
	}
	a.addTooFar(in, tooFar, stops, measure)
	for _, group := range groupsOf(in) {
		a.addGroup(group)
	}
	return a
}

func (a *Audit) add(fault string) { a.Faults = append(a.Faults, fault) }

func (a *Audit) addTooFar(in *problem.Instance, seats []reader.Seat, numbers map[string]int32, measure Measurer) {
	if seats == nil {
		return
	}
	stops := map[string]bool{}
	for _, seat := range seats {
		stops[seat.Stop] = true
	}
	walkOf := measure(stops)
	for _, seat := range seats {
		length := ""
		if walk, isKnown := walkOf(seat.Student, seat.Stop); isKnown {
			length = ": " + number.Length(walk, in.WalkUnit())
		}
		a.add(fmt.Sprintf("student %q walks too far to stop %q%s",
			seat.Student, planfile.TitleOf(in, numbers[seat.Stop]), length))
	}
}

func groupsOf(in *problem.Instance) []problem.Group {
	if in.Groups() == nil {
		return []problem.Group{{Instance: in, Students: index.UpTo(in.NumStudents())}}
	}
	return in.Groups()
}

func (a *Audit) addGroup(group problem.Group) {
	prefix := ""
	if group.Name != "" {
		prefix = fmt.Sprintf("group %q: ", group.Name)
	}
	own := make([]int32, len(group.Students))
	for i, student := range group.Students {
		own[i] = a.Assignment[student]
	}
	for _, breach := range group.Instance.Breaches(own) {
		a.add(prefix + breach.Error())
	}
	for _, stop := range closable(group.Instance, own) {
		a.Closable = append(a.Closable, prefix+"stop "+planfile.TitleOf(group.Instance, stop))
	}
}

// closable returns the stops whose students all find room at other open ones within reach.
func closable(in *problem.Instance, assignment []int32) (stops []int32) {
	members := map[int32][]int32{}
	loads := map[int32]int{}
	for _, stop := range in.Required() {
		loads[stop] = 0
	}
	for student, stop := range assignment {
		if stop != problem.Unserved {
			members[stop] = append(members[stop], int32(student))
			loads[stop] += in.Headcount(int32(student))
		}
	}
	capacity := in.Terms().Capacity
	for stop, own := range members {
		added := map[int32]int{}
		isStuck := func(student int32) bool {
			for _, other := range in.StopsOf(student) {
				load, isOpen := loads[other]
				if isOpen && other != stop &&
					(capacity == nil || load+added[other]+in.Headcount(student) <= capacity[other]) {
					added[other] += in.Headcount(student)
					return false
				}
			}
			return true
		}
		if !in.IsRequired(stop) && !slices.ContainsFunc(own, isStuck) {
			stops = append(stops, stop)
		}
	}
	slices.Sort(stops)
	return stops
}

// Verdict takes an audit without faults.
func (a Audit) Verdict(in *problem.Instance) (Verdict, error) {
	result, err := in.Check(problem.Solution{Assignment: a.Assignment})
	return Verdict{Count: result.Count(), Result: result}, err
}
