package parsed_test

import (
	"math"
	"slices"
	"testing"

	"stopcover/internal/input/parsed"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

func TestBuildPrefersSetsToAMeasureToStraightLinesToPairs(t *testing.T) {
	c := parsed.New("a test")
	c.Stops.At = []problem.Point{{X: 3, Y: 4}, {X: 60}}
	c.Students.At = []problem.Point{{}}
	c.Pairs = []problem.Pair{{Stop: 0, Distance: 11}, {Stop: 1, Distance: 7}}
	testkit.AssertWalks(t, c, 10, "1: 2=7")
	c.Straight = true
	testkit.AssertWalks(t, c, 10, "1: 1=5")
	c.Measure = func(access problem.Access) (*problem.Instance, error) {
		return problem.FromPairs([]string{"A"}, []string{"ann"}, []problem.Pair{{Distance: access.MaxWalk}}, access)
	}
	testkit.AssertWalks(t, c, 10, "ann: A=10")
	c.NumStops = 3
	c.Sets = [][]int32{{0, 2}, {1}}
	testkit.AssertWalks(t, c, 0, "1: 1 3; 2: 2")
}

func TestSizeCountsSetsOrPoints(t *testing.T) {
	sets := &parsed.Content{NumStops: 3, Sets: make([][]int32, 2)}
	points := new(parsed.Content)
	points.Stops.IDs = parsed.Positions(3)
	points.Students.At = make([]problem.Point, 2)
	for _, c := range []*parsed.Content{sets, points} {
		if stops, students := c.Size(); stops != 3 || students != 2 {
			t.Errorf("%d stops and %d students, want 3 and 2", stops, students)
		}
	}
	if !slices.Equal(points.Stops.IDs, []string{"1", "2", "3"}) {
		t.Errorf("the positions are %q", points.Stops.IDs)
	}
}

func TestNewContentHasNoLimitOfItsOwn(t *testing.T) {
	if limit := parsed.New("a test").DefaultLimit; !math.IsNaN(limit) {
		t.Errorf("the limit is %v", limit)
	}
}

func TestTheQuestionAboutALimitHasBothLengths(t *testing.T) {
	testkit.AssertError(t, parsed.LimitSpansAll(400, 1.5),
		"limit of 400 spans the whole map, where no walk is much longer than 1.5,")
	testkit.AssertError(t, parsed.LimitSpansAll(math.Inf(1), 1.5), "there is no walking limit")
}
