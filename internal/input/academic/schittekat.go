package academic

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"stopcover/internal/input/parsed"
	"stopcover/problem"
)

func parseXpress(text string) (*parsed.Content, error) {
	t := newTokens(text, 1)
	numStops := t.numStops()
	numStudents := t.numStudents()
	t.number("the third number")
	t.number("the bus capacity")
	limit := t.number("the maximum walk")
	if limit < 0 {
		t.fail("the maximum walk is negative")
	}
	var points []problem.Point // the school, the stops, the students
	for len(points) < 1+numStops+numStudents && t.err == nil {
		points = append(points, problem.Point{X: t.number("an x coordinate"), Y: t.number("a y coordinate")})
	}
	if err := t.end(); err != nil {
		return nil, err
	}
	return inThePlane(points[1:1+numStops], points[1+numStops:], limit), nil
}

func inThePlane(stops, students []problem.Point, limit float64) *parsed.Content {
	c := &parsed.Content{Straight: true, DefaultLimit: limit}
	c.Stops.At, c.Students.At = stops, students
	c.Note(fmt.Sprintf("the file's own walking limit is %v; the school and the bus capacity are ignored", limit))
	return c
}

var sbrHeader = regexp.MustCompile(`(?i)^\s*(\d+)\s+stops,\s*(\d+)\s+students,\s*([\d.]+)\s+maximum walk.*`)

// parseSBR reads the form that courses use. Points are numbered, and the first
// of the stops, number 0, is the school.
func parseSBR(text string) (*parsed.Content, error) {
	header := sbrHeader.FindStringSubmatch(text)
	if header == nil {
		return nil, errors.New(`line 1: the header must be "N stops, N students, N maximum walk, N capacity"`)
	}
	t := newTokens(strings.Join(header[1:], " ")+text[len(header[0]):], 1+strings.Count(header[0], "\n"))
	numStops := t.integer("the number of stops", 2, problem.MaxCandidates, "the limit")
	numStudents := t.numStudents()
	limit := t.number("the maximum walk")
	var points []problem.Point
	for len(points) < numStops+numStudents && t.err == nil {
		want := len(points)
		if want >= numStops {
			want -= numStops - 1
		}
		if got := t.integer("a point's number", 0, math.MaxInt32, "the limit"); got != want {
			t.fail(fmt.Sprintf("point number %d stands where the header's counts call for %d", got, want))
		}
		points = append(points, problem.Point{X: t.number("an x coordinate"), Y: t.number("a y coordinate")})
	}
	if err := t.end(); err != nil {
		return nil, err
	}
	return inThePlane(points[1:numStops], points[numStops:], limit), nil
}
