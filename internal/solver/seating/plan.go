// Package seating moves students between stops under an instance's terms: it
// builds a first plan, drops stops, and shortens walks.
package seating

import (
	"slices"
	"sync/atomic"

	"stopcover/internal/model"
	"stopcover/problem"
)

// A Plan always keeps capacity, spacing and the most stops, but may leave students
// unserved. Goroutines may work on it at once if their students share no stop,
// no two of their stops are too near, and there is no limit on the stops.
type Plan struct {
	model.Meter
	// StopOf has each student's stop, or [problem.Unserved].
	StopOf                  []int32
	terms                   problem.Terms
	stops                   []stopState
	opened, searches, moved atomic.Int64
}

type stopState struct {
	open, required bool
	// users counts the homes at the stop, and load their students.
	users, load int
	// visited is the number of the last search that saw it.
	visited int64
}

// New opens the required stops, and serves nobody.
func New(in *problem.Instance) *Plan {
	p := &Plan{
		Meter:  model.NewMeter(in),
		StopOf: slices.Repeat([]int32{problem.Unserved}, in.NumStudents()),
		terms:  in.Terms(),
		stops:  make([]stopState, in.NumStops()),
	}
	for _, stop := range in.Required() {
		p.setOpen(stop, true)
		p.stops[stop].required = true
	}
	return p
}

func (p *Plan) setOpen(stop int32, open bool) {
	if p.stops[stop].open == open || p.stops[stop].required {
		return
	}
	p.stops[stop].open = open
	if open {
		p.opened.Add(1)
	} else {
		p.opened.Add(-1)
	}
}

// Held tells whether a stop is open, and of its load.
func (p *Plan) Held(stop int32) (open bool, load int) { return p.stops[stop].open, p.stops[stop].load }

// StopsLeft returns how many more may open, if the terms set a limit.
func (p *Plan) StopsLeft() int { return p.terms.MaxStops - int(p.opened.Load()) }

// Blocker returns an open stop that is too near, or -1.
func (p *Plan) Blocker(stop int32) int32 {
	for _, other := range p.In.TooNear(stop) {
		if p.stops[other].open {
			return other
		}
	}
	return -1
}

func (p *Plan) mayOpen(stop int32) bool {
	return !p.stops[stop].open && p.Blocker(stop) < 0 && (p.terms.MaxStops == 0 || p.StopsLeft() > 0)
}

func (p *Plan) hasRoom(stop int32, more int) bool {
	return p.terms.Capacity == nil || p.stops[stop].load+more <= p.terms.Capacity[stop]
}

// Send opens the student's new stop, and closes the old one if nobody is left there. It checks no rule.
func (p *Plan) Send(student, stop int32) {
	old := p.StopOf[student]
	headcount := p.In.Headcount(student)
	p.StopOf[student] = stop
	if stop != problem.Unserved {
		p.stops[stop].load += headcount
		p.stops[stop].users++
		p.setOpen(stop, true)
	}
	if old != problem.Unserved {
		p.stops[old].load -= headcount
		p.stops[old].users--
		p.setOpen(old, p.stops[old].users > 0)
	}
}

// Members returns the students at a stop.
func (p *Plan) Members(stop int32) (members []int32) {
	for _, student := range p.In.StudentsOf(stop) {
		if p.StopOf[student] == stop {
			members = append(members, student)
		}
	}
	return members
}

// StopsUsedBy returns the stops of some students, each once.
func (p *Plan) StopsUsedBy(students []int32) []int32 {
	var stops []int32
	for _, student := range students {
		if stop := p.StopOf[student]; stop != problem.Unserved {
			stops = append(stops, stop)
		}
	}
	slices.Sort(stops)
	return slices.Compact(stops)
}

// walkOf goes by headcount, and is 0 for a student who is not served.
func (p *Plan) walkOf(student, stop int32) float64 {
	walk, _ := p.In.Distance(stop, student)
	return p.WalkOf(student, walk)
}

// Values measures each goal for some students. It leaves out the stops that would be open without them.
func (p *Plan) Values(students []int32) (values model.Values) {
	users := map[int32]int{}
	for _, student := range students {
		if stop := p.StopOf[student]; stop != problem.Unserved {
			values[model.Unserved] -= p.Worth(student)
			values[model.Moved] += p.Staying(student, stop)
			values[model.Walk] += p.walkOf(student, stop)
			users[stop]++
			if users[stop] == p.stops[stop].users && !p.stops[stop].required {
				values[model.Cost] += p.CostOf(stop)
			}
		}
	}
	return values
}

// LongestWalk is that among some students.
func (p *Plan) LongestWalk(students []int32) (longest float64) {
	for _, student := range students {
		if stop := p.StopOf[student]; stop != problem.Unserved {
			walk, _ := p.In.Distance(stop, student)
			longest = max(longest, walk)
		}
	}
	return longest
}

// Nearest returns that among a student's stops which pass a test, or [problem.Unserved].
func (p *Plan) Nearest(student int32, passes func(stop int32) bool) int32 {
	best := -1
	stops := p.In.StopsOf(student)
	walks := p.In.WalksOf(student)
	for k, stop := range stops {
		if (best < 0 || walks != nil && walks[k] < walks[best]) && passes(stop) {
			best = k
		}
	}
	if best < 0 {
		return problem.Unserved
	}
	return stops[best]
}

// SendBack gives students their stops of today, where those are open and have room.
func (p *Plan) SendBack() {
	for student := int32(0); p.terms.Current != nil && int(student) < p.In.NumStudents(); student++ {
		stop := p.In.CurrentStop(student)
		if stop != p.StopOf[student] && slices.Contains(p.In.StopsOf(student), stop) && p.stops[stop].open &&
			p.hasRoom(stop, p.In.Headcount(student)) {
			p.Send(student, stop)
		}
	}
}

// IsFixed reports whether a trade of stops, or the loss of one, could cost one of the plan's goals.
func (p *Plan) IsFixed() bool { return p.terms.Current != nil || p.terms.ShortestWorstWalk }

// A trial is some moves that can be taken back.
type trial struct {
	*Plan
	moves [][2]int32
}

func (t *trial) send(student, stop int32) {
	t.moves = append(t.moves, [2]int32{student, t.StopOf[student]})
	t.Send(student, stop)
}

func (t *trial) undo() {
	for _, move := range slices.Backward(t.moves) {
		t.Send(move[0], move[1])
	}
}

// nearestWithRoom returns an open stop other than the student's own, or [problem.Unserved].
func (p *Plan) nearestWithRoom(student int32) int32 {
	return p.Nearest(student, func(stop int32) bool {
		return p.stops[stop].open && stop != p.StopOf[student] && p.hasRoom(stop, p.In.Headcount(student))
	})
}
