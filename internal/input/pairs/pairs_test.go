package pairs_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"stopcover/internal/input/pairs"
	"stopcover/internal/input/parsed"
	"stopcover/internal/input/request"
	"stopcover/internal/input/sheet"
	"stopcover/internal/testkit"
)

func read(text string, input request.Input) (*parsed.Content, error) {
	return pairs.Read(sheet.FromText(text, 0), input)
}

func assertReads(t *testing.T, text string, input request.Input, want string) *parsed.Content {
	t.Helper()
	content, err := read(text, input)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	limit := 1000.0
	if content.ReachOnly {
		limit = 0
	}
	testkit.AssertWalks(t, content, limit, want)
	return content
}

func assertRefuses(t *testing.T, text string, input request.Input, want string) {
	t.Helper()
	_, err := read(text, input)
	testkit.AssertError(t, err, want)
}

const (
	header = "stop,student,distance\n"
	rows   = "Oak,ann,120\nElm,ann,560\nElm,bob,78\n"
	walks  = "ann: Oak=120 Elm=560; bob: Elm=78"
)

func TestColumnsAreFoundByTheirNames(t *testing.T) {
	var input request.Input
	for _, text := range []string{
		header + rows,
		"Walks of the year\n\n" + header + rows + "Oak,bob,NA\n",
		"Entfernung;Schüler;Haltestelle\n120;ann;Oak\n560;ann;Elm\n78;bob;Elm\n",
		"stop,student,distance,unit\nOak,ann,120,m\nElm,ann,0.56,km\nElm,bob,78,m\n",
	} {
		assertReads(t, text, input, walks)
	}
	assertReads(t, "student,stop\nann,Oak\nann,Elm\nbob,Elm\n", input, "ann: Oak Elm; bob: Elm")
}

func TestAnExportsEndsNeedOneFlag(t *testing.T) {
	const export = "InputID,TargetID,Distance\n" + rows
	var input request.Input
	if _, err := read(export, input); !errors.Is(err, pairs.ErrUnnamed) {
		t.Errorf("got the error %v", err)
	}
	input.StopColumn = "InputID"
	assertReads(t, export, input, walks)
	input.StopColumn = "TargetID"
	assertReads(t, export, input, "Oak: ann=120; Elm: ann=560 bob=78")
}

func TestAPairWithTwoDistancesIsRefusedUnlessTheShortestIsAskedFor(t *testing.T) {
	var input request.Input
	assertReads(t, header+rows+"Oak,ann,120\n", input, walks)
	assertRefuses(t, header+rows+"Oak,ann,99\n", input, "have two distances, 99 here and 120 on line 2")
	input.KeepShortest = true
	content := assertReads(t, header+rows+"Oak,ann,99\nOak,ann,300\n", input, "ann: Oak=99 Elm=560; bob: Elm=78")
	if got := content.PlaceOfPair(2); got != "line 4" {
		t.Errorf("the third pair is at %s", got)
	}
}

func TestEachStudentMayHaveOneLimit(t *testing.T) {
	const limited = "stop,student,distance,limit\nOak,ann,120,\nElm,ann,560,600\nElm,bob,78,\n"
	var input request.Input
	input.MaxWalkColumn = "limit"
	limits := assertReads(t, limited, input, walks).Limits
	if len(limits) != 2 || limits[0] != 600 || !math.IsNaN(limits[1]) {
		t.Errorf("the limits are %v", limits)
	}
	assertRefuses(t, limited+"Ash,ann,5,700\n", input, `student "ann" has two limits, 600 and 700`)
}

func TestRowsThatAreNoWalksAreRefused(t *testing.T) {
	var input request.Input
	for row, want := range map[string]string{
		"Oak,,5\n":        `line 5, column "student": the id is blank`,
		"Oak,bob,-5\n":    `line 5, column "distance": the distance -5 is negative`,
		"Total,bob,758\n": `line 5: "Total" looks like a total`,
		"oak,bob,5\n":     `"oak"`,
	} {
		assertRefuses(t, header+rows+row, input, want)
	}
}

func TestAHeaderOfPairsIsToldFromThatOfAMatrix(t *testing.T) {
	for line, want := range map[string]bool{
		"stop_id,pupil":              true,
		"from,to":                    true,
		"a,b,walk_m":                 true,
		"stop,ann,bob":               false,
		"stop,student,5":             false,
		"distance,ann,bob,cy,di,eve": false,
	} {
		if got := pairs.IsHeader(sheet.Row{Cells: strings.Split(line, ",")}); got != want {
			t.Errorf("%s: got %v", line, got)
		}
	}
}
