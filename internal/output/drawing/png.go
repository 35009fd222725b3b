package drawing

import (
	"image/color"
	"io"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"

	"stopcover/problem"
)

func (s *scene) writePNG(w io.Writer) error {
	canvas := vgimg.NewWith(vgimg.UseWH(vg.Length(s.width), vg.Length(s.height)), vgimg.UseDPI(144))
	flip := func(p problem.Point) vg.Point { return vg.Point{X: vg.Length(p.X), Y: vg.Length(s.height - p.Y)} }
	stroke := func(colour color.Color, width vg.Length, segments ...segment) {
		var path vg.Path
		for _, line := range segments {
			path.Move(flip(line.from))
			path.Line(flip(line.to))
		}
		canvas.SetColor(colour)
		canvas.SetLineWidth(width)
		canvas.Stroke(path)
	}
	mark := func(l *layer, size float64, at problem.Point) {
		centre := flip(at)
		radius := vg.Length(size / 2)
		var path vg.Path
		if corner := (vg.Point{X: radius, Y: radius}); l.square {
			path = vg.Rectangle{Min: centre.Sub(corner), Max: centre.Add(corner)}.Path()
		} else {
			path.Move(centre.Add(vg.Point{X: radius}))
			path.Arc(centre, radius, 0, 2*math.Pi)
		}
		canvas.SetColor(l.colour)
		canvas.Fill(path)
	}
	for _, kind := range s.strokes {
		for _, line := range kind.segments {
			stroke(kind.colour, vg.Length(kind.width), line)
		}
	}
	for i := range s.layers {
		for _, m := range s.layers[i].marks {
			mark(&s.layers[i], m.size, m.at)
		}
	}
	labels := slices.Clone(s.labels)
	for _, k := range s.keys {
		if k.layer != nil {
			mark(k.layer, k.sampleSize(), k.samplePlace())
		} else {
			stroke(k.sample.colour, vg.Length(k.sample.width), k.sample.segments...)
		}
		labels = append(labels, k.name)
	}
	stroke(color.Black, 2, s.scale)
	face := func(l label) font.Face {
		return font.DefaultCache.Lookup(font.Font{
			Typeface: plot.DefaultFont.Typeface,
			Variant:  "Sans",
		}, vg.Length(l.size))
	}
	for _, l := range labels {
		canvas.FillString(face(l), flip(l.at), l.text)
	}
	for _, name := range s.names[0] {
		letters := face(name)
		size := vg.Point{X: letters.Width(name.text), Y: nameSize - 1}
		start := flip(name.at).Add(vg.Point{X: -size.X / 2, Y: nameRise * nameSize})
		canvas.SetColor(color.NRGBA{255, 255, 255, 215})
		canvas.Fill(vg.Rectangle{Min: start.Sub(vg.Point{X: 1, Y: 3}), Max: start.Add(size)}.Path())
		canvas.SetColor(color.Black)
		canvas.FillString(letters, start, name.text)
	}
	for _, l := range []*layer{&s.layers[openLayer], &s.layers[newLayer]} { // again, so that no name hides a stop
		for _, m := range l.marks {
			mark(l, m.size, m.at)
		}
	}
	_, err := vgimg.PngCanvas{Canvas: canvas}.WriteTo(w)
	return err
}
