// Package matrix reads a table with a row for each stop and a column for each
// student. Any table of numbers could pass for one, so most of the package looks
// for evidence that it is something else.
package matrix

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"stopcover/internal/base/escape"
	"stopcover/internal/input/column"
	"stopcover/internal/input/parsed"
	"stopcover/internal/input/request"
	"stopcover/internal/input/sheet"
	"stopcover/problem"
)

// A side is the rows of the matrix, or its columns.
type side struct {
	isRows   bool
	kind     string // "stop" or "student"
	labelled bool
	lines    []line
}

// A line is a row or a column, without its label.
type line struct {
	label string
	// number is its line or its column in the file.
	number int
	length int
	// at returns a value: +Inf if there is none, and NaN if it is no number.
	at func(i int) float64
}

type matrix struct {
	labels        labels
	rows, columns side
	headerLine    int
	lengths       *column.Lengths
	// truthValues is true if reach is written as TRUE and FALSE.
	truthValues bool
	// fault is the first cell that is no distance. It waits for the doubts, which may explain it.
	fault error
}

// Read reads a matrix of distances, or of reach.
func Read(t sheet.Table, input request.Input) (*parsed.Content, error) {
	g, err := readGrid(t)
	confirmed := input.Format == "matrix" || input.Format == "coverage" || input.Labels != ""
	if err == nil && !confirmed {
		err = g.doubtLists()
	}
	if err == nil {
		err = cmp.Or(g.checkRectangular(), g.dropIgnored(input.IgnoreColumns))
	}
	if err != nil {
		return nil, err
	}
	if !confirmed {
		if err := g.doubtShape(); err != nil {
			return nil, err
		}
	}
	g.dropText(input.Labels == "")
	found, err := g.findLabels(input)
	if err != nil {
		return nil, g.alsoLimit(err, input)
	}
	m, err := g.parse(found, t.Numbers(input.Decimal), input.Transpose)
	if err != nil {
		return nil, err
	}
	if !input.AsIs {
		if err := m.doubtLines(input); err != nil {
			return nil, g.alsoLimit(err, input)
		}
	}
	isCoverage, err := m.isCoverage(input)
	if err := cmp.Or(m.fault, err); err != nil {
		return nil, err
	}
	if found.rows != found.columns && input.Labels == "" {
		g.notes = append(g.notes,
			fmt.Sprintf("%q is taken for the first label; if it heads labels that are numbers, pass --labels both",
				sheet.Shorten(g.rows[0].Cell(0))))
	}
	return m.content(isCoverage, g.notes, input)
}

// alsoLimit does not ask for a walking limit where the table looks like reach.
func (g grid) alsoLimit(question error, input request.Input) error {
	if last := g.rows[len(g.rows)/2].Cell(g.width / 2); last == "0" || last == "1" || isTruthValue(last) {
		return question
	}
	return input.AlsoLimit(question)
}

func (g grid) parse(found labels, numbers *sheet.Numbers, transposed bool) (*matrix, error) {
	m := &matrix{
		labels:  found,
		rows:    side{true, "stop", found.rows, nil},
		columns: side{false, "student", found.columns, nil},
	}
	if transposed {
		m.rows.kind, m.columns.kind = m.columns.kind, m.rows.kind
	}
	header := sheet.Row{Line: g.rows[0].Line}
	body := g.rows
	first := 0
	if found.columns {
		header, body = body[0], body[1:]
	}
	m.headerLine = header.Line
	if found.rows {
		first = 1
	}
	if len(body) == 0 || g.width <= first {
		return nil, fmt.Errorf("line %d: there are labels but no distances", header.Line)
	}
	m.lengths = column.NewLengths(numbers, g.unit(found), cellsOf(body, first))
	values := make([][]float64, len(body))
	for i, row := range body {
		values[i] = make([]float64, g.width-first)
		for k := range values[i] {
			values[i][k] = m.parseCell(row, first+k, g.numbers[first+k])
		}
		l := line{number: row.Line, length: len(values[i]), at: func(k int) float64 { return values[i][k] }}
		if found.rows {
			l.label = row.Cell(0)
		}
		m.rows.lines = append(m.rows.lines, l)
	}
	for k := range g.width - first {
		m.columns.lines = append(m.columns.lines, line{
			header.Cell(first + k),
			g.numbers[first+k],
			len(body),
			func(i int) float64 {
				return values[i][k]
			}})
	}
	m.fault = cmp.Or(m.fault, m.lengths.Settle())
	return m, nil
}

func (m *matrix) parseCell(row sheet.Row, k, number int) float64 {
	cell := row.Cell(k)
	if isTruthValue(cell) {
		m.truthValues = true
		return map[int]float64{len("true"): 1}[len(cell)]
	}
	value, err := m.lengths.Parse(cell, row.Line)
	if err == nil {
		return value
	}
	if m.fault == nil {
		if !sheet.IsSpoilt(cell) {
			err = fmt.Errorf("%w; if it means no route, make such cells blank; "+
				"if the whole column or line holds no distances, "+
				"pass --ignore-column column:%d or --ignore-row line:%d", err, number, row.Line)
		}
		m.fault = fmt.Errorf("line %d, column %d: %w", row.Line, number, err)
	}
	if negative, err := new(sheet.Numbers).Parse(cell, 0); err == nil {
		return negative
	}
	return math.NaN()
}

// isCoverage tells reach from distances that happen to be 0 and 1.
func (m *matrix) isCoverage(input request.Input) (bool, error) {
	zeros, ones := false, false
	for _, row := range m.rows.lines {
		for k := range row.length {
			switch value := row.at(k); {
			case value == 0 || value == 1:
				zeros = zeros || value == 0
				ones = ones || value == 1
			case math.IsInf(value, 1):
			case m.truthValues || input.Format == "coverage":
				return false, fmt.Errorf("line %d, column %d: %v among values that say only yes or no",
					row.number, m.columns.lines[k].number, value)
			default:
				return false, nil
			}
		}
	}
	switch {
	case m.truthValues || input.Format == "coverage":
		return true, nil
	case input.Format == "matrix" || !ones || input.MaxWalk != "" && !zeros:
		return false, nil
	case input.MaxWalk != "":
		return false, fmt.Errorf("line %d: every value is 0 or 1, so this may be reach, where 1 means within it, "+
			"or distances; "+
			"pass --input-format coverage for reach, or --input-format matrix for distances", m.rows.lines[0].number)
	}
	return true, nil
}

func (m *matrix) content(isCoverage bool, notes []string, input request.Input) (*parsed.Content, error) {
	what := "a matrix"
	if isCoverage {
		what = "a coverage matrix"
	}
	c := parsed.New(fmt.Sprintf("%s %v whose rows are %ss (--transpose swaps that)", what, m.labels, m.rows.kind))
	stops, students := m.rows, m.columns
	if input.Transpose {
		stops, students = students, stops
	}
	var errs [2]error
	c.Stops.IDs, errs[0] = m.ids(stops, input)
	c.Students.IDs, errs[1] = m.ids(students, input)
	c.StopsNumbered, c.StudentsNumbered = !stops.labelled ||
		input.NumbersIDsOf("stop"), !students.labelled || input.NumbersIDsOf("student")
	c.Notes, c.ReachOnly = notes, isCoverage
	for stop, l := range stops.lines {
		for student := range l.length {
			if walk := l.at(student); !math.IsInf(walk, 1) && (!isCoverage || walk == 1) {
				c.Pairs = append(c.Pairs, problem.Pair{Stop: int32(stop), Student: int32(student), Distance: walk})
			}
		}
	}
	if !isCoverage {
		m.lengths.Describe(c)
		m.locate(c, stops, students)
	}
	return c, errors.Join(errs[:]...)
}

// locate lets the content say where its parts stand.
func (m *matrix) locate(c *parsed.Content, stops, students side) {
	c.PlaceOfPair = func(i int) string {
		row, across := stops.lines[c.Pairs[i].Stop], students.lines[c.Pairs[i].Student]
		if !stops.isRows {
			row, across = across, row
		}
		return fmt.Sprintf("line %d, column %d", row.number, across.number)
	}
	c.PlaceOfPoint = func(kind string, i int) (place, flag string) {
		s := stops
		if kind == "student" {
			s = students
		}
		flag = "--ignore-column "
		if s.isRows {
			flag = "--ignore-row "
		}
		return m.place(s, s.lines[i]), flag + column.Quote(s.nameOf(s.lines[i]))
	}
}

// place says where a line's label is.
func (m *matrix) place(s side, l line) string {
	if s.isRows {
		return fmt.Sprintf("line %d", l.number)
	}
	return fmt.Sprintf("line %d, column %d", m.headerLine, l.number)
}

// ids returns the labels of a side, or else positions.
func (m *matrix) ids(s side, input request.Input) ([]string, error) {
	if !s.labelled || input.NumbersIDsOf(s.kind) {
		return parsed.Positions(len(s.lines)), nil
	}
	ids := make([]string, len(s.lines))
	seen := map[string]bool{}
	for i, l := range s.lines {
		err := column.CheckID(l.label)
		if err == nil && seen[l.label] {
			err = fmt.Errorf("duplicate %s id %q", s.kind, l.label)
			if s.isRows && l.length == 1 {
				return nil, fmt.Errorf("%s: %w; if this is a pivot table with stops and students in one column, "+
					"show it in tabular form, or with the students across",
					m.place(s, l), err)
			}
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w; mend it, or pass --number-ids %ss to use positions",
				m.place(s, l), err, s.kind)
		}
		ids[i] = escape.Uncell(l.label)
		seen[l.label] = true
	}
	return ids, nil
}
