package audit_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"stopcover/internal/base/rng"
	"stopcover/internal/input/audit"
	"stopcover/internal/input/parsed"
	"stopcover/internal/input/request"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

const numStops, numStudents = 6, 10

// town has the straight walks, in whole metres, between seeded places. Its pairs go stop by stop.
func town(seed uint64) *parsed.Content {
	random := rng.New(seed)
	scatter := func(stem string, count int) (points problem.Points) {
		for i := range count {
			points.IDs = append(points.IDs, fmt.Sprint(stem, i+1))
			points.At = append(points.At, problem.Point{X: float64(random.Intn(700)), Y: float64(random.Intn(700))})
		}
		return points
	}
	c := parsed.New("a matrix")
	c.Stops = scatter("s", numStops)
	c.Students = scatter("h", numStudents)
	measure(c)
	c.PlaceOfPair = func(i int) string { return fmt.Sprint("pair ", i) }
	c.PlaceOfPoint = func(kind string, i int) (place, flag string) { return fmt.Sprint(kind, " ", i), "--flag" }
	return c
}

func measure(c *parsed.Content) {
	c.Pairs = nil
	for stop, from := range c.Stops.At {
		for student, to := range c.Students.At {
			walk := math.Round(math.Hypot(from.X-to.X, from.Y-to.Y))
			c.Pairs = append(c.Pairs, problem.Pair{Stop: int32(stop), Student: int32(student), Distance: walk})
		}
	}
}

func check(c *parsed.Content, input request.Input) error { return audit.Check(c, input, math.Inf(1)) }

// assertAsks also sees that --as-is answers the question.
func assertAsks(t *testing.T, c *parsed.Content, want string) {
	t.Helper()
	var input request.Input
	testkit.AssertError(t, check(c, input), want)
	input.AsIs = true
	testkit.AssertError(t, check(c, input), "")
}

func TestTrueWalksRaiseNoQuestionEvenWithAHomeAtItsStop(t *testing.T) {
	for seed := range uint64(100) {
		c := town(seed)
		assertAsks(t, c, "")
		c.Students.At[0] = c.Stops.At[0]
		measure(c)
		assertAsks(t, c, "")
	}
}

func TestACodeIsQuestionedWithinTheLimitUntilItIsNamed(t *testing.T) {
	c := town(1)
	c.Pairs[7].Distance = 9999
	assertAsks(t, c, "pair 7: 9999 stands apart")
	var input request.Input
	testkit.AssertError(t, audit.Check(c, input, 9998), "")
	want := slices.Clone(c.Pairs)
	want[7].Distance = math.Inf(1)
	input.NoRoute = "9999"
	testkit.AssertError(t, check(c, input), "")
	if !slices.Equal(c.Pairs, want) {
		t.Errorf("the walks are now %v", c.Pairs)
	}
}

func TestZerosInPlaceOfLongWalksAreQuestioned(t *testing.T) {
	c := town(1)
	for i, pair := range c.Pairs {
		if pair.Distance > 500 {
			c.Pairs[i].Distance = 0
		}
	}
	assertAsks(t, c, "a walk of 0 puts the home at the stop")
}

func TestAPointThatMayMarkThousandsIsQuestioned(t *testing.T) {
	c := town(1)
	c.Pairs[3].Distance = 1.25
	assertAsks(t, c, "pair 3: 1.25 stands among whole numbers")
	var input request.Input
	input.Decimal = "point"
	testkit.AssertError(t, check(c, input), "")
}

func TestAStopThatSumsUpTheOthersIsQuestionedWhateverItsLabel(t *testing.T) {
	total := func(walks []float64) (sum float64) {
		for _, walk := range walks {
			sum += walk
		}
		return sum
	}
	for name, formula := range map[string]func([]float64) float64{
		"total":    total,
		"mean":     func(walks []float64) float64 { return math.Round(total(walks) / numStops) },
		"least":    slices.Min[[]float64],
		"greatest": slices.Max[[]float64],
		"range":    func(walks []float64) float64 { return slices.Max(walks) - slices.Min(walks) },
	} {
		c := town(1)
		c.Stops = problem.Points{IDs: append(c.Stops.IDs, "Oak")}
		for student := range int32(numStudents) {
			var walks []float64
			for stop := range int32(numStops) {
				walks = append(walks, c.Pairs[stop*numStudents+student].Distance)
			}
			c.Pairs = append(c.Pairs, problem.Pair{Stop: numStops, Student: student, Distance: formula(walks)})
		}
		assertAsks(t, c, `stop 6: "Oak" is the `+name+" of the others")
	}
}

func TestWalksBetweenAllPlacesAreQuestionedIfThoseAreOfTwoKinds(t *testing.T) {
	c := town(1)
	c.Stops = c.Students
	measure(c)
	assertAsks(t, c, "")
	copy(c.Stops.IDs, []string{"s1", "s2", "s3"}) // the students share the list
	assertAsks(t, c, `if "s*" are the stops and "h*" the homes`)
}
