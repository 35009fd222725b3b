package format

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"stopcover/internal/table"
	"stopcover/problem"
)

// sets is the content of a format that gives reach and no distances.
type sets struct {
	numStops int
	stopsOf  [][]int32
}

var setParsers = map[string]func(string) (sets, error){
	"hgr": parseHGR, "scp": parseSCP, "rail": parseRail, "steiner": parseSteiner,
}

// anySetFormat stands for scp, rail or steiner, whose headers look alike.
const anySetFormat = "sets"

// firstLines splits up to n lines that are not blank into words.
func firstLines(text string, n int) [][]string {
	var lines [][]string
	for line := range strings.Lines(text) {
		if words := strings.Fields(line[:min(len(line), 4096)]); len(words) > 0 && len(lines) < n {
			lines = append(lines, words)
		} else if len(lines) == n {
			break
		}
	}
	return lines
}

// detectResearchFormat returns "" for a table.
func detectResearchFormat(text string) string {
	for line := range strings.Lines(text) {
		if words := strings.Fields(line[:min(len(line), 80)]); len(words) >= 2 && words[0] == "p" && (words[1] == "hs" || words[1] == "ds") {
			return "hgr"
		}
		if !isPACEComment(line) {
			break
		}
	}
	lines := firstLines(text, 20)
	if len(lines) == 0 || slices.ContainsFunc(lines[0], func(word string) bool { return strings.Trim(word, ".0123456789") != "" }) {
		return ""
	}
	// With tabs, rows of one length are a matrix.
	if t := table.FromText(text[:min(len(text), 1<<16)]); t.Separator == '\t' {
		head := t.Head(2)
		if len(head) < 2 || len(head[0].Cells) == len(head[1].Cells) {
			return ""
		}
	}
	switch {
	case len(lines[0]) == 2:
		return anySetFormat
	case len(lines[0]) == 5 && (len(lines) == 1 || len(lines[1]) == 2):
		return "xpress"
	}
	return ""
}

func isPACEComment(line string) bool {
	line = strings.TrimSpace(line)
	return line == "" || line[0] == 'c'
}

func (d *Data) readSets(text, kind string) error {
	var s sets
	var err error
	if kind == anySetFormat {
		kind, s, err = parseAnySets(text)
	} else {
		s, err = setParsers[kind](text)
	}
	if err != nil {
		return err
	}
	d.noteShape(kind, s.numStops, len(s.stopsOf))
	if kind == "scp" || kind == "rail" {
		d.note(d.name, "costs are ignored; every stop counts as one")
	}
	if d.input.MaxWalk != "" {
		d.note(d.name, "the file has no distances, so --max-walk has no effect")
	}
	d.reachOnly, d.defaultLimit = true, 0
	d.build = func(rules problem.Rules) (*problem.Instance, error) {
		return problem.FromSets(s.numStops, s.stopsOf, rules)
	}
	return nil
}

// parseAnySets takes the one format that accounts for every number. If none
// does, the shape of the first lines says whose complaint to pass on.
func parseAnySets(text string) (kind string, s sets, err error) {
	lines := firstLines(text, 6)[1:]
	every := func(fits func([]string) bool) bool {
		return len(lines) > 0 && !slices.ContainsFunc(lines, func(words []string) bool { return !fits(words) })
	}
	likely := "scp"
	if every(func(words []string) bool { return len(words) > 2 && words[1] == strconv.Itoa(len(words)-2) }) {
		likely = "rail"
	} else if every(func(words []string) bool { return len(words) == 3 }) {
		likely = "steiner"
	}
	for _, candidate := range []string{"scp", "rail", "steiner"} {
		parsed, parseErr := setParsers[candidate](text)
		switch {
		case parseErr == nil && kind != "":
			return "", sets{}, fmt.Errorf("line 1: the file reads both as %s and as %s; choose with --input-format", kind, candidate)
		case parseErr == nil:
			kind, s = candidate, parsed
		case candidate == likely:
			err = fmt.Errorf("%w (read as %s; --input-format overrides that)", parseErr, likely)
		}
	}
	if kind != "" {
		return kind, s, nil
	}
	return "", sets{}, err
}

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
			s.numStops, students = t.size("the number of stops", problem.MaxStops), t.size("the number of students", problem.MaxStudents)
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
	students := t.size("the number of students", problem.MaxStudents)
	s := sets{numStops: t.size("the number of stops", problem.MaxStops)}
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
	students := t.size("the number of students", problem.MaxStudents)
	s := sets{numStops: t.size("the number of stops", problem.MaxStops)}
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
	s := sets{numStops: t.size("the number of stops", problem.MaxStops)}
	for students := t.size("the number of students", problem.MaxStudents); len(s.stopsOf) < students && t.err == nil; {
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

func (d *Data) readXpress(text string) error {
	t := newTokens(text, 1)
	numStops, numStudents := t.size("the number of stops", problem.MaxStops), t.size("the number of students", problem.MaxStudents)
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
