package streets_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"stopcover/internal/base/rng"
	"stopcover/internal/input/streets"
	"stopcover/internal/survey"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

func secondEdition(tb testing.TB, e *testkit.Extract, avoid ...string) *streets.Network {
	tb.Helper()
	n, err := streets.Read(testkit.Save(tb, e.String()), streets.Options{Edition: 2, MaxSnap: streets.DefaultMaxSnap, AvoidRoads: avoid})
	if err != nil {
		tb.Fatal(err)
	}
	return n
}

func TestWhichWaysTheSecondEditionWalks(t *testing.T) {
	const short, long = "220 m walk", "2180 m walk"
	for _, c := range []struct{ way, node, want string }{
		{"highway=motorway foot=yes", "", short},
		{"highway=construction foot=designated", "", short},
		{"highway=proposed foot=yes", "", long},
		{"railway=platform", "", short},
		{"man_made=pier", "", short},
		{"man_made=pier access=no", "", long},
		{"highway=path access=military", "", long},
		{"highway=path access=emergency foot=permissive", "", short},
		{"highway=secondary foot=use_sidepath", "", long},
		{"highway=path access=customers", "", long},
		{"highway=path foot=permit", "", long},
		{"highway=path", "barrier=gate access=residents", long},
		{"highway=path", "barrier=gate locked=yes", long},
		{"highway=path", "barrier=hedge", long},
		{"highway=path", "barrier=fence foot=yes", short},
		{"highway=path", "barrier=bollard", short},
	} {
		if got := walkOf(t, secondEdition(t, river(c.way, c.node)), at(10, 0), at(10, 200)); got != c.want {
			t.Errorf("%s, through a node with %q: %s, want %s", c.way, c.node, got, c.want)
		}
	}
}

// A drive leaves a long street, and has a lane at its end.
func estate(drive, gate string) *testkit.Extract {
	e := new(testkit.Extract)
	for i, p := range [][2]float64{{-500, 0}, {0, 0}, {500, 0}, {0, 150}, {0, 300}, {200, 300}, {-200, 300}} {
		e.Node(i+1, p[0], p[1], map[int]string{4: gate}[i+1])
	}
	e.Way("highway=tertiary", 1, 2, 3)
	e.Way(drive, 2, 4, 5)
	e.Way("highway=residential", 7, 5, 6)
	return e
}

func TestAnEstateHasAWayOutAndNoCorners(t *testing.T) {
	for _, c := range [][2]string{
		{"highway=residential access=private", ""},
		{"highway=service access=private motor_vehicle=permissive", ""},
		{"highway=residential", "barrier=gate access=private"},
		{"highway=residential", "barrier=lift_gate foot=private"},
	} {
		n := secondEdition(t, estate(c[0], c[1]))
		if got := walkOf(t, n, at(100, 310), at(100, 0)); got != "510 m walk" || strings.Contains(fmt.Sprint(n.Candidates(true, 0).IDs), "5") {
			t.Errorf("%q: %s, with the corners %v", c, got, n.Candidates(true, 0).IDs)
		}
	}
}

func TestAHomeJoinsTheStreetBesideAPavementThatIsAnArea(t *testing.T) {
	for north, want := range map[float64]string{8: "118 m walk", 30: "940 m walk"} {
		e := river("", "")
		e.Node(6, 1000, north, "")
		e.Node(7, 500, north, "")
		e.Way("highway=pedestrian area=yes", 2, 6, 7)
		if got := walkOf(t, secondEdition(t, e), at(600, north+10), at(500, 0)); got != want {
			t.Errorf("with the pavement %v m from the street: %s, want %s", north, got, want)
		}
	}
}

// plainClosure is Floyd and Warshall's, over the links of one kind.
func plainClosure(nodes []problem.Point, links [][2]int, isPrivate, onStreet []bool, private bool) [][]float64 {
	d := make([][]float64, len(nodes))
	for a := range d {
		for b := range nodes {
			d[a] = append(d[a], map[bool]float64{false: math.Inf(1)}[a == b])
		}
	}
	for k, link := range links {
		if a, b := link[0], link[1]; isPrivate[k] == private {
			d[a][b] = nodes[a].MetresTo(nodes[b])
			d[b][a] = d[a][b]
		}
	}
	for via := range d {
		if private && onStreet[via] {
			continue
		}
		for a := range d {
			for b := range d {
				d[a][b] = min(d[a][b], d[a][via]+d[via][b])
			}
		}
	}
	return d
}

// plainPrivateWalks takes private links, then public ones, then private ones, and no private link past a public street.
func plainPrivateWalks(nodes []problem.Point, links [][2]int, isPrivate []bool) [][]float64 {
	onStreet := make([]bool, len(nodes))
	for k, link := range links {
		for _, node := range link {
			onStreet[node] = onStreet[node] || !isPrivate[k]
		}
	}
	closure := func(private bool) [][]float64 { return plainClosure(nodes, links, isPrivate, onStreet, private) }
	private, public := closure(true), closure(false)
	walks := closure(true)
	for a := range nodes {
		for b := range nodes {
			if onStreet[a] && onStreet[b] {
				walks[a][b] = math.Inf(1)
			}
			for out := range nodes {
				for in := range nodes {
					if onStreet[out] && onStreet[in] && (out == a || !onStreet[a]) && (in == b || !onStreet[b]) {
						walks[a][b] = min(walks[a][b], private[a][out]+public[out][in]+private[in][b])
					}
				}
			}
		}
	}
	return walks
}

func TestPrivateWaysAgreeWithAPlainSearch(t *testing.T) {
	const side = 5
	for seed := range uint64(60) {
		random := rng.New(seed)
		e := new(testkit.Extract)
		var nodes []problem.Point
		var links [][2]int
		var isPrivate []bool
		for i := range side * side {
			east, north := float64(i%side*700+random.Intn(150)), float64(i/side*700+random.Intn(150))
			e.Node(i+1, east, north, "")
			nodes = append(nodes, at(east, north))
			for _, other := range []int{i - 1, i - side} {
				if other >= 0 && (other == i-side || i%side > 0) {
					links = append(links, [2]int{other, i})
					isPrivate = append(isPrivate, random.Intn(5) < 3)
					e.Way(map[bool]string{true: "highway=service access=private", false: "highway=tertiary"}[isPrivate[len(links)-1]], other+1, i+1)
				}
			}
		}
		town, err := secondEdition(t, e).Place(geographic(nodes...), geographic(nodes...))
		if err != nil {
			t.Fatal(err)
		}
		in, err := town.Instance(problem.Access{MaxWalk: 1e5})
		if err != nil {
			t.Fatal(err)
		}
		for a, row := range plainPrivateWalks(nodes, links, isPrivate) {
			for b, want := range row {
				if got, found := in.Distance(int32(a), int32(b)); found == math.IsInf(want, 1) || found && math.Abs(got-want) > 0.01 {
					t.Fatalf("seed %d, from node %d to %d: %v (%v), want %v", seed, a+1, b+1, got, found, want)
				}
			}
		}
	}
}

func TestWhatAWalkHasOfMainRoads(t *testing.T) {
	n := secondEdition(t, mainRoad(""))
	for _, c := range []struct {
		home, stop problem.Point
		want       survey.Exposure
	}{
		{at(-200, 10), at(-100, 0), survey.Exposure{}},
		{at(100, 10), at(-100, 0), survey.Exposure{Crossings: 1}},
		{at(-50, 410), at(-50, 0), survey.Exposure{Metres: 400}},
		{at(50, 410), at(-50, 0), survey.Exposure{Metres: 400, Crossings: 1}},
		{at(20, 200), at(-50, 0), survey.Exposure{Metres: 200, Crossings: 1}},
		{at(-20, 200), at(-50, 0), survey.Exposure{Metres: 200}},
		{at(100, 10), at(0, 0), survey.Exposure{}},
		{at(5, -90), at(-150, -200), survey.Exposure{Metres: 90, Crossings: 1}},
	} {
		if got := n.ExposureOf(n.Routes(c.stop, []problem.Point{c.home}, 1000)[0]); got != c.want {
			t.Errorf("from %v to %v: %+v, want %+v", c.home, c.stop, got, c.want)
		}
	}
	if !n.IsOnMainRoad(at(0, 0)) || !n.IsOnMainRoad(at(8, 200)) || n.IsOnMainRoad(at(-100, 0)) {
		t.Error("the stops on the main road are others")
	}
}

func TestAStubOfAThroughRoadDoesNotLeadOut(t *testing.T) {
	e := estate("highway=steps", "")
	e.Node(8, 0, 500, "")
	e.Way("highway=tertiary", 5, 8)
	if ids := secondEdition(t, e).Candidates(true, 0).IDs; ids != nil {
		t.Error("the corners are", ids)
	}
}

func TestOnlyAPublicCrossingOfTheRoadServesAJunction(t *testing.T) {
	for tags, want := range map[string]string{
		"highway=crossing":                       "200 m walk",
		"highway=crossing foot=no":               "no walk leads",
		"highway=crossing access=private":        "no walk leads",
		"railway=crossing crossing=uncontrolled": "no walk leads",
	} {
		e := mainRoad("")
		e.Node(10, 0, 10, tags)
		e.Way("highway=primary", 2, 10)
		if got := walkOf(t, secondEdition(t, e, "primary"), at(100, 0), at(-100, 0)); !strings.Contains(got, want) {
			t.Errorf("%s: %s, want %s", tags, got, want)
		}
	}
}
