package drawing

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"stopcover/internal/output/number"
	"stopcover/internal/output/planfile"
	"stopcover/problem"
)

// A key is one entry of the legend: a sample of a layer or of a stroke, and its name.
type key struct {
	name   label
	layer  *layer
	sample stroke
	// groups are those in which the kind is drawn. 0 stands for all.
	groups []int
}

const (
	legendLine, legendSize = 22, 13
	// A sample starts keyIndent before its name.
	keyIndent, sampleLength, keyGap = 25, 18, 20
	// letterWidth is a generous mean, as a share of the size.
	letterWidth = 0.56
)

func (k key) samplePlace() problem.Point {
	return problem.Point{X: k.name.at.X - keyIndent + sampleLength/2, Y: k.name.at.Y - 4}
}

func (k key) sampleSize() float64 { return min(max(k.layer.size, 4), legendSize) }

func widthOf(text string) float64 { return letterWidth * legendSize * float64(len(text)) }

// drawnKinds returns a key for each kind of mark or line that the map has.
func (s *scene) drawnKinds() (keys []key) {
	add := func(k key, name string) {
		if k.groups != nil {
			k.name = label{text: name, size: legendSize}
			k.groups = slices.Compact(slices.Sorted(slices.Values(k.groups)))
			keys = append(keys, k)
		}
	}
	for _, i := range []int{
		openLayer,
		newLayer,
		closedLayer,
		unusedLayer,
		studentLayer,
		movedLayer,
		asideLayer,
		skippedLayer,
		mistakeLayer,
	} {
		k := key{layer: &s.layers[i]}
		for _, mark := range k.layer.marks {
			k.groups = append(k.groups, mark.group)
		}
		add(k, k.layer.name)
	}
	for _, kind := range slices.Backward(s.strokes) {
		k := key{sample: kind}
		for _, line := range kind.segments {
			k.groups = append(k.groups, line.group)
		}
		add(k, kind.name)
	}
	return keys
}

// addLegend sets the scene's height, since the keys take as many lines as they need.
func (s *scene) addLegend(unitsPerPixel float64, in *problem.Instance) {
	at := problem.Point{X: margin, Y: s.mapBottom + legendLine}
	for _, k := range s.drawnKinds() {
		width := keyIndent + widthOf(k.name.text)
		if at.X+width > s.width-margin {
			at = problem.Point{X: margin, Y: at.Y + legendLine}
		}
		k.name.at = problem.Point{X: at.X + keyIndent, Y: at.Y}
		k.sample.segments = nil
		if y := k.samplePlace().Y; k.layer == nil {
			k.sample.segments = []segment{
				{from: problem.Point{X: at.X, Y: y}, to: problem.Point{X: at.X + sampleLength, Y: y}},
			}
		}
		s.keys = append(s.keys, k)
		at.X += width + keyGap
	}
	notes := []string{planfile.Note(in)}
	if s.offMap > 0 {
		notes = append(notes, fmt.Sprintf("Not shown, being far away or without coordinates: %d", s.offMap))
	}
	scaleY := at.Y + legendLine
	s.height = scaleY + legendLine
	for _, note := range slices.DeleteFunc(notes, func(note string) bool { return note == "" }) {
		s.labels = append(s.labels, label{at: problem.Point{X: margin, Y: s.height}, text: note, size: legendSize - 1})
		s.height += legendLine
	}
	s.addScale(unitsPerPixel, in.Layout(), scaleY)
}

// addScale adds the last label, where the page's script looks for it.
func (s *scene) addScale(unitsPerPixel float64, layout *problem.Layout, y float64) {
	length := math.Pow10(int(math.Floor(math.Log10(200 * unitsPerPixel))))
	s.scale = segment{
		from: problem.Point{X: margin, Y: y - 4},
		to:   problem.Point{X: margin + length/unitsPerPixel, Y: y - 4},
	}
	unit := layout.Unit
	if layout.Geographic {
		unit = "m"
	}
	if unit == "m" && length >= 1000 {
		length, unit = length/1000, "km"
	}
	text := strings.TrimSpace(number.Tidy(length)+" "+unit) + " (a larger stop has more students)"
	s.labels = append(s.labels, label{at: problem.Point{X: s.scale.to.X + 8, Y: y}, text: text, size: legendSize})
}
