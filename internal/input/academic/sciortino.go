package academic

import (
	"fmt"

	"stopcover/internal/input/parsed"
	"stopcover/problem"
)

// parseSciortino reads the real schools of Sciortino, Lewis and Thompson (2022).
// Stop 0 is the school, and no candidate.
func parseSciortino(text string) (*parsed.Content, error) {
	t := newTokens(text, 1)
	numStops := t.integer("the number of stops", 2, problem.MaxCandidates, "the limit")
	numHomes := t.numStudents()
	t.number("the number of walks")
	t.number("the least distance for a seat")
	c := &parsed.Content{DefaultLimit: t.number("the walking limit"), Metres: 1000}
	for range 4 {
		t.number("a figure for routing")
	}
	c.Unit, c.Stops.Geographic, c.Students.Geographic = "km", true, true
	place := func() problem.Point { return problem.Point{Y: t.number("a latitude"), X: t.number("a longitude")} }
	for place(); len(c.Stops.At) < numStops-1 && t.err == nil; {
		c.Stops.At = append(c.Stops.At, place())
	}
	passengers := 0
	for len(c.Students.At) < numHomes && t.err == nil {
		c.Students.At = append(c.Students.At, place())
		count := t.integer("the number of passengers", 0, problem.MaxStudents, "the limit")
		c.Students.Counts = append(c.Students.Counts, count)
		passengers += count
	}
	for i := 0; i < 2*numStops*numStops && t.err == nil; i++ {
		t.word("a drive between stops")
	}
	for home := int32(0); int(home) < numHomes && t.err == nil; home++ {
		for left := t.integer("the length of a list", 0, numStops, "the header's count"); left > 0 &&
			t.err == nil; left-- {
			stop := t.integer("a stop number", 0, numStops-1, "the last stop")
			km := t.number("a walk's length")
			t.number("a walk's time")
			if stop > 0 {
				c.Pairs = append(c.Pairs, problem.Pair{Stop: int32(stop - 1), Student: home, Distance: km})
			}
		}
	}
	c.Note(fmt.Sprintf("a student is an address; they have %d passengers; the file's own walking limit is %v km",
		passengers, c.DefaultLimit))
	return c, t.end()
}
