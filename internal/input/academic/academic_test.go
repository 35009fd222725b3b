package academic_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"stopcover/internal/input/academic"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

// A school and two stops, two homes, the drives between the first three, and each home's walks.
var sciortino = "3 2 4 1 1.5 0 0 0 0\n50 10\n51 11\n52 12\n53 13 2\n54 14 5\n" + strings.Repeat("0 0\n", 9) +
	"2 0 0.1 60 2 0.7 500\n2 1 1.2 900 2 1.6 990\n"

func TestEachFormatIsDetectedAndRead(t *testing.T) {
	const sets = "1: 1 3; 2: 2"
	for format, c := range map[string]struct {
		text, want string
		costs      []float64
	}{
		"hgr":       {"c a remark\np hs 3 2\n1 3\n\n2\n", sets, nil},
		"scp":       {"2 3\n5 6 7.5\n2\n1 3\n1\n2\n", sets, []float64{5, 6, 7.5}},
		"rail":      {"2 3\n5 1 1\n6 1 2\n7 1 1\n", sets, []float64{5, 6, 7}},
		"sc":        {"2 3\n5 0\n6 1\n7 0\n", sets, []float64{5, 6, 7}},
		"steiner":   {"5 2\n1 2 3\n2 4 5\n", "1: 1 2 3; 2: 2 4 5", nil},
		"gr":        {"p ds 4 2\n1 2\n3 2\n", "1: 1 2; 2: 1 2 3; 3: 2 3; 4: 4", nil},
		"xpress":    {"2 1 9 25 6\n0 0\n3 4\n0 7\n0 0\n", "1: 1=5", nil},
		"sbr":       {"3 stops, 1 students, 6 maximum walk, 25 capacity\n0 0 0\n1 0 7\n2 3 4\n1 0 0\n", "1: 2=5", nil},
		"sciortino": {sciortino, "1: 2=0.7; 2: 1=1.2", nil},
	} {
		t.Run(format, func(t *testing.T) {
			for _, name := range []string{format, academic.Detect(c.text)} {
				if !academic.Knows(name) {
					t.Fatalf("%q is unknown", name)
				}
				content, err := academic.Parse(c.text, name)
				if err != nil {
					t.Fatal(err)
				}
				if content.Shape != format || !slices.Equal(content.Costs, c.costs) {
					t.Errorf("read as %s, with the costs %v", content.Shape, content.Costs)
				}
				testkit.AssertWalks(t, content, content.DefaultLimit, c.want)
			}
			lastLine := strings.LastIndex(strings.TrimSpace(c.text), "\n") + 1
			_, err := academic.Parse(c.text[:lastLine], format)
			testkit.AssertError(t, err, "is it truncated?")
			_, err = academic.Parse(c.text+c.text[lastLine:], format)
			testkit.AssertError(t, err, ": more ")
		})
	}
}

func TestSciortinosHomesHaveLatitudeFirstAndAHeadcount(t *testing.T) {
	content, err := academic.Parse(sciortino, "sciortino")
	if err != nil {
		t.Fatal(err)
	}
	homes := content.Students
	if homes.At[0] != (problem.Point{X: 13, Y: 53}) || !slices.Equal(homes.Counts, []int{2, 5}) {
		t.Errorf("the homes are %+v", homes)
	}
}

func TestTablesAreNoAcademicFormat(t *testing.T) {
	for _, text := range []string{"", "stop,student\nA,ann\n", "1\t2\n3\t4\n", "1 2 3\n4 5 6\n"} {
		if format := academic.Detect(text); format != "" {
			t.Errorf("%q is taken for %s", text, format)
		}
	}
}

func TestAFaultIsNamedWithItsLine(t *testing.T) {
	for _, c := range []struct{ format, text, want string }{
		{"hgr", "p hs 3 1\n\n4\n", "line 3: a stop number is 4, past the header's count of 3"},
		{"hgr", "p hs 3 1\n0\n", "line 2: a stop number is 0; it must be at least 1"},
		{"scp", "1 1\n1\n1\nx\n", `line 4: a stop number is "x", not a whole number`},
		{"steiner", "3 1\n1 2 1\n", "line 2: a triple names one stop twice"},
		{"sc", "2 1\n5 2\n", "line 2: an item is 2, past the last item of 1"},
	} {
		_, err := academic.Parse(c.text, c.format)
		testkit.AssertError(t, err, c.want)
	}
}

// fourStops requires the second, and forbids the fourth.
func fourStops(t *testing.T) *problem.Instance {
	t.Helper()
	access := problem.Access{Require: []string{"2"}, Forbid: []string{"4"}}
	in, err := problem.FromSets(4, [][]int32{{0, 1, 2, 3}}, access)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestAPACESolutionIsHeldToItsCountAndItsInstance(t *testing.T) {
	in := fourStops(t)
	if stops, err := academic.ParsePACE("c found\n2\n3\n2\nc done\n", in); !slices.Equal(stops, []int32{2, 1}) {
		t.Errorf("got %v, %v", stops, err)
	}
	for text, want := range map[string]string{
		"c nothing\n": "it is empty",
		"2\n2\n":      "it announces 2 stops and lists 1",
		"1\n2\n3\n":   "line 3: it announces 1 stops and lists more",
		"2\n2\n2\n":   "line 3: stop 2 is listed twice",
		"2\n2 3\n":    "line 2: more than one number on a line",
		"1\n5\n":      "past the instance's count of 4",
		"1\n1\n":      `the required stop "2" is not open`,
		"2\n2\n4\n":   `the forbidden stop "4"`,
	} {
		_, err := academic.ParsePACE(text, in)
		testkit.AssertError(t, err, want)
		if !errors.Is(err, problem.ErrInvalid) {
			t.Errorf("%v does not mark the solution as invalid", err)
		}
	}
}

func TestAPACEReaderTakesOneSolutionAfterAnother(t *testing.T) {
	reader := academic.NewPACEReader(fourStops(t))
	var solutions [][]int32
	for line := range strings.Lines("2\n1\n2\n1\n2\n") {
		stops, isWhole, err := reader.Line(line)
		testkit.AssertError(t, err, "")
		if isWhole {
			solutions = append(solutions, stops)
		}
	}
	if !slices.EqualFunc(solutions, [][]int32{{0, 1}, {1}}, slices.Equal) || reader.Unfinished() != nil {
		t.Errorf("got %v, %v", solutions, reader.Unfinished())
	}
}
