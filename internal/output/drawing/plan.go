package drawing

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"stopcover/internal/output/number"
	"stopcover/internal/output/planfile"
	"stopcover/internal/survey"
	"stopcover/problem"
)

// A canvas is the part of a scene that one panel draws on.
type canvas struct {
	*scene
	// sides are its least and greatest x.
	sides [2]float64
	place func(problem.Point) problem.Point
	// group is the one being drawn.
	group int
	// changes is nil without a current plan.
	changes *planfile.Changes
}

func (c *canvas) shows(p problem.Point) bool {
	return p.X >= c.sides[0] && p.X <= c.sides[1] && p.Y >= titleBand && p.Y <= c.mapBottom
}

func (c *canvas) mark(layer int, at problem.Point, scale float64, text string) {
	if l, p := &c.layers[layer], c.place(at); c.shows(p) {
		l.marks = append(l.marks, label{p, text, math.Round(2*scale*l.size) / 2, c.group})
	} else {
		c.offMap++
	}
}

func (c *canvas) addPlan(in *problem.Instance, panel Panel) {
	layout := in.Layout()
	if layout.Streets != nil {
		layout.Streets.Lines(c.addStreet)
	}
	if streets := survey.Of(in); streets != nil {
		streets.Landmarks(c.addLandmark)
	}
	c.changes = planfile.ChangesOf(in, panel.Result)
	for stop, at := range layout.Stops {
		_, open := slices.BinarySearch(panel.Result.Stops, int32(stop))
		if !open && !c.changes.IsClosed(int32(stop)) && (layout.Streets == nil || c.shows(c.place(at))) {
			c.mark(unusedLayer, at, 1, "unused stop "+planfile.TitleOf(in, int32(stop)))
		}
	}
	for _, stop := range panel.Mistakes {
		c.mark(mistakeLayer, layout.Stops[stop], 1, "after stop "+planfile.TitleOf(in, stop)+" no optimum remains")
	}
	fullest, _ := planfile.Extremes(planfile.Loads(in, panel.Result))
	for _, part := range planfile.Parts(in, panel.Result) {
		if part.Group != "" {
			c.groups, c.group = append(c.groups, part.Group), len(c.groups)+1
		}
		c.addWalks(planfile.Routes(part.In, part.Result))
		c.addStudents(part.In, part.Result)
		c.addStops(part, fullest.Students)
	}
	c.addClosedStops(in, planfile.Parts(in, panel.Result))
	for _, other := range planfile.WithoutStops(in, panel.Result) {
		c.group = slices.Index(c.groups, other.Group) + 1
		if other.Kind == "unreachable" {
			c.mark(skippedLayer, other.Home, 1,
				"student "+other.Student+" has no stop within reach"+strings.TrimSuffix(": "+other.Reason, ": "))
		} else {
			c.mark(asideLayer, other.Home, 1, "student "+other.Student+": "+other.Kind)
		}
	}
}

// addClosedStops shows a stop with each group that loses it. One whose students have all left is in no group.
func (c *canvas) addClosedStops(in *problem.Instance, parts []planfile.Part) {
	const noGroup = -1
	if c.changes == nil {
		return
	}
	losers := map[int32][]int{}
	for _, part := range parts {
		for student := range int32(part.In.NumStudents()) {
			stop := part.In.CurrentStop(student)
			losers[stop] = append(losers[stop], slices.Index(c.groups, part.Group)+1)
		}
	}
	for _, stop := range c.changes.Closed {
		groups := slices.Compact(losers[stop])
		if groups == nil {
			groups = []int{noGroup}
		}
		for _, c.group = range groups {
			c.mark(closedLayer, in.Layout().Stops[stop], 1, "stop "+planfile.TitleOf(in, stop)+" closes")
		}
	}
}

func (c *canvas) addStreet(from, to problem.Point, road bool) {
	if road {
		c.addLine(roadStroke, from, to)
	} else {
		c.addLine(pathStroke, from, to)
	}
}

var landmarkStrokes = [...]int{
	survey.Water:    waterStroke,
	survey.Railway:  railwayStroke,
	survey.MainRoad: mainRoadStroke,
}

func (c *canvas) addLandmark(from, to problem.Point, kind survey.Landmark) {
	c.addLine(landmarkStrokes[kind], from, to)
}

// addLine draws the part that lies on the canvas.
func (c *canvas) addLine(kind int, from, to problem.Point) {
	a, b := c.place(from), c.place(to)
	first, last := 0.0, 1.0
	clip := func(start, end, least, greatest float64) {
		enters := (least - start) / (end - start)
		leaves := (greatest - start) / (end - start)
		first = max(first, min(enters, leaves))
		last = min(last, max(enters, leaves))
	}
	clip(a.X, b.X, c.sides[0], c.sides[1])
	clip(a.Y, b.Y, titleBand, c.mapBottom)
	if !(first < last) {
		return
	}
	at := func(share float64) problem.Point {
		return problem.Point{X: (1-share)*a.X + share*b.X, Y: (1-share)*a.Y + share*b.Y}
	}
	c.strokes[kind].segments = append(c.strokes[kind].segments, segment{from: at(first), to: at(last)})
}

// addWalks draws a stretch once, however many students share it.
func (c *canvas) addWalks(routes [][]problem.Point) {
	drawn := map[[2]problem.Point]bool{}
	for _, route := range routes {
		for i := 1; i < len(route) && !math.IsNaN(route[0].X); i++ {
			if line := [2]problem.Point(route[i-1:]); !drawn[line] {
				drawn[line] = true
				c.strokes[walkStroke].segments = append(c.strokes[walkStroke].segments, segment{
					c.place(line[0]),
					c.place(line[1]),
					c.group,
				})
			}
		}
	}
}

func (c *canvas) addStudents(in *problem.Instance, result problem.Result) {
	for student, stop := range result.Assignment {
		length := ""
		if walk, _ := in.Distance(stop, int32(student)); in.HasDistances() {
			length = " " + number.Length(walk, in.WalkUnit())
		}
		if stop == problem.Unserved {
			continue
		}
		kind := studentLayer
		text := fmt.Sprintf("student %s walks%s to stop %s",
			in.StudentID(int32(student)), length, planfile.TitleOf(in, stop))
		if from := planfile.MovedFrom(in, int32(student), stop); from != "" {
			kind = movedLayer
			text = text + "; was at stop " + from
		}
		c.mark(kind, in.Layout().Students[student], 1, text)
	}
}

// addStops starts with the fullest: they get their names first, and hide no smaller mark.
func (c *canvas) addStops(part planfile.Part, mostStudents int) {
	in := part.In
	loads := planfile.Loads(part.In, part.Result)
	slices.SortStableFunc(loads, func(a, b planfile.Load) int { return b.Students - a.Students })
	var names []label
	for _, load := range loads {
		at := in.Layout().Stops[load.Stop]
		scale := 0.5 + 1.3*math.Sqrt(float64(load.Students)/float64(max(1, mostStudents)))
		kind := openLayer
		if c.changes.IsOpened(load.Stop) {
			kind = newLayer
		}
		c.mark(kind, at, scale,
			strings.TrimSuffix(fmt.Sprintf("stop %s: %d students of %s",
				planfile.TitleOf(in, load.Stop), load.Students, part.Group), " of "))
		if in.StopName(load.Stop) != "" && c.shows(c.place(at)) {
			names = append(names, label{c.place(at), in.StopName(load.Stop), nameSize, c.group})
		}
	}
	c.addNames(names, c.sides)
}

// A name is centred above its stop.
const (
	nameSize = 11
	nameRise = 1.2 // times its size
)

// addNames gives each name the least zoom at which it has room.
func (s *scene) addNames(waiting []label, sides [2]float64) {
	const cellWidth, cellHeight = 30, 30
	var shown []label
	for level := range s.names {
		zoom := math.Exp2(float64(level))
		taken := map[[2]int]bool{}
		claim := func(name label, insist bool) bool {
			half := 0.28 * nameSize * float64(utf8.RuneCountInString(name.text))
			var cells [][2]int
			for x := int((zoom*name.at.X - half) / cellWidth); x <= int((zoom*name.at.X+half)/cellWidth); x++ {
				cells = append(cells, [2]int{
					x,
					int(zoom * name.at.Y / cellHeight),
				}, [2]int{x, int((zoom*name.at.Y + 1.3*nameSize) / cellHeight)})
			}
			inside := level > 0 || name.at.X-half > sides[0]-margin/2 && name.at.X+half < sides[1]+margin/2
			if !insist && (!inside || slices.ContainsFunc(cells, func(cell [2]int) bool { return taken[cell] })) {
				return false
			}
			for _, cell := range cells {
				taken[cell] = true
			}
			return true
		}
		for _, name := range shown {
			claim(name, true)
		}
		waiting = slices.DeleteFunc(waiting, func(name label) bool {
			const mostAtFirst = 30 // more would hide the plan
			fits := (level > 0 || len(shown) < mostAtFirst && len(s.groups) == 0) &&
				claim(name, level == len(s.names)-1)
			if fits {
				shown = append(shown, name)
				s.names[level] = append(s.names[level], name)
			}
			return fits
		})
	}
}
