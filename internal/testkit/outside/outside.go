// Package outside finds the public instances, which are kept out of the
// repository, and the counts that are known for them.
package outside

import (
	"cmp"
	_ "embed"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"stopcover/internal/testkit"
	"stopcover/problem"
	"stopcover/problem/format"
)

// expected has the greedy counts of an independent implementation, with ties to the first
// stop. Its bounds come from HiGHS, and from the values that the sets' authors publish.
//
//go:embed expected.csv
var expected string

// A Row is a line of expected.csv. A count that is not known is 0.
type Row struct {
	Name                                                   string
	Input                                                  format.Input
	Stops, Students, Classic, Paper, LowerBound, BestKnown int
}

// Folder returns $STOPCOVER_INSTANCES, or else the one that the Makefile would choose.
func Folder() string {
	_, source, _, _ := runtime.Caller(0)
	project := filepath.Join(filepath.Dir(source), "../../..")
	folder := filepath.Join(project, "../shared/instances")
	if _, err := os.Stat(folder); err != nil {
		folder = filepath.Join(project, "instances")
	}
	return cmp.Or(os.Getenv("STOPCOVER_INSTANCES"), folder)
}

// Read returns the rows for the instances in a folder. An expected.csv in that folder adds its own.
func Read(folder string) ([]Row, error) {
	if _, err := os.Stat(filepath.Join(folder, "boston/corners.csv")); err != nil {
		return nil, err
	}
	rows, err := parse(expected, folder)
	own, readErr := os.ReadFile(filepath.Join(folder, "expected.csv"))
	if err != nil || readErr != nil {
		return rows, err
	}
	more, err := parse(string(own), folder)
	for _, row := range more {
		if !slices.ContainsFunc(rows, func(known Row) bool { return known.Name == row.Name }) {
			rows = append(rows, row)
		}
	}
	return rows, err
}

func parse(text, folder string) ([]Row, error) {
	lines, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil || lines == nil {
		return nil, err
	}
	var rows []Row
	for _, line := range lines[1:] {
		row := Row{Name: line[0], Input: format.Input{File: filepath.Join(folder, line[0]), MaxWalk: line[1]}}
		for i, count := range []*int{
			&row.Stops,
			&row.Students,
			&row.Classic,
			&row.Paper,
			&row.LowerBound,
			&row.BestKnown,
		} {
			*count, err = strconv.Atoi(cmp.Or(line[2+i], "0"))
			if err != nil {
				return nil, fmt.Errorf("expected.csv, %s: %w", row.Name, err)
			}
		}
		if strings.HasPrefix(row.Name, "san-francisco") {
			row.Input.StopColumn, row.Input.StudentColumn = "name", "DestinationName"
		}
		if row.Name == "boston" {
			row.Name += "/" + line[1]
			row.Input = format.Input{
				Stops:    filepath.Join(folder, "boston/corners.csv"),
				Students: filepath.Join(folder, "boston/students.xlsx"),
				MaxWalk:  line[1], SkipUnreachable: true,
			}
			if line[1] == "own" {
				row.Input.MaxWalk = "0.25mi"
				row.Input.MaxWalkColumn = "Maximum Walk Distance"
				row.Input.MaxWalkUnit = "mi"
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
		tb.Skip(`the public instances are absent; "make instances" gets them`)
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
