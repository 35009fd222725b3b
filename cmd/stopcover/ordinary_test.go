package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"

	"stopcover/problem/format"
)

// refusals has, for each file that we refuse, what the message must say and the
// flags that it must advise. With no flags, the file itself needs repair.
var refusals = map[string]struct{ cause, flags string }{
	"coverage-01":         {"line 2: every value is 0 or 1", "--input-format coverage"},
	"matrix-extra-column": {`line 1, column 2: "ID" looks like`, "--ignore-column ID"},
	"pairs-as-matrix":     {"line 1: the header does not say which column is the stop", "--stop-column start_vid"},
	"pandas-header-row":   {"line 1: this row looks like an index", "--labels columns"},
	"points-no-header":    {"line 1: there is no header", "--lat-column 2 --lon-column 3"},
	"xy-degrees":          {"line 2: the coordinates look like degrees", "--lon-column X --lat-column Y"},
	"xlsx-damaged":        {"line 2: the sheet is damaged", ""},
	"xlsx-date":           {`line 3, column "distance": "2026-05-01" is not a number, but a date`, ""},
	"xlsx-duration":       {`"0:05:00" is not a number, but a date or a time`, ""},
	"xlsx-uncomputed":     {`line 2, column "distance": an uncomputed formula`, ""},

	"matrix-all-to-all":       {"from every place to every place", "--ignore-row 'home *' --ignore-column 'stop *'"},
	"matrix-average-column":   {`line 1, column 13: "Mittelwert" looks like`, "--ignore-column Mittelwert"},
	"matrix-min-max-rows":     {`line 8: "Mínimo" looks like`, "--ignore-row Mínimo,Máximo"},
	"matrix-students-in-rows": {"rows are read as stops", "--transpose"},
	"matrix-zero-corner":      {"line 1: the first row and column may hold labels", "--labels both"},
	"matrix-zero-no-route":    {"line 2, column 5: a walk of 0", "--no-route 0"},
	"model-file":              {"a solver's model in LP form", ""},
	"nearest-stops-wide":      {"each line seems to list", ""},
	"no-bus-without-unit":     {"--no-bus-within 0.5 has no unit", "--no-bus-within 0.5mi"},
	"pairs-nines-no-route":    {"line 2: 9999 stands apart", "--no-route 9999"},
	"pivot-grand-total":       {`line 9: "Gesamtergebnis" looks like`, "--ignore-row Gesamtergebnis --ignore-column Gesamtergebnis"},
	"points-kml":              {"a KML file; convert it with", ""},
	"points-school-row":       {`line 2: "SCHOOL" looks like the school`, "--ignore-row SCHOOL"},
	"points-swapped":          {"lies in Antarctica", "--lat-column lon --lon-column lat"},
	"points-two-places":       {"each row has two places", "--lat-column home_lat --lon-column home_lon"},
	"points-x-is-latitude":    {"the coordinates look like degrees", "--lon-column Y --lat-column X"},
	"ragged-sets":             {"each line seems to list", ""},
	"router-zero-no-route":    {`row 2 of "distances", value 1: a walk of 0`, "--no-route 0"},
	"student-stop-lists":      {"each line seems to list", ""},
	"thousands-point":         {"line 7, column 12: 1.262 stands among whole numbers", "--decimal comma"},
}

// casesIn returns the rows of a folder's cases.csv, without the header.
func casesIn(t *testing.T, folder string) [][]string {
	t.Helper()
	list, err := os.ReadFile(folder + "/cases.csv")
	if err != nil {
		t.Fatal(err)
	}
	cases, err := csv.NewReader(bytes.NewReader(list)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return cases[1:]
}

func TestOrdinaryFiles(t *testing.T) {
	for _, c := range casesIn(t, "testdata/ordinary") {
		t.Run(c[0], func(t *testing.T) {
			folder := t.TempDir()
			if err := os.CopyFS(folder, os.DirFS("testdata/ordinary/"+c[0])); err != nil {
				t.Fatal(err)
			}
			solve := func(flags string) (plan format.Plan, said string, status int) {
				var complaints strings.Builder
				command := exec.Command("sh", "-c", "stopcover solve --format json "+c[1]+" "+flags)
				command.Dir, command.Stderr = folder, &complaints
				output, err := command.Output()
				_ = json.Unmarshal(output, &plan) // an empty plan fails below
				return plan, complaints.String(), exitStatus(err)
			}
			plan, said, status := solve("")
			if refusal, refused := refusals[c[0]]; refused {
				if c[2] != "either" || status != exitFailure && status != exitUsage || !strings.Contains(said, refusal.cause) || !strings.Contains(said, refusal.flags) {
					t.Fatalf("status %d: %s", status, said)
				}
				if refusal.flags == "" {
					return
				}
				plan, said, status = solve(refusal.flags)
			}
			if got := fmt.Sprint(plan.Count, len(plan.Assignment)); status != 0 || got != c[3]+" "+c[4] || plan.Status != "optimal" {
				t.Errorf("status %d, stops and students %s, want %s %s: %s", status, got, c[3], c[4], said)
			}
		})
	}
}
