package matrix

import (
	"errors"
	"fmt"
	"regexp"
	"slices"

	"stopcover/internal/input/column"
	"stopcover/internal/input/sheet"
)

// dropIgnored applies --ignore-column.
func (g *grid) dropIgnored(names []string) error {
	if len(names) == 0 {
		return nil
	}
	// Numbers count the file's columns, so the margin goes back in.
	header := sheet.Row{
		Line: g.rows[0].Line,
		Cells: slices.Concat(make([]string, g.numbers[0]-1), g.rows[0].Cells,
			make([]string, max(0, g.width-len(g.rows[0].Cells)))),
	}
	ignored, unknown := column.Ignored([]sheet.Row{header}, names)
	if len(unknown) > 0 {
		_, err := column.Named(header, "--ignore-column", unknown[0])
		return err
	}
	var kept []int
	for k, number := range g.numbers {
		if !slices.Contains(ignored, number-1) {
			kept = append(kept, k)
		}
	}
	if len(kept) == 0 {
		return errors.New("--ignore-column leaves no column")
	}
	g.keepColumns(kept)
	return nil
}

var measurement = regexp.MustCompile(`(?i)^[<>~]? ?[\d.,]+ ?(k?m|mi|ft|s|min)?\w{0,6}\.?$`)

// isRemarks reports whether a column holds words, and nothing that was meant as a distance.
func (g grid) isRemarks(k int, truthIsText bool) bool {
	isWord := func(cell string) bool {
		return column.IsText(cell) && !sheet.IsSpoilt(cell) && !measurement.MatchString(cell) &&
			(truthIsText || !isTruthValue(cell))
	}
	found := false
	for _, row := range g.rows[1:] {
		if cell := row.Cell(k); isWord(cell) {
			found = true
		} else if !column.IsAbsent(cell) {
			return false
		}
	}
	// Under h9, beside h8, words stand for a student's distances.
	top := g.rows[0]
	return found && (top.Cell(k) == "" ||
		!sheet.IsNumber(top.Cell(k)) && !sameStem(top.Cell(k), top.Cell(k-1)) && !sameStem(top.Cell(k), top.Cell(k+1)))
}

// remarks returns the columns of words, other than the first.
func (g grid) remarks() (columns []int) {
	truthValues := 0
	for _, cell := range g.rows[len(g.rows)-1].Cells {
		if isTruthValue(cell) {
			truthValues++
		} else if sheet.IsNumber(cell) {
			truthValues--
		}
	}
	for k := 1; k < g.width; k++ {
		if g.isRemarks(k, truthValues < 0) {
			columns = append(columns, k)
		}
	}
	return columns
}

// dropText leaves out the columns of words. If the first column cannot be the
// labels, names in the last are the labels.
func (g *grid) dropText(mayFindLabels bool) {
	remarks := g.remarks()
	if len(remarks) == 0 {
		return
	}
	var kept []int
	for k := range g.width {
		if !slices.Contains(remarks, k) {
			kept = append(kept, k)
		}
	}
	last := remarks[len(remarks)-1]
	corner := g.rows[0].Cell(0)
	isWords := all(g.below(0), isText)
	if mayFindLabels && (!isWords || !couldBeIDs(g.below(0)) && len(kept) > 3) && corner != "" &&
		!isCornerName(corner) && couldBeIDs(g.below(last)) {
		remarks = remarks[:len(remarks)-1]
		kept = append([]int{last}, kept...)
		// Numbers to the left of the names are ids of some kind.
		if isWords || last == len(remarks)+1 && len(kept) > 2 {
			remarks = append(remarks, 0)
			kept = slices.Delete(kept, 1, 2)
		}
	}
	for _, k := range remarks {
		g.notes = append(g.notes, fmt.Sprintf("column %d (%q) holds no distances, and is left out",
			g.numbers[k], sheet.Shorten(g.rows[0].Cell(k))))
	}
	g.keepColumns(kept)
}
