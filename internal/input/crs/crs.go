// Package crs knows what the coordinates of a reference system measure.
package crs

import (
	"cmp"
	_ "embed"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"stopcover/problem"
)

// A Kind is a way in which coordinates relate to distances on the ground.
type Kind int

// The kinds.
const (
	// Unknown is for a file that does not say.
	Unknown Kind = iota
	Degrees
	// Plane has coordinates whose differences are lengths on the ground.
	Plane
	// The Mercators stretch with latitude, to double at 60 degrees.
	WebMercator
	WorldMercator
	// Other is a system that we cannot measure in.
	Other
)

// A System is a coordinate reference system.
type System struct {
	Kind Kind
	// Code is as in "EPSG:2180", and Name is what a .prj file says. Either may be empty.
	Code, Name string
	// Metres is the length of a Plane's unit, or 0 if it is unknown.
	Metres float64
}

// Unit returns the usual short name of a Plane's unit, or "".
func (s System) Unit() string {
	switch {
	case s.Metres == 1:
		return "m"
	case s.Metres == 1000:
		return "km"
	case math.Abs(s.Metres-0.3048) < 1e-5:
		return "ft"
	}
	return ""
}

//go:embed epsg.txt
var epsgTable string

var (
	epsgSpelling = regexp.MustCompile(`(?i)^.*EPSG.*[:/](\d+)$`)
	ogcDegrees   = regexp.MustCompile(`(?i)CRS:?(84h?|83|27)$`)
	esriMercator = regexp.MustCompile(`[:/]1021(00|13)$`)
)

// Named returns the system that GeoJSON or WKT names, as in urn:ogc:def:crs:EPSG::2180.
func Named(name string) System {
	switch {
	case name == "" || ogcDegrees.MatchString(name):
		return System{Kind: Degrees}
	case esriMercator.MatchString(name):
		return System{Kind: WebMercator, Code: "EPSG:3857"}
	}
	s := System{Code: epsgSpelling.ReplaceAllString(name, "EPSG:$1")}
	code, err := strconv.Atoi(strings.TrimPrefix(s.Code, "EPSG:"))
	for line := range strings.Lines(epsgTable) {
		if words := strings.Fields(line); err == nil && words[0] != "#" &&
			slices.ContainsFunc(words[1:], func(span string) bool {
				return holds(span, code)
			}) {
			s.Kind = cmp.Or(
				map[string]Kind{
					"degree":         Degrees,
					"web-mercator":   WebMercator,
					"world-mercator": WorldMercator,
					"other":          Other,
				}[words[0]],
				Plane,
			)
			s.Metres, _ = strconv.ParseFloat(words[0], 64)
		}
	}
	return s
}

// holds reads a span such as 7 or 7-9.
func holds(span string, code int) bool {
	first, last, _ := strings.Cut(span, "-")
	low, _ := strconv.Atoi(first)
	high, _ := strconv.Atoi(cmp.Or(last, first))
	return low <= code && code <= high
}

var (
	wktStart = regexp.MustCompile(`(PROJ|GEOG|GEOD)CR?S\s*\[\s*"([^"]*)"`)
	wktUnit  = regexp.MustCompile(`UNIT\s*\[\s*"[^"]*"\s*,\s*([\d.eE+-]+)`)
	wktCode  = regexp.MustCompile(`(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\s*\]\s*$`)
)

// FromWKT reads the text of a .prj file.
func FromWKT(text string) System {
	start := wktStart.FindStringSubmatch(text)
	units := wktUnit.FindAllStringSubmatch(text, -1)
	if code := wktCode.FindStringSubmatch(text); code != nil {
		if s := Named("EPSG:" + code[1]); s.Kind != Unknown {
			return s
		}
	}
	if start == nil || units == nil {
		return System{}
	}
	s := System{Name: start[2]}
	lower := strings.ToLower(text)
	unit, _ := strconv.ParseFloat(units[len(units)-1][1], 64)
	has := func(words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(lower, word) })
	}
	switch {
	case start[1] != "PROJ" && !has(`"grad`):
		s.Kind = Degrees
	case has("auxiliary_sphere", "web_mercator", "pseudo-mercator", "pseudo_mercator"):
		s.Kind = WebMercator
	case has("world_mercator", "world mercator"):
		s.Kind = WorldMercator
	case start[1] != "PROJ" || has(`["mercator`, "plate_carree", "equidistant_cylindrical", "equirectangular"):
		s.Kind = Other
	default:
		s.Kind, s.Metres = Plane, unit
	}
	return s
}

// ToDegrees turns a point of either Mercator into longitude and latitude.
func (s System) ToDegrees(p problem.Point) problem.Point {
	const radius, eccentricity = 6_378_137, 0.0818191908426 // of WGS 84
	latitude := math.Atan(math.Sinh(p.Y / radius))
	for i := 0; i < 8 && s.Kind == WorldMercator; i++ {
		latitude = math.Atan(math.Sinh(p.Y/radius + eccentricity*math.Atanh(eccentricity*math.Sin(latitude))))
	}
	return problem.Point{X: p.X / radius * 180 / math.Pi, Y: latitude * 180 / math.Pi}
}
