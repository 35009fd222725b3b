// Package sheet reads CSV, TSV and .xlsx files as rows of trimmed text, and
// reads numbers in either decimal style. It does not interpret the rows.
package sheet

import (
	"iter"
	"strings"
	"unicode"
)

// A Row is a line of a table with at least one cell that is not blank.
type Row struct {
	Line int
	// Cells is valid until the next row is read.
	Cells []string
}

// Cell returns a cell, or "" past the end of the row.
func (r Row) Cell(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

// Width returns the number of cells up to the last that is not blank.
func (r Row) Width() int {
	width := len(r.Cells)
	for width > 0 && r.Cells[width-1] == "" {
		width--
	}
	return width
}

// A Table can be read any number of times.
type Table struct {
	// Rows yields the rows, and stops after the first error.
	Rows iter.Seq2[Row, error]
	// Separator is 0 for a worksheet, whose rows may end early without harm.
	Separator rune
	// MostRows is an upper bound for sizing slices.
	MostRows int
	// Filtered says that the user has left rows out.
	Filtered bool
	// Notes tell the user of anything surprising.
	Notes []string
}

// FromRows returns a table of rows that are already in memory.
func FromRows(rows []Row) Table {
	return Table{MostRows: len(rows), Rows: func(yield func(Row, error) bool) {
		for _, row := range rows {
			if !yield(row, nil) {
				return
			}
		}
	}}
}

// Head returns copies of the first n rows. An error ends the list; reading
// the whole table will report it.
func (t Table) Head(n int) []Row {
	var head []Row
	for row, err := range t.Rows {
		if err != nil || len(head) == n {
			break
		}
		head = append(head, Row{row.Line, append([]string(nil), row.Cells...)})
	}
	return head
}

// Key reduces a column name to its letters and digits, in lower case.
func Key(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

func trimmed(line int, cells []string) (Row, bool) {
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	row := Row{line, cells}
	return row, row.Width() > 0
}
