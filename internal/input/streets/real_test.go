package streets_test

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"stopcover/internal/base/rng"
	"stopcover/internal/input/streets"
	"stopcover/internal/testkit"
	"stopcover/internal/testkit/outside"
	"stopcover/problem"
)

func extractOf(tb testing.TB, town string) string {
	tb.Helper()
	outside.Rows(tb) // skips without the public instances
	return filepath.Join(outside.Folder(), "streets", town+".osm.pbf")
}

func realTown(tb testing.TB, town string) *streets.Network {
	tb.Helper()
	n, err := streets.Read(extractOf(tb, town), streets.Options{MaxSnap: streets.DefaultMaxSnap, Homes: true})
	if err != nil {
		tb.Fatal(err)
	}
	return n
}

// The counts are those of an independent implementation.
func TestCornersOfRealTowns(t *testing.T) {
	for town, want := range map[string]int{"queens": 1741, "vancouver": 7394, "liechtenstein": 1327, "porto": 871} {
		if got := realTown(t, town).Candidates(true, 0).Len(); got != want {
			t.Errorf("%s has %d corners, want %d", town, got, want)
		}
	}
}

func totalLength(n *streets.Network) (total float64) {
	n.Lines(func(from, to problem.Point, _ bool) { total += from.MetresTo(to) })
	return total
}

func TestADamagedExtractIsRefusedOrReadsTheSame(t *testing.T) {
	whole, err := os.ReadFile(extractOf(t, "harrisburg"))
	if err != nil {
		t.Fatal(err)
	}
	want, random := totalLength(realTown(t, "harrisburg")), rng.New(1)
	secondBlock := bytes.Index(whole, []byte("OSMData")) - 6
	for i := range 60 {
		damaged := slices.Clone(whole)
		switch {
		case i < 20:
			damaged = damaged[:secondBlock+i]
		case i < 30:
			damaged = damaged[:random.Intn(len(whole))]
		default:
			damaged[random.Intn(len(whole))] ^= 1 << random.Intn(8)
		}
		if n, err := streets.Read(testkit.Save(t, string(damaged)), streets.Options{}); err == nil && (i < 30 || totalLength(n) != want) {
			t.Errorf("damage %d went unnoticed", i)
		}
	}
}

// routinoWalk sums the points of routino's route, since the lengths that it prints are short.
func routinoWalk(folder string, from, to problem.Point) (float64, bool) {
	arguments := strings.Fields(fmt.Sprintf("--transport=foot --shortest --quiet --output-text-all --output-stdout --lon1=%v --lat1=%v --lon2=%v --lat2=%v", from.X, from.Y, to.X, to.Y))
	for _, highway := range strings.Fields("trunk primary secondary tertiary unclassified residential service track cycleway path steps") {
		arguments = append(arguments, "--highway-"+highway+"=100")
	}
	for _, property := range strings.Fields("paved multilane bridge tunnel footroute bicycleroute") {
		arguments = append(arguments, "--property-"+property+"=50")
	}
	printed, err := exec.Command("routino-router", append(arguments, "--dir="+folder)...).Output()
	route := []problem.Point{from}
	for line := range strings.Lines(string(printed)) {
		var p problem.Point
		if _, err := fmt.Sscan(line, &p.Y, &p.X); err == nil {
			route = append(route, p)
		}
	}
	return lengthOf(append(route, to)), err == nil
}

func TestWalksAgreeWithRoutino(t *testing.T) {
	testkit.Slow(t)
	testkit.NeedProgram(t, "routino-router", "routino")
	for _, name := range []string{"queens", "harrisburg", "liechtenstein", "porto-alegre"} {
		folder, n, random := t.TempDir(), realTown(t, name), rng.New(1)
		if said, err := exec.Command("planetsplitter", "--prune-none", "--dir="+folder, extractOf(t, name)).CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, said)
		}
		corners := n.Candidates(true, 0)
		town, err := n.Place(corners, corners)
		if err != nil {
			t.Fatal(err)
		}
		in, err := town.Instance(problem.Access{MaxWalk: 800})
		if err != nil {
			t.Fatal(err)
		}
		const pairs = 200
		agreed := 0
		for range pairs {
			from := int32(random.Intn(in.NumStudents()))
			to := in.StopsOf(from)[random.Intn(len(in.StopsOf(from)))]
			ours, _ := in.Distance(to, from)
			if theirs, found := routinoWalk(folder, corners.At[from], corners.At[to]); found && math.Abs(ours-theirs) <= 0.01*theirs || from == to {
				agreed++
			}
		}
		if t.Logf("%s: %d of %d agree within 1%%", name, agreed, pairs); agreed < pairs*95/100 {
			t.Fail()
		}
	}
}
