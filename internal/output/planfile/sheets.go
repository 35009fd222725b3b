package planfile

import (
	"iter"
	"math"
	"slices"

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
	name := ""
	at := problem.Point{X: math.NaN(), Y: math.NaN()}
	students := math.NaN()
	if load != nil {
		name = in.StopName(load.Stop)
		students = float64(load.Students)
		if in.Layout() != nil {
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
	metres := text("")
	crossings := text("")
	onMainRoad := text("")
	if stop != problem.Unserved {
		metres = amount(g.Walks[student].Metres)
		crossings = amount(float64(g.Walks[student].Crossings))
		onMainRoad = yesOrNo(g.OnMainRoad[stop])
	}
	r.add(true, "main_road_metres", metres)
	r.add(true, "main_roads_crossed", crossings)
	r.add(true, "stop_on_main_road", onMainRoad)
}

// addChange takes ids. stop is "" for a student who has none.
func (r *row) addChange(in *problem.Instance, student, stop string) {
	if in.Terms().Current == nil {
		return
	}
	today := in.Terms().Current[student]
	change := "moves"
	switch {
	case today == "":
		change = "new"
	case today == stop:
		change = "stays"
	case stop == "":
		change = "has no stop now"
	}
	r.add(true, "change", text(change))
	r.add(true, "was_at", text(today))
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
		loads := Loads(in, result)
		corners := Corners(loads)
		for _, load := range loads {
			r.add(in.Groups() != nil, "group", text(load.Group))
			r.add(true, "stop", text(in.StopID(load.Stop)))
			r.addStop(in, "", &load)
			r.add(in.Groups() != nil, "students_of_all_groups", amount(float64(corners[load.Stop].Students)))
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
		groups := GroupOf(in)
		others := WithoutStops(in, result)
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
			begin(in.StudentID(int32(student)), in.StopID(stop),
				groups[student], "", walk, stops[place{groups[student], stop}])
			r.addGround(ground, int32(student), stop)
			r.addChange(in, in.StudentID(int32(student)), in.StopID(stop))
			if !yield(&r) {
				return
			}
		}
		for _, other := range others {
			begin(other.Student, "", other.Group, other.Kind, math.NaN(), noStop.cells)
			r.addGround(ground, 0, problem.Unserved)
			r.addChange(in, other.Student, "")
			if !yield(&r) {
				return
			}
		}
	})
}

// changeSheet lists the stops that open, and those that close.
func changeSheet(in *problem.Instance, c *Changes) iter.Seq[[]Cell] {
	rows := [][]Cell{{text("change"), text("stop"), text("name")}}
	for _, stop := range c.Opened {
		rows = append(rows, []Cell{text("opens"), text(in.StopID(stop)), text(in.StopName(stop))})
	}
	for _, stop := range c.Closed {
		rows = append(rows, []Cell{text("closes"), text(in.StopID(stop)), text(in.StopName(stop))})
	}
	for _, id := range c.Gone {
		rows = append(rows, []Cell{text("closes, as it is no candidate"), text(id)})
	}
	return slices.Values(rows)
}
