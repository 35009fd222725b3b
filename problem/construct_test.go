package problem_test

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"stopcover/internal/testkit"
	"stopcover/problem"
)

// must is for what a test only sets up.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func errorOf[T any](_ T, err error) error { return err }

// wantSame compares in print, where NaN equals itself and a nil slice an empty one.
func wantSame(t *testing.T, what string, got, want any) {
	t.Helper()
	if fmt.Sprintf("%+v", got) != fmt.Sprintf("%+v", want) {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

// onLine has points on the x axis.
func onLine(xs ...float64) (points problem.Points) {
	for _, x := range xs {
		points.At = append(points.At, problem.Point{X: x})
	}
	return points
}

func TestConstructorsSayWhatIsWrong(t *testing.T) {
	type access = problem.Access
	type points = problem.Points
	one, named := onLine(0).At, points{IDs: []string{"a"}}
	sets := func(stops int, a access, stopsOf ...[]int32) error {
		return errorOf(problem.FromSets(stops, stopsOf, a))
	}
	walks := func(stops, students points, pairs ...problem.Pair) error {
		return errorOf(problem.FromWalks(problem.Walks{Stops: stops, Students: students, Pairs: pairs}, access{}))
	}
	places := func(stops, students points) error { return errorOf(problem.FromPoints(stops, students, access{})) }
	for _, c := range []struct {
		err  error
		want string
	}{
		{sets(0, access{}, []int32{0}), "there are no stops"},
		{sets(1, access{}), "there are no students"},
		{sets(problem.MaxCandidates+1, access{}, []int32{0}), "10000001 stops are more than the limit of 10000000"},
		{sets(problem.MaxCandidates, access{}, []int32{-1}), "student 1: stop index -1 is outside 0 to 9999999"},
		{sets(2, access{}, []int32{0}, []int32{2}), "student 2: stop index 2 is outside 0 to 1"},
		{sets(1, access{MaxWalk: math.NaN()}, []int32{0}), "the walking limit is NaN"},
		{sets(1, access{StudentMaxWalk: []float64{1, 1}}, []int32{0}), "2 walking limits for 1 students"},
		{sets(1, access{StudentMaxWalk: []float64{-1}}, []int32{0}), "the walking limit of student 1 is negative"},
		{sets(1, access{Forbid: []string{"2"}}, []int32{0}), `cannot forbid stop "2"`},
		{sets(1, access{SkipUnreachable: true}, nil), "1 student has no stop within reach"},
		{walks(points{IDs: []string{"a", "b", "c", "b"}}, named), `duplicate stop id "b", at positions 2 and 4`},
		{walks(named, named, problem.Pair{Stop: -1}), "pair 0: stop -1 or student 0 is out of range"},
		{walks(named, named, problem.Pair{Student: -1}), "pair 0: stop 0 or student -1 is out of range"},
		{walks(named, named, problem.Pair{Student: 1}), "pair 0: stop 0 or student 1 is out of range"},
		{walks(named, named, problem.Pair{Distance: -1}), `from student "a" to stop "a" is -1`},
		{walks(named, named, problem.Pair{Distance: 1}, problem.Pair{Distance: 2}), "two distances, 1 and 2"},
		{walks(points{At: one}, named), "some have none"},
		{walks(named, points{At: one}), "some have none"},
		{places(points{At: one, IDs: []string{"a", "b"}}, onLine(0)), "2 ids for 1 stops"},
		{places(points{At: one, Names: []string{"a", "b"}}, onLine(0)), "2 names for 1 stops"},
		{places(onLine(0), points{At: one, Counts: []int{1, 1}}), "each home needs a count"},
		{places(onLine(0), points{At: one, Counts: []int{-1}}), "each home needs a count"},
		{places(onLine(0), points{At: one, Counts: []int{0}}), ""},
		{places(onLine(0), points{At: one, Geographic: true}), "both have latitude and longitude"},
		{places(points{At: one, CRS: "A"}, points{At: one, CRS: "B"}), "the stops are in A, but the students in B"},
		{places(points{At: one, CRS: "A"}, points{At: one, CRS: "A"}), ""},
		{places(points{At: one, CRS: "A"}, onLine(0)), ""},
		{places(onLine(0), points{At: one, CRS: "B"}), ""},
		{places(onLine(0), points{At: onLine(0, math.NaN()).At, Stranded: map[int]string{0: "lost"}}), `student "2": the coordinates`},
	} {
		testkit.AssertError(t, c.err, c.want)
	}
}

func TestEveryRepeatedIDIsFound(t *testing.T) {
	var ids []string
	for i := range 255 {
		ids = append(ids, fmt.Sprint("stop", i))
	}
	for i, id := range ids {
		_, err := problem.FromPairs(append(slices.Clone(ids), id), []string{"u"}, nil, problem.Access{})
		testkit.AssertError(t, err, fmt.Sprintf("at positions %d and 256", i+1))
	}
}

func TestPairsAndSetsComeInAnyOrderAndMayRepeat(t *testing.T) {
	pairs := []problem.Pair{{2, 1, 4}, {1, 0, 7}, {0, 2, 0}, {0, 1, 3}, {2, 1, 4}, {2, 0, 9}, {1, 1, 5}, {0, 1, 3}}
	in := must(problem.FromPairs([]string{"a", "b", "c"}, []string{"u", "v", "w"}, pairs, problem.Access{MaxWalk: 8}))
	wantSame(t, "walks", [][]float64{in.WalksOf(0), in.WalksOf(1), in.WalksOf(2)}, [][]float64{{7}, {3, 5, 4}, {0}})
	wantSame(t, "students", [][]int32{in.StudentsOf(0), in.StudentsOf(1), in.StudentsOf(2)}, [][]int32{{1, 2}, {0, 1}, {1}})
	wantSame(t, "within reach", fmt.Sprint(in.Distance(2, 1)), "4 true")
	wantSame(t, "out of reach", fmt.Sprint(in.Distance(2, 0)), "0 false")
	wantSame(t, "layout, names", []any{in.Layout() != nil, in.HasStopNames(), in.StopName(0)}, []any{false, false, ""})

	in = must(problem.FromSets(4, [][]int32{{2, 0, 2, 3}, {1}}, problem.Access{Require: []string{"3", "1", "3"}, Forbid: []string{"4"}}))
	wantSame(t, "stops", in.StopsOf(0), []int32{0, 2})
	wantSame(t, "required", in.Required(), []int32{0, 2})
	wantSame(t, "no distances", []any{in.HasDistances(), in.WalksOf(1) == nil}, []any{false, true})
	wantSame(t, "reach alone", fmt.Sprint(in.Distance(1, 1)), "0 true")
}

func TestReachOnlyPairsAreAllWithinReach(t *testing.T) {
	walks := problem.Walks{Stops: onLine(0), Students: onLine(9), Pairs: []problem.Pair{{Distance: 9}}, ReachOnly: true}
	in, err := problem.FromWalks(walks, problem.Access{MaxWalk: 1, StudentMaxWalk: []float64{1}})
	if err != nil || in.HasDistances() {
		t.Errorf("got %+v, %v", in, err)
	}
}

type namedStreets struct {
	problem.Streets
	name string
}

func TestAnInstanceKeepsWhatItWasToldOfItsPlaces(t *testing.T) {
	stops, homes := onLine(0, 1), onLine(50, 2, 60, 3)
	stops.Names, stops.Unit, homes.CRS = []string{"Elm", "Oak"}, "ft", "EPSG:2180"
	access := problem.Access{MaxWalk: 5, SkipUnreachable: true}
	want := problem.Layout{Stops: stops.At, Students: onLine(2, 3).At, Skipped: onLine(50, 60).At, CRS: "EPSG:2180", Unit: "ft", Straight: true}
	in := must(problem.FromPoints(stops, homes, access))
	wantSame(t, "straight lines", *in.Layout(), want)
	wantSame(t, "names and unit", []any{in.HasStopNames(), in.StopName(1), in.WalkUnit()}, []any{true, "Oak", "ft"})

	want.Straight, want.Streets = false, namedStreets{name: "town"}
	pairs := []problem.Pair{{Student: 1}, {Student: 3}}
	in = must(problem.FromWalks(problem.Walks{Stops: stops, Students: homes, Pairs: pairs, Unit: "km", Streets: want.Streets}, access))
	wantSame(t, "along streets", *in.Layout(), want)
	wantSame(t, "unit", in.WalkUnit(), "km")
}

func TestUnreachableStudentsAreListedUpToAHundred(t *testing.T) {
	far := math.Inf(1)
	some := []problem.Unreachable{{"u", "a", 7, ""}, {"v", "", far, ""}, {"w", "", far, "on an island"}}
	wantSame(t, "three", &problem.UnreachableError{Students: some}, `3 students have no stop within reach:
  student "u": nearest stop "a" at 7
  student "v": no route to any stop that may be opened
  student "w": on an island
no walking limit would serve them all`)
	for count, more := range map[int]string{100: "", 102: "\n  and 2 more"} {
		want := fmt.Sprint(count, " students have no stop within reach:", strings.Repeat("\n  student \"u\": nearest stop \"a\" at 7", 100),
			more, "\nthe least walking limit that would serve them all is 7")
		wantSame(t, "many", &problem.UnreachableError{Students: slices.Repeat(some[:1], count)}, want)
	}
}

func TestAStudentWithoutARouteHasNoNearestStop(t *testing.T) {
	closed := problem.Access{MaxWalk: 9, Forbid: []string{"1"}}
	want := &problem.UnreachableError{Students: []problem.Unreachable{{Student: "1", Distance: math.Inf(1)}}}
	for _, err := range []error{
		errorOf(problem.FromPoints(onLine(0), onLine(1), closed)),
		errorOf(problem.FromMatrix(mat.NewDense(1, 1, []float64{1}), closed)),
	} {
		if !reflect.DeepEqual(err, want) {
			t.Errorf("got %#v", err)
		}
	}
}

func TestTheHashIsThatOfTheListsWithTheirLengths(t *testing.T) {
	in := must(problem.FromSets(3, [][]int32{{0, 2}, {1}}, problem.Access{Require: []string{"3"}}))
	sizes, reach, required := []uint32{2, 3, 2}, []uint32{2, 0, 2, 1, 1}, []uint32{1, 2}
	sum := sha256.Sum256(must(binary.Append(nil, binary.LittleEndian, slices.Concat(sizes, reach, required))))
	wantSame(t, "hash", in.Hash(), hex.EncodeToString(sum[:16]))
}
