package streets_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"math"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"stopcover/internal/input/streets"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

var at = testkit.At

func networkOf(tb testing.TB, text string, avoid ...string) *streets.Network {
	tb.Helper()
	n, err := streets.Read(testkit.Save(tb, text), streets.Options{MaxSnap: streets.DefaultMaxSnap, AvoidRoads: avoid, Homes: true})
	if err != nil {
		tb.Fatal(err)
	}
	return n
}

func geographic(points ...problem.Point) problem.Points {
	return problem.Points{At: points, Geographic: true}
}

// walkOf returns the walk in whole metres, or why there is none. It holds the route to that length.
func walkOf(t *testing.T, n *streets.Network, home, stop problem.Point) string {
	t.Helper()
	town, err := n.Place(geographic(stop), geographic(home))
	if err != nil {
		return err.Error()
	}
	in, err := town.Instance(problem.Access{MaxWalk: 1e5})
	if err != nil {
		return err.Error()
	}
	walk, _ := in.Distance(0, 0)
	if drawn := lengthOf(n.Routes(stop, []problem.Point{home}, walk)[0]); math.Abs(drawn-walk) > 0.1 {
		t.Errorf("a walk of %v has a route of %v", walk, drawn)
	}
	return fmt.Sprintf("%.0f m walk", walk)
}

func lengthOf(route []problem.Point) (length float64) {
	for i := 1; i < len(route); i++ {
		length += route[i-1].MetresTo(route[i])
	}
	return length
}

// Two banks of a river, 200 m apart, have a bridge 1000 m along. A shortcut by node 5 joins their starts.
func river(shortcut, middle string) *testkit.Extract {
	e := new(testkit.Extract)
	e.Way("highway=residential name=South", 1, 2) // before its nodes
	e.Node(1, 0, 0, "")
	e.Node(2, 1000, 0, "")
	e.Node(3, 1000, 200, "")
	e.Node(4, 0, 200, "")
	if middle != "missing" {
		e.Node(5, 0, 100, middle)
	}
	e.Way("highway=residential bridge=yes oneway=yes", 2, 3)
	e.Way("highway=residential name=North oneway=yes", 3, 4)
	e.Way(shortcut, 1, 5, 4)
	return e
}

func TestWhichWaysCanBeWalked(t *testing.T) {
	const short, long = "200 m walk", "2200 m walk"
	for _, c := range []struct{ way, node, want string }{
		{"waterway=canal", "", long},
		{"route=ferry", "", long},
		{"highway=motorway", "", long},
		{"highway=construction", "", long},
		{"highway=trunk", "", short},
		{"highway=trunk motorroad=yes", "", long},
		{"highway=cycleway", "", short},
		{"highway=pedestrian area=yes", "", short},
		{"highway=path foot=no", "", long},
		{"highway=service access=private", "", long},
		{"highway=service access=private foot=yes", "", short},
		{"highway=path", "barrier=gate", short},
		{"highway=path", "barrier=gate access=private", long},
		{"highway=path", "barrier=gate access=no foot=yes", short},
		{"highway=path", "access=private", short},
		{"highway=path", "missing", long},
	} {
		if got := walkOf(t, networkOf(t, river(c.way, c.node).String()), at(0, 0), at(0, 200)); got != c.want {
			t.Errorf("%s, through a node with %q: %s, want %s", c.way, c.node, got, c.want)
		}
	}
}

func TestHowPointsJoin(t *testing.T) {
	e := river("", "")
	e.Node(6, 400, 40, "")
	e.Node(7, 600, 40, "")
	e.Way("highway=footway", 6, 7) // a small island
	e.Node(8, 0, 2000, "")
	e.Node(9, 1000, 2000, "")
	e.Way("highway=residential", 8, 9) // a large one
	n := networkOf(t, e.String())
	for _, c := range []struct {
		home, stop problem.Point
		want       string
	}{
		{at(450, -20), at(550, -30), "150 m walk"},
		{at(500, 45), at(1000, 0), "545 m walk"},
		{at(-30, -40), at(100, 0), "150 m walk"},
		{at(500, 340), at(0, 0), "m from the nearest street, and --max-snap is 100 m"},
		{at(500, 1000), at(0, 0), "more than 500 m from any street"},
		{at(500, 1990), at(0, 0), "no walk leads from its street"},
		{at(50_000, 0), at(0, 0), "extract of another town"},
		{at(0, 0), at(500, 1000), "no stop is near its streets"},
		{problem.Point{X: 0, Y: 10}, at(0, 0), "seem to be swapped"},
	} {
		if got := walkOf(t, n, c.home, c.stop); !strings.Contains(got, c.want) {
			t.Errorf("from %v: %s, want %s", c.home, got, c.want)
		}
	}
	town, err := n.Place(geographic(at(0, 0), at(500, 1000)), geographic(at(0, 0), at(500, 340), at(9000, 0), at(-900, 0)))
	if err != nil || len(town.Notes) != 2 || !strings.Contains(town.Notes[0], "2 outside the extract and 1 more than 100 m") || !strings.Contains(town.Notes[1], `1, such as "2"`) {
		t.Errorf("%q, %v", town.Notes, err)
	}
}

// A primary road runs north. Two streets cross it, at nodes 2 and 5, and a lane also ends at node 2.
func mainRoad(crossing string) *testkit.Extract {
	e := new(testkit.Extract)
	for i, p := range [][2]float64{{-300, 0}, {0, 0}, {300, 0}, {-300, 400}, {0, 400}, {300, 400}, {0, -300}, {0, 700}, {-300, -400}} {
		e.Node(i+1, p[0], p[1], map[int]string{5: crossing}[i+1])
	}
	e.Way("highway=primary", 7, 2, 5, 8)
	e.Way("highway=residential", 1, 2, 3, 6, 5, 4, 1)
	e.Way("highway=residential", 2, 9)
	return e
}

func TestRoadsToAvoid(t *testing.T) {
	for _, c := range []struct {
		crossing, avoid string
		home            problem.Point
		want            string
	}{
		{"", "trunk", at(100, 0), "200 m walk"},
		{"", "primary", at(100, 0), "no walk leads"},
		{"highway=crossing crossing=unmarked", "primary", at(100, 0), "no walk leads"},
		{"highway=crossing crossing=zebra", "primary", at(100, 0), "1800 m walk"},
		{"highway=traffic_signals", "primary", at(100, 0), "1800 m walk"},
		{"", "primary", at(-30, -40), "150 m walk"},
		{"", "primary", at(10, -200), "on its side of the roads"},
		{"", "primary", at(5, -90), "no walk leads"}, // the lane is nearer, but across the road
	} {
		if got := walkOf(t, networkOf(t, mainRoad(c.crossing).String(), c.avoid), c.home, at(-100, 0)); !strings.Contains(got, c.want) {
			t.Errorf("avoiding %s, with %q, from %v: %s, want %s", c.avoid, c.crossing, c.home, got, c.want)
		}
	}
}

func TestCandidates(t *testing.T) {
	e := river("highway=residential name=West", "")
	for id, p := range map[int][2]float64{6: {-100, 0}, 7: {-200, 50}, 8: {-200, -50}, 9: {1100, 0}, 10: {-50, 100}} {
		e.Node(id, p[0], p[1], "")
	}
	e.Way("highway=residential name=South", 1, 6, 7)
	e.Way("highway=residential name=Close", 6, 8)
	e.Way("highway=service", 2, 9)
	e.Way("highway=residential name=Edge", 5, 10, 99) // it goes on beyond the extract
	e.Way("highway=residential", 3, 2)                // a second way makes no corner
	n := networkOf(t, e.String())
	list := func(p problem.Points) string { return fmt.Sprint(p.IDs, p.Names) }
	if got := list(n.Candidates(true, 0)); got != "[1 5 6] [South & West Edge & West Close & South]" {
		t.Error(got)
	}
	if got := list(n.Candidates(false, 0)); got != "[1 5] [South & West Edge & West]" {
		t.Error(got)
	}
	// The block from node 1 round to node 5 is 2300 m long.
	spaced := n.Candidates(false, 600)
	if got := fmt.Sprint(spaced.IDs, spaced.Names[2]); got != "[1 5 1_2_1 1_2_2 1_2_3]South, 575 m from West" || spaced.At[3].MetresTo(at(1000, 150)) > 0.1 {
		t.Error(got, spaced.At)
	}
}

func TestAnExtractReadsTheSameHoweverItIsSaved(t *testing.T) {
	plain := river("highway=path", "").String()
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	_, _ = writer.Write([]byte(plain))
	_ = writer.Close()
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(`<?xml version="1.0" encoding="UTF-16"?>` + plain)
	for _, text := range []string{packed.String(), wide, "\ufeff" + plain, `<?xml version="1.0" encoding="ISO-8859-1"?>` + strings.ReplaceAll(plain, "South", "S\xfcd")} {
		if got := walkOf(t, networkOf(t, text), at(0, 0), at(0, 200)); got != "200 m walk" {
			t.Errorf("%.30q: %s", text, got)
		}
	}
	if got := walkOf(t, networkOf(t, strings.Replace(plain, `<way id="4"`, `<way id="4" action="delete"`, 1)), at(0, 0), at(0, 200)); got != "2200 m walk" {
		t.Error("with a deleted way:", got)
	}
	for text, want := range map[string]string{
		"": "not an OpenStreetMap extract", "<html></html>": "not an", "id,lat,lon\n": "not an", "<osm/>": "no streets",
		plain[:len(plain)-8]: "line 10: the extract is damaged", packed.String()[:packed.Len()-4]: "damaged",
		strings.Replace(plain, `lat="0.0000000"`, `lat="95"`, 1):                    "node 1 is at latitude 95",
		strings.Replace(plain, "</osm>", "<remark>runtime error</remark></osm>", 1): "runtime error",
	} {
		if _, err := streets.Read(testkit.Save(t, text), streets.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q: %v, want %s", text, err, want)
		}
	}
}
