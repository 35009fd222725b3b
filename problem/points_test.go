package problem_test

import (
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"stopcover/internal/testkit"
	"stopcover/problem"
)

const metresPerDegree = 6_371_008.8 * math.Pi / 180

func onEarth(at ...problem.Point) problem.Points { return problem.Points{At: at, Geographic: true} }

func TestMetresAgreeWithTheLawOfCosines(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 100 {
		p := problem.Point{X: 360*random.Float64() - 180, Y: 180*random.Float64() - 90}
		q := problem.Point{X: 360*random.Float64() - 180, Y: 180*random.Float64() - 90}
		sinP, cosP := math.Sincos(p.Y * math.Pi / 180)
		sinQ, cosQ := math.Sincos(q.Y * math.Pi / 180)
		degrees := math.Acos(sinP*sinQ+cosP*cosQ*math.Cos((p.X-q.X)*math.Pi/180)) * 180 / math.Pi
		if got := p.MetresTo(q); !(math.Abs(got-degrees*metresPerDegree) < 1e-3) {
			t.Errorf("%v to %v: got %v m, want %v degrees", p, q, got, degrees)
		}
	}
}

func TestCoordinatesHaveARange(t *testing.T) {
	for _, c := range []struct {
		at                  problem.Point
		geographic, isValid bool
	}{
		{problem.Point{X: 1e150, Y: -1e150}, false, true},
		{problem.Point{X: -2e150}, false, false},
		{problem.Point{Y: 2e150}, false, false},
		{problem.Point{X: -360, Y: 90}, true, true},
		{problem.Point{X: 361}, true, false},
		{problem.Point{Y: -91}, true, false},
	} {
		points := problem.Points{At: []problem.Point{c.at}, Geographic: c.geographic}
		if _, err := problem.FromPoints(points, points, problem.Access{}); (err == nil) != c.isValid {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

// Each student's limit is exactly the walk to some stop, so any rounding in the index would lose that one.
func TestTheIndexFindsWhatTryingEveryStopFinds(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	for name, c := range map[string]struct {
		geographic   bool
		width        float64
		stops, homes int
	}{
		"a plane":                    {false, 1000, 200, 300},
		"a continent":                {true, 40, 200, 300},
		"a street":                   {true, 1e-3, 200, 300},
		"more batches than threads":  {false, 1000, 3, 2*4096 + 1},
		"one short of a batch":       {false, 1000, 3, 4096 - 1},
		"more walks than in a block": {false, 1000, 9000, 5},
	} {
		random := rand.New(rand.NewPCG(uint64(c.homes), 0))
		scatter := func(count int) problem.Points {
			points := problem.Points{Geographic: c.geographic}
			for range count {
				points.At = append(points.At, problem.Point{X: 20 + c.width*random.Float64(), Y: 40 + c.width*random.Float64()})
			}
			return points
		}
		distance := func(p, q problem.Point) float64 {
			return math.Sqrt(float64((p.X-q.X)*(p.X-q.X)) + float64((p.Y-q.Y)*(p.Y-q.Y)))
		}
		if c.geographic {
			distance = problem.Point.MetresTo
		}
		stops, homes := scatter(c.stops), scatter(c.homes)
		var limits []float64
		for _, home := range homes.At {
			limits = append(limits, distance(stops.At[random.IntN(c.stops)], home))
		}
		in := must(problem.FromPoints(stops, homes, problem.Access{StudentMaxWalk: limits}))
		wantSame(t, name, []any{in.NumStudents(), in.WalkUnit() == "m"}, []any{c.homes, c.geographic})
		for student, home := range homes.At {
			var want []float64
			for _, stop := range stops.At {
				if walk := distance(stop, home); walk <= limits[student] {
					want = append(want, walk)
				}
			}
			if !slices.Equal(in.WalksOf(int32(student)), want) {
				t.Fatalf("%s: student %d has other walks", name, student)
			}
		}
	}
}

func TestTheNearestStopOnEarthIsNamed(t *testing.T) {
	stops := onEarth(problem.Point{Y: -10}, problem.Point{X: 2}, problem.Point{Y: 3})
	_, err := problem.FromPoints(stops, onEarth(problem.Point{}), problem.Access{MaxWalk: 1})
	testkit.AssertError(t, err, `nearest stop "2" at 222391`) // two degrees
}

func TestStopsAreTooNearOnlyBelowTheSpacing(t *testing.T) {
	// Nobody reaches the last two stops, and only one of them is required.
	in := must(problem.FromPoints(onLine(3, 0, 2, 5, 6), onLine(1), problem.Access{MaxWalk: 2, Require: []string{"4"}}))
	wantSame(t, "without a spacing", in.TooNear(0), []int32{})
	in = must(in.With(problem.Terms{MinSpacing: 3}))
	for stop, want := range [][]int32{{2, 3}, {2}, {0, 1}, {0}, {}} {
		wantSame(t, "stop "+in.StopID(int32(stop)), in.TooNear(int32(stop)), want)
	}

	var row []problem.Point
	for i := range 40 {
		row = append(row, problem.Point{X: float64(-i)})
	}
	in = must(problem.FromPoints(onEarth(row...), onEarth(row...), problem.Access{}))
	in = must(in.With(problem.Terms{MinSpacing: 2.5 * metresPerDegree}))
	for stop := int32(2); stop < 38; stop++ {
		wantSame(t, "along the equator", in.TooNear(stop), []int32{stop - 2, stop - 1, stop + 1, stop + 2})
	}
}

func TestTheIndexHasRoomForAnyNumberOfStops(t *testing.T) {
	var stops problem.Points
	for count := 1; count <= 520; count++ {
		stops.At = append(stops.At, problem.Point{X: float64(count)})
		wantSame(t, "pairs", must(problem.FromPoints(stops, onLine(0), problem.Access{MaxWalk: 520})).NumPairs(), count)
	}
}

func TestAStudentWithoutALimitHasTheGeneralOne(t *testing.T) {
	in := must(problem.FromPoints(onLine(1, 2, 3), onLine(0, 0), problem.Access{MaxWalk: 2, StudentMaxWalk: []float64{math.NaN(), 1}}))
	wantSame(t, "walks", testkit.Spell(in), "1: 1=1 2=2; 2: 1=1")
}

func TestAnAbsurdLimitIsRefusedBeforeThePairsAreStored(t *testing.T) {
	stops, homes := problem.Points{At: make([]problem.Point, 2000)}, problem.Points{At: make([]problem.Point, 250_000)}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	testkit.AssertError(t, errorOf(problem.FromPoints(stops, homes, problem.Access{})), "lower the walking limit")
	runtime.ReadMemStats(&after)
	if bytes := after.TotalAlloc - before.TotalAlloc; bytes > problem.MaxPairs {
		t.Errorf("it allocated %d bytes", bytes)
	}
}
