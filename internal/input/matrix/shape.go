package matrix

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"stopcover/internal/input/column"
	"stopcover/internal/input/parsed"
	"stopcover/internal/input/sheet"
	"stopcover/internal/input/words"
)

// doubtShape refuses a table that may well be something else than a matrix.
func (g grid) doubtShape() error {
	line := g.rows[0].Line
	switch {
	case g.looksLikePairs():
		return fmt.Errorf("line %d: this looks like pairs, not a matrix; if so, "+
			"give the names or numbers of its columns with --stop-column, --student-column "+
			"and --distance-column; if it is a matrix, pass --input-format matrix", line)
	case g.width == 2 && len(g.rows) > 2 && g.startsWithCounts():
		return fmt.Errorf("line %d: this may be the size of the matrix or its first row; "+
			"pass --ignore-row line:%[1]d for the size, or --input-format matrix for a row", line)
	case g.looksLikePoints():
		return fmt.Errorf("line %d: this looks like a list of points; give two such files as --stops FILE "+
			"--students FILE; if it is a matrix, pass --input-format matrix", line)
	}
	return nil
}

// doubtLists names a table whose lines list ids, with or without a distance after each.
func (g grid) doubtLists() error {
	if !g.hasRankedColumns() && !g.looksLikeLists() {
		return nil
	}
	return fmt.Errorf("line %d: %w; if it is a matrix, pass --input-format matrix", g.rows[0].Line, parsed.ErrLists)
}

// hasRankedColumns finds a header such as stop_1, dist_1, stop_2, dist_2.
func (g grid) hasRankedColumns() bool {
	top := g.rows[0]
	for k := 1; k+3 < g.width; k++ {
		first := words.Stem(top.Cell(k))
		second := words.Stem(top.Cell(k + 1))
		ranks := []string{first + "1", second + "1", first + "2", second + "2"}
		if first != second && slices.Equal(ranks, []string{
			top.Cell(k),
			top.Cell(k + 1),
			top.Cell(k + 2),
			top.Cell(k + 3),
		}) &&
			(words.Has(first+" "+second, words.Distance) ||
				words.LengthIn(first+" "+second) != "" && words.Has(first+" "+second, words.Stop)) {
			return true
		}
	}
	return false
}

// looksLikeLists reports whether lines of different lengths draw on a few ids, and none has one twice.
func (g grid) looksLikeLists() bool {
	var cells []string
	short := 0
	for _, row := range g.rows[1:] {
		own := row.Cells[min(1, row.Width()):row.Width()]
		if len(own) > 0 && !couldBeIDs(own) || slices.ContainsFunc(own, func(cell string) bool {
			return !isText(cell) && words.Stem(cell) != ""
		}) {
			return false
		}
		if row.Width() < g.width {
			short++
		}
		cells = append(cells, own...)
	}
	const fewestShort, fewestCells = 2, 6
	return short >= fewestShort && len(cells) >= fewestCells && 3*distinct(cells) <= 2*len(cells)
}

// body returns the rows below the header, if there seems to be one.
func (g grid) body() []sheet.Row {
	if top := g.rows[0]; !slices.ContainsFunc(top.Cells, sheet.IsNumber) &&
		!slices.ContainsFunc(top.Cells, isTruthValue) || column.IsCounted(top) {
		return g.rows[1:]
	}
	return g.rows
}

// A profile says how much a column behaves like one end of a list of pairs.
type profile struct {
	cells    []string
	distinct int
	// isIDs is true if all cells are words or whole numbers, and isText if they are words.
	isIDs, isText bool
}

func profileOf(rows []sheet.Row, k int) profile {
	p := profile{cells: make([]string, len(rows))}
	for i, row := range rows {
		p.cells[i] = row.Cell(k)
	}
	p.distinct, p.isText = distinct(p.cells), all(p.cells, isText)
	p.isIDs = p.isText || all(p.cells, func(cell string) bool {
		return cell != "" && strings.Trim(strings.TrimSuffix(cell, ".0"), "0123456789") == ""
	})
	return p
}

// looksLikePairs reports whether two columns behave like ids: values recur in
// them, but no pair of values does. It judges narrow tables only, and long ones
// with named columns.
func (g grid) looksLikePairs() bool {
	rows, mostColumns := g.body(), 6
	if len(rows) < len(g.rows) && !sameStem(g.rows[0].Cell(1), g.rows[0].Cell(2)) && !column.IsCounted(g.rows[0]) {
		mostColumns = max(8, len(rows)/10)
	}
	if g.width < 3 || g.width > mostColumns || len(rows) < 2 {
		return false
	}
	var columns []profile
	words, fractions := 0, false
	for k := range g.width {
		p := profileOf(rows, k)
		columns = append(columns, p)
		fractions = fractions || !p.isIDs && !slices.ContainsFunc(p.cells, isText)
		if p.isText {
			words++
		}
	}
	if words >= 2 && words == g.width-1 {
		return true
	}
	for a, first := range columns[:min(g.width, 5)] {
		for _, second := range columns[a+1 : min(g.width, 6)] {
			if first.isIDs && second.isIDs && arePairs(first, second, fractions, columns) {
				return true
			}
		}
	}
	return false
}

func arePairs(first, second profile, fractions bool, columns []profile) bool {
	n := len(first.cells)
	fewer := min(first.distinct, second.distinct)
	more := max(first.distinct, second.distinct)
	both := make([]string, n)
	for i := range both {
		both[i] = first.cells[i] + "\n" + second.cells[i]
	}
	switch {
	case distinct(both) < n || fewer == n:
		return false
	case more == n: // a label beside a grade or a remark, unless each student has one row
		return len(columns) == 3 && fractions && !first.isText && !second.isText && fewer > 1
	case fractions || first.isText || second.isText:
		return true
	}
	// Whole numbers recur by chance too, but not in runs, as a list's do.
	inRuns := func(p profile) bool { return len(slices.Compact(slices.Clone(p.cells))) == p.distinct }
	varied := slices.ContainsFunc(columns, func(p profile) bool { return p.distinct > more })
	return n >= 6 && 2*fewer <= n && (inRuns(first) || inRuns(second) || len(columns) == 3) ||
		n >= 4 && len(columns) <= 4 && varied && fewer*more == n
}

// looksLikePoints reports whether the numbers are two columns of nearly constant degrees.
func (g grid) looksLikePoints() bool {
	rows, degrees := g.body(), 0
	for k := 0; k < g.width && g.width <= 4 && len(rows) > 1; k++ {
		l := line{length: len(rows), at: func(i int) float64 {
			value, _ := strconv.ParseFloat(rows[i].Cell(k), 64)
			return value
		}}
		if summarise(l).isDegrees() {
			degrees++
		}
	}
	return degrees == 2
}

// StatesItsSize reports whether the first row of a table gives the size of the others, which are all as long.
func StatesItsSize(t sheet.Table) bool {
	head := t.Head(3)
	if len(head) < 2 || head[0].Width() != 2 || head[1].Width() < head[len(head)-1].Width()-1 ||
		head[1].Width() > head[len(head)-1].Width() {
		return false
	}
	// Only if the width fits is the whole file worth reading.
	if !slices.ContainsFunc(head[0].Cells, func(count string) bool {
		return count == strconv.Itoa(head[1].Width()) || count == strconv.Itoa(head[1].Width()-1)
	}) {
		return false
	}
	g, err := readGrid(t)
	return err == nil && g.checkRectangular() == nil && (g.rows[0].Line > head[0].Line || g.startsWithCounts())
}
