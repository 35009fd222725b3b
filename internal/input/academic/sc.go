package academic

import (
	"fmt"
	"strings"

	"stopcover/internal/input/parsed"
)

// parseSC reads set cover as it is taught: the numbers of items and of sets,
// then a line for each set with its cost and its items, which count from 0.
func parseSC(text string) (*parsed.Content, error) {
	var s *parsed.Content
	stop, number := 0, 0
	for line := range strings.Lines(text) {
		t := newTokens(line, number+1)
		switch number++; {
		case !t.more():
		case s == nil:
			students := t.numStudents()
			s = newSets(t.numStops())
			if students > len(text) {
				t.fail(fmt.Sprintf("the file is too short to list %d students; is it truncated?", students))
			} else {
				s.Sets = make([][]int32, students)
			}
		case stop == s.NumStops:
			t.fail("more data than the header announces")
		default:
			for s.Costs = append(s.Costs, t.number("a cost")); t.more(); {
				student := t.integer("an item", 0, len(s.Sets)-1, "the last item")
				s.Sets[student] = append(s.Sets[student], int32(stop))
			}
			stop++
		}
		if t.end() != nil {
			return nil, t.err
		}
	}
	if s == nil || stop < s.NumStops {
		return nil, fmt.Errorf("line %d: the file ends after %d sets; is it truncated?", max(number, 1), stop)
	}
	return s, nil
}
