package column_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"stopcover/internal/input/column"
	"stopcover/internal/input/parsed"
	"stopcover/internal/input/request"
	"stopcover/internal/input/sheet"
	"stopcover/internal/testkit"
)

func rowOf(line string) sheet.Row { return sheet.Row{Line: 1, Cells: strings.Split(line, ",")} }

func assertPrints(t *testing.T, got any, want string) {
	t.Helper()
	if text := fmt.Sprint(got); text != want {
		t.Errorf("got %s, want %s", text, want)
	}
}

func TestAFlagGivesAColumnByNameBeforeNumber(t *testing.T) {
	header := rowOf("Walk (m),walk m,1,Stop ID")
	for flag, want := range map[string]int{
		"walk m":       1,
		"WALK_M":       0,
		"1":            2,
		"column:1":     0,
		"4":            3,
		"other,stopid": 3,
		"5":            -1,
		"other":        -1,
	} {
		if got, err := column.Named(header, "--flag", flag); got != want || (err != nil) != (want < 0) {
			t.Errorf("%q gives %d, %v; want %d", flag, got, err, want)
		}
	}
}

func TestIDsGoBeforeNames(t *testing.T) {
	header := rowOf("Student Name,Haltestelle,Student ID")
	assertPrints(t, []int{column.FindIDs(header, "student"), column.FindIDs(header, "stop")}, "[2 1]")
	testkit.AssertError(t, column.CheckDistinct(rowOf("id,x,ID"), 2), "columns 1 and 3 are both named")
	testkit.AssertError(t, column.CheckDistinct(rowOf("id,x,ID"), 1, -1), "")
}

func TestRespellingsOfAnIDAreLooselyTheSame(t *testing.T) {
	for id, want := range map[string]string{"007": "7", "70.0": "70", "H1": "h1", "Oak\u00a0 St\u200b": "oak st"} {
		assertPrints(t, column.Loose(id), want)
	}
}

func TestALimitMayBeAbsentOrEndless(t *testing.T) {
	for cell, want := range map[string]string{"400": "400", "": "NaN", "n/a": "NaN", "Inf": "+Inf", "-0": "0"} {
		limit, err := column.ParseLimit(new(sheet.Numbers), cell, 1)
		testkit.AssertError(t, err, "")
		assertPrints(t, limit, want)
	}
	_, err := column.ParseLimit(new(sheet.Numbers), "-5", 1)
	testkit.AssertError(t, err, "is negative")
}

func TestLengthsComeInOneUnit(t *testing.T) {
	none := math.Inf(1)
	for _, c := range []struct {
		stated, cells string
		want          []float64
		unit, fault   string
	}{
		{"", "5,NA,-1,-999", []float64{5, none, none, none}, "", ""},
		{"", "2 km,3 km", []float64{2, 3}, "km", ""},
		{"", "2 km,30 m", []float64{2000, 30}, "m", ""},
		{"km", "2,500 m", []float64{2, 0.5}, "km", ""},
		{"", "2 km,30", nil, "", "line 2 has a walk without a unit"},
		{"m", "5 min", nil, "", "give all as lengths, or all as times"},
		{"", "-98", nil, "", "is negative"},
	} {
		cells := strings.Split(c.cells, ",")
		lengths := column.NewLengths(new(sheet.Numbers), c.stated, cells)
		got := make([]float64, len(cells))
		var err error
		for i := 0; i < len(cells) && err == nil; i++ {
			got[i], err = lengths.Parse(cells[i], i+1)
		}
		if err == nil {
			err = lengths.Settle()
		}
		testkit.AssertError(t, err, c.fault)
		var content parsed.Content
		lengths.Describe(&content)
		if err == nil && (!slices.Equal(got, c.want) || content.Unit != c.unit) {
			t.Errorf("%s: got %v in %q, want %v in %q", c.cells, got, content.Unit, c.want, c.unit)
		}
	}
}

// records takes a table with its header on the first line, and its values in the second column.
func records(text string) (ids []string, body *column.Body, err error) {
	table := sheet.FromText(text, ',')
	head := table.Head(column.MostTitleRows)
	body = column.NewBody(table, head, head[0], 1)
	for row, err := range body.Records {
		if err != nil {
			return nil, nil, err
		}
		ids = append(ids, row.Cell(0))
	}
	return ids, body, nil
}

func TestUnitsRepeatedHeadersAndFootnotesAreNoRecords(t *testing.T) {
	ids, body, err := records("id,walk\n,km\nann,1\nID,Walk\nbob,2\n\nSource: the council\n")
	if err != nil {
		t.Fatal(err)
	}
	assertPrints(t, ids, "[ann bob]")
	assertPrints(t, body.Unit(1), "km")
	assertPrints(t, strings.Join(body.Notes(), "; "), "line 2 is taken for the units; "+
		"lines that repeat the header are left out: 1; the text from line 7 on is taken for a footnote")
}

func TestALineWithoutARoleIsRefused(t *testing.T) {
	for rows, want := range map[string]string{
		"":                           "there are no rows below the header",
		"ann,1,2\n":                  "line 2: 3 cells where the header has 2",
		"ann,1\nbob\n":               "line 3: 1 cells where the header has 2",
		"ann,1\nwalk,id\n":           "line 3: the header comes again",
		"ann,1\nNote: late\nbob,2\n": "line 3 is no record, but more follow it",
		"ann,1\n2 rows selected.\n":  "line 3 counts 2 rows, but 1 stand above it",
		"ann,1\n1 row selected.\n":   "",
	} {
		_, _, err := records("id,walk\n" + rows)
		testkit.AssertError(t, err, want)
	}
}

func TestIgnoredRowsVanishAndIgnoredColumnsAreBlank(t *testing.T) {
	table := sheet.FromText("id,h1,h2,h,age\nS1,1,2,3,4\nS,5,6,7,8\nTotal,6,8,10,12\nElm,9,9,9,9\n", ',')
	table = column.WithoutRows(table, []string{"S*", "Total", "line:5"})
	table = column.Blanked(table, []string{"h*", "column:5"})
	var lines []string
	for _, row := range table.Head(9) {
		lines = append(lines, strings.Join(row.Cells, ","))
	}
	assertPrints(t, lines, "[id,,,h, S,,,7,]")
}

// collect takes the seats in some rows, all about one stop.
func collect(cells ...string) ([]float64, error) {
	var input request.Input
	input.CapacityColumn = "seats"
	collector := column.NewCollector(sheet.Table{}, rowOf("stop,seats"), input, "stop")
	for _, cell := range cells {
		if err := collector.Add(rowOf("Oak,"+cell), "stop", 0); err != nil {
			return nil, err
		}
	}
	attributes, err := collector.Finish()
	var seats []float64
	for _, own := range attributes.Cells {
		seats = append(seats, own.Numbers...)
	}
	return seats, err
}

func TestALaterRowMayRepeatOrFillInAnAttributeButNotChangeIt(t *testing.T) {
	seats, err := collect("", "30", "30.0", "NA")
	testkit.AssertError(t, err, "")
	assertPrints(t, seats, "[30]")
	_, err = collect("30", "31")
	testkit.AssertError(t, err, `the stop has "31" here, and "30" in an earlier row`)
	_, err = collect("2.5")
	testkit.AssertError(t, err, "must be a whole number")
}
