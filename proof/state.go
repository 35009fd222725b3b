package proof

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"stopcover/problem"
)

// The place of a stop or a student is one of these, or else how many parts deep
// it lies. Those in the innermost part are free, or live.
const (
	closed = -1
	// A given stop counts as open in every cut. So does one outside the innermost part.
	given   = 0
	dropped = 0
)

type stop struct {
	place int32
	// students are positions in checker.rows, and may no longer be live.
	students   []int32
	mark       int64
	load, cost int64
}

// A row asks that its open stops, each counted so many times, add up to demand.
// A student has a demand of 1, and no times. A cut has no place.
type row struct {
	id, place, demand int32
	isCut             bool
	stops, times      []int32
	mark              int64
}

// A checker holds the current problem, and the means to go back to an earlier one.
type checker struct {
	position
	version int64
	lines   *lines
	limits  limits
	// allowance is the instance's share of the limits, and work what the present line has done.
	allowance, work int64
	stops           []stop
	// rows start with the instance's students. added finds the others by their ids.
	rows     []*row
	students int
	added    map[int32]*row
	places   trail[int32]
	lists    trail[[]int32]
	// mark is raised to clear all marks at once, and loaded has the stops with a load.
	mark    int64
	loaded  []int32
	learner *learner
	// candidates is the stack of a probe.
	candidates []candidate
}

type position struct {
	need, memory int64
	part         int32
	depth        int
	// The students of the innermost part are among those that it started with, and the rows from firstAdded on.
	partStudents []*row
	firstAdded   int
	// weighing is nil until a block, or one around it, has set weights.
	weighing *weighing
}

func newChecker(in *problem.Instance, limits limits) *checker {
	c := &checker{
		position: position{part: 1},
		limits:   limits,
		stops:    make([]stop, in.NumStops()),
		added:    map[int32]*row{},
	}
	for s := range c.stops {
		c.stops[s] = stop{place: c.part, cost: 1, students: slices.Clip(in.StudentsOf(int32(s)))}
	}
	rows := make([]row, in.NumStudents(), in.NumStudents()+len(in.Required()))
	for student := range rows {
		rows[student].stops = in.StopsOf(int32(student))
	}
	for _, s := range in.Required() {
		c.stops[s].students = append(c.stops[s].students, int32(len(rows)))
		rows = append(rows, row{stops: []int32{s}})
	}
	c.rows, c.students = make([]*row, len(rows)), len(rows)
	for i := range rows {
		c.rows[i], rows[i].id, rows[i].place, rows[i].demand = &rows[i], int32(i+1), c.part, 1
	}
	c.allowance = 16*int64(in.NumPairs()) + 128*int64(len(c.stops)+len(c.rows))
	return c
}

// A trail remembers old values.
type (
	trail[T int32 | []int32]  []change[T]
	change[T int32 | []int32] struct {
		at  *T
		old T
	}
)

func (t *trail[T]) set(at *T, value T) { *t, *at = append(*t, change[T]{at, *at}), value }

func (t *trail[T]) undo(length int) {
	for _, change := range slices.Backward((*t)[length:]) {
		*change.at = change.old
	}
	*t = slices.Delete(*t, length, len(*t))
}

type savepoint struct {
	position
	places, lists, rows int
}

func (c *checker) save() savepoint {
	return savepoint{c.position, len(c.places), len(c.lists), len(c.rows)}
}

func (c *checker) restore(s savepoint) {
	c.places.undo(s.places)
	c.lists.undo(s.lists)
	for _, r := range c.rows[s.rows:] {
		delete(c.added, r.id)
	}
	c.position = s.position
	c.rows = slices.Delete(c.rows, s.rows, len(c.rows))
}

func (c *checker) allocate(bytes int) {
	c.memory += int64(bytes)
	if most := c.allowance + min(c.limits.memory, firstMemory+memoryPerByte*c.lines.bytes); c.memory > most {
		refuse(fmt.Sprintf("the proof needs more than the %d bytes of memory that it may have by this line", most))
	}
}

// spend counts the entries of rows that a line looks at, where it may look at one many times.
func (c *checker) spend(entries int) {
	c.work += int64(entries)
	if most := c.limits.work + 4*(c.allowance+c.memory); c.work > most {
		refuse(fmt.Sprintf("the line needs more than %d steps", most))
	}
	c.lines.heed()
}

func (c *checker) move(place *int32, to int32) {
	c.allocate(16)
	c.places.set(place, to)
}

func (c *checker) addRow(id int64, r *row) {
	if id <= int64(c.students) || id > math.MaxInt32 || c.added[int32(id)] != nil {
		refuse(fmt.Sprintf("%d cannot be the number of a new row", id))
	}
	c.allocate(128 + 4*(cap(r.stops)+cap(r.times)))
	r.id, c.added[int32(id)], c.rows = int32(id), r, append(c.rows, r)
}

// freeStop turns a stop's number in the proof into its position.
func (c *checker) freeStop(number int64) int32 {
	if number < 1 || int(number) > len(c.stops) || c.stops[number-1].place != c.part {
		refuse(fmt.Sprintf("%d is not a free stop", number))
	}
	return int32(number - 1)
}

// row returns a live student or a cut.
func (c *checker) row(id int64) *row {
	var r *row
	if id >= 1 && int(id) <= c.students {
		r = c.rows[id-1]
	} else if id <= math.MaxInt32 {
		r = c.added[int32(id)]
	}
	if r == nil || !r.isCut && r.place != c.part {
		refuse(fmt.Sprintf("%d is neither a live student nor a cut", id))
	}
	return r
}

func (c *checker) student(id int64) *row {
	r := c.row(id)
	if r.isCut {
		refuse(fmt.Sprintf("%d is a cut, and not a student", id))
	}
	return r
}

// stopsOf yields a student's free stops.
func (c *checker) stopsOf(student *row) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for _, s := range student.stops {
			if c.stops[s].place == c.part && !yield(s) {
				return
			}
		}
	}
}

// studentsOf yields a stop's live students.
func (c *checker) studentsOf(s int32) iter.Seq[*row] {
	return func(yield func(*row) bool) {
		for _, i := range c.stops[s].students {
			if student := c.rows[i]; student.place == c.part && !yield(student) {
				return
			}
		}
	}
}

// liveStudents yields them all.
func (c *checker) liveStudents() iter.Seq[*row] {
	return func(yield func(*row) bool) {
		for _, rows := range [][]*row{c.partStudents, c.rows[c.firstAdded:]} {
			for _, r := range rows {
				if !r.isCut && r.place == c.part && !yield(r) {
					return
				}
			}
		}
	}
}

// give takes a stop and its students out of the problem.
func (c *checker) give(s int32) {
	for student := range c.studentsOf(s) {
		c.move(&student.place, dropped)
	}
	c.move(&c.stops[s].place, given)
}

func (c *checker) lowerNeed(by int64) { c.need = max(0, c.need-by) }

func (c *checker) open(s int32) {
	c.give(s)
	c.lowerNeed(c.stops[s].cost)
}

func (c *checker) close(s int32) { c.move(&c.stops[s].place, closed) }
