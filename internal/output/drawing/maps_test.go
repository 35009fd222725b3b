package drawing

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"math"
	"strings"
	"testing"

	"stopcover/greedy"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

func TestMapsOfOneSpotWithHostileIDs(t *testing.T) {
	points := problem.Points{At: []problem.Point{{X: 17, Y: 52}}, IDs: []string{"</title><script>alert(1)</script>\x01"}, Geographic: true}
	in, err := problem.FromPoints(points, points, problem.Access{})
	if err != nil {
		t.Fatal(err)
	}
	drawn := map[string]*bytes.Buffer{}
	for _, format := range MapFormats {
		drawn[format] = new(bytes.Buffer)
		if err := Map(drawn[format], format, in, Panel{Title: "<b>", Result: testkit.Solve(t, greedy.Paper{}, in, problem.Options{})}); err != nil {
			t.Fatal(err)
		}
	}
	for _, unwanted := range []string{"<script>alert", "<b>", "NaN", "http"} {
		if strings.Contains(drawn["html"].String(), unwanted) {
			t.Errorf("the page has %q", unwanted)
		}
	}
	if _, err := png.Decode(drawn["png"]); err != nil {
		t.Error(err)
	}
	for decoder := xml.NewDecoder(drawn["svg"]); err == nil; {
		_, err = decoder.Token()
	}
	if !errors.Is(err, io.EOF) {
		t.Errorf("the SVG is not well formed: %v", err)
	}
}

func TestAHomeFarAwayOrNowhereLeavesTheMapAlone(t *testing.T) {
	stops := problem.Points{At: []problem.Point{{X: 17, Y: 52}}, Geographic: true}
	homes := problem.Points{At: []problem.Point{{X: 17, Y: 52.1}, {}, {X: math.NaN(), Y: math.NaN()}}, Geographic: true, Stranded: map[int]string{2: "no coordinates"}}
	in, err := problem.FromPoints(stops, homes, problem.Access{MaxWalk: 20_000, SkipUnreachable: true})
	if err != nil {
		t.Fatal(err)
	}
	var svg strings.Builder
	err = Map(&svg, "svg", in, Panel{Result: testkit.Solve(t, greedy.Paper{}, in, problem.Options{})})
	if text := svg.String(); err != nil || strings.Contains(text, "NaN") || !strings.Contains(text, ">1 km (") || !strings.Contains(text, "coordinates: 2<") {
		t.Errorf("got %s, %v", text, err)
	}
}
