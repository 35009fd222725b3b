package planfile

import (
	"encoding/csv"
	"io"
	"math"
	"slices"

	"stopcover/internal/base/escape"
	"stopcover/internal/output/number"
	"stopcover/problem"
)

// cellsPerBatch makes handing a batch over cheap against filling it.
const cellsPerBatch = 8192

type batch struct {
	cells []Cell
	width int
}

// WriteCSV writes the sheet of students. Text that a spreadsheet would run as a formula gets an apostrophe.
// One thread looks the rows up while another spells them.
func WriteCSV(w io.Writer, in *problem.Instance, result problem.Result) error {
	const bareColumns = 3 // as scripts for a table of distances expect
	bare := in.Layout() == nil && in.Groups() == nil && in.Aside() == nil && in.Terms().Rules() == nil
	full := make(chan batch)
	empty := make(chan []Cell, 2)
	empty <- nil
	done := make(chan error)
	go func() { done <- writeBatches(w, full, empty) }()

	var b batch
	for cells := range studentSheet(in, result, GroundOf(in, result)) {
		if bare {
			cells = cells[:bareColumns]
		}
		b.cells = append(b.cells, cells...)
		b.width = len(cells)
		if len(b.cells) >= cellsPerBatch {
			full <- b
			b.cells = <-empty
		}
	}
	full <- b
	close(full)
	return <-done
}

func writeBatches(w io.Writer, full <-chan batch, empty chan<- []Cell) error {
	out := csv.NewWriter(w)
	var line []string
	for b := range full {
		for cells := range slices.Chunk(b.cells, max(b.width, 1)) {
			line = line[:0]
			for _, cell := range cells {
				line = append(line, cell.spelling())
			}
			_ = out.Write(line) // out.Error reports it
		}
		empty <- b.cells[:0]
	}
	out.Flush()
	return out.Error()
}

func (c Cell) spelling() string {
	switch {
	case math.IsNaN(c.Number):
		return escape.Cell(c.Text)
	case c.Text != "":
		return c.Text
	}
	return number.Tidy(c.Number)
}
