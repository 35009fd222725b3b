// Package outside finds the public instances, which are kept out of the
// repository, and the counts that are known for them.
package outside

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"stopcover/internal/testkit"
	"stopcover/problem"
	"stopcover/problem/format"
)

// A Row is a line of expected.csv. A count that is not known is 0.
type Row struct {
	Name                                                         string
	Input                                                        format.Input
	Stops, Students, Classic, Paper, LowerBound, BestKnown, NuSC int
}

// Folder returns $STOPCOVER_INSTANCES, or ../shared/instances beside the repository.
func Folder() string {
	_, source, _, _ := runtime.Caller(0)
	return cmp.Or(os.Getenv("STOPCOVER_INSTANCES"), filepath.Join(filepath.Dir(source), "../../../../shared/instances"))
}

// Read returns the rows of expected.csv in folder.
func Read(folder string) ([]Row, error) {
	file, err := os.Open(filepath.Join(folder, "expected.csv"))
	if err != nil {
		return nil, err
	}
	defer file.Close()
	lines, err := csv.NewReader(file).ReadAll()
	if err != nil {
		return nil, err
	}
	var rows []Row
	for _, line := range lines[1:] {
		row := Row{Name: line[0], Input: format.Input{File: filepath.Join(folder, line[0]), MaxWalk: line[1]}}
		for i, count := range []*int{&row.Stops, &row.Students, &row.Classic, &row.Paper, &row.LowerBound, &row.BestKnown, &row.NuSC} {
			if *count, err = strconv.Atoi(cmp.Or(line[2+i], "0")); err != nil {
				return nil, fmt.Errorf("expected.csv, %s: %w", row.Name, err)
			}
		}
		if strings.HasPrefix(row.Name, "san-francisco") {
			row.Input.StopColumn, row.Input.StudentColumn = "name", "DestinationName"
		}
		if row.Name == "boston" {
			row.Name += "/" + line[1]
			row.Input = format.Input{
				Stops: filepath.Join(folder, "boston/corners.csv"), Students: filepath.Join(folder, "boston/students.xlsx"),
				MaxWalk: line[1], SkipUnreachable: true,
			}
			if line[1] == "own" {
				row.Input.MaxWalk, row.Input.MaxWalkColumn, row.Input.MaxWalkUnit = "0.25mi", "Maximum Walk Distance", "mi"
			}
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// Rows is [Read] for a test, which it skips if the folder is absent.
func Rows(tb testing.TB) []Row {
	tb.Helper()
	if t, isTest := tb.(*testing.T); isTest {
		testkit.Slow(t)
	}
	rows, err := Read(Folder())
	if os.IsNotExist(err) {
		tb.Skip("the public instances are absent; set STOPCOVER_INSTANCES to their folder")
	}
	if err != nil {
		tb.Fatal(err)
	}
	return rows
}

// Load reads the row's instance.
func (r Row) Load(tb testing.TB) *problem.Instance {
	tb.Helper()
	in, _, err := format.Load(r.Input)
	if err != nil {
		tb.Fatal(err)
	}
	return in
}
