// Package points reads the places of stops and of students.
package points

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"stopcover/internal/base/escape"
	"stopcover/internal/input/column"
	"stopcover/internal/input/crs"
	"stopcover/internal/input/parsed"
	"stopcover/internal/input/request"
	"stopcover/internal/input/sheet"
	"stopcover/internal/input/words"
	"stopcover/problem"
)

// nowhere is the place of a point without coordinates.
var nowhere = problem.Point{X: math.NaN(), Y: math.NaN()}

// A Source is a file of points, of any format, as a table and a way to place its rows.
type Source struct {
	header sheet.Row
	rows   iter.Seq2[sheet.Row, error]
	table  sheet.Table
	// body is nil unless the source is a table.
	body   *column.Body
	locate func(sheet.Row) (problem.Point, error)
	// settle reports what is wrong with the coordinates once all have been seen.
	settle func() error
	system *crs.System
	// rowWord is "line" or "feature".
	rowWord string
	// x and y are the columns with the coordinates, if there are two, and byFlag is true if the user named them.
	x, y   string
	byFlag bool
	used   []int
	notes  []string
}

func fromFeatures(names []string, rows iter.Seq2[sheet.Row, error], places []problem.Point, system crs.System) Source {
	return Source{
		header:  sheet.Row{Line: 1, Cells: names},
		rows:    rows,
		table:   sheet.Table{MostRows: len(places)},
		system:  &system,
		rowWord: "feature",
		locate: func(row sheet.Row) (problem.Point, error) {
			return places[row.Line-1], nil
		}, settle: func() error { return nil },
	}
}

// Has reports whether a flag names a column of the source.
func (s Source) Has(flag string) bool { return column.ByName(s.header, flag) >= 0 }

// A File is the stops, or the students.
type File struct {
	problem.Points
	Source
	Kind, Name string
	// IDColumn is where the ids come from, or "" for positions.
	IDColumn   string
	Limits     []float64
	limitUnit  string
	Attributes parsed.Attributes
	// lines has each point's line or feature number.
	lines []int32
	// kept holds the latest ids side by side.
	kept strings.Builder
}

// idNames lists the columns that may hold a point's id.
func idNames(kind string) []string {
	own := map[string][]string{"stop": column.StopNames, "student": column.StudentNames}[kind]
	return slices.Concat([]string{"id"}, own, []string{sheet.Key(featureID), "name", "fid", "objectid"})
}

type columns struct{ id, name, limit, locationType int }

func (f *File) findColumns(input request.Input) (c columns, err error) {
	c = columns{column.Find(f.header, idNames(f.Kind)...), -1, -1, -1}
	if c.id < 0 {
		c.id = column.FindIDs(f.header, f.Kind)
	}
	if named := map[string]string{"stop": input.StopColumn, "student": input.StudentColumn}[f.Kind]; named != "" {
		c.id, err = column.Named(f.header, "--"+f.Kind+"-column", named)
	}
	if err == nil && f.Kind == "student" && input.MaxWalkColumn != "" {
		c.limit, err = column.Named(f.header, "--max-walk-column", input.MaxWalkColumn)
	}
	if f.Kind == "stop" && f.Has("stop_lat") {
		c.locationType = column.Find(f.header, "locationtype")
	}
	err = cmp.Or(err, column.CheckDistinct(f.header, append(f.used, c.id, c.limit)...))
	if input.NumbersIDsOf(f.Kind) {
		c.id = -1
	}
	if name := column.Find(f.header, "stopname", "name"); f.Kind == "stop" && name != c.id {
		c.name = name
	}
	return c, err
}

// Read reads the points of a kind, "stop" or "student". name is for messages.
func Read(source Source, kind, name string, input request.Input) (*File, error) {
	f := &File{Source: source, Kind: kind, Name: name}
	c, err := f.findColumns(input)
	if err != nil {
		return nil, err
	}
	room := min(f.table.MostRows, problem.MaxStudents)
	f.At = make([]problem.Point, 0, room)
	f.lines = make([]int32, 0, room)
	f.IDColumn = f.header.Cell(c.id)
	if c.id >= 0 {
		f.IDs = make([]string, 0, room)
	}
	limits := f.table.Numbers(input.Decimal)
	notBoarding := 0
	lastCell := ""
	attributes := column.NewCollector(f.table, f.header, input, kind)
	used := slices.Concat(f.used, attributes.Positions(), []int{c.id, c.name, c.limit, c.locationType})
	var geocoder verdicts
	if kind == "student" && !input.AsIs {
		geocoder = newVerdicts(f.header, []int{c.id})
	}
	for row, err := range f.rows {
		// In GTFS, the other types are stations, entrances and the like.
		if kind := row.Cell(c.locationType); err == nil && kind != "" && kind != "0" {
			notBoarding++
			continue
		}
		lastCell = row.Cell(0)
		if err == nil {
			err = f.add(row, c, limits)
		}
		if err == nil {
			err = attributes.Add(row, kind, len(f.At)-1)
		}
		if err != nil {
			return nil, err
		}
		if verdict := geocoder.failure(row); verdict != "" {
			f.strand(len(f.At)-1,
				fmt.Sprintf("says %q, so its coordinates are not those of the home; --as-is uses them",
					sheet.Shorten(verdict)))
		}
	}
	f.limitUnit = words.LengthIn(f.header.Cell(c.limit))
	if f.body != nil {
		f.limitUnit = f.body.Unit(c.limit)
		f.notes = slices.Concat(f.notes, f.body.Notes(), column.Unused(f.header, used))
	}
	if len(f.At) == len(f.Stranded) {
		return nil, fmt.Errorf("no %s has coordinates, or is a place to board", f.rowWord)
	}
	if notBoarding > 0 {
		f.notes = append(f.notes,
			fmt.Sprintf("rows that are no place to board, by their location_type, are left out: %d", notBoarding))
	}
	f.Attributes, err = attributes.Finish()
	if err == nil && f.rowWord == "line" {
		err = column.CheckLastID(kind, lastCell, int(f.lines[len(f.lines)-1]))
	}
	return f, cmp.Or(f.settle(), limits.Settle(), err)
}

func (f *File) add(row sheet.Row, c columns, limits *sheet.Numbers) error {
	inCell := func(i int, err error) error {
		return fmt.Errorf("%s %d, column %q: %w", f.rowWord, row.Line, f.header.Cell(i), err)
	}
	at, err := f.locate(row)
	switch {
	case err != nil:
		return err
	case len(f.At) == problem.MaxStudents:
		return fmt.Errorf("%s %d: more points than the limit of %d", f.rowWord, row.Line, problem.MaxStudents)
	case math.IsNaN(at.X) && f.Kind == "stop":
		return fmt.Errorf("%s %d: the stop has no coordinates; fill them in, or remove it", f.rowWord, row.Line)
	}
	f.At = append(f.At, at)
	f.lines = append(f.lines, int32(row.Line))
	if math.IsNaN(at.X) {
		f.strand(len(f.At)-1, "has no coordinates")
	}
	if c.id >= 0 {
		if err := column.CheckID(row.Cell(c.id)); err != nil {
			return inCell(c.id, fmt.Errorf("%w; fill it in, or pass --number-ids %ss", err, f.Kind))
		}
		f.IDs = append(f.IDs, f.keep(escape.Uncell(row.Cell(c.id))))
	}
	if c.name >= 0 {
		f.Names = append(f.Names, strings.Clone(escape.Uncell(row.Cell(c.name))))
	}
	if c.limit >= 0 {
		walk, err := column.ParseLimit(limits, row.Cell(c.limit), row.Line)
		if err != nil {
			return inCell(c.limit, err)
		}
		f.Limits = append(f.Limits, walk)
	}
	return nil
}

// keep copies a cell, so that its line can be freed, with one allocation for many.
func (f *File) keep(cell string) string {
	const blockBytes = 4096
	if f.kept.Cap()-f.kept.Len() < len(cell) {
		f.kept.Reset()
		f.kept.Grow(max(blockBytes, len(cell)))
	}
	start := f.kept.Len()
	f.kept.WriteString(cell)
	return f.kept.String()[start:]
}

// Place says where a point stands in the file.
func (f *File) Place(i int) string { return fmt.Sprintf("%s %d", f.rowWord, f.lines[i]) }

func (f *File) strand(i int, why string) {
	if f.Stranded == nil {
		f.Stranded = map[int]string{}
	}
	f.At[i], f.Stranded[i] = nowhere, f.Place(i)+" "+why
}

// Duplicate puts an error about a repeated id in terms of the file.
func (f *File) Duplicate(e *problem.DuplicateIDError) error {
	return fmt.Errorf("%s: %s: duplicate %s id %q, first on %s; name another column with --%[3]s-column, "+
		"or pass --number-ids %[3]ss",
		f.Name, f.Place(e.Second), f.Kind, e.ID, f.Place(e.First))
}
