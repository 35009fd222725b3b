package reader

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"stopcover/internal/base/escape"
	"stopcover/internal/input/column"
	"stopcover/internal/input/sheet"
	"stopcover/internal/input/textfile"
	"stopcover/internal/input/words"
	"stopcover/problem"
)

// A Seat is one line of a plan. Stop is "" for a student who has none.
type Seat struct {
	Student string `json:"student"`
	Stop    string `json:"stop"`

	// stopName is from a second column, if there is one.
	stopName string
	hasLeft  bool
}

// ErrNoTable is the error for a file that has no header for students and their stops.
var ErrNoTable = errors.New(
	`it needs a header with a column of students and one of stops, such as "student" and "stop"`)

// ReadPlan reads a plan of ours, or any table of students and their stops. It respells
// the ids as the instance has them, and leaves those that it lacks as they are.
func (d *Data) ReadPlan(path string) ([]Seat, error) {
	seats, err := d.readSeats(path)
	if err == nil {
		err = d.respell(seats, textfile.Name(path))
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", textfile.Name(path), err)
	}
	return seats, nil
}

func (d *Data) readSeats(path string) ([]Seat, error) {
	content, err := textfile.LoadTable(path)
	if err != nil {
		return nil, err
	}
	if archive, err := textfile.OpenArchive(content); err == nil && sheet.IsWorkbook(archive) {
		return d.seatsInWorkbook(archive, path)
	}
	own := d.planReader()
	defer func() { d.Notes = append(d.Notes, own.Notes...) }()
	doc, err := own.unpack(path, content, "", words.Student)
	switch {
	case err != nil:
		return nil, err
	case doc.shapefile != nil:
		return nil, ErrNoTable
	case textfile.LooksLikeJSON(doc.text):
		var plan struct {
			Assignment []Seat `json:"assignment"`
		}
		if err := textfile.UnmarshalJSON(doc.text, &plan); err != nil || plan.Assignment != nil {
			return plan.Assignment, err
		}
		return nil, errors.New(`the JSON has no "assignment"; give the plan as JSON, CSV or .xlsx, and not as GeoJSON`)
	}
	return own.seatsIn(doc.table(own.input), path)
}

// planReader has those flags on how to read that hold for a plan too. The others are for the instance's files.
func (d *Data) planReader() *Data {
	own := new(Data)
	own.input.Encoding = d.input.Encoding
	own.input.StudentColumn = d.input.StudentColumn
	own.input.StopColumn = d.input.StopColumn
	return own
}

// planColumn returns the column of a kind's ids, or -1. It fails if several could be meant.
func planColumn(header sheet.Row, kind, flag string) (int, error) {
	isOurs := header.Cell(0) == "student" && header.Cell(1) == "stop"
	if i := column.ByName(header, flag); i >= 0 && !isOurs {
		return i, nil
	}
	if i := slices.Index(header.Cells, kind); i >= 0 && isOurs {
		return i, nil
	}
	if i := column.FindIDs(header, kind); i >= 0 {
		return i, column.CheckDistinct(header, i)
	}
	var mentions []string
	for _, cell := range header.Cells {
		if words.Has(cell, words.Of(kind)) && !words.Has(cell, words.Distance) && !words.Has(cell, words.Latitude) &&
			!words.Has(cell, words.Longitude) {
			mentions = append(mentions, cell)
		}
	}
	switch {
	case len(mentions) > 1:
		return 0, fmt.Errorf("line %d: the %s could be in any of %q; head its column %q",
			header.Line, kind, mentions, kind)
	case len(mentions) == 1:
		return slices.Index(header.Cells, mentions[0]), nil
	case kind == "student":
		return column.Find(header, "id"), nil
	}
	return -1, nil
}

func (d *Data) seatsIn(t sheet.Table, path string) (seats []Seat, err error) {
	head, err := column.Head(t)
	if err != nil {
		return nil, err
	}
	for _, header := range head {
		student, studentErr := planColumn(header, "student", d.input.StudentColumn)
		stop, stopErr := planColumn(header, "stop", d.input.StopColumn)
		if student < 0 || stop < 0 || student == stop && studentErr == nil && stopErr == nil {
			continue
		}
		if err := errors.Join(studentErr, stopErr); err != nil {
			return nil, err
		}
		d.note(textfile.Name(path), t.Notes...)
		d.note(textfile.Name(path), fmt.Sprintf("read as a plan, with the students in %q and their stops in %q",
			header.Cell(student), header.Cell(stop)))
		return seatsBelow(t, header, student, stop)
	}
	return nil, ErrNoTable
}

func seatsBelow(t sheet.Table, header sheet.Row, student, stop int) (seats []Seat, err error) {
	name := column.Find(header, "stopname", "busstopname")
	for row, err := range t.Rows {
		switch {
		case err != nil:
			return nil, err
		case row.Line <= header.Line || column.SameCells(row, header) || row.Cell(student)+row.Cell(stop) == "":
		case row.Cell(student) == "":
			return nil, fmt.Errorf("line %d: the stop %q has no student; fill it in, or remove the line",
				row.Line, sheet.Shorten(row.Cell(stop)))
		case sheet.IsSpoilt(row.Cell(student)):
			return nil, column.CellError(row, header, student, errors.New("a spreadsheet has spoilt this id"))
		default:
			seats = append(seats, Seat{Student: escape.Uncell(row.Cell(student)), Stop: escape.Uncell(row.Cell(stop))})
			if name >= 0 && name != stop {
				seats[len(seats)-1].stopName = escape.Uncell(row.Cell(name))
			}
		}
	}
	return seats, nil
}

// Plan implements [rules.Source].
func (s ruleSource) Plan(path string) (map[string]string, error) {
	seats, err := s.ReadPlan(path)
	stopOf := map[string]string{}
	for _, seat := range seats {
		isLeftOut := s.input.Where != nil && (seat.hasLeft || s.roles[seat.Student].Need == problem.Excluded)
		if seat.Stop != "" && !isLeftOut {
			stopOf[seat.Student] = seat.Stop
		}
	}
	if s.content.Students.IDs == nil {
		s.note(s.nameOf("student"),
			"warning: the students have no ids, so --current matches them by their position in the file")
	}
	return stopOf, err
}

// Walks returns a function that measures the walks to some stops, even if they are some times the limit.
func (d *Data) Walks(stopIDs map[string]bool) func(student, stop string) (walk float64, isKnown bool) {
	const times = 4
	access, err := d.access(d.input.MaxWalk)
	wide := problem.Access{
		MaxWalk: times * slices.Max(append(slices.DeleteFunc(access.StudentMaxWalk, math.IsNaN),
			access.MaxWalk)),
		SkipUnreachable: true,
	}
	for stop := range (ruleSource{d}).NumStops() {
		if id := d.idOf("stop", stop); !stopIDs[id] {
			wide.Forbid = append(wide.Forbid, id)
		}
	}
	walks := map[[2]string]float64{}
	if in, buildErr := d.content.Build(wide); err == nil && buildErr == nil && in.HasDistances() {
		for student := range int32(in.NumStudents()) {
			for k, stop := range in.StopsOf(student) {
				walks[[2]string{in.StudentID(student), in.StopID(stop)}] = in.WalksOf(student)[k]
			}
		}
	}
	return func(student, stop string) (float64, bool) {
		walk, isKnown := walks[[2]string{student, stop}]
		return walk, isKnown
	}
}

// StudentColumns returns the header of the file of students, and each student's cells by id. Both
// are nil if there is no such file.
func (d *Data) StudentColumns() (header []string, byID map[string][]string) {
	if d.students == nil {
		return nil, nil
	}
	header, rows := d.students.Columns()
	byID = make(map[string][]string, len(rows))
	_, students := d.content.Size()
	for i := range students {
		own := i
		if order := d.order["student"]; order != nil {
			own = order[i]
		}
		byID[d.idOf("student", i)] = rows[own]
	}
	return header, byID
}
