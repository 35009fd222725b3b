// Package pairs reads a list of walks: a row for each stop, student and distance.
package pairs

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"stopcover/internal/input/column"
	"stopcover/internal/input/parsed"
	"stopcover/internal/input/request"
	"stopcover/internal/input/sheet"
	"stopcover/internal/input/words"
	"stopcover/problem"
)

// pairList collects the rows of a pairs file.
type pairList struct {
	header  sheet.Row
	columns columns
	walks   *column.Lengths
	limits  *sheet.Numbers
	ignored []string
	// unitColumn has each walk's unit, or is -1.
	unitColumn      int
	outline         outline
	stops, students roster
	pairs           []problem.Pair
	lines           []int32
	studentLimits   []float64
	attributes      *column.Collector
}

// Read reads the walks of a table.
func Read(t sheet.Table, input request.Input) (*parsed.Content, error) {
	head, err := column.Head(t)
	if err != nil {
		return nil, err
	}
	list := pairList{header: findHeader(head, input), ignored: input.IgnoreRows, limits: t.Numbers(input.Decimal)}
	list.columns, err = findColumns(list.header, input)
	if err != nil {
		return nil, err
	}
	if input.Transpose {
		return nil, &request.SettingError{Message: "--transpose is for a matrix; for pairs, use --stop-column"}
	}
	list.attributes = column.NewCollector(t, list.header, input, "stop", "student")
	body, err := list.start(t, head, input)
	if err != nil {
		return nil, err
	}
	for row, err := range body.Records {
		if err == nil {
			err = list.add(row)
		}
		if err != nil {
			return nil, err
		}
	}
	if len(list.pairs) == 0 {
		return nil, errors.New("--ignore-row leaves no row")
	}
	last := list.pairs[len(list.pairs)-1]
	lastLine := int(list.lines[len(list.lines)-1])
	err = cmp.Or(list.walks.Settle(), list.limits.Settle(),
		column.CheckLastID("stop", list.stops.ids[last.Stop], lastLine),
		column.CheckLastID("student", list.students.ids[last.Student], lastLine),
		list.settleRepeats(input.KeepShortest))
	if err == nil && !input.AsIs {
		err = errors.Join(list.checkSpelling("stop"), list.checkSpelling("student"))
	}
	if err != nil {
		return nil, err
	}
	c := list.content(body)
	c.Attributes, err = list.attributes.Finish()
	return c, err
}

// start learns from the first rows how the walks are written.
func (l *pairList) start(t sheet.Table, head []sheet.Row, input request.Input) (*column.Body, error) {
	c := l.columns
	l.unitColumn = findUnitColumn(head, l.header, c)
	l.outline.column = min(c.stop, c.student)
	if c.distance < 0 {
		l.walks = column.NewLengths(t.Numbers(input.Decimal), "", nil)
		return column.NewBody(t, head, l.header), l.doubtLists(head, input.AsIs)
	}
	body := column.NewBody(t, head, l.header, c.distance)
	var sample []string
	for _, row := range head {
		sample = append(sample, l.walkIn(row))
	}
	l.walks = column.NewLengths(t.Numbers(input.Decimal), body.Unit(c.distance), sample)
	return body, nil
}

// walkIn returns a row's distance, with the unit that its own column may give it.
func (l *pairList) walkIn(row sheet.Row) string {
	cell := row.Cell(l.columns.distance)
	if unit := row.Cell(l.unitColumn); unit != "" && sheet.IsNumber(cell) {
		return cell + " " + strings.ToLower(unit)
	}
	return cell
}

func (l *pairList) content(body *column.Body) *parsed.Content {
	named, own := l.header.Cell, l.columns
	c := parsed.New(fmt.Sprintf("pairs (stop %q, student %q, distance %q)",
		named(own.stop), named(own.student), named(own.distance)))
	c.Stops.IDs, c.Students.IDs, c.Pairs = l.stops.ids, l.students.ids, l.pairs
	c.Notes = slices.Concat(body.Notes(), l.outline.notes(l.header),
		column.Unused(l.header,
			append(l.attributes.Positions(), own.stop, own.student, own.distance, own.limit, l.unitColumn)))
	if own.distance < 0 {
		c.Shape = fmt.Sprintf("pairs within reach (stop %q, student %q)", named(own.stop), named(own.student))
		c.ReachOnly = true
		return c
	}
	l.walks.Describe(c)
	c.Limits = l.studentLimits
	c.LimitUnit = body.Unit(own.limit)
	if c.Limits == nil {
		c.DefaultLimit = math.Inf(1)
	}
	lines := l.lines
	c.PlaceOfPair = func(i int) string { return fmt.Sprint("line ", lines[i]) }
	c.PlaceOfPoint = func(kind string, i int) (place, flag string) {
		id := map[string][]string{"stop": c.Stops.IDs, "student": c.Students.IDs}[kind][i]
		first := slices.IndexFunc(c.Pairs, func(p problem.Pair) bool {
			return kind == "stop" && int(p.Stop) == i || kind == "student" && int(p.Student) == i
		})
		return c.PlaceOfPair(first), "--ignore-row " + column.Quote(id)
	}
	return c
}

func (l *pairList) add(row sheet.Row) error {
	c := l.columns
	row, err := l.outline.fill(row, l.header)
	if err != nil {
		return err
	}
	for _, i := range [...]int{c.stop, c.student} {
		id := row.Cell(i)
		if words.Stem(id) != "" && slices.Contains(l.ignored, id) { // a number may name a stop and a student
			return nil
		}
		if isDitto(id) && !column.IsAbsent(row.Cell(c.distance)) {
			return column.CellError(row, l.header, i,
				fmt.Errorf("%q may stand for the id above it; write that out", id))
		}
		if err := column.CheckID(id); err != nil {
			return column.CellError(row, l.header, i,
				fmt.Errorf("%w; if the line is no record, such as a subtotal, pass --ignore-row line:%d",
					err, row.Line))
		}
	}
	walk := 0.0
	if c.distance >= 0 {
		walk, err = l.walks.Parse(l.walkIn(row), row.Line)
		if err != nil {
			return column.CellError(row, l.header, c.distance, err)
		}
	}
	pair := problem.Pair{
		Stop:     l.stops.number(row.Cell(c.stop)),
		Student:  l.students.number(row.Cell(c.student)),
		Distance: walk,
	}
	l.pairs = append(l.pairs, pair)
	l.lines = append(l.lines, int32(row.Line))
	if err := cmp.Or(
		l.attributes.Add(row, "stop", int(pair.Stop)),
		l.attributes.Add(row, "student", int(pair.Student)),
	); err != nil || c.limit < 0 {
		return err
	}
	if int(pair.Student) == len(l.studentLimits) {
		l.studentLimits = append(l.studentLimits, math.NaN())
	}
	limit, err := column.ParseLimit(l.limits, row.Cell(c.limit), row.Line)
	switch known := &l.studentLimits[pair.Student]; {
	case err != nil:
		return column.CellError(row, l.header, c.limit, err)
	case math.IsNaN(*known):
		*known = limit
	case !math.IsNaN(limit) && limit != *known:
		return column.CellError(row, l.header, c.limit,
			fmt.Errorf("student %q has two limits, %v and %v", row.Cell(c.student), *known, limit))
	}
	return nil
}

// settleRepeats finds pairs with two distances. It chains each student's rows,
// which needs far less memory than a map of all pairs.
func (l *pairList) settleRepeats(keepShortest bool) error {
	first := slices.Repeat([]int32{-1}, len(l.students.ids))
	next := make([]int32, len(l.pairs))
	for i, p := range slices.Backward(l.pairs) {
		next[i] = first[p.Student]
		first[p.Student] = int32(i)
	}
	seenAt := slices.Repeat([]int32{-1}, len(l.stops.ids))
	for student, start := range first {
		for i := start; i >= 0; i = next[i] {
			p := l.pairs[i]
			k := seenAt[p.Stop]
			switch {
			case k < 0 || int(l.pairs[k].Student) != student:
				seenAt[p.Stop] = i
			case l.pairs[k].Distance != p.Distance && !keepShortest:
				return fmt.Errorf("line %d: stop %q and student %q have two distances, %v here and %v on line %d; "+
					"remove one, or pass --keep-shortest",
					l.lines[i], l.stops.ids[p.Stop], l.students.ids[student],
					p.Distance, l.pairs[k].Distance, l.lines[k])
			default:
				l.pairs[k].Distance = min(l.pairs[k].Distance, p.Distance)
			}
		}
		for i := start; i >= 0; i = next[i] {
			l.pairs[i].Distance = l.pairs[seenAt[l.pairs[i].Stop]].Distance
		}
	}
	return nil
}
