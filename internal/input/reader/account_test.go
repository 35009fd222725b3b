package reader_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"stopcover/internal/testkit"
	"stopcover/problem/format"
)

func TestWhatIsLeftOverIsAQuestion(t *testing.T) {
	const pairs = "stop,student,distance\nA,u,120\nB,u,300\nA,v,410\n"
	for content, want := range map[string]string{
		pairs + "North school only\nB,v,90\n":                                       "line 5 is no record",
		pairs + "student,stop,distance\nv,B,90\n":                                   "line 5: the header comes again",
		pairs + "\n9 rows selected.\n":                                              "line 6 counts 9 rows, but 3",
		pairs + ",w,90\n":                                                           `line 5, column "stop": the id is blank`,
		pairs + "B,v,0.3 km\n":                                                      "line 2 has a walk without a unit",
		"stop,student,distance\nA,u,5 min\nB,u,300 m\n":                             "give all as lengths, or all as times",
		"stop,student,distance\nA,u,1.2 km\nB,u,300 m\n":                            "the walking limit must name its own",
		"stop,student,distance,walk_distance\nA,u,120,190\n":                        "--distance-column walk_distance",
		pairs + "A*,w,90\n":                                                         `"A" and "A*" may be one`,
		pairs + "ditto,w,90\n":                                                      "may stand for the id above",
		"stop,student,distance,unit\nA,u,120,m\nB,u,1,km\n":                         "the walking limit must name its own",
		"Row Labels,Sum of distance\nOak,370\nAnn,120\nBen,250\nElm,640\nAnn,640\n": "show it in tabular form",
		"stop,a,b,c,d\nElm,10,70,35,90\nOak,50,20,80,40\nAsh,30,45,20,80\nHajonta,20,25,31.2,26.5\n": "is the standard deviation",
		"student,stops\nu,A1;B1\nv,B1\n":                         "each line seems to list",
		"stop,u,v\nA,1,2\nstop,v,u\nB,3,4\n":                     "line 3: a second header",
		"NAME cover\nROWS\n N stops\n G u\nCOLUMNS\n":            "in MPS form",
		`<?xml version="1.0"?><gpx><wpt lat="1" lon="2"/></gpx>`: "a GPX file",
		`{"rows":[],"status":"REQUEST_DENIED"}`:                  "REQUEST_DENIED",
		"stop,a,b,c,d,e\nElm,10,70,35,90,12\nOak,55,20,80,41,66\nAsh,32,48,19,77,95\nKaikki,97,138,134,208,173\n": `line 5: "Kaikki" is the total`,
	} {
		if _, _, err := format.Load(format.Input{File: testkit.Save(t, content), MaxWalk: "400"}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", content, err, want)
		}
	}
}

func TestUnitsAreConverted(t *testing.T) {
	for content, want := range map[string]float64{
		"stop,student,distance\n,,ft\nA,u,1300\n":                                  1300,
		"stop,student,distance\nA,u,0.3 km\nB,u,700 m\n":                           300,
		"stop,u (km),v (m)\nA,0.39,100\nB,0.41,200\n":                              390,
		"stop,student,distance,unit\nA,u,120,m\nB,u,1,km\n":                        120,
		"stop,u,v\n,km,km\nA,0.39,0.1\nB,0.41,0.2\n":                               0.39,
		`{"sources_to_targets":{"distances":[[0.24],[0.26]]},"units":"miles"}`:     0.24,
		`{"sources_to_targets":[[{"distance":0.39,"to_index":0.0}],[{"time":1}]]}`: 0.39,
	} {
		in := mustLoad(t, format.Input{File: testkit.Save(t, content), MaxWalk: "400m"})
		if walks := in.WalksOf(0); len(walks) != 1 || walks[0] != want {
			t.Errorf("%q: the walks within 400 m are %v, want %v", content, walks, want)
		}
	}
}

func TestACommentThatCouldBeARecordIsToldOf(t *testing.T) {
	_, notes, err := format.Load(format.Input{File: testkit.Save(t, "stop,student,distance\nA,u,120\n# 12 Main St,v,50\n")})
	if err != nil || !strings.Contains(fmt.Sprint(notes), "line 3 is left out as a comment") {
		t.Errorf("%q, %v", notes, err)
	}
}

func TestAnglesAreReadInEverySpelling(t *testing.T) {
	stops := testkit.Save(t, "lat,lon\n-33.5125,-70.75\n")
	for _, place := range []string{`33°30'45"S	70°45'W`, "S33°30.75'	W70.75", "-33°30′45″	-70°45′00″", "33 30 45 S	70 45 0 W", "-33.5125°	-70.75°"} {
		homes := testkit.Save(t, "lat\tlon\n"+strings.Repeat(strings.ReplaceAll(place, `"`, "''")+"\n", 3))
		if walk := mustLoad(t, format.Input{Stops: stops, Students: homes, MaxWalk: "9m"}).WalksOf(0)[0]; math.Abs(walk) > 0.01 {
			t.Errorf("%s is %v m off", place, walk)
		}
	}
	for place, want := range map[string]string{"70°45'W,33°30'S": "the other coordinate", "-33°30'S,70°45'W": "twice", "33°75'S,70°45'W": "no angle"} {
		_, _, err := format.Load(format.Input{Stops: stops, Students: testkit.Save(t, "lat,lon\n"+place+"\n"), MaxWalk: "9m"})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", place, err)
		}
	}
}

func TestAHomeAtItsStopIsNoCode(t *testing.T) {
	for seed := range uint64(200) {
		town := newTown(seed)
		input := format.Input{MaxWalk: "400"}
		// Two siblings live at each of the first three stops.
		for _, stop := range town.stops[:3] {
			for i, other := range town.stops {
				walk := math.Round(stop.MetresTo(other))
				town.walks[i] = append(town.walks[i], walk, walk)
			}
			town.homes = append(town.homes, stop, stop)
		}
		var text strings.Builder
		for _, row := range town.numberedMatrix() {
			text.WriteString(strings.Join(row, ",") + "\n")
		}
		input.File = testkit.Save(t, text.String())
		if _, _, err := format.Load(input); err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
}

func (t town) numberedMatrix() [][]string {
	rows := [][]string{{"stop"}}
	for student := range t.homes {
		rows[0] = append(rows[0], fmt.Sprint("h", student))
	}
	for stop, walks := range t.walks {
		row := []string{fmt.Sprint("s", stop)}
		for _, walk := range walks {
			row = append(row, fmt.Sprint(walk))
		}
		rows = append(rows, row)
	}
	return rows
}
