package points_test

import (
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"stopcover/internal/input/parsed"
	"stopcover/internal/input/points"
	"stopcover/internal/input/request"
	"stopcover/internal/input/sheet"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

// read takes each file as a table or as GeoJSON.
func read(stops, students string, input request.Input) (*parsed.Content, error) {
	files := map[string]*points.File{}
	for kind, text := range map[string]string{"stop": stops, "student": students} {
		source, err := points.FromTable(sheet.FromText(text, 0), kind, input)
		if strings.HasPrefix(text, "{") {
			source, err = points.FromGeoJSON(text)
		}
		if err == nil {
			files[kind], err = points.Read(source, kind, kind+"s", input)
		}
		if err != nil {
			return nil, err
		}
	}
	return points.Align(files["stop"], files["student"], input, false)
}

func mustRead(t *testing.T, stops, students string, input request.Input) *parsed.Content {
	t.Helper()
	content, err := read(stops, students, input)
	if err != nil {
		t.Fatalf("%q: %v", stops, err)
	}
	return content
}

const home = "id,lat,lon\nann,42.5,-71.25\n"

func feature(geometry, crs string) string {
	return `{"type": "FeatureCollection", "crs": {"properties": {"name": "` + crs + `"}},
		"features": [{"properties": {"id": "Oak"}, "geometry": ` + geometry + `}]}`
}

// A hundredth of a degree of latitude is 1,111.95 m.
func TestEverySpellingOfAPlaceGivesTheSameWalk(t *testing.T) {
	var input request.Input
	for _, stops := range []string{
		"id,lat,lon\nOak,42.51,-71.25\n",
		"Länge;Breite;Haltestelle\n-71,25;42,51;Oak\n",
		"id,lat,lon\nOak,42°30′36″N,71°15′W\n",
		"id,geometry\nOak,POINT (-71.25 42.51)\n",
		"stop_id,stop_lat,stop_lon,location_type\nHall,42.5,-71.25,1\nOak,42.51,-71.25,0\n",
		feature(`{"type": "Point", "coordinates": [-71.25, 42.51]}`, ""),
		feature(`{"type": "MultiPoint", "coordinates": [[-71.25, 42.51]]}`, ""),
	} {
		testkit.AssertWalks(t, mustRead(t, stops, home, input), 2000, "ann: Oak=1112")
	}
}

// The textbook projection, on a sphere of 6,378,137 m, puts 10° E and 45° N here.
func TestWebMercatorIsTurnedIntoDegrees(t *testing.T) {
	var input request.Input
	stops := feature(`{"type": "Point", "coordinates": [1113194.908, 5621521.486]}`, "EPSG:3857")
	got := mustRead(t, stops, "id,lat,lon\nann,45.001,10\n", input).Stops.At[0]
	if math.Hypot(got.X-10, got.Y-45) > 1e-7 {
		t.Errorf("the stop is at %v", got)
	}
}

func TestPlanePointsKeepTheirNamesLimitsAndUnit(t *testing.T) {
	var input request.Input
	input.MaxWalkColumn = "limit"
	content := mustRead(t, "id,name,x_ft,y_ft\nA,Oak,300,400\n", "id,x_ft,y_ft,limit\nann,600,800,700\n", input)
	testkit.AssertWalks(t, content, 500, "ann: A=500")
	if !slices.Equal(content.Stops.Names, []string{"Oak"}) || !slices.Equal(content.Limits, []float64{700}) {
		t.Errorf("the names are %q, and the limits %v", content.Stops.Names, content.Limits)
	}
	if content.Metres != 0.3048 {
		t.Errorf("the unit is %v m", content.Metres)
	}
}

func TestFlagsNameTheColumnsOfEachFile(t *testing.T) {
	var input request.Input
	input.XColumn = "across,e"
	input.YColumn = "up,n"
	content := mustRead(t, "up,across\n400,300\n", "e,n\n310,420\n", input)
	got := slices.Concat(content.Stops.At, content.Students.At)
	if want := []problem.Point{{X: 300, Y: 400}, {X: 310, Y: 420}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestHomesWithoutATruePlaceAreStranded(t *testing.T) {
	var input request.Input
	students := home + "bob,,\ncy,0,0\ndi,42.501,-71.25\neve,42.502,-71.25\n"
	stranded := mustRead(t, "id,lat,lon\nOak,42.51,-71.25\n", students, input).Students.Stranded
	want := map[int]string{1: "line 3 has no coordinates", 2: "line 4 has the coordinates 0,0"}
	if !maps.Equal(stranded, want) {
		t.Errorf("got %v", stranded)
	}
}

func TestStopsThatCannotBePlacedAreRefused(t *testing.T) {
	var input request.Input
	for stops, want := range map[string]string{
		"id,lat,lon\nOak,42.5,-71\nElm,,\n":   "line 3: the stop has no coordinates",
		"id,lat,lon\nOak,91,-71\n":            "latitude 91 is out of range",
		"id,lat,lon\nOak,42,-181\n":           "longitude -181 is out of range",
		"id,lat,lon\nOak,71°W,42°N\n":         "is the other coordinate",
		"id,lat,lon\nOak,42°61′N,71°W\n":      "is no angle",
		"id,a,b\nOak,42.5,-71\n":              "no columns named lat and lon",
		"id,x,y\nOak,330000,4700000\n":        "export both in one reference system",
		feature(`{"type": "LineString"}`, ""): "not a Point",
	} {
		_, err := read(stops, home, input)
		testkit.AssertError(t, err, want)
	}
}
