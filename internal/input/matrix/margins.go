package matrix

import (
	"fmt"
	"slices"
	"strings"

	"stopcover/internal/input/column"
	"stopcover/internal/input/sheet"
	"stopcover/internal/input/words"
)

// flattenHeader makes one line of the two or three that pandas writes over a pivot:
// what was measured, the columns' labels, and the name of the rows' labels. A line of units goes too.
func (g *grid) flattenHeader() {
	const fewestRows = 3
	if top := g.rows[0]; len(g.rows) >= fewestRows && top.Width() > 2 && isText(top.Cell(1)) &&
		distinct(top.Cells[1:top.Width()]) == 1 && isText(g.rows[1].Cell(0)) {
		g.notes = append(g.notes, fmt.Sprintf("line %d is taken for a title", top.Line))
		g.measure += " " + top.Cell(1)
		g.rows = g.rows[1:]
	}
	if len(g.rows) >= fewestRows && g.rows[1].Width() == 1 && isCornerName(g.rows[1].Cell(0)) && g.rows[0].Width() > 1 {
		g.notes = append(g.notes, fmt.Sprintf("line %d is taken for the name of the rows", g.rows[1].Line))
		g.rows[0].Cells[0] = g.rows[1].Cell(0)
		g.rows = slices.Delete(g.rows, 1, 2)
	}
	// Without labels, a row of dashes is a stop that reaches nobody.
	if len(g.rows) >= fewestRows && column.IsUnits(g.rows[1]) && isText(g.rows[2].Cell(0)) {
		g.notes = append(g.notes, fmt.Sprintf("line %d is taken for the units", g.rows[1].Line))
		units := g.rows[1]
		g.rows = slices.Delete(g.rows, 1, 2)
		g.spreadUnits(units, words.LengthIn)
	}
	g.spreadUnits(g.rows[0], words.LengthAfter)
}

// spreadUnits gives each number the unit that a row names for its column.
func (g *grid) spreadUnits(names sheet.Row, unitOf func(string) string) {
	for k := 1; k < len(names.Cells); k++ {
		unit := unitOf(names.Cells[k])
		for i := 1; unit != "" && i < len(g.rows); i++ {
			if sheet.IsNumber(g.rows[i].Cell(k)) {
				g.rows[i].Cells[k] += " " + unit
			}
		}
	}
}

// dropRepeatedHeaders mends exports that were joined.
func (g *grid) dropRepeatedHeaders() error {
	header := g.rows[0]
	corner := header.Cell(0)
	if header.Width() < 2 ||
		!isCornerName(corner) && !all(header.Cells[1:header.Width()], isText) &&
			(corner != "" || !isText(g.rows[len(g.rows)-1].Cell(0))) {
		return nil
	}
	kept := g.rows[:1]
	for _, row := range g.rows[1:] {
		switch {
		case column.SameCells(row, header):
			g.notes = append(g.notes, fmt.Sprintf("line %d repeats the header, and is left out", row.Line))
		case row.Cell(0) == corner && isCornerName(corner):
			return fmt.Errorf("line %d: a second header, with other labels than line %d has; "+
				"give both parts of the file the same columns", row.Line, header.Line)
		default:
			kept = append(kept, row)
		}
	}
	g.rows = kept
	return nil
}

// dropFootnotes leaves out the prose below the last row that has a value.
func (g *grid) dropFootnotes() {
	end := len(g.rows)
	for end > 1 && !slices.ContainsFunc(g.rows[end-1].Cells, func(cell string) bool {
		return cell != "" && !isText(cell)
	}) {
		end--
	}
	wordiest := 1
	for _, row := range g.rows[1:end] {
		wordiest = max(wordiest, len(strings.Fields(row.Cell(0))))
	}
	for i := end; i < len(g.rows) && end > 1; i++ {
		row := g.rows[i]
		apart := row.Line > g.rows[i-1].Line+1 || len(row.Cells) < len(g.rows[end-1].Cells) && g.separator != 0
		if column.IsProse(row, wordiest, apart) || g.separator == ' ' && apart {
			g.notes = append(g.notes, fmt.Sprintf("the text from line %d on is taken for a footnote", row.Line))
			g.rows = g.rows[:i]
		}
	}
}

// unit returns the unit of length that the corner or a title names.
func (g grid) unit(found labels) string {
	if found.rows && found.columns && len(g.rows[0].Cell(0)) > 1 {
		return words.LengthIn(g.measure + " " + g.rows[0].Cell(0))
	}
	return words.LengthIn(g.measure)
}

// cellsOf returns those of the first rows, from a column on.
func cellsOf(rows []sheet.Row, first int) (cells []string) {
	for _, row := range rows[:min(len(rows), column.MostTitleRows)] {
		cells = append(cells, row.Cells[min(first, len(row.Cells)):]...)
	}
	return cells
}
