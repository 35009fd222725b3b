package router_test

import (
	"slices"
	"testing"

	"stopcover/internal/input/parsed"
	"stopcover/internal/input/request"
	"stopcover/internal/input/router"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

func read(text string, input request.Input) (*parsed.Content, error) { return router.Read(text, input) }

func assertReads(t *testing.T, text string, input request.Input, want string) *parsed.Content {
	t.Helper()
	content, err := read(text, input)
	if err != nil {
		t.Fatal(err)
	}
	testkit.AssertWalks(t, content, 100, want)
	return content
}

func TestEveryDialectGivesTheSameWalks(t *testing.T) {
	for name, c := range map[string]struct {
		text   string
		metres float64
	}{
		"OSRM":            {`{"code": "Ok", "distances": [[1, null], [3, 4]], "durations": [[9, 9], [9, 9]]}`, 1},
		"OSRM's estimate": {`{"distances": [[1, 2], [3, 4]], "fallback_speed_cells": [[0, 1]]}`, 1},
		"openrouteservice": {
			`{"distances": [[1, -1], [3, 4]], "metadata": {"query": {"units": "mi"}}}`, 1609.344},
		"Valhalla's tables": {`{"sources_to_targets": {"distances": [[1, null], [3, 4]]}}`, 1000},
		"Valhalla's cells": {`{"units": "miles", "sources_to_targets": [
			[{"distance": 1, "time": 9}, {"distance": null}],
			[{"distance": 3, "from_index": 1, "to_index": 0}, {"distance": 4}]]}`, 1609.344},
		"Google": {`{"status": "OK", "rows": [
			{"elements": [{"distance": {"value": 1}, "duration": {"value": 9}}, {"status": "ZERO_RESULTS"}]},
			{"elements": [{"distance": {"value": 3}}, {"distance": {"value": 4}}]}]}`, 1},
	} {
		t.Run(name, func(t *testing.T) {
			var input request.Input
			if got := assertReads(t, c.text, input, "1: 1=1 2=3; 2: 2=4").Metres; got != c.metres {
				t.Errorf("the unit is %v m, want %v", got, c.metres)
			}
		})
	}
}

func TestDurationsServeIfAskedForOrAlone(t *testing.T) {
	var input request.Input
	assertReads(t, `{"durations": [[60]]}`, input, "1: 1=60")
	input.DistanceColumn = "durations"
	content := assertReads(t, `{"distances": [[80]], "durations": [[60]]}`, input, "1: 1=60")
	if content.Unit != "s" || content.Metres != 0 {
		t.Errorf("the unit is %q, of %v m", content.Unit, content.Metres)
	}
}

func TestTransposingMakesStudentsOfTheSources(t *testing.T) {
	var input request.Input
	input.Transpose = true
	content := assertReads(t, `{"distances": [[1, 2]], "sources": [{"location": [10, 50]}],
		"destinations": [{"location": [11, 51]}, {"location": [12, 52]}]}`, input, "1: 1=1 2=2")
	if !slices.Equal(content.Students.At, []problem.Point{{X: 10, Y: 50}}) {
		t.Errorf("the students are at %v", content.Students.At)
	}
	if got := content.PlaceOfPair(1); got != `row 1 of "distances", value 2` {
		t.Errorf("the second pair is at %s", got)
	}
}

func TestFaultyRepliesAreRefused(t *testing.T) {
	const places = `[{"location": [1, 2]}, {"location": [3, 4]}]`
	const square = `{"distances": [[0, 1], [1, 0]], "sources": ` + places + `, "destinations": ` + places + `}`
	var input request.Input
	for text, want := range map[string]string{
		`{"code": "NoTable"}`:                         `answered with an error: "NoTable"`,
		`{"status": "DENIED", "rows": []}`:            `answered with an error: "DENIED"`,
		`{"type": "FeatureCollection"}`:               `has no "distances" or "durations"`,
		`{"distances": [[]]}`:                         `no table of "distances"`,
		`{"distances": [[1, 2], [3]]}`:                `row 2 of "distances" has 1 values, and the first 2`,
		`{"distances": [[1, -2]]}`:                    "value 2 is negative",
		`{"sources_to_targets": [[{"to_index": 1}]]}`: "out of order",
		square: "every place is both a source and a destination",
	} {
		_, err := read(text, input)
		testkit.AssertError(t, err, want)
	}
	input.AsIs = true
	assertReads(t, square, input, "1: 1=0 2=1; 2: 1=1 2=0")
}
