package streets_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"stopcover/internal/base/rng"
	"stopcover/internal/input/streets"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

// walksOf lists every walk within a limit. With isNear, only the streets near the homes are read.
func walksOf(tb testing.TB, path string, homes []problem.Point, limit float64, isNear bool) (walks []string) {
	tb.Helper()
	opts := streets.Options{Edition: 2, MaxSnap: streets.DefaultMaxSnap}
	if isNear {
		opts.Near = homes
		opts.Reach = limit
	}
	n, err := streets.Read(path, opts)
	if err != nil || n.IsCut() != isNear {
		tb.Fatalf("%v, or nothing was left out", err)
	}
	town, err := n.Place(n.Candidates(false, 0), geographic(homes...))
	if err != nil {
		tb.Fatal(err)
	}
	in, err := town.Instance(problem.Access{MaxWalk: limit, SkipUnreachable: true})
	if err != nil {
		tb.Fatal(err)
	}
	for student := range int32(in.NumStudents()) {
		for _, stop := range in.StopsOf(student) {
			walk, _ := in.Distance(stop, student)
			walks = append(walks, fmt.Sprint(in.StudentID(student), " ", in.StopID(stop), " ", walk))
		}
	}
	return walks
}

func TestTheStreetsNearTheHomesGiveTheSameWalks(t *testing.T) {
	testkit.Slow(t)
	for _, name := range []string{"harrisburg", "liechtenstein", "porto-alegre", "vancouver"} {
		n, random := realTown(t, name), rng.New(1)
		all, err := n.DrawHomes(2000, n.Candidates(true, 0).At, 400, &random)
		if err != nil {
			t.Fatal(err)
		}
		homes := slices.DeleteFunc(slices.Clone(all), func(p problem.Point) bool { return p.MetresTo(all[0]) > 1000 })
		if path := extractOf(t, name); !slices.Equal(walksOf(t, path, homes, 600, true), walksOf(t, path, homes, 600, false)) {
			t.Errorf("%s: the walks differ", name)
		}
	}
}

func TestAnUnsortedFileAndAVeryLongSegmentAreReadNearTheHomes(t *testing.T) {
	e := new(testkit.Extract)
	e.Way("highway=tertiary", 1, 2, 3)
	for i, p := range [][2]float64{{-40_000, 0}, {0, 0}, {40_000, 0}, {0, 40_000}} {
		e.Node(i+1, p[0], p[1], "")
	}
	e.Way("highway=tertiary", 2, 4, 3, 1)
	lines := strings.Split(e.String(), "\n")
	slices.Sort(lines[1 : len(lines)-2])
	for _, text := range []string{e.String(), strings.Join(lines, "\n"), string(tiled(t, testkit.Save(t, e.String()), 3, true))} {
		if got := walksOf(t, testkit.Save(t, text), []problem.Point{at(-100, 10)}, 400, true); len(got) != 1 || !strings.HasPrefix(got[0], "1 2 109.99") {
			t.Error(got)
		}
	}
}

// A lane of 7 km leads from a through road to a fork.
func TestCandidatesNearTheHomesDoNotDependOnWhatWasLeftOut(t *testing.T) {
	for _, gate := range []string{"", "barrier=gate access=private"} {
		e := new(testkit.Extract)
		var lane []int
		for i := range 71 {
			e.Node(i+1, float64(100*i), 0, map[int]string{69: gate}[i])
			lane = append(lane, i+1)
		}
		for id, p := range map[int][2]float64{80: {0, 300}, 81: {0, -300}, 82: {7000, 900}, 83: {7000, -900}, 84: {90_000, 0}} {
			e.Node(id, p[0], p[1], "")
		}
		e.Way("highway=residential", lane...)
		e.Way("highway=residential", 80, 1, 81)
		e.Way("highway=primary", 82, 71, 83)
		var lists [2][]string
		for i, near := range [][]problem.Point{nil, {at(0, 0)}} {
			n, err := streets.Read(testkit.Save(t, e.String()), streets.Options{Edition: 2, Near: near, Reach: 400, WholeBlocks: gate == ""})
			if err != nil {
				t.Fatal(err)
			}
			lists[i] = n.Candidates(true, 170).IDs
		}
		if !slices.Equal(lists[0], lists[1]) {
			t.Errorf("with %q: %v near the homes, and %v in all", gate, lists[1], lists[0])
		}
	}
}

// BenchmarkLargeExtract plans Vancouver from a file that holds it 80 times.
func BenchmarkLargeExtract(b *testing.B) {
	n, random := realTown(b, "vancouver"), rng.New(1)
	homes, err := n.DrawHomes(2000, n.Candidates(true, 0).At, 400, &random)
	if err != nil {
		b.Fatal(err)
	}
	want := walksOf(b, extractOf(b, "vancouver"), homes, 400, false)
	for _, tiles := range testkit.Sizes(4, 80) {
		path := testkit.Save(b, string(tiled(b, extractOf(b, "vancouver"), int64(tiles), true)))
		b.Run(fmt.Sprintf("tiles=%d/decode", tiles), func(b *testing.B) {
			for b.Loop() {
				scan(b, path, false, nil)
			}
		})
		b.Run(fmt.Sprintf("tiles=%d/walks", tiles), func(b *testing.B) {
			for b.ReportAllocs(); b.Loop(); {
				if !slices.Equal(walksOf(b, path, homes, 400, true), want) {
					b.Fatal("the walks differ from those of the town's own extract")
				}
			}
		})
	}
}
