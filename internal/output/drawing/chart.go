// Package drawing draws charts and maps. Series differ in marker and dash as
// well as in colour, so they can be told apart in grey.
package drawing

import (
	"image/color"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"stopcover/internal/base/escape"
)

// A Chart is a plot of series against one axis. It has no title: a caption does that job.
type Chart struct {
	XLabel, YLabel string
	// Categories, if set, name the values 0, 1, 2 of X.
	Categories []string
	LogX, LogY bool
	// Steps holds each value until the next, and the last to the right edge.
	Steps  bool
	Series []Series
}

// A Series is one line.
type Series struct {
	Name   string
	Points []Point
	// Style picks the colour, marker and dash.
	Style int
	// Scattered leaves out the line.
	Scattered bool
}

// A Point may have an error bar.
type Point struct{ X, Y, Below, Above float64 }

// The colours are Okabe and Ito's, for colour-blind readers.
var (
	vermilion = color.RGBA{213, 94, 0, 255}
	blue      = color.RGBA{0, 114, 178, 255}
	colours   = []color.RGBA{
		vermilion,
		blue,
		{0, 158, 115, 255},
		{204, 121, 167, 255},
		{230, 159, 0, 255},
		{0, 0, 0, 255},
		{86, 180, 233, 255},
		{120, 120, 120, 255},
		{110, 60, 160, 255},
	}
	markers = []draw.GlyphDrawer{
		draw.CircleGlyph{},
		draw.SquareGlyph{},
		draw.PyramidGlyph{},
		draw.CrossGlyph{},
		draw.BoxGlyph{},
		draw.RingGlyph{},
		draw.TriangleGlyph{},
		draw.PlusGlyph{},
	}
	dashes = [][]vg.Length{nil, {6, 3}, {1.5, 2}, {8, 2, 1.5, 2}, {3, 3}}
)

type bars []Point

func (b bars) Len() int                         { return len(b) }
func (b bars) XY(i int) (x, y float64)          { return b[i].X, b[i].Y }
func (b bars) YError(i int) (low, high float64) { return b[i].Below, b[i].Above }

// Write draws the chart as "svg", "pdf" or "png".
func (c Chart) Write(w io.Writer, format string) error {
	p := plot.New()
	p.X.Label.Text, p.Y.Label.Text = c.XLabel, c.YLabel
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{225}, color.Gray{225}
	p.Add(grid)

	legend, xs := plot.NewLegend(), c.xValues()
	legend.Top = true
	legend.Left = true
	legend.ThumbnailWidth = 30
	legend.Padding = 3
	legend.TextStyle.Font.Size = 10
	legendWidth := vg.Length(0)
	c.Series = slices.DeleteFunc(slices.Clone(c.Series), func(s Series) bool { return len(s.Points) == 0 })
	for i, s := range c.Series {
		thumbnails, err := c.add(p, c.dodged(s, i, xs), i, xs[len(xs)-1])
		if err != nil {
			return err
		}
		legend.Add(escape.Terminal(s.Name), thumbnails...)
		legendWidth = max(legendWidth, 50+1.2*legend.TextStyle.Width(escape.Terminal(s.Name)))
	}
	setScale(&p.X, c.LogX)
	c.tickAtTheData(&p.X, xs)
	setScale(&p.Y, c.LogY)
	if !c.LogY {
		p.Y.Max = max(1.03*p.Y.Max, 1)
		p.Y.Min = -0.02 * p.Y.Max
	}

	canvas, err := draw.NewFormattedCanvas(380+legendWidth, 280, format)
	if err != nil {
		return err
	}
	// The legend stands beside the plot, where it can hide no data.
	whole := draw.New(canvas)
	whole.FillPolygon(color.White, []vg.Point{whole.Min, {X: whole.Max.X}, whole.Max, {Y: whole.Max.Y}})
	p.Draw(draw.Crop(whole, 4, -legendWidth, 4, -4))
	legend.Draw(draw.Crop(whole, 390, 0, 0, -6))
	_, err = canvas.WriteTo(w)
	return err
}

func (c Chart) xValues() (xs []float64) {
	for _, s := range c.Series {
		for _, point := range s.Points {
			xs = append(xs, point.X)
		}
	}
	slices.Sort(xs)
	return slices.Compact(xs)
}

// HasSpread reports whether there is more to draw than a single point, or a single column of them.
func (c Chart) HasSpread() bool {
	drawn := slices.DeleteFunc(slices.Clone(c.Series), func(s Series) bool { return len(s.Points) == 0 })
	return len(c.xValues()) > 1 || c.Categories != nil && len(drawn) > 1
}

// dodged moves each series a little to one side, so that none hides another.
func (c Chart) dodged(s Series, position int, xs []float64) Series {
	offset := float64(position) - float64(len(c.Series)-1)/2
	low := xs[0]
	high := xs[len(xs)-1]
	s.Points = slices.Clone(s.Points)
	for i := range s.Points {
		switch x := &s.Points[i].X; {
		case c.Steps:
		case c.Categories != nil:
			*x += offset * min(0.15, 0.75/float64(len(c.Series)))
		case c.LogX:
			*x *= math.Pow(high/low, 0.012*offset)
		default:
			*x += 0.012 * offset * (high - low)
		}
	}
	return s
}

func (c Chart) tickAtTheData(axis *plot.Axis, xs []float64) {
	var ticks plot.ConstantTicks
	if c.Categories != nil {
		for i, name := range c.Categories {
			ticks = append(ticks, plot.Tick{Value: float64(i), Label: escape.Terminal(name)})
		}
		axis.Min = -0.5
		axis.Max = float64(len(ticks)) - 0.5
		axis.Tick.Marker = ticks
		if len(strings.Join(c.Categories, "")) > 45 {
			axis.Tick.Label.Rotation = math.Pi / 6
			axis.Tick.Label.XAlign = draw.XRight
			axis.Tick.Label.YAlign = draw.YCenter
		}
		return
	}
	if c.Steps || len(xs) > 14 {
		return
	}
	free := 0.0 // where the next label has room, as a share of the axis
	for _, x := range xs {
		tick := plot.Tick{Value: x, Label: strconv.FormatFloat(x, 'f', -1, 32)}
		at := axis.Norm(x)
		if half := 0.009 * float64(len(tick.Label)); len(ticks) > 0 && at-half < free {
			tick.Label = ""
		} else {
			free = at + half + 0.01
		}
		ticks = append(ticks, tick)
	}
	axis.Tick.Marker = ticks
}

func (c Chart) add(p *plot.Plot, s Series, position int, right float64) ([]plot.Thumbnailer, error) {
	colour := colours[s.Style%len(colours)]
	path := bars(s.Points)
	marked := bars(s.Points)
	if c.Steps {
		path = append(slices.Clone(path), Point{X: right, Y: path[len(path)-1].Y})
		marked = nil
		for step, i := len(s.Points)/6+1, min(len(s.Points)-1,
			position%(len(s.Points)/6+1)); i < len(s.Points); i += step {
			marked = append(marked, s.Points[i])
		}
	}
	line, err := plotter.NewLine(path)
	if err != nil {
		return nil, err
	}
	line.Color = colour
	line.Width = 1.3
	line.Dashes = dashes[s.Style%len(dashes)]
	if c.Steps {
		// Steps often coincide, so each is thinner than the one below it.
		line.StepStyle, line.Width = plotter.PostStep, 0.9+
			2.6*vg.Length(len(c.Series)-1-position)/vg.Length(len(c.Series))
	}
	scatter, err := plotter.NewScatter(marked)
	if err != nil {
		return nil, err
	}
	scatter.GlyphStyle = draw.GlyphStyle{Color: colour, Radius: 3.2, Shape: markers[s.Style%len(markers)]}
	if wide := slices.DeleteFunc(slices.Clone(s.Points), func(point Point) bool {
		return point.Below+point.Above == 0
	}); len(wide) > 0 {
		errorBars, err := plotter.NewYErrorBars(bars(wide))
		if err != nil {
			return nil, err
		}
		errorBars.Color, errorBars.Width = colour, 0.7
		p.Add(errorBars)
	}
	p.Add(scatter)
	if s.Scattered {
		return []plot.Thumbnailer{scatter}, nil
	}
	p.Add(line)
	return []plot.Thumbnailer{line, scatter}, nil
}

func setScale(axis *plot.Axis, logarithmic bool) {
	if !logarithmic {
		axis.Tick.Marker = plot.TickerFunc(roundTicks)
		return
	}
	axis.Scale, axis.Tick.Marker = plot.LogScale{}, plot.TickerFunc(logTicks)
	axis.Min = axis.Min / 1.15
	axis.Max = axis.Max * 1.15
	if axis.Max/axis.Min < 3 {
		axis.Min = axis.Min / 1.5
		axis.Max = axis.Max * 1.5
	}
}

// roundTicks labels about six multiples of 1, 2 or 5; the default may label two.
func roundTicks(low, high float64) []plot.Tick {
	step := math.Pow10(int(math.Floor(math.Log10((high - low) / 8))))
	for _, factor := range []float64{2, 2.5, 2} {
		if (high-low)/step > 8 {
			step *= factor
		}
	}
	var ticks []plot.Tick
	for i := math.Ceil(low / step); i*step <= high && len(ticks) < 10; i++ {
		ticks = append(ticks, plot.Tick{Value: i * step, Label: strconv.FormatFloat(math.Abs(i*step), 'g', 9, 64)})
	}
	return ticks
}

// logTicks labels 2 and 5 as well where the axis spans few decades.
func logTicks(low, high float64) []plot.Tick {
	var ticks []plot.Tick
	for exponent := int(math.Floor(math.Log10(low))); math.Pow10(exponent) <= high; exponent++ {
		for digit := 1; digit < 10; digit++ {
			tick := plot.Tick{Value: float64(digit) * math.Pow10(exponent)}
			if digit == 1 || high/low < 500 && (digit == 2 || digit == 5) {
				tick.Label = strconv.FormatFloat(tick.Value, 'g', 6, 64)
			}
			if low <= tick.Value && tick.Value <= high {
				ticks = append(ticks, tick)
			}
		}
	}
	return ticks
}
