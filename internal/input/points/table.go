package points

import (
	"fmt"
	"slices"
	"strings"

	"stopcover/internal/input/column"
	"stopcover/internal/input/crs"
	"stopcover/internal/input/parsed"
	"stopcover/internal/input/request"
	"stopcover/internal/input/sheet"
	"stopcover/internal/input/words"
	"stopcover/problem"
)

// coordinates are the columns that place a row. With one for both, x equals y.
type coordinates struct {
	x, y   int
	kind   crs.Kind
	byFlag bool
}

// usualNames are the names that need no flag. Some programs call degrees X and Y, so those settle nothing.
var usualNames = []struct {
	x, y []string
	kind crs.Kind
}{
	{
		[]string{"lon", "longitude", "lng", "long", "stoplon", "londeg"},
		[]string{"lat", "latitude", "stoplat", "latdeg"},
		crs.Degrees,
	},
	{
		[]string{"easting", "xm", "xft", "eastingm", "eastingft"},
		[]string{"northing", "ym", "yft", "northingm", "northingft"},
		crs.Plane,
	},
	{
		[]string{"x", "easting", "xcoord", "pointx", "xm"},
		[]string{"y", "northing", "ycoord", "pointy", "ym"},
		crs.Unknown,
	},
}

// byName prefers the columns that the user named. The flags serve both files,
// so a file that lacks those columns falls back on the usual names.
func byName(header sheet.Row, input request.Input) (coordinates, bool) {
	for _, c := range flagged(input, func(flag string) int {
		if first, _, _ := strings.Cut(flag, ","); sheet.IsNumber(first) && !column.IsCounted(header) {
			flag = strings.TrimLeft(flag, "0123456789,")
		}
		return column.ByName(header, flag)
	}) {
		return c, true
	}
	for _, names := range usualNames {
		if x, y := column.Find(header, names.x...), column.Find(header, names.y...); x >= 0 && y >= 0 {
			return coordinates{x: x, y: y, kind: names.kind}, true
		}
	}
	named := func(meaning words.Meaning) int {
		return slices.IndexFunc(header.Cells, func(name string) bool {
			return words.Is(name, meaning) || words.Joins(name, words.Student, meaning)
		})
	}
	c := coordinates{x: named(words.Longitude), y: named(words.Latitude), kind: crs.Degrees}
	return c, c.x >= 0 && c.y >= 0
}

// flagged returns the columns that the user's flags give, by way of find.
func flagged(input request.Input, find func(flag string) int) []coordinates {
	return slices.DeleteFunc([]coordinates{
		{find(input.LonColumn), find(input.LatColumn), crs.Degrees, true},
		{find(input.XColumn), find(input.YColumn), crs.Plane, true},
	}, func(c coordinates) bool { return c.x < 0 || c.y < 0 })
}

// IsHeader reports whether a row names two columns of coordinates, and which.
func IsHeader(row sheet.Row, input request.Input) (x, y string, found bool) {
	c, found := byName(row, input)
	return row.Cell(c.x), row.Cell(c.y), found
}

// findCoordinates returns the header, and the columns under it that place a row.
func findCoordinates(head []sheet.Row, kind string, input request.Input) (sheet.Row, coordinates, error) {
	for _, row := range head {
		if c, found := byName(row, input); found {
			return row, c, nil
		}
	}
	// Of the numbers 2,3 the first is for the stops, and the last for the students.
	numbered := flagged(input, func(flag string) int {
		numbers := strings.Split(flag, ",")
		return column.Number(numbers[map[string]int{"student": len(numbers) - 1}[kind]])
	})
	for i, row := range head {
		c := coordinates{x: slices.IndexFunc(row.Cells, isPosition)}
		c.y = c.x
		if len(numbered) > 0 {
			c = numbered[0]
		}
		if sheet.IsNumber(row.Cell(c.x)) && sheet.IsNumber(row.Cell(c.y)) && (c.x != c.y) && !column.IsCounted(row) ||
			c.x == c.y && isPosition(row.Cell(c.x)) {
			return headerAbove(head[:i+1], c), c, nil
		}
	}
	return sheet.Row{}, coordinates{}, askForCoordinates(head)
}

// headerAbove returns the header of the last of the rows, which is the first with coordinates.
func headerAbove(rows []sheet.Row, c coordinates) sheet.Row {
	first := rows[len(rows)-1]
	header := sheet.Row{Line: first.Line - 1, Cells: parsed.Positions(len(first.Cells))}
	for _, row := range slices.Backward(rows[:len(rows)-1]) {
		switch {
		case row.Width() > max(c.x, c.y) && (column.IsCounted(row) || column.IsText(row.Cell(c.x))) &&
			(row.Width() > 1 || first.Width() == 1):
			return row
		case len(row.Cells) >= first.Width() || row.Width() > 1: // a home without coordinates
			header.Line = row.Line - 1
		}
	}
	return header
}

func askForCoordinates(head []sheet.Row) error {
	const flags = "--lat-column and --lon-column, or --x-column and --y-column (as A,B if the two files differ)"
	first := column.Widest(head)
	var fractions []int
	for k, cell := range first.Cells {
		if sheet.IsNumber(cell) && strings.ContainsAny(cell, ".,") {
			fractions = append(fractions, k+1)
		}
	}
	switch {
	case len(fractions) == 2:
		return fmt.Errorf("line %d: there is no header; if column %d is the latitude, "+
			"pass --lat-column %[2]d --lon-column %[3]d; otherwise give the numbers with %[4]s",
			first.Line, fractions[0], fractions[1], flags)
	case slices.ContainsFunc(first.Cells, sheet.IsNumber) && !column.IsCounted(first):
		return fmt.Errorf("line %d: there is no header; give the numbers of the coordinates' columns with %s",
			first.Line, flags)
	}
	return fmt.Errorf("line %d: no columns named lat and lon, or x and y; name them with %s. The columns are %s",
		first.Line, flags, column.List(first))
}

// FromTable finds the points of a kind, "stop" or "student", in a table.
func FromTable(t sheet.Table, kind string, input request.Input) (Source, error) {
	head, err := column.Head(t)
	if err != nil {
		return Source{}, err
	}
	header, c, err := findCoordinates(head, kind, input)
	if err != nil {
		return Source{}, err
	}
	if !c.byFlag && !input.AsIs {
		if err := doubtSecondPlace(head, header, c, kind); err != nil {
			return Source{}, err
		}
	}
	body := column.NewBody(t, head, header, c.x, c.y)
	s := Source{
		header: header, rows: body.Records, body: body, table: t, system: &crs.System{Kind: c.kind}, rowWord: "line",
		x: header.Cell(c.x), y: header.Cell(c.y), byFlag: c.byFlag, used: []int{c.x, c.y},
	}
	if c.x == c.y {
		return s.withOneColumn(c, head), nil
	}
	if unit := body.Unit(c.x); unit != "" && unit == body.Unit(c.y) && c.kind != crs.Degrees {
		*s.system = crs.System{Kind: crs.Plane, Metres: request.MetresPer[unit]}
	}
	numbers := t.Numbers(input.Decimal)
	numbers.Small = c.kind == crs.Degrees
	s.settle = numbers.Settle
	s.locate = func(row sheet.Row) (problem.Point, error) {
		if column.IsAbsent(row.Cell(c.x)) || column.IsAbsent(row.Cell(c.y)) {
			return nowhere, nil
		}
		var xy [2]float64
		for k, i := range [...]int{c.x, c.y} {
			xy[k], err = s.parseCoordinate(numbers, row, i, [...]string{"EW", "NS"}[k])
			if err != nil {
				return nowhere, column.CellError(row, header, i, err)
			}
		}
		return problem.Point{X: xy[0], Y: xy[1]}, nil
	}
	return s, nil
}

func (s Source) parseCoordinate(numbers *sheet.Numbers, row sheet.Row, i int, hemispheres string) (float64, error) {
	value, err := numbers.Parse(row.Cell(i), row.Line)
	if err == nil || s.system.Kind == crs.Plane {
		return value, err
	}
	degrees, isAngle, angleErr := parseAngle(row.Cell(i), hemispheres)
	if !isAngle {
		return 0, err
	}
	s.system.Kind = crs.Degrees
	return degrees, angleErr
}
