package reader

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"stopcover/internal/input/column"
	"stopcover/internal/input/parsed"
	"stopcover/internal/input/points"
	"stopcover/internal/input/request"
	"stopcover/problem"
)

// join gives the content's stops and students their places. Those that only the
// files of points have come last: such a student has no walk, and must not be lost.
func (d *Data) join() error {
	c := d.content
	if c.Straight {
		return &request.SettingError{
			Message: d.name + " has coordinates of its own and no walks; give it without --stops and --students",
		}
	}
	numStops, numStudents := c.Size()
	for student, stops := range c.Sets {
		for _, stop := range stops {
			c.Pairs = append(c.Pairs, problem.Pair{Stop: stop, Student: int32(student)})
		}
	}
	stopOrder, stopsErr := d.match(d.stops, c.Stops.IDs, numStops, c.StopsNumbered)
	studentOrder, studentsErr := d.match(d.students, c.Students.IDs, numStudents, c.StudentsNumbered)
	if err := errors.Join(stopsErr, studentsErr); err != nil {
		return err
	}
	d.order = map[string][]int{"stop": stopOrder, "student": studentOrder}
	counts := c.Students.Counts
	c.Sets, c.Stops, c.Students = nil, reordered(d.stops, stopOrder, c.Stops.IDs,
		c.StopsNumbered), reordered(d.students, studentOrder, c.Students.IDs, c.StudentsNumbered)
	c.Students.Counts = counts
	c.Students.Stranded = map[int]string{}
	for student := numStudents; student < len(studentOrder); student++ {
		c.Students.Stranded[student] = "it has no walk in " + d.name
	}
	switch {
	case d.students.Limits != nil:
		c.Limits, c.DefaultLimit = nil, math.NaN()
		for _, i := range studentOrder {
			c.Limits = append(c.Limits, d.students.Limits[i])
		}
	case c.Limits != nil:
		c.Limits = append(c.Limits, slices.Repeat([]float64{math.NaN()}, len(studentOrder)-numStudents)...)
	}
	return nil
}

// match returns, for each of the ids and then for each point that is left, its position in the file of points.
func (d *Data) match(f *points.File, ids []string, count int, numbered bool) (order []int, err error) {
	if numbered {
		if count != len(f.At) {
			return nil, fmt.Errorf("%s has %d %ss without ids, so they go by position, but %s has %d",
				d.name, count, f.Kind, f.Name, len(f.At))
		}
		ids = nil
	}
	own, loose := idsOf(f), map[string]int{}
	exact := make(map[string]int, len(own))
	for i, id := range own {
		if first, repeated := exact[id]; repeated {
			return nil, f.Duplicate(&problem.DuplicateIDError{Kind: f.Kind, ID: id, First: first, Second: i})
		}
		exact[id], loose[column.Loose(id)] = i, i
	}
	taken := make([]bool, len(own))
	for _, id := range ids {
		i, found := exact[id]
		if !found && len(loose) == len(own) {
			i, found = loose[column.Loose(id)]
		}
		if !found || taken[i] {
			return nil, fmt.Errorf(
				"%s has the %s %q, but %s does not; its ids come from %s, and --%[2]s-column names another",
				d.name, f.Kind, id, f.Name, cmp.Or(column.Quote(f.IDColumn), "no column"))
		}
		order, taken[i] = append(order, i), true
	}
	for i := range own {
		if !taken[i] {
			order = append(order, i)
		}
	}
	return order, nil
}

func idsOf(f *points.File) []string {
	if f.IDs == nil {
		return parsed.Positions(len(f.At))
	}
	return f.IDs
}

// reordered keeps the ids as the walks spell them.
func reordered(f *points.File, order []int, ids []string, numbered bool) problem.Points {
	p, own := f.Points, idsOf(f)
	p.At, p.IDs, p.Names = nil, nil, nil
	for _, i := range order {
		p.At = append(p.At, f.At[i])
		p.IDs = append(p.IDs, own[i])
		if f.Names != nil {
			p.Names = append(p.Names, f.Names[i])
		}
	}
	if !numbered {
		copy(p.IDs, ids)
	}
	return p
}
