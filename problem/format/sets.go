package format

import (
	"fmt"
	"strings"
)

func parseHGR(text string) (sets, error) {
	var s sets
	var flat []int32
	students, number := 0, 0
	for line := range strings.Lines(text) {
		if number++; isPACEComment(line) {
			continue
		}
		t := newTokens(line, number)
		switch {
		case students == 0:
			if len(strings.Fields(line)) != 4 || t.word("p") != "p" || t.word("hs") != "hs" {
				t.fail(`the header must be "p hs STOPS STUDENTS"`)
			}
			s.numStops, students = t.numStops(), t.numStudents()
		case len(s.stopsOf) == students:
			t.fail(fmt.Sprintf("more students than the header's count of %d", students))
		default:
			start := len(flat)
			for t.more() {
				flat = append(flat, t.index("a stop number", s.numStops))
			}
			s.stopsOf = append(s.stopsOf, flat[start:])
			if len(flat) > 1<<16 {
				flat = nil // so that growing never copies more than one block
			}
		}
		if t.err != nil {
			return sets{}, t.err
		}
	}
	if students == 0 {
		return sets{}, fmt.Errorf(`line %d: no "p hs STOPS STUDENTS" header`, max(number, 1))
	}
	if len(s.stopsOf) < students {
		return sets{}, fmt.Errorf("line %d: the file ends after %d of %d students; is it truncated?", number, len(s.stopsOf), students)
	}
	return s, nil
}

func parseSCP(text string) (sets, error) {
	t := newTokens(text, 1)
	students := t.numStudents()
	s := sets{numStops: t.numStops()}
	for i := 0; i < s.numStops && t.err == nil; i++ {
		t.number("a cost")
	}
	for len(s.stopsOf) < students && t.err == nil {
		s.stopsOf = append(s.stopsOf, t.list("a stop number", s.numStops))
	}
	return s, t.end()
}

// list reads a length and that many indices.
func (t *tokens) list(what string, count int) []int32 {
	var indices []int32
	for length := t.integer("the length of a list", 0, count, "the header's count"); len(indices) < length && t.err == nil; {
		indices = append(indices, t.index(what, count))
	}
	return indices
}

func parseRail(text string) (sets, error) {
	t := newTokens(text, 1)
	students := t.numStudents()
	s := sets{numStops: t.numStops()}
	if students > len(text) {
		t.fail(fmt.Sprintf("the file is too short to list %d students; is it truncated?", students))
		return sets{}, t.err
	}
	s.stopsOf = make([][]int32, students)
	for stop := int32(0); int(stop) < s.numStops && t.err == nil; stop++ {
		t.number("a cost")
		if listed := t.list("a student number", students); t.err == nil {
			for _, student := range listed {
				s.stopsOf[student] = append(s.stopsOf[student], stop)
			}
		}
	}
	return s, t.end()
}

func parseSteiner(text string) (sets, error) {
	t := newTokens(text, 1)
	s := sets{numStops: t.numStops()}
	for students := t.numStudents(); len(s.stopsOf) < students && t.err == nil; {
		triple := make([]int32, 3)
		for i := range triple {
			triple[i] = t.index("a stop number", s.numStops)
		}
		if triple[0] == triple[1] || triple[1] == triple[2] || triple[0] == triple[2] {
			t.fail("a triple names one stop twice")
		}
		s.stopsOf = append(s.stopsOf, triple)
	}
	return s, t.end()
}
