package matrix

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"stopcover/internal/input/column"
	"stopcover/internal/input/request"
	"stopcover/internal/input/sheet"
	"stopcover/internal/input/words"
)

// generatedName matches, as [sheet.Key] spells them, what programs call the columns that they add.
var generatedName = regexp.MustCompile(`^(unnamed\d+|level\d|(row|object)id|maxwalk\w*|nearest\w*|closest\w*)$`)

// isFact reports whether a label names something that people keep beside the distances.
func isFact(label string) bool {
	for _, fact := range []words.Meaning{words.Fact, words.Latitude, words.Longitude} {
		for _, owner := range []words.Meaning{words.Stop, words.Student, words.School, words.OnFoot, words.Extreme} {
			if words.Joins(label, owner, fact) {
				return true
			}
		}
		if words.Is(label, fact) {
			return true
		}
	}
	return generatedName.MatchString(sheet.Key(label))
}

// A summary describes the values of a line.
type summary struct {
	finite, whole, binary, distinct int
	least, most                     float64
	ascending, countsUp             bool
}

func summarise(l line) summary {
	s := summary{least: math.Inf(1), most: math.Inf(-1), ascending: true, countsUp: true}
	var sample []float64
	for i := range l.length {
		value := l.at(i)
		if i > 0 {
			s.ascending, s.countsUp = s.ascending && value > l.at(i-1), s.countsUp && value == l.at(i-1)+1
		}
		if math.IsInf(value, 0) || math.IsNaN(value) {
			continue
		}
		s.finite++
		s.least = min(s.least, value)
		s.most = max(s.most, value)
		if value == math.Trunc(value) {
			s.whole++
		}
		if value == 0 || value == 1 {
			s.binary++
		}
		if len(sample) < sampled {
			sample = append(sample, value)
		}
	}
	slices.Sort(sample)
	s.distinct = len(slices.Compact(sample))
	return s
}

const sampled = 32

func (s summary) isDegrees() bool {
	size := max(math.Abs(s.least), math.Abs(s.most))
	return s.finite > 1 && s.whole == 0 && s.distinct > 1 && size <= 180 && s.most-s.least < min(0.5, size/100)
}

// A survey holds a side's summaries, and their sums.
type survey struct {
	side
	of                            []summary
	finite, whole                 int
	binaryLines, counting, degree int
	// typical is the median of the lines' largest values.
	typical float64
}

func surveyOf(s side) survey {
	v := survey{side: s}
	var largest []float64
	for _, l := range s.lines {
		one := summarise(l)
		v.of = append(v.of, one)
		v.finite += one.finite
		v.whole += one.whole
		largest = append(largest, one.most)
		for count, holds := range map[*int]bool{
			&v.binaryLines: one.binary == one.finite && one.distinct == 2,
			&v.counting:    one.countsUp,
			&v.degree:      one.isDegrees(),
		} {
			if holds {
				*count++
			}
		}
	}
	slices.Sort(largest)
	v.typical = largest[len(largest)/2]
	return v
}

// byName says what a line's label shows it to be, or "".
func (v survey) byName(i int) string {
	key := sheet.Key(v.lines[i].label)
	letters := 0
	for _, l := range v.lines[:min(len(v.lines), 8)] {
		if len(l.label) == 1 {
			letters++
		}
	}
	switch label := v.lines[i].label; {
	case label == "" || v.hasNamesake(i) && !generatedName.MatchString(key):
	case words.IsSummary(label, v.kind):
		return "a total or another summary"
	case isFact(label), (key == "x" || key == "y") && letters <= 2 && len(v.lines) > 2: // x and y may be two of a, b, c
		return "a fact about the others"
	}
	return ""
}

// byValues says what a line looks like, if it is unlike the others, or "".
func (v survey) byValues(i int) string {
	s := v.of[i]
	n := v.lines[i].length
	lines := len(v.lines)
	atEdge := i < 2 || i == lines-1
	allWhole := s.whole == n
	othersHaveFractions := 4*(v.whole-s.whole) < v.finite-s.finite
	switch {
	case lines < 2 || n < 2 || v.hasNamesake(i):
	case s.countsUp && allWhole &&
		(v.counting <= 2 && lines > 2*v.counting-1 && (n >= 5 || n >= 3 && i == 0) && (s.least <= 1 || n >= 4) ||
			othersHaveFractions && atEdge):
		return "an index"
	case 3*v.binaryLines >= 2*lines-2 && v.binaryLines >= 2 && s.binary < s.finite:
		return "a number beside reach"
	case n >= 3 && allWhole && othersHaveFractions && (atEdge || n >= 6) && s.most > 0:
		return "an id or a grade"
	case n >= 4 && allWhole && s.most <= 13 && s.most > 0 && v.typical > 200:
		return "a grade or a count"
	case s.least < 0 && s.most < 0, n >= 3 && s.isDegrees() && v.degree <= 2 && lines > 3:
		return "a coordinate"
	}
	return ""
}

// hasNamesake reports whether a line is labelled like its neighbour, as h2 is like h1.
func (v survey) hasNamesake(i int) bool {
	label := v.lines[i].label
	return isText(label) &&
		(i > 0 && sameStem(label, v.lines[i-1].label) || i+1 < len(v.lines) && sameStem(label, v.lines[i+1].label))
}

// byReach finds a line of whole numbers that is the only stop to reach everyone,
// and that ascends or lies far below the others. It would make the plan one stop.
func (v survey) byReach(limit float64) int {
	found, nearest := -1, math.Inf(1)
	for i, s := range v.of {
		switch {
		case s.finite < v.lines[i].length || s.most > limit:
			nearest = min(nearest, s.least)
		case found >= 0:
			return -1
		default:
			found = i
		}
	}
	if found < 0 || v.kind != "stop" || len(v.lines) < 3 || v.hasNamesake(found) || math.IsNaN(limit) {
		return -1
	}
	s, n := v.of[found], v.lines[found].length
	if s.whole == n && s.distinct > 1 &&
		(n >= 4 && s.most < nearest && 4*s.most < v.typical ||
			n >= 5 && s.ascending && (found == 0 || found == 1 && v.labelled)) {
		return found
	}
	return -1
}

// nameOf returns what --ignore-row or --ignore-column calls a line.
func (s side) nameOf(l line) string {
	switch {
	case isText(l.label) && !strings.ContainsAny(l.label, `,"`):
		return l.label
	case s.isRows:
		return fmt.Sprint("line:", l.number)
	}
	return fmt.Sprint("column:", l.number)
}

// doubtLines asks about every row and column that looks like no stop or student.
func (m *matrix) doubtLines(input request.Input) error {
	var doubts []string
	var ignore [2][]string
	relabelled := m.labels
	for axis, s := range []side{m.rows, m.columns} {
		v := surveyOf(s)
		onlyStop := v.byReach(input.Limit().Value)
		for i, l := range s.lines {
			what := cmp.Or(v.byName(i), v.byValues(i))
			if what == "" && i == onlyStop {
				what = "an id"
			}
			// The first line of a side would label the other side.
			asLabels := i == 0 && ![]bool{m.labels.columns, m.labels.rows}[axis]
			if what == "" || asLabels && input.Labels != "" || len(doubts) == 12 {
				continue
			}
			subject := []string{"this row", "this column"}[axis]
			if isText(l.label) {
				subject = strconv.Quote(sheet.Shorten(l.label))
			}
			doubts = append(doubts, fmt.Sprintf("%s: %s looks like %s, not a %s", m.place(s, l), subject, what, s.kind))
			if asLabels && v.of[i].distinct == min(l.length, sampled) && v.of[i].whole == l.length {
				*[]*bool{&relabelled.columns, &relabelled.rows}[axis] = true
			} else {
				ignore[axis] = append(ignore[axis], s.nameOf(l))
			}
		}
	}
	if len(doubts) == 0 {
		return nil
	}
	var flags []string
	if relabelled != m.labels {
		flags = append(flags, "--labels "+relabelled.flag())
	}
	for axis, flag := range []string{"--ignore-row ", "--ignore-column "} {
		if len(ignore[axis]) > 0 {
			flags = append(flags, flag+column.Quote(strings.Join(ignore[axis], ",")))
		}
	}
	return fmt.Errorf("%s\nif so, pass %s; if all of it is distances, pass --as-is",
		strings.Join(doubts, "\n"), strings.Join(flags, " "))
}
