package planfile

import (
	"cmp"
	"fmt"
	"io"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"stopcover/problem"
)

// A Handout is what a workbook has besides the plan.
type Handout struct {
	// Summary has a label and a text for each line of the first sheet.
	Summary [][2]string
	// Columns head the user's own cells, which Cells has by student id.
	Columns []string
	Cells   map[string][]string
}

var walkHeadings = []string{"distance", "mean_walk", "longest_walk"}

// WalkDecimals is one number of decimals for all walks, enough for four digits of the longest.
func WalkDecimals(in *problem.Instance, longest float64) int {
	if in.WalkUnit() == "m" || in.WalkUnit() == "ft" || longest == 0 {
		return 0
	}
	return max(3-int(math.Log10(longest)), 0)
}

// forPeople rounds the walks and places of a sheet, and puts the walks' unit into their headings.
func forPeople(in *problem.Instance, walkDecimals int, rows iter.Seq[[]Cell]) iter.Seq[[]Cell] {
	const placeDecimals = 6 // a tenth of a metre, in degrees
	return func(yield func([]Cell) bool) {
		var decimals map[int]int
		for cells := range rows {
			cells = slices.Clone(cells)
			for k, own := range decimals {
				cells[k].Number = math.Round(cells[k].Number*math.Pow10(own)) / math.Pow10(own)
			}
			if decimals == nil {
				decimals = map[int]int{}
				for k, heading := range cells {
					if slices.Contains(Axes(in), strings.TrimPrefix(heading.Text, "stop_")) {
						decimals[k] = placeDecimals
					}
					if slices.Contains(walkHeadings, heading.Text) {
						decimals[k] = walkDecimals
						cells[k].Text = strings.TrimSuffix(heading.Text+" ("+in.WalkUnit()+")", " ()")
					}
				}
			}
			if !yield(cells) {
				return
			}
		}
	}
}

// withOwnColumns ends each student's row with the user's own cells.
func (h Handout) withOwnColumns(rows iter.Seq[[]Cell]) iter.Seq[[]Cell] {
	return func(yield func([]Cell) bool) {
		isHeadings := true
		for cells := range rows {
			own := h.Cells[cells[0].Text]
			if isHeadings {
				own = h.Columns
			}
			for _, cell := range own {
				if isHeadings && slices.ContainsFunc(cells, func(ours Cell) bool { return ours.Text == cell }) {
					cell += " (yours)"
				}
				cells = append(cells, text(cell))
			}
			isHeadings = false
			if !yield(cells) {
				return
			}
		}
	}
}

func (h Handout) summarySheet(yield func([]Cell) bool) {
	for _, line := range slices.Insert(slices.Clip(h.Summary), 0, [2]string{"item", "value"}) {
		if !yield([]Cell{text(line[0]), text(line[1])}) {
			return
		}
	}
}

// WriteWorkbook writes a summary, a sheet of stops and one of students. Text stays text, whatever it looks like.
func WriteWorkbook(w io.Writer, in *problem.Instance, result problem.Result, h Handout) error {
	book := excelize.NewFile()
	defer book.Close()
	ground := GroundOf(in, result)
	decimals := WalkDecimals(in, result.LongestWalk)
	err := cmp.Or(
		book.SetSheetName("Sheet1", "summary"),
		book.SetDocProps(&excelize.DocProperties{Creator: "stopcover", Description: Note(in)}),
		fill(book, "summary", h.summarySheet),
		fill(book, "stops", forPeople(in, decimals, stopSheet(in, result, ground))),
		fill(book, "students", h.withOwnColumns(forPeople(in, decimals, studentSheet(in, result, ground)))))
	if changes := ChangesOf(in, result); err == nil && changes != nil {
		err = fill(book, "changes", changeSheet(in, changes))
	}
	if err != nil {
		return err
	}
	return book.Write(w)
}

// measure returns the width that each column needs, in characters.
func measure(rows iter.Seq[[]Cell]) (widths []int, lines int) {
	const padding, widest = 2, 120
	for cells := range rows {
		lines++
		widths = append(widths, make([]int, max(0, len(cells)-len(widths)))...)
		for k, cell := range cells {
			spelling := cell.Text
			if !math.IsNaN(cell.Number) {
				spelling = strconv.FormatFloat(cell.Number, 'g', 11, 64)
			}
			widths[k] = min(max(widths[k], utf8.RuneCountInString(spelling)*11/10+padding), widest)
		}
	}
	return widths, lines
}

// startSheet states the sheet's size, which a streaming reader goes by, and freezes its headings.
func startSheet(book *excelize.File, name string, widths []int, lines int) (*excelize.StreamWriter, error) {
	if lines > excelize.TotalRows {
		return nil, fmt.Errorf("a sheet holds at most %d rows; write CSV", excelize.TotalRows)
	}
	_, err := book.NewSheet(name)
	corner, cornerErr := excelize.CoordinatesToCellName(max(1, len(widths)), max(1, lines))
	if err := cmp.Or(err, cornerErr, book.SetSheetDimension(name, "A1:"+corner)); err != nil {
		return nil, err
	}
	sheet, err := book.NewStreamWriter(name)
	for k := 0; k < len(widths) && err == nil; k++ {
		err = sheet.SetColWidth(k+1, k+1, float64(widths[k]))
	}
	if err != nil {
		return nil, err
	}
	return sheet, sheet.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"})
}

func fill(book *excelize.File, name string, rows iter.Seq[[]Cell]) error {
	const textFormat = 49 // so that editing a cell does not make a number or a formula of it
	widths, lines := measure(rows)
	sheet, err := startSheet(book, name, widths, lines)
	plain, plainErr := book.NewStyle(&excelize.Style{NumFmt: textFormat})
	style, boldErr := book.NewStyle(&excelize.Style{NumFmt: textFormat, Font: &excelize.Font{Bold: true}})
	if err := cmp.Or(err, plainErr, boldErr); err != nil {
		return err
	}
	line := 0
	for cells := range rows {
		values := make([]any, len(cells)) // as the library takes them
		for k, cell := range cells {
			if !math.IsNaN(cell.Number) {
				values[k] = cell.Number
			} else if cell.Text != "" {
				values[k] = excelize.Cell{StyleID: style, Value: cell.Text}
			}
		}
		line++
		style = plain
		err = cmp.Or(err, sheet.SetRow(fmt.Sprint("A", line), values))
	}
	return cmp.Or(err, sheet.Flush())
}
