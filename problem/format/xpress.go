package format

import (
	"fmt"

	"stopcover/problem"
)

func (d *Data) readXpress(text string) error {
	t := newTokens(text, 1)
	numStops, numStudents := t.numStops(), t.numStudents()
	t.number("the third number")
	t.number("the bus capacity")
	if d.defaultLimit = t.number("the maximum walk"); d.defaultLimit < 0 {
		t.fail("the maximum walk is negative")
	}
	var points []problem.Point // the school, the stops, the students
	for len(points) < 1+numStops+numStudents && t.err == nil {
		points = append(points, problem.Point{X: t.number("an x coordinate"), Y: t.number("a y coordinate")})
	}
	if err := t.end(); err != nil {
		return err
	}
	d.noteShape("xpress", numStops, numStudents)
	d.note(d.name, fmt.Sprintf("the file's own walking limit is %v; bus capacity is ignored", d.defaultLimit))
	d.build = func(rules problem.Rules) (*problem.Instance, error) {
		return problem.FromPoints(problem.Points{At: points[1 : 1+numStops]}, problem.Points{At: points[1+numStops:]}, rules)
	}
	return nil
}
