package request_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"stopcover/internal/input/request"
	"stopcover/internal/testkit"
)

type input = request.Input

func TestLengthsWithAUnitBecomeMetres(t *testing.T) {
	for text, want := range map[string]request.Limit{
		"0":      {},
		"1.6":    {Value: 1.6},
		"400m":   {Value: 400, HasUnit: true},
		" 2 KM ": {Value: 2000, HasUnit: true},
		"0.25mi": {Value: 402.336, HasUnit: true},
		"1000ft": {Value: 304.8, HasUnit: true},
	} {
		got, err := request.ParseLimit(text)
		if err != nil || got.HasUnit != want.HasUnit || !(math.Abs(got.Value-want.Value) < 1e-9) {
			t.Errorf("%q is %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestAnAbsentLengthIsNotZero(t *testing.T) {
	if got := (input{}).Limit(); !math.IsNaN(got.Value) {
		t.Errorf("no limit is %v, want NaN", got)
	}
	for text, want := range map[string]float64{"": 50, "0": 0, "1km": 1000} {
		if got := request.Metres(text, 50); got != want {
			t.Errorf("%q is %v metres, want %v", text, got, want)
		}
	}
}

func TestWhatIsNoLengthIsRefusedByItsFlag(t *testing.T) {
	for _, text := range []string{"-1", "NaN", "Infinity", "1e999", "m", "5mm", "5yd", "1,5", " "} {
		t.Run(text, func(t *testing.T) {
			_, err := request.ParseLength("--min-spacing", text)
			testkit.AssertError(t, err, "--min-spacing is")
		})
	}
}

func TestCheckPassesSettingsThatGoTogether(t *testing.T) {
	for _, settings := range []input{
		{File: "-", MaxWalk: "15", Transpose: true, Format: "matrix", Separator: "tab"},
		{File: "f", MaxWalkColumn: "limit", MaxWalkUnit: "mi"},
		{Stops: "s", Students: "-", Format: "geojson", LatColumn: "a", LonColumn: "o"},
		{Stops: "s", Students: "h", School: "1,2", NoBusWithin: "1km"},
		{Streets: "t", Students: "h", MaxSnap: "5km", StopEvery: "10", AvoidRoads: []string{"trunk"}},
	} {
		if err := settings.Check(); err != nil {
			t.Errorf("%+v: %v", settings, err)
		}
	}
}

func TestCheckNamesTheSettingAtFault(t *testing.T) {
	for want, settings := range map[string]input{
		"give a FILE":                  {},
		"--stops and --students go":    {Stops: "s"},
		"standard input":               {File: "-", Current: "-"},
		"--max-walk is":                {File: "f", MaxWalk: "far"},
		"is the unit of":               {File: "f", MaxWalkUnit: "m"},
		"--max-walk-unit is \"yd\"":    {File: "f", MaxWalkColumn: "c", MaxWalkUnit: "yd"},
		"are for --stops":              {File: "f", StopsSheet: "1"},
		"not for points":               {Stops: "s", Students: "h", Transpose: true},
		"--lat-column goes with":       {Stops: "s", Students: "h", LatColumn: "a"},
		"--input-format is \"hgr\"":    {Stops: "s", Students: "h", Format: "hgr"},
		"--separator is":               {File: "f", Separator: "x"},
		"--decimal is":                 {File: "f", Decimal: "dot"},
		"--labels is":                  {File: "f", Labels: "all"},
		"--number-ids is":              {File: "f", NumberIDs: "all"},
		"--school and --no-bus-within": {File: "f", School: "1,2"},
		"--no-bus-within is":           {File: "f", School: "1,2", NoBusWithin: "near"},
		"--streets needs the homes":    {Streets: "t"},
		"go with --streets":            {File: "f", NoDeadEnds: true},
		"takes no FILE":                {Streets: "t", Students: "h", File: "f"},
		"do not go with --stops":       {Streets: "t", Students: "h", Stops: "s", StopEvery: "100"},
		"--max-snap is":                {Streets: "t", Students: "h", MaxSnap: "5001"},
		"--stop-every is":              {Streets: "t", Students: "h", StopEvery: "30ft"},
		"--avoid-roads is":             {Streets: "t", Students: "h", AvoidRoads: []string{""}},
	} {
		t.Run(want, func(t *testing.T) {
			err := settings.Check()
			testkit.AssertError(t, err, want)
			if _, is := errors.AsType[*request.SettingError](err); !is {
				t.Errorf("%T is no SettingError", err)
			}
		})
	}
}

func TestASeparatorIsAMarkOrAName(t *testing.T) {
	for text, want := range map[string]rune{"": 0, "|": '|', "semicolon": ';', `\t`: '\t', "space": ' ', ",;": 0} {
		if got := (input{Separator: text}).SeparatorRune(); got != want {
			t.Errorf("%q is %q, want %q", text, got, want)
		}
	}
}

func TestTheSchoolIsAPlaceOrTwoColumns(t *testing.T) {
	place := input{School: "42.5, -71"}
	first, second, given := place.SchoolPlace()
	if first != 42.5 || second != -71 || !given || place.SchoolColumns() != nil {
		t.Errorf("got %v, %v, %v and the columns %v", first, second, given, place.SchoolColumns())
	}
	want := []request.Attribute{
		{Kind: "student", Flag: "--school", Column: "lat", Holds: request.Coordinate},
		{Kind: "student", Flag: "--school", Column: "lon", Holds: request.Coordinate},
	}
	if got := (input{School: "lat, lon"}).SchoolColumns(); !slices.Equal(got, want) {
		t.Errorf("the columns are %v, want %v", got, want)
	}
}

func TestAQuestionAsksForAMissingLimitToo(t *testing.T) {
	question := errors.New("which sheet?")
	both := input{}.AlsoLimit(question)
	testkit.AssertError(t, both, "which sheet?\n--max-walk is needed too")
	testkit.AssertError(t, input{}.AlsoLimit(nil), "")
	for _, limited := range []input{{MaxWalk: "15"}, {MaxWalkColumn: "limit"}} {
		if got := limited.AlsoLimit(question); got.Error() != "which sheet?" {
			t.Errorf("with a limit, the question is %q", got)
		}
	}
}
