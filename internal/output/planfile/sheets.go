package planfile

import (
	"cmp"
	"fmt"
	"io"
	"iter"
	"math"

	"github.com/xuri/excelize/v2"

	"stopcover/internal/output/number"
	"stopcover/problem"
)

// A Cell is text, or else a number if Number is not NaN. A number that many rows share has its spelling in Text.
type Cell struct {
	Text   string
	Number float64
}

func text(s string) Cell    { return Cell{s, math.NaN()} }
func amount(x float64) Cell { return Cell{Number: x} }

// A row has a cell for each heading that applies to the instance.
type row struct {
	headings []string
	cells    []Cell
	// headed is true once the headings have been written, and are no longer collected.
	headed bool
}

func (r *row) add(applies bool, heading string, cell Cell) {
	if !applies {
		return
	}
	r.cells = append(r.cells, cell)
	if !r.headed {
		r.headings = append(r.headings, heading)
	}
}

// addStop describes a stop, or leaves the cells blank if load is nil.
func (r *row) addStop(in *problem.Instance, prefix string, load *Load) {
	name, at, students := "", problem.Point{X: math.NaN(), Y: math.NaN()}, math.NaN()
	if load != nil {
		if name, students = in.StopName(load.Stop), float64(load.Students); in.Layout() != nil {
			at = in.Layout().Stops[load.Stop]
		}
	}
	r.add(in.HasStopNames(), prefix+"name", text(name))
	for k, axis := range Axes(in) {
		r.add(true, prefix+axis, amount([2]float64{at.X, at.Y}[k]))
	}
	r.add(true, prefix+"students", amount(students))
}

func yesOrNo(isTrue bool) Cell {
	if isTrue {
		return text("yes")
	}
	return text("no")
}

// addGround ends a student's row. stop is [problem.Unserved] for one who has none.
func (r *row) addGround(g *Ground, student, stop int32) {
	if g == nil {
		return
	}
	metres, crossings, onMainRoad := text(""), text(""), text("")
	if stop != problem.Unserved {
		metres = amount(g.Walks[student].Metres)
		crossings = amount(float64(g.Walks[student].Crossings))
		onMainRoad = yesOrNo(g.OnMainRoad[stop])
	}
	r.add(true, "main_road_metres", metres)
	r.add(true, "main_roads_crossed", crossings)
	r.add(true, "stop_on_main_road", onMainRoad)
}

// withHeadings starts a sheet with its headings, and reuses its list of cells.
func withHeadings(rows iter.Seq[*row]) iter.Seq[[]Cell] {
	return func(yield func([]Cell) bool) {
		var headings []Cell
		for r := range rows {
			if headings == nil {
				for _, heading := range r.headings {
					headings = append(headings, text(heading))
				}
				if !yield(headings) {
					return
				}
			}
			if !yield(r.cells) {
				return
			}
			r.headed = true
			r.cells = r.cells[:0]
		}
	}
}

func stopSheet(in *problem.Instance, result problem.Result, ground *Ground) iter.Seq[[]Cell] {
	return withHeadings(func(yield func(*row) bool) {
		var r row
		for _, load := range Loads(in, result) {
			r.add(in.Groups() != nil, "group", text(load.Group))
			r.add(true, "stop", text(in.StopID(load.Stop)))
			r.addStop(in, "", &load)
			r.add(in.HasDistances(), "mean_walk", amount(load.MeanWalk()))
			r.add(in.HasDistances(), "longest_walk", amount(load.LongestWalk))
			if costs := in.Terms().Costs; costs != nil {
				r.add(true, "cost", amount(costs[load.Stop]))
			}
			if ground != nil {
				r.add(true, "on_main_road", yesOrNo(ground.OnMainRoad[load.Stop]))
			}
			if !yield(&r) {
				return
			}
		}
	})
}

func spelt(cells []Cell) []Cell {
	for k, cell := range cells {
		if !math.IsNaN(cell.Number) {
			cells[k].Text = number.Tidy(cell.Number)
		}
	}
	return cells
}

// studentSheet has a row for each student. Those without a stop come last.
func studentSheet(in *problem.Instance, result problem.Result, ground *Ground) iter.Seq[[]Cell] {
	return withHeadings(func(yield func(*row) bool) {
		type place struct {
			group string
			stop  int32
		}
		groups, others := GroupOf(in), WithoutStops(in, result)
		stops := map[place][]Cell{}
		for _, load := range Loads(in, result) {
			var own row
			own.addStop(in, "", &load)
			stops[place{load.Group, load.Stop}] = spelt(own.cells)
		}
		var r, noStop row
		noStop.addStop(in, "stop_", nil)
		begin := func(student, stop, group, note string, walk float64, stopCells []Cell) {
			r.add(true, "student", text(student))
			r.add(true, "stop", text(stop))
			r.add(true, "distance", amount(walk))
			if !r.headed {
				r.headings = append(r.headings, noStop.headings...)
			}
			r.cells = append(r.cells, stopCells...)
			r.add(in.Groups() != nil, "group", text(group))
			r.add(others != nil, "note", text(note))
		}
		for student, stop := range result.Assignment {
			if stop == problem.Unserved {
				continue
			}
			walk, _ := in.Distance(stop, int32(student))
			if !in.HasDistances() {
				walk = math.NaN()
			}
			begin(in.StudentID(int32(student)), in.StopID(stop), groups[student], "", walk, stops[place{groups[student], stop}])
			r.addGround(ground, int32(student), stop)
			if !yield(&r) {
				return
			}
		}
		for _, other := range others {
			begin(other.Student, "", other.Group, other.Kind, math.NaN(), noStop.cells)
			r.addGround(ground, 0, problem.Unserved)
			if !yield(&r) {
				return
			}
		}
	})
}

// WriteWorkbook writes a sheet of stops and one of students. Text stays text, whatever it looks like.
func WriteWorkbook(w io.Writer, in *problem.Instance, result problem.Result) error {
	book := excelize.NewFile()
	defer book.Close()
	ground := GroundOf(in, result)
	_, err := book.NewSheet("students")
	err = cmp.Or(err, book.SetSheetName("Sheet1", "stops"), book.SetDocProps(&excelize.DocProperties{Creator: "stopcover", Description: Note(in)}),
		fill(book, "stops", stopSheet(in, result, ground)), fill(book, "students", studentSheet(in, result, ground)))
	if err != nil {
		return err
	}
	return book.Write(w)
}

func fill(book *excelize.File, name string, rows iter.Seq[[]Cell]) error {
	const textFormat = 49 // so that editing a cell does not make a number or a formula of it
	sheet, err := book.NewStreamWriter(name)
	style, styleErr := book.NewStyle(&excelize.Style{NumFmt: textFormat})
	if err := cmp.Or(err, styleErr); err != nil {
		return err
	}
	err, line := sheet.SetColWidth(1, 10, 16), 0
	for cells := range rows {
		values := make([]any, len(cells)) // as the library takes them
		for k, cell := range cells {
			if !math.IsNaN(cell.Number) {
				values[k] = cell.Number
			} else if cell.Text != "" {
				values[k] = excelize.Cell{StyleID: style, Value: cell.Text}
			}
		}
		if line++; line > excelize.TotalRows {
			return fmt.Errorf("a sheet holds at most %d rows; write CSV", excelize.TotalRows)
		}
		err = cmp.Or(err, sheet.SetRow(fmt.Sprint("A", line), values))
	}
	return cmp.Or(err, sheet.Flush())
}
