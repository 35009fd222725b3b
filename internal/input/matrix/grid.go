package matrix

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"stopcover/internal/input/column"
	"stopcover/internal/input/parsed"
	"stopcover/internal/input/sheet"
	"stopcover/internal/input/words"
)

// grid is a table that should hold a matrix, without its titles and margins.
type grid struct {
	rows  []sheet.Row
	width int
	// numbers has the place of each column in the file, from 1.
	numbers []int
	notes   []string
	// measure is the text of the titles, which may name the unit.
	measure   string
	separator rune
}

func readGrid(t sheet.Table) (grid, error) {
	g := grid{separator: t.Separator}
	for row, err := range t.Rows {
		if err != nil {
			return g, err
		}
		g.rows = append(g.rows, sheet.Row{Line: row.Line, Cells: slices.Clone(row.Cells)})
	}
	if len(g.rows) == 0 {
		return g, parsed.ErrEmpty
	}
	for skipped := 0; skipped < column.MostTitleRows && g.startsWithTitle(t.Separator); skipped++ {
		g.notes = append(g.notes, fmt.Sprintf("line %d is taken for a title", g.rows[0].Line))
		if title := strings.Join(g.rows[0].Cells, " "); words.Has(title, words.Distance) &&
			!strings.ContainsAny(title, "0123456789") {
			g.measure += " " + title
		}
		g.rows = g.rows[1:]
	}
	g.dropFootnotes()
	if g.startsWithCounts() && g.rows[0].Width() < g.rows[1].Width() {
		g.notes = append(g.notes, fmt.Sprintf("line %d is taken for the size of the matrix", g.rows[0].Line))
		g.rows = g.rows[1:]
	}
	margin := g.dropLeftMargin(t.Separator == 0)
	g.flattenHeader()
	if err := g.dropRepeatedHeaders(); err != nil {
		return g, err
	}
	g.width = column.Widest(g.rows).Width()
	for k := range g.width {
		g.numbers = append(g.numbers, margin+k+1)
	}

	unlabelled := !slices.ContainsFunc(g.rows[0].Cells, isText)
	if len(g.rows[0].Cells) > g.width && unlabelled {
		g.notes = append(g.notes,
			fmt.Sprintf(
				"the empty columns after column %d are no part of the matrix; write inf for one that nobody reaches",
				g.width))
	}
	// R writes no corner cell, which leaves the header one short.
	if top := &g.rows[0]; len(g.rows) > 1 && len(top.Cells) == g.width-1 && t.Separator != 0 && all(top.Cells, isText) {
		top.Cells = append([]string{""}, top.Cells...)
	}
	for i := 1; i < len(g.rows) && unlabelled; i++ {
		if row := g.rows[i]; row.Line > g.rows[i-1].Line+1 {
			g.notes = append(g.notes,
				fmt.Sprintf("blank line %d is no row of the matrix; write inf for a row that reaches nobody",
					row.Line-1))
			break
		}
	}
	return g, nil
}

// checkRectangular lets rows differ only in empty cells past the last column.
func (g grid) checkRectangular() error {
	if g.separator == 0 {
		return nil
	}
	model := g.rows[0]
	if len(model.Cells) >= g.width {
		model = column.Widest(g.rows)
	}
	for _, row := range g.rows {
		if len(row.Cells) < model.Width() || row.Width() > len(model.Cells) {
			return fmt.Errorf("line %d: %d cells where line %d has %d, and the rows of a matrix are all as long; "+
				"mend it, or leave it out with --ignore-row line:%[1]d",
				row.Line, len(row.Cells), model.Line, len(model.Cells))
		}
	}
	return nil
}

// startsWithTitle reports whether the first row is text that does not span
// the table.
func (g grid) startsWithTitle(separator rune) bool {
	if len(g.rows) < 2 {
		return false
	}
	top := slices.DeleteFunc(slices.Clone(g.rows[0].Cells), func(cell string) bool { return cell == "" })
	width := column.Widest(g.rows[1:min(len(g.rows), column.MostTitleRows)]).Width()
	// Spaces split a sentence into any number of cells.
	if separator == ' ' && isText(top[0]) && (len(top) > width+1 || len(top) < width-1) {
		return true
	}
	if !isText(top[0]) || g.rows[0].Width() >= width && len(top) > 1 {
		return false
	}
	apart := g.rows[1].Line > g.rows[0].Line+1
	short := len(g.rows[0].Cells) < width-1
	return len(top) == 1 && (width > 2 || apart || len(g.rows[0].Cells) < width) ||
		len(top) < width-1 && (short && len(top) == 2 || all(top, isText) && (apart || 2*len(top) <= width))
}

// startsWithCounts reports whether the first row gives the size of the rest, with or without its labels.
func (g grid) startsWithCounts() bool {
	if len(g.rows) < 2 || g.rows[0].Width() > 2 {
		return false
	}
	a, _ := strconv.Atoi(g.rows[0].Cell(0))
	b, _ := strconv.Atoi(g.rows[0].Cell(g.rows[0].Width() - 1))
	rows, columns := len(g.rows)-1, column.Widest(g.rows[1:]).Width()
	if isText(g.rows[1].Cell(1)) {
		rows--
	}
	if isText(g.rows[len(g.rows)-1].Cell(0)) {
		columns--
	}
	return a == rows && b == columns || a == columns && b == rows
}

// keepColumns rearranges the columns, and drops those that are not listed.
func (g *grid) keepColumns(order []int) {
	numbers := make([]int, len(order))
	for i, row := range g.rows {
		cells := make([]string, len(order))
		for to, from := range order {
			cells[to], numbers[to] = row.Cell(from), g.numbers[from]
		}
		g.rows[i].Cells = cells
	}
	g.numbers, g.width = numbers, len(order)
}

// below returns the cells of a column, from the second row down.
func (g grid) below(k int) []string {
	cells := make([]string, len(g.rows)-1)
	for i := range cells {
		cells[i] = g.rows[i+1].Cell(k)
	}
	return cells
}

// dropLeftMargin removes empty columns on the left. In CSV without labels they
// stay: they may be students whom no stop reaches.
func (g *grid) dropLeftMargin(isSheet bool) int {
	margin := math.MaxInt
	for _, row := range g.rows {
		margin = min(margin, slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" }))
	}
	if isSheet || slices.ContainsFunc(g.rows[0].Cells, isText) {
		for i := range g.rows {
			g.rows[i].Cells = g.rows[i].Cells[margin:]
		}
		return margin
	}
	return 0
}
