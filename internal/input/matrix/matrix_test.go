package matrix_test

import (
	"testing"

	"stopcover/internal/input/matrix"
	"stopcover/internal/input/parsed"
	"stopcover/internal/input/request"
	"stopcover/internal/input/sheet"
	"stopcover/internal/testkit"
)

func read(text string, input request.Input) (*parsed.Content, error) {
	return matrix.Read(sheet.FromText(text, 0), input)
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
	labelled = ",ann,bob,cy\nOak,120,,340\nElm,560,78,90\n"
	walks    = "ann: Oak=120 Elm=560; bob: Elm=78; cy: Oak=340 Elm=90"
)

func TestLabelsMayBeOnEitherSideOrBothOrNeither(t *testing.T) {
	var input request.Input
	for text, want := range map[string]string{
		labelled:                            walks,
		"120,,340\n560,78,90\n":             "1: 1=120 2=560; 2: 2=78; 3: 1=340 2=90",
		"Oak,120,,340\nElm,560,78,90\n":     "1: Oak=120 Elm=560; 2: Elm=78; 3: Oak=340 Elm=90",
		"ann,bob,cy\n120,,340\n560,78,90\n": "ann: 1=120 2=560; bob: 2=78; cy: 1=340 2=90",
	} {
		assertReads(t, text, input, want)
	}
}

func TestAPairKnowsItsCellEvenIfTransposed(t *testing.T) {
	var input request.Input
	if got := assertReads(t, labelled, input, walks).PlaceOfPair(1); got != "line 2, column 4" {
		t.Errorf("Oak and cy are at %s", got)
	}
	input.Transpose = true
	content := assertReads(t, ",Oak,Elm\nann,120,560\nbob,,78\ncy,340,90\n", input, walks)
	if got := content.PlaceOfPair(1); got != "line 4, column 2" {
		t.Errorf("transposed, Oak and cy are at %s", got)
	}
}

func TestCellsMayHaveUnitsOrDecimalCommas(t *testing.T) {
	var input request.Input
	assertReads(t, ";ann;bob\nOak;1,5;2,25\nElm;3,5;NA\n", input, "ann: Oak=1.5 Elm=3.5; bob: Oak=2.25")
	assertReads(t, ",ann,bob\nOak,0.4 km,250 m\nElm,30 m,-1\n", input, "ann: Oak=400 Elm=30; bob: Oak=250")
}

func TestZerosAndOnesAreReachUnlessALimitIsGiven(t *testing.T) {
	const digits = ",ann,bob\nOak,1,0\nElm,1,1\n"
	var input request.Input
	assertReads(t, digits, input, "ann: Oak Elm; bob: Elm")
	assertReads(t, ",ann,bob\nOak,TRUE,FALSE\nElm,TRUE,TRUE\n", input, "ann: Oak Elm; bob: Elm")
	input.MaxWalk = "1"
	assertRefuses(t, digits, input, "every value is 0 or 1")
	input.Format = "matrix"
	assertReads(t, digits, input, "ann: Oak=1 Elm=1; bob: Oak=0 Elm=1")
	input.Format = "coverage"
	assertRefuses(t, labelled, input, "line 2, column 2: 120 among values that say only yes or no")
}

func TestASummaryIsRefusedUntilItIsIgnored(t *testing.T) {
	const totalled = ",ann,bob,cy,Total\nOak,120,,340,460\nElm,560,78,90,728\n"
	var input request.Input
	assertRefuses(t, totalled, input, "--ignore-column Total")
	input.IgnoreColumns = []string{"Total"}
	assertReads(t, totalled, input, walks)
}

func TestARepeatedLabelIsRefusedUntilPositionsAreAskedFor(t *testing.T) {
	const repeated = ",ann,bob\nOak,120,340\nOak,560,78\n"
	var input request.Input
	assertRefuses(t, repeated, input, `line 3: duplicate stop id "Oak"`)
	input.NumberIDs = "stops"
	assertReads(t, repeated, input, "ann: 1=120 2=560; bob: 1=340 2=78")
}

func TestAFaultyCellOrRowIsNamed(t *testing.T) {
	var input request.Input
	assertRefuses(t, labelled+"Ash,15,-25,35\n", input, "line 4, column 3: the distance -25 is negative")
	assertRefuses(t, labelled+"Ash,15,25\n", input, "line 4")
}

func TestAFirstRowMayStateTheSize(t *testing.T) {
	for text, want := range map[string]bool{"2 3\n5 6 7\n8 9 4\n": true, "4 3\n5 6 7\n8 9 4\n": false} {
		if got := matrix.StatesItsSize(sheet.FromText(text, 0)); got != want {
			t.Errorf("%q: got %v", text, got)
		}
	}
}
