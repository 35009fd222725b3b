package reader

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"stopcover/internal/input/column"
	"stopcover/internal/input/pairs"
	"stopcover/internal/input/parsed"
	"stopcover/internal/input/points"
	"stopcover/internal/input/request"
	"stopcover/internal/input/sheet"
	"stopcover/internal/input/textfile"
	"stopcover/internal/input/words"
)

// openPoints finds the points of a kind, "stop" or "student", in its file.
func (d *Data) openPoints(kind string) (source points.Source, name string, err error) {
	path, part := d.input.Stops, d.input.StopsSheet
	if kind == "student" {
		path, part = d.input.Students, d.input.StudentsSheet
	}
	input := d.input
	if input.File != "" { // these are for the FILE
		input.Format = ""
		input.IgnoreRows = nil
		input.IgnoreColumns = nil
		input.Separator = ""
	}
	doc, err := d.open(path, part, words.Of(kind))
	switch {
	case err != nil:
	case doc.shapefile != nil:
		source = *doc.shapefile
	case textfile.LooksLikeJSON(doc.text) || input.Format == "geojson":
		source, err = points.FromGeoJSON(doc.text)
	default:
		table := doc.table(input)
		d.note(textfile.Name(path), table.Notes...)
		source, err = points.FromTable(column.Blanked(table, input.IgnoreColumns), kind, input)
	}
	return source, textfile.Name(path), err
}

// readPlaces reads both files, and reports what is wrong with either. narrow
// may drop the flags that do not concern one.
func (d *Data) readPlaces(narrow func(points.Source, *request.Input)) (*parsed.Content, error) {
	read := func(kind string) (f *points.File, err error) {
		source, name, err := d.openPoints(kind)
		if input := d.input; err == nil {
			narrow(source, &input)
			f, err = points.Read(source, kind, name, input)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		return f, nil
	}
	var errs [2]error
	if d.input.Stops != "" {
		d.stops, errs[0] = read("stop")
	}
	d.students, errs[1] = read("student")
	if err := errors.Join(errs[:]...); err != nil {
		return nil, err
	}
	return points.Align(d.stops, d.students, d.input, d.input.File != "" || d.input.Streets != "")
}

func (d *Data) readPoints() error {
	c, err := d.readPlaces(func(points.Source, *request.Input) {})
	if err != nil {
		return d.input.AlsoLimit(err)
	}
	d.take("", c)
	return nil
}

// readWalksAndPlaces puts the walks of a FILE on the map. A flag that names a
// column applies to whichever files have that column.
func (d *Data) readWalksAndPlaces() error {
	doc, err := d.open(d.input.File, "", words.Distance)
	if err != nil {
		return fmt.Errorf("%s: %w", d.name, err)
	}
	head := doc.table(d.input).Head(column.MostTitleRows)
	flagsOf := func(input *request.Input) []*string {
		return []*string{&input.StopColumn, &input.StudentColumn, &input.MaxWalkColumn}
	}
	forWalks := d.input
	for _, flag := range flagsOf(&forWalks) {
		if column.Number(*flag) < 0 && !slices.ContainsFunc(head, func(row sheet.Row) bool {
			return column.ByName(row, *flag) >= 0 && (pairs.IsHeader(row) || d.input.DistanceColumn != "")
		}) {
			*flag = ""
		}
	}
	places, placesErr := d.readPlaces(func(source points.Source, input *request.Input) {
		for i, flag := range flagsOf(input) {
			if usedByWalks := *flagsOf(&forWalks)[i] != ""; usedByWalks &&
				(!source.Has(*flag) || flag == &input.MaxWalkColumn) {
				*flag = ""
			}
		}
	})
	if err = d.parseWalks(doc, forWalks); err != nil {
		err = fmt.Errorf("%s: %w", d.name, err)
	}
	if err := errors.Join(err, placesErr); err != nil {
		return err
	}
	d.note("", places.Notes...)
	d.content.LimitUnit = cmp.Or(d.content.LimitUnit, places.LimitUnit)
	return d.join()
}
