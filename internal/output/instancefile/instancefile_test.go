package instancefile_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"stopcover/internal/model"
	"stopcover/internal/output/instancefile"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

// town has a stop for both students, one for the second, and a required one that nobody reaches.
func town(t *testing.T, costs []float64) *problem.Instance {
	t.Helper()
	stops := problem.Points{
		IDs:   []string{"A", "=B", "C"},
		Names: []string{"Oak, north", "", "@Elm"},
		At:    []problem.Point{{X: 0, Y: 0}, {X: 6, Y: 8.5}, {X: 99, Y: 0}},
	}
	homes := problem.Points{IDs: []string{"ann", "bob"}, At: []problem.Point{{X: 3, Y: -4}, {X: 6, Y: 8}}}
	in, err := problem.FromPoints(stops, homes, problem.Access{MaxWalk: 10, Require: []string{"C"}})
	if err == nil {
		in, err = in.With(problem.Terms{Costs: costs})
	}
	if err != nil {
		t.Fatal(err)
	}
	return in
}

type fullDisk struct{}

var errFull = errors.New("the disk is full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

// assertWrites also sees that a failed write is reported.
func assertWrites(t *testing.T, write func(io.Writer) error, lines ...string) {
	t.Helper()
	var text strings.Builder
	if err := write(&text); err != nil || text.String() != strings.Join(lines, "\n")+"\n" {
		t.Errorf("got %q, %v; want the lines %q", text.String(), err, lines)
	}
	if err := write(fullDisk{}); !errors.Is(err, errFull) {
		t.Errorf("a failed write gives %v", err)
	}
}

func TestOtherSolversGetARequiredStopAsOneMoreStudent(t *testing.T) {
	for want, c := range map[string]struct {
		costs []float64
		lines []string
	}{
		"hgr": {nil, []string{"p hs 3 3", "1", "1 2", "3"}},
		"scp": {[]float64{0.25, 2, 1e9}, []string{"3 3", "0.25 2 1000000000", "1", "1", "2", "1 2", "1", "3"}},
	} {
		in := town(t, c.costs)
		format, write := instancefile.ForSolvers(in)
		if format != want {
			t.Errorf("the format is %s, want %s", format, want)
		}
		assertWrites(t, func(w io.Writer) error { return write(w, in) }, c.lines...)
	}
}

func TestPairsGoStopByStop(t *testing.T) {
	assertWrites(t, func(w io.Writer) error { return instancefile.WritePairs(w, town(t, nil)) },
		"stop,student,distance", "A,ann,5", "A,bob,10", "'=B,bob,0.5", "C,ann,")
}

func TestAMatrixHasARowForEachStop(t *testing.T) {
	row := func(stop int) []float64 { return []float64{float64(stop), 0.5, 1e7} }
	assertWrites(t, func(w io.Writer) error { return instancefile.WriteMatrix(w, 2, row) },
		"0,0.5,10000000", "1,0.5,10000000")
}

func TestPointsKeepTheirIDsNamesAndCosts(t *testing.T) {
	stops := instancefile.StopsOf(town(t, nil))
	assertWrites(t, func(w io.Writer) error { return instancefile.WritePoints(w, stops, []float64{1, 2.5, 0}) },
		"id,x,y,name,cost", `A,0,0,"Oak, north",1`, "'=B,6,8.5,,2.5", "C,99,0,'@Elm,0")
	unnamed := problem.Points{At: []problem.Point{{X: -71.5, Y: 42}}, Geographic: true}
	assertWrites(t, func(w io.Writer) error { return instancefile.WritePoints(w, unnamed, nil) },
		"id,lon,lat", "1,-71.5,42")
}

// solveByCBC returns the optimum that another project's reader and solver find in a file.
func solveByCBC(t *testing.T, name string, write func(io.Writer, *model.Program) error, p *model.Program) float64 {
	t.Helper()
	var text strings.Builder
	path := filepath.Join(t.TempDir(), name)
	if err := errors.Join(write(&text, p), os.WriteFile(path, []byte(text.String()), 0o600)); err != nil {
		t.Fatal(err)
	}
	printed, err := exec.Command("cbc", path, "solve").CombinedOutput()
	_, rest, _ := strings.Cut(string(printed), "Objective value:")
	var optimum float64
	if _, scanErr := fmt.Sscan(rest, &optimum); err != nil || scanErr != nil {
		t.Fatalf("%v: %s\n%s", err, printed, text.String())
	}
	return optimum
}

func TestCBCFindsTheOptimumOfAWrittenProgram(t *testing.T) {
	testkit.NeedProgram(t, "cbc", "coinor-cbc")
	// The columns cost -7.5 to 3.5, and each kind of row keeps the optimum from being lower.
	program := &model.Program{Goal: model.Cost}
	for stop := range int32(12) { // more than fit on a line
		column := model.Column{Stop: stop, Student: model.None}
		column.Values[model.Cost] = float64(stop) - 7.5
		program.Columns = append(program.Columns, column)
		program.Terms = append(program.Terms, model.Term{Column: stop, Times: 2})
	}
	addRow := func(prefix string, sense byte, limit float64, terms ...model.Term) {
		program.Terms = append(program.Terms, terms...)
		row := model.Row{Prefix: prefix, Sense: sense, Limit: limit, End: len(program.Terms)}
		program.Rows = append(program.Rows, row)
	}
	addRow("most", '<', 15)
	addRow("tie", '=', 0, model.Term{Column: 0, Times: 1}, model.Term{Column: 10, Times: -1})
	addRow("least", '>', 1, model.Term{Column: 9, Times: 1}, model.Term{Column: 11, Times: 1})
	// Seven fit: 9 for the last row, 0 with 10, and 1 to 4.
	const want = 1.5 + (-7.5 + 2.5) - 6.5 - 5.5 - 4.5 - 3.5
	if got := solveByCBC(t, "program.lp", instancefile.WriteLP, program); got != want {
		t.Errorf("LP: %v, want %v", got, want)
	}
	if got := solveByCBC(t, "program.mps", instancefile.WriteMPS, program); got != want {
		t.Errorf("MPS: %v, want %v", got, want)
	}
}

func TestStudentsServedAreMaximisedInLPAndNegativeInMPS(t *testing.T) {
	testkit.NeedProgram(t, "cbc", "coinor-cbc")
	in, err := problem.FromSets(2, [][]int32{{0}, {1}, {1}}, problem.Access{})
	if err == nil {
		in, err = in.With(problem.Terms{MaxStops: 1})
	}
	if err != nil {
		t.Fatal(err)
	}
	program := model.Build(t.Context(), model.Scope{
		Meter:     model.RawMeter(in),
		Students:  []int32{0, 1, 2},
		Stops:     []int32{0, 1},
		StopsLeft: 1,
		Goal:      model.Unserved,
	})
	if got := solveByCBC(t, "program.lp", instancefile.WriteLP, program); got != 2 {
		t.Errorf("LP: %v, want 2", got)
	}
	if got := solveByCBC(t, "program.mps", instancefile.WriteMPS, program); got != -2 {
		t.Errorf("MPS: %v, want -2", got)
	}
}
