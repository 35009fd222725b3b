package reader_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"stopcover/internal/testkit"
	"stopcover/problem"
	"stopcover/problem/format"
)

func mustLoad(t *testing.T, input format.Input) *problem.Instance {
	t.Helper()
	in, _, err := format.Load(input)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestColumnsFollowTheirPointsAndBlanksFallBack(t *testing.T) {
	input := format.Input{ // the walks name the points in another order than their own files do
		File:           testkit.Save(t, "stop,student,distance\nB,v,5\nA,u,6\n"),
		Stops:          testkit.Save(t, "id,x,y,room,cost\nA,0,0,4,1.5\nB,9,0,,2.5\n"),
		Students:       testkit.Save(t, "id,x,y,children\nu,1,0,3\nv,8,0,2\n"),
		CapacityColumn: "room", CostColumn: "cost", CountColumn: "children", Capacity: 7,
	}
	in := mustLoad(t, input)
	if terms := in.Terms(); in.StopID(0) != "B" || !slices.Equal(terms.Capacity, []int{7, 4}) || !slices.Equal(terms.Costs, []float64{2.5, 1.5}) || in.Headcount(0) != 2 {
		t.Errorf("%+v", terms)
	}
	if input.Capacity = 0; mustLoad(t, input).Terms().Capacity[0] != math.MaxInt32 {
		t.Error("a blank capacity sets a limit")
	}
}

func TestLengthsAreInTheUnitOfTheMap(t *testing.T) {
	inFeet := func(x, y float64) string {
		return testkit.Save(t, zipped("s.shp", shapes(x, y), "s.dbf", attributes("100"), "s.prj", statePlane))
	}
	input := format.Input{Stops: inFeet(0, 0), Students: inFeet(300, 0), MaxWalk: "1km", MinSpacing: "30.48m"}
	if spacing := mustLoad(t, input).Terms().MinSpacing; math.Abs(spacing-100) > 0.001 {
		t.Errorf("the spacing is %v ft", spacing)
	}
	// The student walks 300 ft, which is 91.44 m.
	for limit, reaches := range map[string]bool{"0.092": true, "0.091": false} {
		input = format.Input{Stops: input.Stops, Students: testkit.Save(t, "id,x,y,far\nu,300,0,"+limit+"\n"), MaxWalkColumn: "far", MaxWalkUnit: "km"}
		if _, _, err := format.Load(input); (err == nil) != reaches {
			t.Errorf("a limit of %s km: %v", limit, err)
		}
	}
}

func TestADeletedRecordOfAShapefileIsLeftOut(t *testing.T) {
	table := attributes("A")
	at := strings.LastIndex(table, " A")
	stops := testkit.Save(t, zipped("s.shp", shapes(0, 0), "s.dbf", table[:at]+"*"+table[at+1:]))
	if in, _, err := format.Load(format.Input{Stops: stops, Students: testkit.Save(t, "x,y\n1,0\n"), MaxWalk: "9"}); err == nil {
		t.Errorf("got %s", testkit.Spell(in))
	}
}
