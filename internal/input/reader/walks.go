package reader

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"stopcover/internal/input/academic"
	"stopcover/internal/input/audit"
	"stopcover/internal/input/column"
	"stopcover/internal/input/matrix"
	"stopcover/internal/input/pairs"
	"stopcover/internal/input/parsed"
	"stopcover/internal/input/points"
	"stopcover/internal/input/request"
	"stopcover/internal/input/router"
	"stopcover/internal/input/sheet"
	"stopcover/internal/input/textfile"
	"stopcover/internal/input/words"
)

// readWalks reads a FILE of distances, or of reach.
func (d *Data) readWalks() error {
	doc, err := d.open(d.input.File, "", words.Distance)
	if err == nil {
		err = d.parseWalks(doc, d.input)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", d.name, err)
	}
	return nil
}

func (d *Data) parseWalks(doc document, input request.Input) error {
	c, err := parse(doc, input)
	switch {
	case err != nil:
		return err
	case input.KeepShortest && !strings.HasPrefix(c.Shape, "pairs"):
		return &request.SettingError{Message: "--keep-shortest is for a list of pairs, and this reads as " + c.Shape}
	case academic.Knows(c.Shape) &&
		(input.Transpose || input.IgnoreColumns != nil ||
			input.StopColumn+input.StudentColumn+input.DistanceColumn+input.Decimal != ""):
		return &request.SettingError{
			Message: "this reads as " + c.Shape + ", which takes no flags about columns, nor --transpose or --decimal",
		}
	case input.NoRoute != "" && c.PlaceOfPair == nil:
		return &request.SettingError{Message: "--no-route is for a table of distances, and this reads as " + c.Shape}
	case input.MaxWalkColumn != "" && c.Limits == nil:
		return &request.SettingError{Message: "--max-walk-column needs pairs, or --students"}
	case c.ReachOnly && input.MaxWalk != "":
		c.Note("the file has no distances, so --max-walk has no effect")
	case math.IsInf(c.DefaultLimit, 1) && input.MaxWalk+d.input.MaxWalkColumn == "":
		c.Note("without --max-walk, every pair with a distance is within reach")
	}
	if c.Costs != nil && !input.UseCosts {
		c.Note("costs are ignored; every stop counts as one, unless you pass --use-costs")
	}
	if c.PlaceOfPair != nil {
		if err := audit.Check(c, input, d.longestLimit(c)); err != nil {
			return err
		}
	}
	d.take(d.name, c)
	return d.checkLimit()
}

// longestLimit returns the limit in the unit of the walks, or +Inf if some student may have none.
func (d *Data) longestLimit(c *parsed.Content) float64 {
	switch limit := d.input.Limit(); {
	case math.IsNaN(limit.Value):
		if c.Limits != nil {
			return slices.Max(slices.DeleteFunc(append([]float64{0}, c.Limits...), math.IsNaN))
		}
		return math.Inf(1)
	case limit.HasUnit && c.Metres > 0:
		return limit.Value / c.Metres
	default:
		return limit.Value
	}
}

// parse decides what a document is.
func parse(doc document, input request.Input) (*parsed.Content, error) {
	switch format := input.Format; {
	case doc.shapefile != nil:
		return nil, errors.New("a shapefile holds points; give two such files as --stops FILE --students FILE")
	case academic.Knows(format):
		return academic.Parse(doc.text, format)
	case format == "router" || textfile.LooksLikeJSON(doc.text):
		return router.Read(doc.text, input)
	case format != "" || input.Separator != "" || input.Labels != "" || len(input.IgnoreRows) > 0 ||
		academic.Detect(doc.text) == "":
		table := doc.table(input)
		c, err := parseTable(table, input)
		if err == nil {
			c.Notes = append(c.Notes, table.Notes...)
		}
		return c, err
	}
	// Two numbers on the first line may also be the size of a matrix, or its first row.
	c, err := academic.Parse(doc.text, academic.Detect(doc.text))
	switch t := doc.table(input); {
	case err == nil && input.MaxWalk != "" && c.ReachOnly && matrix.StatesItsSize(t):
		return nil, fmt.Errorf("line 1: the file reads both as %s and as a matrix under its size; "+
			"choose with --input-format %[1]s or --input-format matrix", c.Shape)
	case err != nil && matrix.StatesItsSize(t):
		return matrix.Read(t, input)
	}
	return c, err
}

func parseTable(t sheet.Table, input request.Input) (*parsed.Content, error) {
	blanked := column.Blanked(t, input.IgnoreColumns)
	head := blanked.Head(column.MostTitleRows)
	switch {
	case input.Format == "matrix" || input.Format == "coverage":
		return matrix.Read(t, input)
	case input.Format == "pairs" || input.StopColumn+input.StudentColumn+input.DistanceColumn != "":
		return pairs.Read(blanked, input)
	case input.Labels != "":
		return matrix.Read(t, input)
	case slices.ContainsFunc(head, pairs.IsHeader):
		c, err := pairs.Read(blanked, input)
		if err != nil && column.Widest(head).Width() > 3 && errors.Is(err, pairs.ErrUnnamed) {
			err = fmt.Errorf("%w\nif it is a matrix, pass --input-format matrix", err)
		}
		return c, err
	}
	for _, row := range head {
		if x, y, found := points.IsHeader(row, input); found && !input.AsIs {
			return nil, fmt.Errorf("line %d: this is a list of points; give two such files as --stops FILE "+
				"--students FILE; "+
				"if it is a matrix beside coordinates, pass --ignore-column %s", row.Line, column.Quote(x+","+y))
		}
	}
	return matrix.Read(t, input)
}

// checkLimit asks if the walking limit is so long that it may be in another unit.
func (d *Data) checkLimit() error {
	c := d.content
	access, err := d.access(d.input.MaxWalk)
	stops, students := c.Size()
	if err != nil || d.input.AsIs || c.ReachOnly || c.Limits != nil || d.input.MaxWalkColumn != "" ||
		min(stops, students) < 3 || d.input.Limit().HasUnit {
		return nil //nolint:nilerr // Instance reports it, if the limit is still missing then
	}
	longest := 0.0
	known := 0
	reached := make([]int, stops)
	for _, p := range c.Pairs {
		if !math.IsInf(p.Distance, 1) {
			longest = max(longest, p.Distance)
			known++
			reached[p.Stop]++
		}
	}
	// A file with few of the walks may list just those within the limit.
	complete := 10*known >= 9*stops*students
	absurd := access.MaxWalk > 50*longest && d.input.MaxWalk != ""
	switch {
	case longest == 0:
	case slices.Max(reached) >= students && (absurd || complete && access.MaxWalk > 2*longest):
		return parsed.LimitSpansAll(access.MaxWalk, longest)
	case absurd:
		d.note(d.name, fmt.Sprintf(
			"warning: --max-walk %s is over 50 times the longest walk in the file; are both in one unit?",
			d.input.MaxWalk))
	}
	return nil
}
