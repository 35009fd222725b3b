package reader_test

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"stopcover/internal/output/planfile"
	"stopcover/internal/testkit"
	"stopcover/problem"
	"stopcover/problem/format"
)

const geoStops = "id,lat,lon\nA,52,17\nB,52.01,17\n"

func feature(properties, coordinates string) string {
	return `{"type":"FeatureCollection","features":[{"type":"Feature","properties":` + properties + `,"geometry":{"type":"Point","coordinates":` + coordinates + `}}]}`
}

func TestPoints(t *testing.T) {
	// 0.001 degrees of latitude are 111.195 m.
	for name, c := range map[string]struct {
		stops, students string
		input           format.Input
		want            string
	}{
		"metres":      {geoStops, "Name;Longitude;Latitude\nu;17;52,001\n", format.Input{MaxWalk: "112"}, "u: A=111.2"},
		"miles":       {geoStops, "lat,lon\n52.001,17\n", format.Input{MaxWalk: "0.63 mi"}, "1: A=111.2 B=1000.8"},
		"own limit":   {geoStops, "id,lat,lon,far\nu,52.001,17,1.1\nv,52.001,17,\n", format.Input{MaxWalk: "400ft", MaxWalkColumn: "far", MaxWalkUnit: "km"}, "u: A=111.2 B=1000.8; v: A=111.2"},
		"GeoJSON":     {geoStops, feature(`{"id":1.10,"far":200}`, "[17,52.001,80]"), format.Input{MaxWalkColumn: "far"}, "1.10: A=111.2"},
		"workbook":    {geoStops, workbook(nil, []any{"Students"}, []any{"id", "lat", "lon"}, []any{"007", 52.001, 17}), format.Input{MaxWalk: "200"}, "007: A=111.2"},
		"plane":       {"x,y\n0,0\n", "y,x\n3,4\n", format.Input{MaxWalk: "5"}, "1: 1=5"},
		"degrees":     {geoStops, "X,Y\n17,52.001\n", format.Input{MaxWalk: "200", LonColumn: "x", LatColumn: "y"}, "1: A=111.2"},
		"two names":   {"Breite;Laenge\n52.001;17\n", "n,e\n52,17\n", format.Input{MaxWalk: "200", LatColumn: "Breite,n", LonColumn: "Laenge,e"}, "1: 1=111.2"},
		"one column":  {"name,\"lat, lon\"\nA,\"52.0, 17.0\"\n", "id,lon_lat\n1,17.0 52.001\n", format.Input{MaxWalk: "200"}, "1: A=111.2"},
		"no header":   {"17,52,A\n", "u,52.001,17\n", format.Input{MaxWalk: "200", LatColumn: "2", LonColumn: "1,3", StopColumn: "3"}, "1: A=111.2"},
		"GTFS":        {zipped("agency.txt", "x", "stops.txt", "stop_id,stop_lat,stop_lon,location_type\nA,52,17,\nS,52,17,1\nN,,,3\n"), "lat,lon\n52.001,17\n", format.Input{MaxWalk: "200"}, "1: A=111.2"},
		"shapefile":   {zipped("s.shp", shapes(1000, 2000), "s.dbf", attributes("\xa3\xf3d\x9f"), "s.cpg", "1250", "s.prj", statePlane), "x,y\n1000,2300\n", format.Input{MaxWalk: "100m"}, "1: Łódź=300"},
		"not found":   {geoStops, "id,lat,lon\nu,52.001,17\nv,0,0\nw,,\n", format.Input{MaxWalk: "200", SkipUnreachable: true}, "u: A=111.2"},
		"flags, JSON": {geoStops, `{"crs":{"properties":{"name":"local"}},` + feature("{}", "[17,52.001]")[1:], format.Input{MaxWalk: "200", LonColumn: "x", LatColumn: "y"}, "1: A=111.2"},
		"renumber":    {geoStops, "id,lat,lon\nu,52,17\nu,52,17\n", format.Input{MaxWalk: "1", NumberIDs: "students"}, "1: A=0; 2: A=0"},
	} {
		c.input.Stops, c.input.Students = testkit.Save(t, c.stops), testkit.Save(t, c.students)
		if in, _, err := format.Load(c.input); err != nil || testkit.Spell(in) != c.want {
			t.Errorf("%s: got %v, %v; want %q", name, in, err, c.want)
		}
	}
}

func TestPointErrorsAndHints(t *testing.T) {
	for students, want := range map[string]string{
		"id,lat,lon\nu,52,17\nv,52,17\nu,52,17\n": `line 4: duplicate student id "u", first on line 2; name another column with --student-column`,
		"id,lat,lon\nu,152,17\n":                  "line 2: latitude 152 is out of range",
		"id,lat,lon\nu,x,17\n":                    `line 2, column "lat"`,
		"id,lat,lon\nu,17,52\n":                   "latitude and longitude seem to be swapped",
		"id,x,y\nu,17,52\n":                       "--lon-column x --lat-column y",
		"id,north,east\nu,52,17\n":                `The columns are "id", "north", "east"`,
		"id,lat,lon,lat\nu,52,17,1\n":             "both named",
		feature("{}", "[17,null]"):                "feature 1: its coordinates are not two numbers",
		feature("{}", "[17,52]")[:70]:             "truncated",
	} {
		_, notes, err := format.Load(format.Input{Stops: testkit.Save(t, geoStops), Students: testkit.Save(t, students), MaxWalk: "400"})
		if err == nil || !strings.Contains(err.Error()+strings.Join(notes, "\n"), want) {
			t.Errorf("%q: got %v and %q, want %q", students, err, notes, want)
		}
	}
}

func TestAProjectedSystemIsKeptAndCompared(t *testing.T) {
	in := func(system string) string {
		return testkit.Save(t, `{"crs":{"type":"name","properties":{"name":"`+system+`"}},`+feature("{}", "[637000,486000]")[1:])
	}
	input := format.Input{Stops: in("urn:ogc:def:crs:EPSG::2180"), Students: in("EPSG:2180"), MaxWalk: "1"}
	instance, _, err := format.Load(input)
	if err != nil {
		t.Fatal(err)
	}
	var written strings.Builder
	result, _ := instance.Check(problem.Solution{Assignment: []int32{0}})
	if err := planfile.WriteGeoJSON(&written, instance, result); err != nil || !json.Valid([]byte(written.String())) || !strings.Contains(written.String(), `"name":"EPSG:2180"`) {
		t.Errorf("got %s, %v", &written, err)
	}
	input.Students = in("EPSG:2177")
	if _, _, err := format.Load(input); err == nil || !strings.Contains(err.Error(), "EPSG:2180, but the students in EPSG:2177") {
		t.Errorf("got %v", err)
	}
}

const statePlane = `PROJCS["Long_Island",GEOGCS["G",UNIT["Degree",0.017]],UNIT["Foot_US",0.3048006096]]`

func zipped(namesAndContents ...string) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for pair := range slices.Chunk(namesAndContents, 2) {
		w, _ := archive.Create(pair[0])
		_, _ = w.Write([]byte(pair[1]))
	}
	_ = archive.Close()
	return packed.String()
}

// shapes returns a .shp file with one point.
func shapes(x, y float64) string {
	shp := make([]byte, 112)
	for at, value := range map[int]uint32{0: 9994, 24: 64, 104: 10, 108: 1 << 24} {
		binary.BigEndian.PutUint32(shp[at:], value)
	}
	return string(binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(shp, math.Float64bits(x)), math.Float64bits(y)))
}

// attributes returns a .dbf file with one name.
func attributes(name string) string {
	dbf := make([]byte, 64)
	dbf[4], dbf[8], dbf[10], dbf[43], dbf[48] = 1, 65, byte(1+len(name)), 'C', byte(len(name))
	copy(dbf[32:], "name")
	return string(dbf) + "\r " + name
}

func FuzzShapefile(f *testing.F) {
	f.Add(shapes(1, 2), attributes("A"), statePlane)
	f.Fuzz(func(t *testing.T, shp, dbf, prj string) {
		path := testkit.Save(t, zipped("s.shp", shp, "s.dbf", dbf, "s.prj", prj))
		if d, err := format.Read(format.Input{Stops: path, Students: path}); err == nil {
			mustSolve(t, d)
		}
	})
}

func TestWalksGoOnTheMapAndNoStudentIsLost(t *testing.T) {
	input := format.Input{
		File: testkit.Save(t, "stop,student,distance\nB,7,5\n"), Stops: testkit.Save(t, geoStops),
		Students: testkit.Save(t, "id,lat,lon,far\n8,52,17,9\n007,52.5,17,5\n"), MaxWalkColumn: "far", SkipUnreachable: true,
	}
	in, _, err := format.Load(input)
	if err != nil {
		t.Fatal(err)
	}
	if l := in.Layout(); testkit.Spell(in) != "7: B=5" || l.Stops[0].Y != 52.01 || l.Students[0].Y != 52.5 || in.Skipped()[0].Student != "8" || in.WalkUnit() != "" {
		t.Errorf("got %s, %+v, %+v", testkit.Spell(in), l, in.Skipped())
	}
	input.File = testkit.Save(t, "stop,student,distance\nC,8,5\n")
	if _, _, err := format.Load(input); err == nil || !strings.Contains(err.Error(), `has the stop "C", but`) {
		t.Errorf("got %v", err)
	}
}
