package pairs

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"stopcover/internal/input/column"
	"stopcover/internal/input/request"
	"stopcover/internal/input/sheet"
	"stopcover/internal/input/words"
)

// gisEnds are the id columns that routers and GIS tools export. Either end may be the stop.
var gisEnds = [][2]string{
	{"inputid", "targetid"},
	{"originid", "destinationid"},
	{"origin", "destination"},
	{"originname", "destinationname"},
	{"originoid", "destinationoid"}, {"startvid", "endvid"}, {"infid", "nearfid"}, {"fromid", "toid"}, {"from", "to"},
	{"source", "target"}, {"source", "destination"}, {"start", "end"}, {"src", "dst"}, {"orig", "dest"},
}

var distanceName = regexp.MustCompile(`^(total|walk|walking|near|travel|network|agg)?` +
	`(distance|dist|cost|length|time|duration|walk)(in)?(m|km|mi|ft|s|min|metres|meters|miles|minutes|p\d+)?$` +
	`|^(total)?(metres|meters|kilometers|km|feet|miles|minutes)$|^total(walk|travel)(time|distance)$`)

func distanceColumns(header sheet.Row) []int {
	if i := column.Find(header, "distance", "totalcost", "aggcost", "traveltimep50"); i >= 0 {
		return []int{i}
	}
	var found []int
	for i, cell := range header.Cells {
		if distanceName.MatchString(sheet.Key(cell)) || isDistanceWord(cell) ||
			strings.HasPrefix(cell, "Total_") && endsOf(header)[0] >= 0 {
			found = append(found, i)
		}
	}
	return found
}

// isDistanceWord is true of a name such as "Entfernung" or "Distancia (km)".
func isDistanceWord(name string) bool {
	word, unit, _ := strings.Cut(strings.ReplaceAll(name, "_", " "), " ")
	return words.Is(word, words.Distance) && (unit == "" || words.IsUnit(unit))
}

// doubtDistance asks if a column other than the chosen one says that it is the distance on foot.
func (c columns) doubtDistance(header sheet.Row) error {
	for k, name := range header.Cells {
		isRival := words.Has(name, words.OnFoot) && (words.Has(name, words.Distance) || words.LengthIn(name) != "") &&
			!words.Has(name, words.Extreme) && !words.Has(name, words.Fact)
		if isRival && k != c.distance && k != c.limit && !words.Has(header.Cell(c.distance), words.OnFoot) {
			return fmt.Errorf(
				"line %d: two columns may hold the walk; pass --distance-column %s, or --distance-column %s",
				header.Line, column.Quote(name), column.Quote(header.Cell(c.distance)))
		}
	}
	return nil
}

// findUnitColumn returns the column after the distance if it holds only units of length, and otherwise -1.
func findUnitColumn(head []sheet.Row, header sheet.Row, c columns) int {
	k, found := c.distance+1, -1
	if c.distance < 0 || k == c.stop || k == c.student {
		return -1
	}
	for _, row := range head {
		cell := row.Cell(k)
		switch {
		case row.Line <= header.Line || cell == "" || !sheet.IsNumber(row.Cell(c.distance)):
		case cell == "M" || !words.IsUnit(cell) || words.LengthIn(cell) == "": // M is a boy
			return -1
		default:
			found = k
		}
	}
	return found
}

// endsOf returns the two id columns of an export, or -1 and -1.
func endsOf(header sheet.Row) [2]int {
	for _, names := range gisEnds {
		if ends := [2]int{column.Find(header, names[0]), column.Find(header, names[1])}; ends[0] >= 0 && ends[1] >= 0 {
			return ends
		}
	}
	return [2]int{-1, -1}
}

// IsHeader reports whether a row names the columns of a list of walks.
func IsHeader(row sheet.Row) bool {
	if slices.ContainsFunc(row.Cells, sheet.IsNumber) || column.IsUnits(row) {
		return false
	}
	// One name over every column is the top of a pivot's header.
	if row.Width() > 2 && len(slices.Compact(slices.Clone(row.Cells[1:row.Width()]))) == 1 {
		return false
	}
	if distance := distanceColumns(row); len(distance) > 0 && row.Width() >= 3 {
		// "Distance" in the corner of a wide table may head a matrix's labels.
		if distance[0] > 0 || row.Width() <= 5 || column.Find(row, column.StopNames...) >= 0 {
			return true
		}
	}
	return column.FindIDs(row, "stop") >= 0 && column.FindIDs(row, "student") >= 0 || endsOf(row)[0] >= 0
}

// IsNamed reports whether the user's flags name a column of the row.
func IsNamed(row sheet.Row, input request.Input) bool {
	return slices.ContainsFunc([]string{
		input.StopColumn,
		input.StudentColumn,
		input.DistanceColumn,
	}, func(flag string) bool {
		return column.ByName(row, flag) >= 0 && (column.Number(flag) < 0 || column.IsCounted(row))
	})
}

func findHeader(head []sheet.Row, input request.Input) sheet.Row {
	candidates := slices.DeleteFunc(slices.Clone(head), func(row sheet.Row) bool {
		return !IsHeader(row) && (row.Width() < 3 || !IsNamed(row, input))
	})
	if len(candidates) > 0 {
		return column.Widest(candidates)
	}
	first := column.Widest(head)
	if slices.ContainsFunc(first.Cells, sheet.IsNumber) && !column.IsCounted(first) {
		return column.Missing(head)
	}
	return first
}

type columns struct{ stop, student, distance, limit int }

func findColumns(header sheet.Row, input request.Input) (columns, error) {
	c := columns{column.FindIDs(header, "stop"), column.FindIDs(header, "student"), -1, -1}
	var errs []error
	for _, named := range []struct {
		flag, name string
		position   *int
	}{
		{"--stop-column", input.StopColumn, &c.stop}, {"--student-column", input.StudentColumn, &c.student},
		{"--distance-column", input.DistanceColumn, &c.distance}, {"--max-walk-column", input.MaxWalkColumn, &c.limit},
	} {
		if named.name != "" {
			var err error
			*named.position, err = column.Named(header, named.flag, named.name)
			errs = append(errs, err)
		}
	}
	if err := errors.Join(errs...); err != nil {
		return c, err
	}
	if found := slices.DeleteFunc(distanceColumns(header), func(i int) bool {
		return i == c.limit
	}); c.distance < 0 && len(found) == 1 {
		c.distance = found[0]
		if err := c.doubtDistance(header); err != nil {
			return c, err
		}
	}
	if c.stop < 0 {
		c.stop = otherEnd(header, c.student, c.distance)
	} else if c.student < 0 {
		c.student = otherEnd(header, c.stop, c.distance)
	}
	switch {
	case header.Width() == 2 && c.stop+c.student == 1 && c.stop*c.student == 0 && c.limit < 0 && c.distance < 0:
		return c, nil // the pairs within reach
	case min(c.stop, c.student, c.distance) < 0:
		return c, c.ask(header, input)
	case c.stop == c.student || c.stop == c.distance || c.student == c.distance:
		return c, fmt.Errorf("line %d: stop, student and distance must be three different columns; "+
			"name them with --stop-column, --student-column and --distance-column", header.Line)
	case slices.Contains([]int{c.stop, c.student, c.distance}, c.limit):
		return c, fmt.Errorf("line %d: --max-walk-column names %q, which is the stop, the student or the distance",
			header.Line, header.Cell(c.limit))
	}
	return c, column.CheckDistinct(header, c.stop, c.student, c.distance, c.limit)
}

// ErrUnnamed is wrapped by the error that asks for the columns.
var ErrUnnamed = errors.New("the header does not say which column")

// ask names every flag that is missing.
func (c columns) ask(header sheet.Row, input request.Input) error {
	var unknown, flags []string
	switch ends := endsOf(header); {
	case c.stop < 0 && c.student < 0 && ends[0] >= 0:
		unknown = []string{"the stop"}
		flags = []string{
			fmt.Sprintf("--stop-column %s or --stop-column %s",
				column.Quote(header.Cell(ends[0])), column.Quote(header.Cell(ends[1]))),
		}
	case c.stop < 0 && c.student < 0:
		unknown = []string{"the stop", "the student"}
		flags = []string{"--stop-column", "--student-column"}
	case c.stop < 0:
		unknown = []string{"the stop"}
		flags = []string{"--stop-column"}
	case c.student < 0:
		unknown = []string{"the student"}
		flags = []string{"--student-column"}
	}
	if c.distance < 0 && header.Width() != 2 {
		unknown = append(unknown, "the distance")
		flags = append(flags, "--distance-column")
	}
	limit := ""
	if input.MaxWalk+input.MaxWalkColumn == "" {
		limit = "\nGive --max-walk too, unless the file lists only the walks within the limit"
	}
	return fmt.Errorf("line %d: %w is %s; pass %s. The columns are %s%s",
		max(header.Line, 1), ErrUnnamed, strings.Join(unknown, ", or "),
		strings.Join(flags, ", and "), column.List(header), limit)
}

// otherEnd returns the id column that is left once one is known, or -1.
func otherEnd(header sheet.Row, known, distance int) int {
	if known < 0 {
		return -1
	}
	for _, ends := range gisEnds {
		if i := slices.Index(ends[:], sheet.Key(header.Cell(known))); i >= 0 && column.Find(header, ends[1-i]) >= 0 {
			return column.Find(header, ends[1-i])
		}
	}
	if header.Width() == 2 && distance < 0 {
		return 1 - known
	}
	if header.Width() == 3 && distance >= 0 && distance != known {
		return 3 - known - distance
	}
	return -1
}
