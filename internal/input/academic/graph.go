package academic

import (
	"fmt"
	"strings"

	"stopcover/internal/input/parsed"
	"stopcover/problem"
)

// parseGraph reads a PACE dominating-set graph. Each vertex is a stop, and a
// student who reaches it and its neighbours.
func parseGraph(text string) (*parsed.Content, error) {
	var s *parsed.Content
	var edges [][2]int32
	announced, number := 0, 0
	for line := range strings.Lines(text) {
		number++
		if isPACEComment(line) {
			continue
		}
		t := newTokens(line, number)
		switch {
		case s == nil:
			if t.word("p") != "p" || t.word("ds") != "ds" {
				t.fail(`the header must be "p ds VERTICES EDGES"`)
			}
			s = newSets(t.numStops())
			announced = t.integer("the number of edges", 0, (problem.MaxPairs-problem.MaxCandidates)/2, "the limit")
		case len(edges) == announced:
			t.fail(fmt.Sprintf("more edges than the header's count of %d", announced))
		default:
			edges = append(edges, [2]int32{t.index("a vertex", s.NumStops), t.index("a vertex", s.NumStops)})
		}
		if t.more() {
			t.fail("there is more on the line than the format allows")
		}
		if t.err != nil {
			return nil, t.err
		}
	}
	if s == nil || len(edges) < announced {
		return nil, fmt.Errorf("line %d: the file ends after %d of %d edges; is it truncated?",
			max(number, 1), len(edges), announced)
	}
	s.Sets = make([][]int32, s.NumStops)
	for vertex := range s.Sets {
		s.Sets[vertex] = []int32{int32(vertex)}
	}
	for _, e := range edges {
		s.Sets[e[0]], s.Sets[e[1]] = append(s.Sets[e[0]], e[1]), append(s.Sets[e[1]], e[0])
	}
	return s, nil
}
