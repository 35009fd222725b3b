package problem

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
)

// A Role says whether a student is planned, and with whom.
type Role struct {
	Need Need
	// Group is empty if all are planned together.
	Group string
}

// A Need is what a student needs of the bus.
type Need int

// The needs.
const (
	NeedsStop Need = iota
	// Excluded students are no part of the plan.
	Excluded
	DoorToDoor
	WalksToSchool
)

// An Aside is a student who is counted apart, and gets none of the stops.
type Aside struct {
	Student string
	Role
	// Home is at NaN if it is not known.
	Home Point
}

// A Group is students who are planned on their own, with all the candidate stops.
type Group struct {
	Name     string
	Instance *Instance
	// Students has the number that each has in the whole instance.
	Students []int32
}

// Groups returns them by name, or nil if all students are planned together.
func (in *Instance) Groups() []Group { return in.groups }

// Aside returns the students who go door to door, or walk to school.
func (in *Instance) Aside() []Aside { return in.aside }

// Arrange returns the instance for the students who need a stop. It asks for
// each student's role by id, and for those of the skipped students too.
func (in *Instance) Arrange(roleOf func(id string) Role) (*Instance, error) {
	var kept []int32
	var aside []Aside
	members := map[string][]int32{}
	layout := cmp.Or(in.layout, new(Layout))
	needsStop := func(id string, homes []Point, i int) (Role, bool) {
		role := roleOf(id)
		home := Point{math.NaN(), math.NaN()}
		if homes != nil {
			home = homes[i]
		}
		if role.Need > Excluded {
			aside = append(aside, Aside{id, role, home})
		}
		return role, role.Need == NeedsStop
	}
	for student := range in.NumStudents() {
		if role, needs := needsStop(in.StudentID(int32(student)), layout.Students, student); needs {
			members[role.Group] = append(members[role.Group], int32(len(kept)))
			kept = append(kept, int32(student))
		}
	}
	arranged := in.subset(kept)
	for i, missed := range in.skipped {
		if _, needs := needsStop(missed.Student, layout.Skipped, i); needs {
			arranged.skipped = append(arranged.skipped, missed)
			if in.layout != nil {
				arranged.layout.Skipped = append(arranged.layout.Skipped, layout.Skipped[i])
			}
		}
	}
	switch {
	case kept == nil && arranged.skipped != nil:
		return nil, &UnreachableError{Students: arranged.skipped}
	case kept == nil:
		return nil, fmt.Errorf("no student is left who needs a stop; %d go door to door or walk to school", len(aside))
	case len(members)*in.NumStops() > MaxPairs:
		return nil, fmt.Errorf("%d groups are too many for %d stops; does each student have a value of their own?",
			len(members), in.NumStops())
	case len(members[""]) < len(kept):
		for _, name := range slices.Sorted(maps.Keys(members)) {
			arranged.groups = append(arranged.groups, Group{name, arranged.subset(members[name]), members[name]})
		}
	}
	arranged.aside = aside
	return arranged, nil
}

// subset keeps some students, and all that is known of the stops.
func (in *Instance) subset(students []int32) *Instance {
	sub := &Instance{
		stopIDs:   in.stopIDs,
		stopNames: in.stopNames,
		required:  in.required,
		forbidden: in.forbidden,
		walkUnit:  in.walkUnit,
		terms:     in.terms, tooNear: in.tooNear, studentStart: []int32{0},
	}
	if in.layout != nil {
		sub.layout = new(*in.layout)
		sub.layout.Students, sub.layout.Skipped = nil, nil
	}
	for _, student := range students {
		sub.studentIDs, sub.studentStops = append(sub.studentIDs,
			in.StudentID(student)), append(sub.studentStops, in.StopsOf(student)...)
		sub.studentStart, sub.distances = append(sub.studentStart,
			int32(len(sub.studentStops))), append(sub.distances, in.WalksOf(student)...)
		if in.current != nil {
			sub.current = append(sub.current, in.current[student])
		}
		if in.counts != nil {
			sub.counts = append(sub.counts, in.counts[student])
		}
		if in.layout != nil {
			sub.layout.Students = append(sub.layout.Students, in.layout.Students[student])
		}
	}
	sub.indexStops(in.NumStops())
	return sub
}
