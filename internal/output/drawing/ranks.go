package drawing

import (
	"cmp"
	"image/color"
	"io"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"stopcover/internal/base/escape"
)

// A RankDiagram is a critical difference diagram (Demšar, 2006). It needs two entries.
type RankDiagram struct {
	Entries            []Ranked
	CriticalDifference float64
	// JoinsAll is for when the test of all entries together has found no difference.
	JoinsAll bool
}

// Ranked is a name with its mean rank, from 1.
type Ranked struct {
	Name string
	Rank float64
}

// bars returns the longest runs of entries that lie within the critical difference, as their first and last ranks.
func (d RankDiagram) bars(sorted []Ranked) (bars [][2]float64) {
	reached := 0
	for first := range sorted {
		last := first
		for last+1 < len(sorted) && (d.JoinsAll || sorted[last+1].Rank-sorted[first].Rank < d.CriticalDifference) {
			last++
		}
		if last > first && last > reached {
			bars = append(bars, [2]float64{sorted[first].Rank, sorted[last].Rank})
		}
		reached = last
	}
	return bars
}

// Write draws the diagram as "svg", "pdf" or "png".
func (d RankDiagram) Write(w io.Writer, format string) error {
	const axisLength, lineHeight, barSpacing, headroom = 280, 16, 7, 52
	sorted := slices.SortedStableFunc(slices.Values(d.Entries), func(a, b Ranked) int {
		return cmp.Compare(a.Rank, b.Rank)
	})
	bars := d.bars(sorted)
	style := plot.New().X.Label.TextStyle
	style.YAlign = draw.YCenter
	var labels []string
	margin := vg.Length(0)
	for _, entry := range sorted {
		label := escape.Terminal(entry.Name) + " (" + strconv.FormatFloat(entry.Rank, 'f', 2, 64) + ")"
		labels = append(labels, label)
		margin = max(margin, 24+1.15*style.Width(label))
	}
	perSide := (len(sorted) + 1) / 2
	axisY := vg.Length(lineHeight*(perSide+1) + barSpacing*len(bars))
	canvas, err := draw.NewFormattedCanvas(axisLength+2*margin, axisY+headroom, format)
	if err != nil {
		return err
	}
	c := draw.New(canvas)
	c.FillPolygon(color.White, []vg.Point{c.Min, {X: c.Max.X}, c.Max, {Y: c.Max.Y}})
	thin := draw.LineStyle{Color: color.Black, Width: 0.8}
	xOf := func(rank float64) vg.Length { return margin + axisLength*vg.Length((rank-1)/float64(len(sorted)-1)) }

	c.StrokeLine2(thin, margin, axisY, margin+axisLength, axisY)
	for rank := 1; rank <= len(sorted); rank++ {
		x := xOf(float64(rank))
		c.StrokeLine2(thin, x, axisY, x, axisY+4)
		c.FillText(style, vg.Point{X: x, Y: axisY + 13}, strconv.Itoa(rank))
	}
	if end := xOf(1 + d.CriticalDifference); end <= margin+axisLength {
		y := axisY + 30
		c.StrokeLines(thin, []vg.Point{{X: margin, Y: y - 3}, {X: margin, Y: y}, {X: end, Y: y}, {X: end, Y: y - 3}})
		c.FillText(style, vg.Point{X: (margin + end) / 2, Y: y + 9}, "CD")
	}
	for i, entry := range sorted {
		// The outermost entries get the highest lines, so that no two lines cross.
		line := i
		end := vg.Point{X: margin - 10}
		gap := vg.Point{X: -4}
		style.XAlign = draw.XRight
		if i >= perSide {
			line = len(sorted) - 1 - i
			end.X = margin + axisLength + 10
			gap.X = 4
			style.XAlign = draw.XLeft
		}
		end.Y = vg.Length(lineHeight * (perSide - line))
		c.StrokeLines(thin, []vg.Point{{X: xOf(entry.Rank), Y: axisY}, {X: xOf(entry.Rank), Y: end.Y}, end})
		c.FillText(style, end.Add(gap), labels[i])
	}
	for i, bar := range bars {
		y := axisY - vg.Length(barSpacing*(i+1))
		c.StrokeLine2(draw.LineStyle{Color: vermilion, Width: 3}, xOf(bar[0])-3, y, xOf(bar[1])+3, y)
	}
	_, err = canvas.WriteTo(w)
	return err
}
