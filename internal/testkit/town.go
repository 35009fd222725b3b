package testkit

import (
	"fmt"
	"math"
	"strings"

	"stopcover/problem"
)

// At returns a place so many metres east and north of a spot on the equator.
func At(east, north float64) problem.Point {
	const metresPerDegree = 6_371_008.8 * math.Pi / 180
	return problem.Point{
		X: math.Round((10+east/metresPerDegree)*1e7) / 1e7,
		Y: math.Round(north/metresPerDegree*1e7) / 1e7,
	}
}

// An Extract is an invented OpenStreetMap file. Tags are written "highway=path foot=no".
type Extract struct {
	elements strings.Builder
	ways     int
}

// Node adds a node at [At].
func (e *Extract) Node(id int, east, north float64, tags string) {
	p := At(east, north)
	fmt.Fprintf(&e.elements, "<node id=\"%d\" lat=\"%.7f\" lon=\"%.7f\">%s</node>\n", id, p.Y, p.X, tagsOf(tags))
}

// Way adds a way.
func (e *Extract) Way(tags string, nodes ...int) {
	e.ways++
	fmt.Fprintf(&e.elements, `<way id="%d">`, e.ways)
	for _, id := range nodes {
		fmt.Fprintf(&e.elements, `<nd ref="%d"/>`, id)
	}
	fmt.Fprintf(&e.elements, "%s</way>\n", tagsOf(tags))
}

func tagsOf(tags string) (elements string) {
	for _, tag := range strings.Fields(tags) {
		key, value, _ := strings.Cut(tag, "=")
		elements += fmt.Sprintf(`<tag k=%q v=%q/>`, key, value)
	}
	return elements
}

func (e *Extract) String() string { return "<osm>\n" + e.elements.String() + "</osm>\n" }
