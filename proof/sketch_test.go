package proof_test

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"

	"stopcover/problem"
	"stopcover/proof"
)

// A sketch is a small instance and a proof about it, as the tables write them.
type sketch struct {
	// students is as in "1 2; 2 3". Costs may follow, as in "1 2; 2 3 at 5 1 0.5".
	students string
	// steps has the lines after "instance", with "; " between them. The one to be refused starts with "!".
	steps string
}

func numbersOf(t *testing.T, text string) (numbers []float64) {
	t.Helper()
	for field := range strings.FieldsSeq(text) {
		number, err := strconv.ParseFloat(field, 64)
		if err != nil {
			t.Fatal(err)
		}
		numbers = append(numbers, number)
	}
	return numbers
}

func (s sketch) instance(t *testing.T) *problem.Instance {
	t.Helper()
	students, costText, _ := strings.Cut(s.students, " at ")
	costs := numbersOf(t, costText)
	stops := len(costs)
	var sets [][]int32
	for student := range strings.SplitSeq(students, ";") {
		var set []int32
		for _, stop := range numbersOf(t, student) {
			set = append(set, int32(stop)-1)
			stops = max(stops, int(stop))
		}
		sets = append(sets, set)
	}
	in, err := problem.FromSets(stops, sets, problem.Access{})
	if err == nil {
		in, err = in.With(problem.Terms{Costs: costs})
	}
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// check fails the test unless the proof is refused at the marked line, or has none and is accepted.
func (s sketch) check(t *testing.T) {
	t.Helper()
	checkSteps(t, s.instance(t), strings.Split(s.steps, "; "))
}

func checkSteps(t *testing.T, in *problem.Instance, steps []string) {
	t.Helper()
	const headerLines = 2
	err := errorOf(t, in, strings.ReplaceAll(strings.Join(steps, "\n"), "!", ""))
	wrong := slices.IndexFunc(steps, func(step string) bool { return strings.HasPrefix(step, "!") })
	if wrong < 0 && err == nil {
		return
	}
	if refusal, ok := errors.AsType[*proof.Error](err); !ok || wrong < 0 || refusal.Line != int64(headerLines+wrong+1) {
		t.Fatalf("%.2000s\ngave %v", strings.Join(steps, "; "), err)
	}
}

// errorOf puts the first two lines before a text, and checks it.
func errorOf(t *testing.T, in *problem.Instance, text string) error {
	text = fmt.Sprintf("instance %d %d\n%s", in.NumStops(), in.NumStudents()+len(in.Required()), text)
	if in.Terms().Costs != nil {
		_, err := proof.CheckCost(t.Context(), in, strings.NewReader("stopcover-proof 2\n"+text))
		return err
	}
	_, err := proof.Check(t.Context(), in, strings.NewReader("stopcover-proof 4\n"+text))
	return err
}

// claim is in stops, or in the instance's costs.
func (s sketch) claim(t *testing.T) float64 {
	t.Helper()
	var digits, places, units int64 = 1, 0, 0
	_, err := fmt.Sscanf(s.steps, "claim %d", &units)
	if err != nil {
		_, err = fmt.Sscanf(s.steps, "unit %d %d; claim %d", &digits, &places, &units)
	}
	if err != nil {
		t.Fatal(err)
	}
	claim, _ := new(big.Rat).SetString(fmt.Sprintf("%de-%d", digits*units, places))
	nearest, _ := claim.Float64()
	return nearest
}
