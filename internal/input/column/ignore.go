package column

import (
	"slices"
	"strconv"
	"strings"

	"stopcover/internal/input/sheet"
	"stopcover/internal/input/words"
)

// Ignored returns the positions of the columns that --ignore-column names in
// any of the rows, and the names that it could not find.
func Ignored(head []sheet.Row, names []string) (columns []int, unknown []string) {
	for _, name := range names {
		if stem, numbered := strings.CutSuffix(name, "*"); numbered && len(withStem(head[0], stem)) > 0 {
			columns = append(columns, withStem(head[0], stem)...)
			continue
		}
		found := -1
		for _, row := range head {
			// A number names a column only in a header, not in a row of data.
			if found < 0 && (Number(name) < 0 ||
				row.Line == Widest(head).Line && (IsCounted(row) || IsText(row.Cell(0)) && IsText(row.Cell(1)))) {
				found = ByName(row, name)
			}
		}
		if found < 0 && Number(name) < len(Widest(head).Cells) {
			found = Number(name)
		}
		if found < 0 {
			unknown = append(unknown, name)
		} else {
			columns = append(columns, found)
		}
	}
	return columns, unknown
}

// withStem returns the columns whose names are the stem and a number.
func withStem(header sheet.Row, stem string) (columns []int) {
	for k, cell := range header.Cells {
		if cell != stem && words.Stem(cell) == stem {
			columns = append(columns, k)
		}
	}
	return columns
}

// Blanked returns a table whose ignored columns are empty.
func Blanked(t sheet.Table, names []string) sheet.Table {
	head := t.Head(MostTitleRows)
	if len(names) == 0 || len(head) == 0 {
		return t
	}
	columns, _ := Ignored(head, names)
	return changed(t, func(row *sheet.Row) {
		row.Cells = slices.Clone(row.Cells)
		for _, i := range columns {
			if i < len(row.Cells) {
				row.Cells[i] = ""
			}
		}
	})
}

// WithoutRows leaves out the rows that --ignore-row names: by their first cell, or as line:3. A *
// at the end stands for a number.
func WithoutRows(t sheet.Table, names []string) sheet.Table {
	if len(names) == 0 {
		return t
	}
	t.Filtered = true
	return changed(t, func(row *sheet.Row) {
		stem := words.Stem(row.Cell(0))
		isNumbered := stem != row.Cell(0) && slices.Contains(names, stem+"*")
		if isNumbered || slices.Contains(names, FirstCell(*row)) ||
			slices.Contains(names, "line:"+strconv.Itoa(row.Line)) {
			row.Cells = nil
		}
	})
}

func changed(t sheet.Table, change func(*sheet.Row)) sheet.Table {
	rows := t.Rows
	t.Rows = func(yield func(sheet.Row, error) bool) {
		for row, err := range rows {
			if err == nil {
				change(&row)
			}
			if (err != nil || row.Width() > 0) && !yield(row, err) {
				return
			}
		}
	}
	return t
}
