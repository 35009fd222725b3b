package outside_test

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"
	"testing/fstest"

	"stopcover/internal/testkit"
	"stopcover/internal/testkit/outside"
	"stopcover/problem/format"
)

// folderWith returns a folder that passes for the public instances, with more lines for expected.csv.
func folderWith(t *testing.T, lines string) string {
	t.Helper()
	const header = "instance,max_walk,stops,students,classic,paper,lower_bound,best_known\n"
	folder := t.TempDir()
	err := os.CopyFS(folder, fstest.MapFS{
		"boston/corners.csv": {},
		"expected.csv":       {Data: []byte(header + lines)},
	})
	if err != nil {
		t.Fatal(err)
	}
	return folder
}

func TestAFolderAddsRowsButReplacesNone(t *testing.T) {
	folder := folderWith(t, "sciortino/0.in,,1,1,1,1,1,1\nown.csv,15,6,5,4,3,,2\n")
	rows, err := outside.Read(folder)
	if err != nil {
		t.Fatal(err)
	}
	want := outside.Row{
		Name:      "own.csv",
		Input:     format.Input{File: filepath.Join(folder, "own.csv"), MaxWalk: "15"},
		Stops:     6,
		Students:  5,
		Classic:   4,
		Paper:     3,
		BestKnown: 2,
	}
	if got := rows[len(rows)-1]; !reflect.DeepEqual(got, want) {
		t.Errorf("the last row is %+v, want %+v", got, want)
	}
	known := slices.DeleteFunc(rows, func(row outside.Row) bool { return row.Name != "sciortino/0.in" })
	if len(known) != 1 || known[0].Stops != 330 {
		t.Errorf("got %+v, want only the row with 330 stops", known)
	}
}

func TestABadCountIsRefusedByItsRow(t *testing.T) {
	_, err := outside.Read(folderWith(t, "own.csv,15,six,5,4,3,2,2\n"))
	testkit.AssertError(t, err, "expected.csv, own.csv")
}

func TestAbsentInstancesAreToldFromOtherFaults(t *testing.T) {
	if _, err := outside.Read(t.TempDir()); !os.IsNotExist(err) {
		t.Errorf("got %v, which Rows would not skip for", err)
	}
}
