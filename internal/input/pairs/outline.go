package pairs

import (
	"fmt"
	"slices"
	"strings"

	"stopcover/internal/input/column"
	"stopcover/internal/input/parsed"
	"stopcover/internal/input/sheet"
)

// An outline fills in the left id of a pivot table, which is written only where it changes.
type outline struct {
	column int
	label  string
	// firstBlank is a line, or 0. repeats is true once an id has been written twice.
	firstBlank int
	repeats    bool
	seen       map[string]bool
}

// fill refuses a blank in a list that writes its ids out elsewhere, since there it is a gap.
func (o *outline) fill(row, header sheet.Row) (sheet.Row, error) {
	switch id := row.Cell(o.column); {
	case id == "" && o.label != "" && o.column < len(row.Cells):
		if o.firstBlank == 0 {
			o.firstBlank = row.Line
		}
		row.Cells = slices.Clone(row.Cells)
		row.Cells[o.column] = o.label
	case id == o.label:
		o.repeats = true
	default:
		o.label = id
		if o.seen == nil {
			o.seen = map[string]bool{}
		}
		// The first ids are enough to tell a list that is sorted by the other column.
		const mostRemembered = 1000
		o.repeats = o.repeats || o.seen[id]
		if len(o.seen) < mostRemembered {
			o.seen[id] = true
		}
	}
	if o.repeats && o.firstBlank > 0 {
		return row, column.CellError(sheet.Row{Line: o.firstBlank}, header, o.column, column.CheckID(""))
	}
	return row, nil
}

func isDitto(id string) bool {
	return slices.Contains([]string{"-", "–", `"`, "''", "〃", "ditto", "Ditto"}, id)
}

func (o *outline) notes(header sheet.Row) []string {
	if o.firstBlank == 0 {
		return nil
	}
	return []string{
		fmt.Sprintf("a blank under %q, as on line %d, is taken to repeat the id above it",
			header.Cell(o.column), o.firstBlank),
	}
}

// doubtLists tells pairs without distances from lines that list several ids, in cells of their own or in one.
func (l *pairList) doubtLists(head []sheet.Row, asIs bool) error {
	isSeparator := func(r rune) bool { return strings.ContainsRune(",;| ", r) }
	var firsts []string
	repeated, listing := false, 0
	for _, row := range head {
		if row.Line <= l.header.Line {
			continue
		}
		if row.Width() > 2 {
			return fmt.Errorf("line %d: %w", row.Line, parsed.ErrLists)
		}
		repeated = repeated || row.Cell(0) == "" || slices.Contains(firsts, row.Cell(0))
		firsts = append(firsts, row.Cell(0))
		parts := strings.FieldsFunc(row.Cell(1), isSeparator)
		isNumbered := func(part string) bool { return strings.ContainsAny(part, "0123456789") }
		if listing == 0 && len(parts) > 1 &&
			(strings.ContainsAny(row.Cell(1), ",;|") || isNumbered(parts[0]) && isNumbered(parts[1])) {
			listing = row.Line
		}
	}
	if listing > 0 && !repeated && !asIs {
		return fmt.Errorf("line %d: %w; if each cell is one id, pass --as-is", listing, parsed.ErrLists)
	}
	return nil
}
