package drawing

import (
	"image/color"
	"math"
	"slices"

	"stopcover/problem"
)

// A Panel is one plan on a map.
type Panel struct {
	Title  string
	Result problem.Result
	// Mistakes are stops to draw attention to.
	Mistakes []int32
}

// A scene is a map in pixels, with y downwards. Each format renders it.
type scene struct {
	// The legend lies between mapBottom and height.
	width, height, mapBottom float64
	// strokes are drawn in order, then the layers, then the names.
	strokes []stroke
	layers  [layerCount]layer
	// names[k] are the stops' names that have room from a zoom of 2^k.
	names [7][]label
	// The legend, titles and scale stay put when the map is zoomed.
	keys   []key
	labels []label
	scale  segment
	groups []string
	// offMap counts the marks whose place is unknown or far away.
	offMap int
}

// A segment, like a label, belongs to a group, counted from 1, or else to all.
type segment struct {
	from, to problem.Point
	group    int
}

// A stroke is in the legend if it has segments.
type stroke struct {
	name     string
	colour   color.RGBA
	width    float64
	cap      string
	segments []segment
}

const (
	waterStroke = iota
	pathStroke
	roadStroke
	railwayStroke
	mainRoadStroke
	walkStroke
)

// A label is a text, or a mark with the text that explains it.
type label struct {
	at    problem.Point
	text  string
	size  float64
	group int
}

// A layer is marks of one kind. Kinds differ in size and shape, not only colour.
type layer struct {
	name   string
	colour color.RGBA
	size   float64
	square bool
	marks  []label
}

const (
	unusedLayer = iota
	studentLayer
	movedLayer
	mistakeLayer
	closedLayer
	openLayer
	newLayer
	skippedLayer
	asideLayer
	layerCount
)

const (
	margin    = 24
	titleBand = 44
)

func newScene(in *problem.Instance, panels []Panel) *scene {
	layout := in.Layout()
	side := 1000.0
	if len(panels) > 1 {
		side = 480
	}
	project, extent, unitsPerPixel := projection(framed(layout, panels), layout.Geographic, side)
	panelWidth := max(extent.X, 640/float64(len(panels))) + 2*margin
	s := &scene{width: panelWidth * float64(len(panels)), mapBottom: extent.Y + titleBand + margin}
	dot := min(max(150/math.Sqrt(float64(in.NumStudents())), 1.5), 6)
	s.strokes = []stroke{
		waterStroke:    {name: "water", colour: color.RGBA{150, 222, 214, 255}, width: 3, cap: "round"},
		pathStroke:     {name: "footpath", colour: color.RGBA{228, 228, 228, 255}, width: 0.5},
		roadStroke:     {name: "street", colour: color.RGBA{196, 196, 196, 255}, width: 0.9},
		railwayStroke:  {name: "railway", colour: color.RGBA{90, 90, 90, 255}, width: 1.1},
		mainRoadStroke: {name: "main road", colour: color.RGBA{245, 196, 96, 255}, width: 3.4, cap: "round"},
		walkStroke:     {name: "walk", colour: color.RGBA{110, 170, 212, 255}, width: 0.8},
	}
	s.layers = [...]layer{
		unusedLayer:  {name: "unused stop", colour: color.RGBA{175, 175, 175, 255}, size: 1.2 * dot, square: true},
		studentLayer: {name: "student", colour: blue, size: dot},
		movedLayer:   {name: "student who moves", colour: color.RGBA{170, 50, 160, 255}, size: dot + 4},
		mistakeLayer: {name: "first mistake", colour: color.RGBA{240, 228, 66, 255}, size: 2.6*dot + 18},
		closedLayer:  {name: "stop that closes", colour: color.RGBA{60, 60, 60, 255}, size: dot + 4, square: true},
		openLayer:    {name: "open stop", colour: vermilion, size: 1.4*dot + 4, square: true},
		newLayer:     {name: "new stop", colour: color.RGBA{0, 130, 60, 255}, size: 1.4*dot + 4, square: true},
		skippedLayer: {name: "unreachable student", colour: color.RGBA{A: 255}, size: dot + 7},
		asideLayer:   {name: "student without a stop", colour: colours[2], size: dot + 1},
	}
	if layout.Streets != nil {
		s.strokes[walkStroke].width = 1.3
		s.layers[unusedLayer].size = min(dot, 4)
	}
	for i, panel := range panels {
		left := float64(i) * panelWidth
		s.labels = append(s.labels, label{at: problem.Point{X: left + margin, Y: 26}, text: panel.Title, size: 17})
		c := canvas{
			scene: s,
			sides: [2]float64{left + margin/2, left + panelWidth - margin/2},
			place: func(p problem.Point) problem.Point {
				p = project(p)
				return problem.Point{X: p.X + left + (panelWidth-extent.X)/2, Y: p.Y + titleBand + margin/2}
			}}
		c.addPlan(in, panel)
	}
	s.addLegend(unitsPerPixel, in)
	return s
}

// framed returns the places that the map must show: the plans, and whatever
// lies near them. A home at 0,0 would shrink the town to a dot.
func framed(layout *problem.Layout, panels []Panel) []problem.Point {
	unknown := func(p problem.Point) bool { return math.IsNaN(p.X) }
	places := slices.DeleteFunc(slices.Clone(layout.Students), unknown)
	for _, panel := range panels {
		for _, stop := range panel.Result.Stops {
			places = append(places, layout.Stops[stop])
		}
	}
	span := 0.0
	for _, p := range places {
		span = max(span, math.Abs(p.X-places[0].X), math.Abs(p.Y-places[0].Y))
	}
	others := layout.Skipped
	if layout.Streets == nil { // an extract's corners can cover a whole country
		others = slices.Concat(layout.Stops, others)
	}
	for _, p := range others {
		if max(math.Abs(p.X-places[0].X), math.Abs(p.Y-places[0].Y)) <= 5*span {
			places = append(places, p)
		}
	}
	return places
}

// projection fits places into a square, true to scale at its middle latitude.
func projection(
	all []problem.Point,
	geographic bool,
	side float64,
) (project func(problem.Point) problem.Point, extent problem.Point, unitsPerPixel float64) {
	flatten := func(p problem.Point) problem.Point { return p }
	if geographic {
		const metresPerDegree = 111_195
		south, north := all[0].Y, all[0].Y
		for _, p := range all {
			south = min(south, p.Y)
			north = max(north, p.Y)
		}
		shrink := math.Cos((south + north) / 2 * math.Pi / 180)
		flatten = func(p problem.Point) problem.Point {
			return problem.Point{
				X: math.Remainder(p.X-all[0].X, 360) * shrink * metresPerDegree,
				Y: p.Y * metresPerDegree,
			}
		}
	}
	low := flatten(all[0])
	high := flatten(all[0])
	for _, p := range all {
		p = flatten(p)
		low = problem.Point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}
		high = problem.Point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
	}
	unitsPerPixel = max(high.X-low.X, high.Y-low.Y) / side
	if unitsPerPixel == 0 {
		unitsPerPixel = 1
	}
	return func(p problem.Point) problem.Point {
		p = flatten(p)
		return problem.Point{X: (p.X - low.X) / unitsPerPixel, Y: (high.Y - p.Y) / unitsPerPixel}
	}, problem.Point{X: (high.X - low.X) / unitsPerPixel, Y: (high.Y - low.Y) / unitsPerPixel}, unitsPerPixel
}
