package problem_test

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"stopcover/internal/base/rng"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

func TestCheckRefusesWrongSolutions(t *testing.T) {
	in := testkit.Example(t)
	good := []int32{3, 3, 4, 4, 2, 2, 3, 2, 4, 2, 4}
	if result, err := in.Check(problem.Solution{Assignment: good, LowerBound: 3}); err != nil || !result.Optimal() {
		t.Fatalf("got %v, %v", result, err)
	}
	first := func(stop int32) []int32 { return append([]int32{stop}, good[1:]...) }
	for name, s := range map[string]problem.Solution{
		"too far":     {Assignment: first(0)},
		"no stop":     {Assignment: first(-1)},
		"no such":     {Assignment: first(5)},
		"too few":     {Assignment: good[1:]},
		"one short":   {Assignment: good[:10]},
		"false bound": {Assignment: good, LowerBound: 4},
	} {
		if _, err := in.Check(s); !errors.Is(err, problem.ErrInvalid) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestUnreachableStudents(t *testing.T) {
	d := mat.NewDense(2, 3, []float64{9, 1, 7.5, 6, 2, 8})
	_, err := problem.FromMatrix(d, problem.Access{MaxWalk: 5})
	want := []problem.Unreachable{{Student: "1", NearestStop: "2", Distance: 6}, {Student: "3", NearestStop: "1", Distance: 7.5}}
	unreachable, ok := errors.AsType[*problem.UnreachableError](err)
	if !ok || !slices.Equal(unreachable.Students, want) || unreachable.LeastMaxWalk() != 7.5 {
		t.Fatalf("got %v", err)
	}
	in, err := problem.FromMatrix(d, problem.Access{MaxWalk: 5, SkipUnreachable: true})
	if err != nil || in.NumStudents() != 1 || in.StudentID(0) != "2" || !slices.Equal(in.Skipped(), want) {
		t.Fatalf("skipping gave %+v, %v", in, err)
	}
}

func TestConstructorsRefuseBadInput(t *testing.T) {
	matrix := func(walk float64, rules problem.Access) error {
		_, err := problem.FromMatrix(mat.NewDense(1, 1, []float64{walk}), rules)
		return err
	}
	pairs := func(stops []string, pairs ...problem.Pair) error {
		_, err := problem.FromPairs(stops, []string{"u"}, pairs, problem.Access{MaxWalk: 9})
		return err
	}
	for want, err := range map[string]error{
		"is NaN":         matrix(math.NaN(), problem.Access{}),
		"is -1":          matrix(-1, problem.Access{}),
		"walking limit":  matrix(0, problem.Access{MaxWalk: -1}),
		"cannot require": matrix(0, problem.Access{Require: []string{"2"}}),
		"both required":  matrix(0, problem.Access{Require: []string{"1"}, Forbid: []string{"1"}}),
		"no route":       matrix(math.Inf(1), problem.Access{MaxWalk: math.Inf(1)}),
		"duplicate stop": pairs([]string{"a", "b", "a"}),
		"out of range":   pairs([]string{"a"}, problem.Pair{Stop: 1}),
		"two distances":  pairs([]string{"a"}, problem.Pair{Distance: 1}, problem.Pair{Distance: 2}),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// Whole-number coordinates put many pairs exactly on the limit, and many ties
// among nearest stops.
func TestPointsAgreeWithTheDenseMatrix(t *testing.T) {
	for seed := range uint64(200) {
		random := rng.New(seed)
		scatter := func(n int) (points problem.Points) {
			for range n {
				points.At = append(points.At, problem.Point{X: float64(random.Intn(60)), Y: float64(random.Intn(60))})
			}
			return points
		}
		stops, students := scatter(2+random.Intn(300)), scatter(200)
		d := mat.NewDense(len(stops.At), len(students.At), nil)
		rules := problem.Access{MaxWalk: 5, SkipUnreachable: true, Forbid: []string{"1"}}
		for u, home := range students.At {
			rules.StudentMaxWalk = append(rules.StudentMaxWalk, []float64{math.NaN(), 0, 13}[u%3])
			for p, stop := range stops.At {
				dx, dy := home.X-stop.X, home.Y-stop.Y
				d.Set(p, u, math.Sqrt(dx*dx+dy*dy))
			}
		}
		sparse, err1 := problem.FromPoints(stops, students, rules)
		dense, err2 := problem.FromMatrix(d, rules)
		if err := errors.Join(err1, err2); err != nil {
			t.Fatal(err)
		}
		if sparse.Hash() != dense.Hash() || !reflect.DeepEqual(sparse.Skipped(), dense.Skipped()) {
			t.Fatalf("seed %d: the index and the matrix disagree", seed)
		}
	}
}

func TestHaversineAcrossTheAntimeridianAndThePole(t *testing.T) {
	const degree = 6_371_008.8 * math.Pi / 180
	for _, ends := range [][2]problem.Point{{{X: 179.5}, {X: -179.5}}, {{Y: 89.5}, {X: 180, Y: 89.5}}} {
		in, err := problem.FromPoints(problem.Points{At: ends[:1], Geographic: true},
			problem.Points{At: ends[1:], Geographic: true}, problem.Access{MaxWalk: degree + 0.001})
		if err != nil {
			t.Fatal(err)
		}
		if walk, _ := in.Distance(0, 0); math.Abs(walk-degree) > 1e-6 {
			t.Errorf("%v: %v m, want %v", ends, walk, degree)
		}
	}
}

func TestCertificate(t *testing.T) {
	triangle := [][]int32{{0, 1}, {1, 2}, {0, 2}}
	for _, c := range []struct {
		require     []string
		denominator int64
		weights     []int64
		bound       int // -1 if it must be refused
	}{
		{nil, 2, []int64{1, 1, 1}, 2},
		{nil, 2, []int64{2, 1, 1}, -1},
		{nil, 2, []int64{3, -1, -1}, -1},
		{nil, 2, []int64{0, -1, 0}, -1},
		{nil, 0, []int64{0, 0, 0}, -1},
		{nil, math.MaxInt64, []int64{math.MaxInt64, math.MaxInt64, 2}, -1},
		{nil, math.MaxInt64, []int64{math.MaxInt64 / 2, math.MaxInt64 / 2, math.MaxInt64 / 2}, 2},
		{[]string{"1"}, 1, []int64{0, 1, 0}, 2},
		{[]string{"1"}, 2, []int64{1, 1, 1}, -1},
	} {
		in, err := problem.FromSets(3, triangle, problem.Access{Require: c.require})
		if err != nil {
			t.Fatal(err)
		}
		bound, err := in.CheckCertificate(problem.Certificate{Denominator: c.denominator, Weights: c.weights})
		if (err != nil) != (c.bound < 0) || err == nil && bound != c.bound {
			t.Errorf("%+v: got %d, %v", c, bound, err)
		}
	}
}

func TestWalksKeepPlacesCountsAndReasons(t *testing.T) {
	students := problem.Points{
		At: []problem.Point{{X: math.NaN(), Y: math.NaN()}, {X: 1}, {X: 2}}, Counts: []int{1, 2, 3}, Stranded: map[int]string{0: "no coordinates"},
	}
	stops, rules := problem.Points{At: []problem.Point{{}}}, problem.Access{MaxWalk: 1, SkipUnreachable: true}
	straight, err1 := problem.FromPoints(stops, students, rules)
	given, err2 := problem.FromWalks(problem.Walks{Stops: stops, Students: students, Pairs: []problem.Pair{{}, {Student: 1, Distance: 1}}}, rules)
	if err := errors.Join(err1, err2); err != nil {
		t.Fatal(err)
	}
	for _, in := range []*problem.Instance{straight, given} {
		if testkit.Spell(in) != "2: 1=1" || in.Headcount(0) != 2 || in.Layout().Students[0].X != 1 || in.Skipped()[0].Reason != "no coordinates" {
			t.Errorf("got %s, %+v", testkit.Spell(in), in.Skipped())
		}
	}
}

func TestTheLimitThatAnErrorAdvisesIsShortAndEnough(t *testing.T) {
	for distance, want := range map[float64]string{444.90500000000003: "444.906", 15: "15", 0.1234561: "0.123457", 12345678: "12345700"} {
		err := problem.UnreachableError{Students: []problem.Unreachable{{Distance: distance}}}
		if !strings.HasSuffix(err.Error(), " is "+want) {
			t.Errorf("%v: got %q", distance, &err)
		}
	}
}
