package format

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"stopcover/internal/table"
)

// matrixLabels says whether a matrix's rows, and its columns, have labels.
type matrixLabels struct{ rows, columns bool }

func (l matrixLabels) String() string {
	return map[matrixLabels]string{
		{}: "without labels", {rows: true}: "with row labels", {columns: true}: "with column labels", {true, true}: "with labels",
	}[l]
}

// isText is true of a cell that cannot be meant as a distance.
func isText(cell string) bool {
	spreadsheetError := strings.HasPrefix(cell, "#") && strings.ContainsAny(cell[len(cell)-1:], "!?")
	return !isAbsent(cell) && !table.IsNumber(cell) && !strings.EqualFold(cell, "nan") && !spreadsheetError
}

func all(cells []string, test func(string) bool) bool {
	return len(cells) > 0 && !slices.ContainsFunc(cells, func(cell string) bool { return !test(cell) })
}

// couldBeIDs reports whether cells are all present and all different.
func couldBeIDs(cells []string) bool {
	return len(cells) > 0 && !slices.ContainsFunc(cells, isAbsent) && distinct(cells) == len(cells)
}

func distinct(cells []string) int { return len(slices.Compact(slices.Sorted(slices.Values(cells)))) }

// looksNumbered reports whether cells count up by one, or have padding zeros.
func looksNumbered(cells []string) bool {
	if slices.ContainsFunc(cells, func(cell string) bool { return len(cell) > 1 && cell[0] == '0' && cell[1]-'0' < 10 }) {
		return true
	}
	for i, cell := range cells {
		if first, _ := strconv.Atoi(cells[0]); cell != strconv.Itoa(first+i) {
			return false
		}
	}
	return len(cells) > 1
}

func isCornerName(cell string) bool {
	key := table.Key(cell)
	return strings.ContainsAny(cell, `/\`) && isText(cell) || slices.Contains(stopNames, key) || slices.Contains(studentNames, key) ||
		slices.Contains([]string{"id", "name", "stops", "students", "inputid", "from", "origin", "distance", "distances", "unnamed0"}, key)
}

// labels decides from the corner, the first row and the first column. Numbers
// can be labels, so some tables are ambiguous, and those are refused.
func (g grid) labels(input Input) (matrixLabels, error) {
	if choice := input.Labels; choice != "" {
		return matrixLabels{rows: choice == "rows" || choice == "both", columns: choice == "columns" || choice == "both"}, nil
	}
	corner := g.rows[0].Cell(0)
	var top, left []string
	for k := 1; k < g.width; k++ {
		top = append(top, g.rows[0].Cell(k))
	}
	for _, row := range g.rows[1:] {
		left = append(left, row.Cell(0))
	}
	both := matrixLabels{true, true}
	ambiguous := func(what string) (matrixLabels, error) {
		return matrixLabels{}, fmt.Errorf("line %d: the first %s may hold labels or distances; say which with --labels none, rows, columns or both", g.rows[0].Line, what)
	}
	switch key := table.Key(corner); {
	case !input.Transpose && (key == "students" || slices.Contains(studentNames, key)):
		return both, fmt.Errorf("line %d: the first column is headed %q, but rows are read as stops; pass --transpose, or --labels both if they are stops", g.rows[0].Line, corner)
	case isCornerName(corner):
		return both, nil
	case corner == "":
		switch {
		case all(top, isText) || all(left, isText), couldBeIDs(top) && couldBeIDs(left) && looksNumbered(top) && looksNumbered(left):
			return both, nil
		case couldBeIDs(top) && couldBeIDs(left):
			return ambiguous("row and column")
		}
	case isText(corner):
		switch topText, leftText := all(top, isText), all(left, isText); {
		case topText && leftText, !topText && !leftText && looksNumbered(top) && looksNumbered(left):
			return both, nil
		case topText && looksNumbered(left) && !sameStem(corner, top[0]):
			return ambiguous("column")
		case leftText && looksNumbered(top) && !sameStem(corner, left[0]):
			return ambiguous("row")
		case topText && couldBeIDs(left) && len(top) > 1 && sameStem(top[0], top[1]) && !sameStem(corner, top[0]):
			return ambiguous("column")
		case leftText && couldBeIDs(top) && len(left) > 1 && sameStem(left[0], left[1]) && !sameStem(corner, left[0]):
			return ambiguous("row")
		default:
			return matrixLabels{rows: leftText || len(left) == 0 && !topText, columns: topText}, nil
		}
	}
	return matrixLabels{}, nil
}

// sameStem reports whether two labels differ only in a trailing number.
func sameStem(a, b string) bool {
	return strings.TrimRight(a, "0123456789") == strings.TrimRight(b, "0123456789")
}

// looksLikePairs reports whether, in a narrow table, the first two columns
// behave like ids: values recur in each, and no pair of them does.
func (g grid) looksLikePairs() bool {
	rows := g.rows
	if slices.ContainsFunc(rows[0].Cells, isText) && !table.IsNumber(rows[0].Cell(2)) {
		rows = rows[1:]
	}
	if g.width < 3 || g.width > 6 || len(rows) < 6 {
		return false
	}
	var first, second, both []string
	for _, row := range rows {
		if isAbsent(row.Cell(0)) || isAbsent(row.Cell(1)) {
			return false
		}
		first, second, both = append(first, row.Cell(0)), append(second, row.Cell(1)), append(both, row.Cell(0)+"\n"+row.Cell(1))
	}
	return distinct(both) == len(rows) && 2*min(distinct(first), distinct(second)) <= len(rows) && max(distinct(first), distinct(second)) < len(rows)
}
