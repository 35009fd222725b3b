package reader_test

import (
	"archive/zip"
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"testing"

	"stopcover/generate"
	"stopcover/internal/output/instancefile"
	"stopcover/internal/testkit"
	"stopcover/problem/format"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"
)

func read(t *testing.T, content string, input format.Input) (string, error) {
	t.Helper()
	input.File = testkit.Save(t, content)
	in, _, err := format.Load(input)
	if err != nil {
		return "", err
	}
	return testkit.Spell(in), nil
}

func encoded(text string, e encoding.Encoding) string {
	result, err := e.NewEncoder().String(text)
	if err != nil {
		panic(err)
	}
	return result
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return packed.String()
}

func workbook(build func(*excelize.File), rows ...[]any) string {
	book := excelize.NewFile()
	for i, row := range rows {
		_ = book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row)
	}
	if build != nil {
		build(book)
	}
	buffer, _ := book.WriteToBuffer()
	return buffer.String()
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	const want = "007: Łódź=1.5; 060750479.01: Łódź=2.25 Bay=3"
	for kind, clean := range map[string]string{
		"pairs":  "stop,student,distance\nŁódź,007,1.5\nŁódź,060750479.01,2.25\nBay,007,\nBay,060750479.01,3\n",
		"matrix": "stop,007,060750479.01\nŁódź,1.5,2.25\nBay,NA,3\n",
	} {
		header, rest, _ := strings.Cut(clean, "\n")
		for name, content := range map[string]string{
			"clean":            clean,
			"gzip":             gzipped(clean),
			"byte-order mark":  "\ufeff" + clean,
			"UTF-16":           encoded(strings.ReplaceAll(clean, ",", "\t"), unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
			"UTF-16, no mark":  encoded(clean, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
			"Windows-1250":     encoded(clean, charmap.Windows1250),
			"macOS accents":    norm.NFD.String(clean),
			"decimal commas":   strings.NewReplacer(",", ";", "1.5", "1,5", "2.25", "2,25").Replace(clean),
			"CRLF":             strings.ReplaceAll(clean, "\n", "\r\n"),
			"CR":               strings.ReplaceAll(clean, "\n", "\r"),
			"header case":      " " + strings.ReplaceAll(strings.ToUpper(header), ",", " , ") + "\n" + rest,
			"title":            "Walks to school\n\n" + clean,
			"comments":         "# exported today\n# by the district\n" + clean,
			"title and commas": "Walks, in km;;\n" + strings.ReplaceAll(clean, ",", ";"),
			"blank rows":       header + "\n\n,,\n" + rest + " \n,,\n",
			"empty columns":    strings.ReplaceAll(clean, "\n", ",,\n"),
			"separator line":   "sep=;\n" + strings.ReplaceAll(clean, ",", ";"),
		} {
			if got, err := read(t, content, format.Input{MaxWalk: "5"}); got != want {
				t.Errorf("%s, %s: got %q, %v", kind, name, got, err)
			}
		}
	}
}

func TestCodePagesAreToldApart(t *testing.T) {
	for page, names := range map[*charmap.Charmap][]string{
		charmap.Windows1250: {"Żółć 1", "Żółkiewskiego", "Świętego", "Dvořákova", "Čapkova ulička", "Győr", "Gdańsk Główny"},
		charmap.Windows1252: {"Peña", "Hôtel près", "Straße Süd", "São João", "Ørsted på"},
	} {
		for _, name := range names {
			if got, err := read(t, encoded("stop,student,distance\n"+name+",1,1\n", page), format.Input{}); got != "1: "+name+"=1" {
				t.Errorf("%v: got %q, %v", page, got, err)
			}
		}
	}
}

func TestFormats(t *testing.T) {
	const reach = "1: 1 2; 2: 2 3 4"
	padded := func(book *excelize.File) {
		style, _ := book.NewStyle(&excelize.Style{CustomNumFmt: new("000")})
		_ = book.SetCellStyle("Sheet1", "B2", "C2", style)
		_, _ = book.NewSheet("Read me")
		_ = book.SetCellValue("Read me", "A1", "Made by the district")
	}
	for name, c := range map[string]struct {
		content string
		input   format.Input
		want    string
	}{
		"hgr":              {"c note\np hs 4 2\n2 1\n\nc more\n2 3 4 4", format.Input{}, reach},
		"scp":              {"2 4\n5 1\n1 7 2 1\n2 3 2 3 4\n", format.Input{}, reach},
		"rail":             {"2 4\n1 1 1\n2 2 1 2\n1 1 2\n1 1 2\n", format.Input{}, reach},
		"steiner":          {"5 2\n1 2 3\n3 4 5\n", format.Input{}, "1: 1 2 3; 2: 3 4 5"},
		"xpress":           {"2\t1\t9\t9\t5\n0\t0\n3\t4\n9\t9\n0\t0\n", format.Input{}, "1: 1=5"},
		"xpress, limit":    {"2 1 9 9 5\n0 0\n3 4\n9 9\n0 0\n", format.Input{MaxWalk: "13"}, "1: 1=5 2=12.728"},
		"gr":               {"c path\np ds 3 2\n1 2\n2 3\n", format.Input{}, "1: 1 2; 2: 1 2 3; 3: 2 3"},
		"sc":               {"2 4\n1 0\n2.5 0 1\n1 1\n1 1\n", format.Input{}, reach},
		"sbr":              {"3 stops, 1 students, 5.000 maximum walk, 9 capacity\n\n0 0 0\n1 3 4\n2 9 9\n\n1 0 0\n", format.Input{}, "1: 1=5"},
		"sciortino":        {"2 1 2 1 1 0 0 0 0\n52 1\n52 2\n52 3 4\n0 1 1 0\n0 1 1 0\n2 0 0.1 9 1 0.5 9\n", format.Input{MaxWalk: "600m"}, "1: 1=0.5"},
		"router in km":     {`{"distances":[[0.3,null],[0.5,0.1]],"durations":[[1,1],[1,1]],"metadata":{"query":{"units":"km"}}}`, format.Input{MaxWalk: "400m"}, "1: 1=0.3; 2: 2=0.1"},
		"r5r":              {"from_id,to_id,travel_time_p25,travel_time_p50\nu,A,1,2\n", format.Input{StopColumn: "to_id"}, "u: A=2"},
		"ArcGIS":           {"OID,Name,OriginOID,DestinationOID,DestinationRank,Total_Walk,Shape_Length\n1,x,5,6,1,2,9\n", format.Input{StopColumn: "OriginOID"}, "6: 5=2"},
		"by number":        {"u,A,1\nv,A,2\n", format.Input{StopColumn: "2", StudentColumn: "1", DistanceColumn: "3"}, "u: A=1; v: A=2"},
		"cases differ":     {"stop,student,distance\na,u,1\nA,u,2\n", format.Input{}, "u: a=1 A=2"},
		"counts":           {"2 3\n1 9 9\n9 2 2\n", format.Input{MaxWalk: "2"}, "1: 1=1; 2: 2=2; 3: 2=2"},
		"note first":       {"note,u,v,w,stop\nlit,1,9,9,A\nlit,9,2,2,B\n", format.Input{MaxWalk: "2"}, "u: A=1; v: B=2; w: B=2"},
		"right labels":     {"u,v,halt\n1,9,A\n9,2,B\n", format.Input{MaxWalk: "2"}, "u: A=1; v: B=2"},
		"ignored":          {"stop,lat,lon,u\ngrade,,,3\nA,52,17,1\n", format.Input{MaxWalk: "2", IgnoreColumns: []string{"lat", "3"}, IgnoreRows: []string{"grade"}}, "u: A=1"},
		"as it is":         {"stop,Ann,ID\nA,1,2\n", format.Input{MaxWalk: "2", AsIs: true}, "Ann: A=1; ID: A=2"},
		"0 and 1 as walks": {"0,1\n1,0\n", format.Input{MaxWalk: "0", Format: "matrix"}, "1: 1=0; 2: 2=0"},
		"bare matrix":      {"1,inf\n-,2\n,3\n", format.Input{MaxWalk: "2"}, "1: 1=1; 2: 2=2"},
		"tabs, 2 wide":     {"1\t9\n9\t2\n", format.Input{MaxWalk: "2"}, "1: 1=1; 2: 2=2"},
		"spaces":           {"100 200  300\n400 150 100 \n", format.Input{MaxWalk: "150"}, "1: 1=100; 2: 2=150; 3: 2=100"},
		"one cell":         {"4", format.Input{MaxWalk: "4"}, "1: 1=4"},
		"transposed":       {"student,A,B\nu,1,9\nv,9,2\n", format.Input{MaxWalk: "2", Transpose: true}, "u: A=1; v: B=2"},
		"row labels":       {"A,1,9\nB,9,2\n", format.Input{MaxWalk: "2"}, "1: A=1; 2: B=2"},
		"column labels":    {"u,v\n1,9\n9,2\n", format.Input{MaxWalk: "2"}, "u: 1=1; v: 2=2"},
		"pandas":           {",0,1\n0,1,9\n1,9,2\n", format.Input{MaxWalk: "2"}, "0: 0=1; 1: 1=2"},
		"R":                {"u,v\nA,1,9\nB,9,2\n", format.Input{MaxWalk: "2"}, "u: A=1; v: B=2"},
		"labels named":     {",5,7\n3,1,9\n8,9,2\n", format.Input{MaxWalk: "2", Labels: "both"}, "5: 3=1; 7: 8=2"},
		"QGIS":             {"InputID,TargetID,Distance\nu,A,1\n", format.Input{StopColumn: "targetid"}, "u: A=1"},
		"QNEAT3":           {"origin_id,destination_id,entry_cost,network_cost,exit_cost,total_cost\nA,u,1,1,1,3\nB,u,,,,\n", format.Input{StopColumn: "origin_id"}, "u: A=3"},
		"any order":        {"note,Distance (m),Student ID,Stop ID\nx,1,u,A\nx,1,u,A\n", format.Input{}, "u: A=1"},
		"keep shortest":    {"stop,student,distance\nA,u,3\nA,u,1\nA,u,2\n", format.Input{KeepShortest: true}, "u: A=1"},
		"thousands":        {"stop,student,distance\nA,u,\"1,234\"\n", format.Input{Decimal: "point"}, "u: A=1234"},
		"own limits":       {"stop,student,distance,limit\nA,u,3,4\nB,u,5,4\nA,v,1,\nB,v,3,\n", format.Input{MaxWalk: "2", MaxWalkColumn: "Limit"}, "u: A=3; v: A=1"},
		"corner phrase":    {"Bus stop No.,u,v\n104,1,9\n22,9,2\n", format.Input{MaxWalk: "2"}, "u: 104=1; v: 22=2"},
		"pivot table":      {"Row Labels,7,3\nA,1,9\nB,9,2\n", format.Input{MaxWalk: "2"}, "7: A=1; 3: B=2"},
		"labels alike":     {"Oak stop,1,9\nMill stop,9,2\n", format.Input{MaxWalk: "2"}, "1: Oak stop=1; 2: Mill stop=2"},
		"namesakes":        {"student,student_id,stop,distance\nMax,1,A,1\nMax,2,B,2\n", format.Input{}, "1: A=1; 2: B=2"},
		"a child, Max":     {"stop,Ann,Max\nA,1,2\n", format.Input{MaxWalk: "2"}, "Ann: A=1; Max: A=2"},
		"limit as walk":    {"stop,student,metres,walk\nA,u,9,4\nB,u,1,4\n", format.Input{MaxWalkColumn: "walk"}, "u: B=1"},
		"sure point":       {"stop;student;distance\nA;u;1.250\nB;u;0.500\n", format.Input{}, "u: A=1.25 B=0.5"},
		"padded flag":      {"1\n2\n", format.Input{MaxWalk: "2", Forbid: []string{" 1"}}, "1: 2=2"},
		"forbidden":        {"1,1\n2,2\n", format.Input{MaxWalk: "2", Forbid: []string{"1"}}, "1: 2=2; 2: 2=2"},
		"sheet":            {workbook(nil, []any{"Title"}, nil, []any{nil, "stop", "u", "v"}, []any{nil, "A", 1.2345, nil}, []any{nil, "B", "-", 2}), format.Input{MaxWalk: "2"}, "u: A=1.2345; v: B=2"},
		"padded numbers":   {workbook(padded, []any{"stop", "student", "distance"}, []any{"A", 7, 1.25}), format.Input{}, "007: A=1.25"},
	} {
		if got, err := read(t, c.content, c.input); got != c.want {
			t.Errorf("%s: got %q, %v; want %q", name, got, err, c.want)
		}
	}
}

func TestErrorsNameThePlaceAndTheCause(t *testing.T) {
	const pairs = "stop,student,distance\n"
	twoSheets := func(book *excelize.File) {
		_, _ = book.NewSheet("Other")
		_ = book.SetCellValue("Other", "A1", 1)
	}
	clock := func(book *excelize.File) {
		style, _ := book.NewStyle(&excelize.Style{NumFmt: 21})
		_ = book.SetCellStyle("Sheet1", "C2", "C2", style)
	}
	uncomputed := func(book *excelize.File) {
		_ = book.SetCellFormula("Sheet1", "B1", "1+1")
		saved, _ := book.WriteToBuffer()
		archive, _ := zip.NewReader(bytes.NewReader(saved.Bytes()), int64(saved.Len()))
		sheet, _ := fs.ReadFile(archive, "xl/worksheets/sheet1.xml")
		book.Sheet.Clear()
		book.Pkg.Store("xl/worksheets/sheet1.xml", bytes.ReplaceAll(sheet, []byte(` t="str"`), nil))
	}
	longPairs := "halt,child,school,grade,zone,route,walked\n"
	for i := range 100 {
		longPairs += fmt.Sprintf("%d,%d,1,2,3,4,5\n", i%7, i/2)
	}
	for content, want := range map[string]string{
		longPairs: "looks like pairs",
		workbook(clock, []any{"stop", "student", "time"}, []any{"A", "u", 0.03125}): `45:00" is not a number`,
		workbook(uncomputed, []any{1}, []any{1, 2}):                                 "uncomputed formula =1+1",

		"Halt,1,2,3,5\nOak,1,9,9,1\n":                     "the first row may hold labels",
		"Halt,Ann,Bob\n8,1.5,2.5\n3,1.5,2.5\n5,1.5,2.5\n": "the first column may hold labels",
		"Our stop,Ann,Bob\n8,1,2\n3,1,2\n":                "the first column may hold labels",
		"0.2,0.5,0.7\n0.9,0.1,0.4\n0.3,0.8,0.6\n":         "the walking limit of 9 spans the whole map",
		pairs + "A,h1,1\nB,H1,1\n":                        `line 3: the students "h1" and "H1" may be one`,
		"stop,u,v,seats,load\nA,1,7,3,4\ngrade,1,2,,\n":   "pass --ignore-row grade --ignore-column seats,load",
		"stop,h1,h2,h3\nA,1,far,3\nB,2,far,4\n":           `line 2, column 3: "far" is not a number`,
		"p ds 3 2\n1 2\n":                                 "line 2: the file ends after 1 of 2 edges",
		"SQLite format 3\x00":                             "GeoPackage or another SQLite file; convert it with: ogr2ogr",
		"PAR1\x15PAR1":                                    "Parquet",
		`{"code":"TooBig","message":"no"}`:                "the router answered with an error",
		"Student no.,A\n7,1\n":                            "--transpose",
		"stop,u\nA,1\nSum,1\nMin,1\n":                     `"Min" looks like a total`,
		"student,stop,distance\nu,A,1\nTotal,1,1\n":       `"Total" looks like a total`,
		"stop;student;distance\nA;u;350\nB;u;1.250\n":     `line 3: the point in "1.250" may mark decimals or thousands`,

		"":                       "line 1: the file is empty",
		",,\n,,\n":               "line 1: the file is empty",
		"1,2\n3,-4\n":            "line 2, column 2: the distance -4 is negative",
		"1,2,3\n4,5\n":           "line 2: 2 cells where line 1 has 3",
		"1,2\n4,5,6\n":           "line 2: 3 cells where line 1 has 2",
		"x,2,7\n4,5,6\n":         `line 1, column 1: "x" is not a number`,
		",5,7\n3,1,9\n8,9,2\n":   "--labels",
		"stop,u,u\nA,1,2\n":      `line 1, column 3: duplicate student id "u"`,
		"student,A\nu,1\n":       "--transpose",
		"stop,u\nA,1\nTotal,1\n": "line 3: \"Total\" looks like a total",
		"id,lat,lon\n1,2,3\n":    "--stops FILE --students FILE",
		"1,1,5\n1,2,5\n1,3,4\n2,1,3\n2,2,1\n2,3,1\n": "looks like pairs",
		pairs:                                         "no rows below the header",
		pairs + "A,u,1\nB,u,1\nA,u,2\n":               "line 4: stop \"A\" and student \"u\" have two distances, 2 here and 1 on line 2; remove one, or pass --keep-shortest",
		pairs + "A,u,1\nB,u":                          "line 3: 2 cells where the header has 3",
		pairs + "A,u,1,5\n":                           "line 2: 4 cells",
		pairs + "A,u,1\n\"B,u,1\n":                    "line 3: a quotation mark",
		pairs + "A,u,\"1,234\"\n":                     "line 2: the comma in \"1,234\" may mark decimals or thousands; name the decimal mark with --decimal",
		pairs + "A,u,0x10\n":                          "is not a number",
		pairs + "Łódź,u,1\nB\xe9,u,1\n":               "line 3: a byte that is not UTF-8",
		pairs + "\xcc\xee\xf1\xea\xe2\xe0,u,1":        "--encoding",
		"stop;student;distance\nA;u;1,5\nB;u;1.500\n": "line 2 has a comma in a number where line 3 has a point",
		"InputID,TargetID,Distance\n1,2,3\n":          `--stop-column TargetID. The columns are "InputID", "TargetID", "Distance"`,
		"p hs 2 2\n1\n":                               "line 2: the file ends after 1 of 2 students",
		"p hs 2 1\n1\n2\n":                            "line 3: more students",
		"p hs 2 1\n3\n":                               "line 2: a stop number is 3, past the header's count of 2",
		"p hs 2 1\n0\n":                               "line 2: a stop number is 0",
		"p hs 99999999999999999999 1\n1\n":            "past the limit of 10000000",
		"2 4\n1 1 1 1\n2 1 2\n3 2":                    "line 4: the file ends where a stop number should follow",
		"5 3\n1 2 3\n3 4 5\n":                         "line 3: the file ends",
		"2 1 9 9 5\n0 0\n3 4\n":                       "line 3: the file ends",
		gzipped(strings.Repeat("1,2\n", 99))[:25]:     "truncated",
		workbook(nil, []any{1})[:900]:                 "truncated",
		workbook(twoSheets, []any{1}):                 `["Sheet1" "Other"] with --sheet`,
	} {
		if _, err := read(t, content, format.Input{MaxWalk: "9"}); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "input: ") {
			t.Errorf("%.60q: got %v, want %q", content, err, want)
		}
	}
}

func TestSettingErrors(t *testing.T) {
	for _, input := range []format.Input{{}, {MaxWalk: "400m"}, {MaxWalk: "-1"}, {MaxWalk: "NaN"}, {MaxWalk: "1", Format: "xml"}, {MaxWalk: "1", MaxWalkColumn: "x"}} {
		_, err := read(t, "1,2\n", input)
		if _, ok := errors.AsType[*format.SettingError](err); !ok {
			t.Errorf("%+v: got %v", input, err)
		}
	}
}

func TestArchivesThatUnpackPastTheLimitAreRefused(t *testing.T) {
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	_, _ = archive.CreateRaw(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml", UncompressedSize64: 1 << 40})
	_ = archive.Close()
	// In a chain of members, the trailer tells only of the last.
	for _, content := range []string{bomb.String(), strings.Repeat(gzipped(strings.Repeat("1", 1<<22)), 257)} {
		if _, err := read(t, content, format.Input{}); err == nil || !strings.Contains(err.Error(), "larger than the limit") {
			t.Errorf("got %v", err)
		}
	}
}

func TestPlainMatricesRaiseNoDoubt(t *testing.T) {
	testkit.Slow(t)
	asked := 0
	rounds := int(testkit.Rounds(2000))
	for seed := range rounds {
		spec := generate.Spec{Family: []string{"random", "uniform", "roads", "clustered"}[seed%4], Stops: 4 + seed%9, Students: 4 + seed%13, Reach: 2, Seed: uint64(seed)}
		g, err := generate.New(spec)
		var text strings.Builder
		if err := cmp.Or(err, instancefile.WriteMatrix(&text, spec.Stops, g.Row)); err != nil {
			t.Fatal(err)
		}
		if in, _, err := format.Load(format.Input{File: testkit.Save(t, text.String()), MaxWalk: fmt.Sprint(g.MaxWalk)}); err != nil {
			asked++
			t.Log(spec.Name(), err)
		} else if in.Hash() != g.Instance.Hash() {
			t.Fatalf("%s was misread", spec.Name())
		}
	}
	// A few small ones do have a row that counts up, or is the least of the others.
	if asked > rounds/200 {
		t.Errorf("%d of %d matrices were refused", asked, rounds)
	}
}

func TestAllMissingFlagsAreAskedForAtOnce(t *testing.T) {
	_, _, err := format.Load(format.Input{Stops: testkit.Save(t, "n,e\n1,2\n"), Students: testkit.Save(t, "A,52.1,17.1\n")})
	for _, want := range []string{`The columns are "n", "e"`, "--lat-column 2 --lon-column 3", "--max-walk is needed"} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
