package academic

import (
	"fmt"
	"strings"

	"stopcover/internal/input/parsed"
)

func parseHGR(text string) (*parsed.Content, error) {
	s := newSets(0)
	var flat []int32
	students, number := 0, 0
	for line := range strings.Lines(text) {
		number++
		if isPACEComment(line) {
			continue
		}
		t := newTokens(line, number)
		switch {
		case students == 0:
			if len(strings.Fields(line)) != 4 || t.word("p") != "p" || t.word("hs") != "hs" {
				t.fail(`the header must be "p hs STOPS STUDENTS"`)
			}
			s.NumStops, students = t.numStops(), t.numStudents()
		case len(s.Sets) == students:
			t.fail(fmt.Sprintf("more students than the header's count of %d", students))
		default:
			start := len(flat)
			for t.more() {
				flat = append(flat, t.index("a stop number", s.NumStops))
			}
			s.Sets = append(s.Sets, flat[start:])
			if len(flat) > 1<<16 {
				flat = nil // so that growing never copies more than one block
			}
		}
		if t.err != nil {
			return nil, t.err
		}
	}
	if students == 0 {
		return nil, fmt.Errorf(`line %d: no "p hs STOPS STUDENTS" header`, max(number, 1))
	}
	if len(s.Sets) < students {
		return nil, fmt.Errorf("line %d: the file ends after %d of %d students; is it truncated?",
			number, len(s.Sets), students)
	}
	return s, nil
}

func isPACEComment(line string) bool {
	line = strings.TrimSpace(line)
	return line == "" || line[0] == 'c'
}
