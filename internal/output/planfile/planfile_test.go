package planfile_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"stopcover/internal/output/planfile"
	"stopcover/internal/survey"
	"stopcover/problem"
)

// must is for steps that only set a test up.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func assertEqual[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

// assertRows takes each row with | between its cells.
func assertRows(t *testing.T, rows [][]string, want ...string) {
	t.Helper()
	var got []string
	for _, row := range rows {
		got = append(got, strings.Join(row, "|"))
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

var (
	stops = problem.Points{
		IDs:   []string{"A", "B", "007"},
		Names: []string{"Oak, north", "Elm", ""},
		At:    []problem.Point{{X: 0, Y: 0}, {X: 10, Y: 0}, {X: 100, Y: 0}},
	}
	// They live 5 and 2 from A, and 13 from 007.
	homes = problem.Points{
		IDs:    []string{"ann", "=bob", "cy"},
		Counts: []int{2, 1, 4},
		At:     []problem.Point{{X: 3, Y: 4}, {X: 0, Y: 2}, {X: 105, Y: 12}},
	}
	access = problem.Access{MaxWalk: 15, SkipUnreachable: true}
	today  = problem.Terms{Current: map[string]string{"ann": "A", "=bob": "B", "left": "Z"}}
)

func town() *problem.Instance { return must(problem.FromPoints(stops, homes, access)) }

func planOf(in *problem.Instance, assignment ...int32) problem.Result {
	return must(in.Check(problem.Solution{Assignment: assignment}))
}

func csvOf(in *problem.Instance, result problem.Result) [][]string {
	var text bytes.Buffer
	must(0, planfile.WriteCSV(&text, in, result))
	return must(csv.NewReader(&text).ReadAll())
}

func workbookOf(t *testing.T, in *problem.Instance, result problem.Result, handout planfile.Handout) *excelize.File {
	var data bytes.Buffer
	must(0, planfile.WriteWorkbook(&data, in, result, handout))
	book := must(excelize.OpenReader(&data))
	t.Cleanup(func() { book.Close() })
	return book
}

func TestLoadsGoByHeadcount(t *testing.T) {
	in := town()
	loads := planfile.Loads(in, planOf(in, 0, 0, 2))
	assertEqual(t, loads, []planfile.Load{
		{Stop: 0, Students: 3, TotalWalk: 2*5 + 2, LongestWalk: 5},
		{Stop: 2, Students: 4, TotalWalk: 4 * 13, LongestWalk: 13},
	})
	assertEqual(t, loads[0].MeanWalk(), 4)
	assertEqual(t, planfile.Load{}.MeanWalk(), 0)
}

func TestExtremesAndSharedCornersPreferTheFirstOfEquals(t *testing.T) {
	loads := []planfile.Load{
		{Group: "early", Stop: 1, Students: 9, LongestWalk: 3},
		{Group: "early", Stop: 2, Students: 2, LongestWalk: 8},
		{Group: "early", Stop: 3, Students: 1},
		{Group: "late", Stop: 2, Students: 3},
		{Group: "late", Stop: 3, Students: 4},
		{Group: "late", Stop: 4, Students: 9},
	}
	fullest, longest := planfile.Extremes(loads)
	assertEqual(t, fullest, loads[0])
	assertEqual(t, longest, 8)
	assertEqual(t, planfile.FullestShared(loads), planfile.Corner{Stop: 2, Students: 5, Groups: 2})
	assertEqual(t, planfile.FullestShared(loads[:3]).Groups, 0)
}

func TestChangesTellOpenedClosedAndGoneApart(t *testing.T) {
	in := must(town().With(today))
	changes := planfile.ChangesOf(in, planOf(in, 0, 0, 2))
	assertEqual(t, changes, &planfile.Changes{Opened: []int32{2}, Closed: []int32{1}, Gone: []string{"Z"}})
	assertEqual(t, changes.ClosedIDs(in), []string{"B", "Z"})
	assertEqual(t, []bool{changes.IsClosed(0), changes.IsClosed(1)}, []bool{false, true})
	assertEqual(t, planfile.ChangesOf(town(), planOf(town(), 0, 0, 2)), nil)
	assertEqual(t, []string{planfile.TitleOf(in, 1), planfile.TitleOf(in, 2)}, []string{"B, Elm", "007"})
}

func TestCSVHasEachStudentsStopAndChange(t *testing.T) {
	in := must(town().With(today))
	assertRows(t, csvOf(in, planOf(in, 0, 0, 2)),
		"student|stop|distance|stop_name|stop_x|stop_y|stop_students|change|was_at",
		"ann|A|5|Oak, north|0|0|3|stays|A",
		"'=bob|A|2|Oak, north|0|0|3|moves|B",
		"cy|007|13||100|0|4|new|")
}

func TestStudentsWithoutAStopComeLast(t *testing.T) {
	in := must(problem.FromPoints(stops, homes, problem.Access{MaxWalk: 12, SkipUnreachable: true}))
	in = must(in.With(problem.Terms{MaxStops: 1}))
	result := planOf(in, problem.Unserved, 0)
	assertRows(t, csvOf(in, result),
		"student|stop|distance|stop_name|stop_x|stop_y|stop_students|note",
		"'=bob|A|2|Oak, north|0|0|1|",
		"ann|||||||unserved",
		"cy|||||||unreachable")
	assertEqual(t, planfile.IDsOf(planfile.WithoutStops(in, result), "unserved"), []string{"ann"})
}

func TestGroupsThatShareAStopHaveALoadEach(t *testing.T) {
	roles := map[string]problem.Role{"ann": {Group: "early"}, "=bob": {Group: "late"}, "cy": {Need: problem.DoorToDoor}}
	in := must(town().Arrange(func(id string) problem.Role { return roles[id] }))
	result := planOf(in, 0, 0)
	assertRows(t, csvOf(in, result),
		"student|stop|distance|stop_name|stop_x|stop_y|stop_students|group|note",
		"ann|A|5|Oak, north|0|0|2|early|",
		"'=bob|A|2|Oak, north|0|0|1|late|",
		"cy||||||||door-to-door")
	assertRows(t, must(workbookOf(t, in, result, planfile.Handout{}).GetRows("stops")),
		"group|stop|name|x|y|students|students_of_all_groups|mean_walk|longest_walk",
		"early|A|Oak, north|0|0|2|3|5|5",
		"late|A|Oak, north|0|0|1|3|2|2")
}

func TestALongCSVKeepsEveryRowInOrder(t *testing.T) {
	const students, numStops = 10_000, 7 // several batches
	var sets [][]int32
	var assignment []int32
	want := []string{"student|stop|distance"}
	for student := range students {
		stop := student % numStops
		sets = append(sets, []int32{int32(stop)})
		assignment = append(assignment, int32(stop))
		want = append(want, strconv.Itoa(student+1)+"|"+strconv.Itoa(stop+1)+"|")
	}
	in := must(problem.FromSets(numStops, sets, problem.Access{}))
	assertRows(t, csvOf(in, planOf(in, assignment...)), want...)
}

func TestWorkbookReadsBackSheetBySheet(t *testing.T) {
	in := must(town().With(problem.Terms{Current: today.Current, Costs: []float64{1.5, 2, 3}}))
	book := workbookOf(t, in, planOf(in, 0, 1, 2), planfile.Handout{
		Summary: [][2]string{{"stops", "3"}},
		Columns: []string{"stop", "grade"},
		Cells:   map[string][]string{"cy": {"old", "04"}},
	})
	assertEqual(t, book.GetSheetList(), []string{"summary", "stops", "students", "changes"})
	assertRows(t, must(book.GetRows("summary")), "item|value", "stops|3")
	// The root of 104 is 10.198, and the longest walk, 13, leaves room for two decimals.
	assertRows(t, must(book.GetRows("stops")),
		"stop|name|x|y|students|mean_walk|longest_walk|cost",
		"A|Oak, north|0|0|2|5|5|1.5",
		"B|Elm|10|0|1|10.2|10.2|2",
		"007||100|0|4|13|13|3")
	assertRows(t, must(book.GetRows("students")),
		"student|stop|distance|stop_name|stop_x|stop_y|stop_students|change|was_at|stop (yours)|grade",
		"ann|A|5|Oak, north|0|0|2|stays|A",
		"=bob|B|10.2|Elm|10|0|1|stays|B",
		"cy|007|13||100|0|4|new||old|04")
	assertRows(t, must(book.GetRows("changes")), "change|stop|name", "opens|007", "closes, as it is no candidate|Z")
	assertEqual(t, must(book.GetCellFormula("students", "A3")), "")
}

func TestGeoJSONHasAFeatureForEachStopStudentAndWalk(t *testing.T) {
	in := must(town().With(today))
	var text bytes.Buffer
	must(0, planfile.WriteGeoJSON(&text, in, planOf(in, 0, 0, 2)))
	var collection struct {
		Type     string
		Features []struct {
			Geometry struct {
				Type        string
				Coordinates json.RawMessage
			}
			Properties map[string]json.RawMessage
		}
	}
	must(0, json.Unmarshal(text.Bytes(), &collection))
	assertEqual(t, collection.Type, "FeatureCollection")
	var rows [][]string
	for _, feature := range collection.Features {
		row := []string{feature.Geometry.Type, string(feature.Geometry.Coordinates)}
		for _, name := range slices.Sorted(maps.Keys(feature.Properties)) {
			row = append(row, name+":"+string(feature.Properties[name]))
		}
		rows = append(rows, row)
	}
	assertRows(t, rows,
		`Point|[10,0]|kind:"closed stop"|name:"Elm"|stop:"B"`,
		`Point|[0,0]|kind:"stop"|name:"Oak, north"|stop:"A"|students:3`,
		`Point|[100,0]|kind:"stop"|opened:true|stop:"007"|students:4`,
		`Point|[3,4]|distance:5|kind:"student"|stop:"A"|student:"ann"`,
		`LineString|[[3,4],[0,0]]|distance:5|kind:"walk"|stop:"A"|student:"ann"`,
		`Point|[0,2]|distance:2|kind:"student"|moved_from:"B"|stop:"A"|student:"=bob"`,
		`LineString|[[0,2],[0,0]]|distance:2|kind:"walk"|moved_from:"B"|stop:"A"|student:"=bob"`,
		`Point|[105,12]|distance:13|kind:"student"|stop:"007"|student:"cy"`,
		`LineString|[[105,12],[100,0]]|distance:13|kind:"walk"|stop:"007"|student:"cy"`)
}

func TestGeoJSONNeedsCoordinates(t *testing.T) {
	in := must(problem.FromSets(1, [][]int32{{0}}, problem.Access{}))
	assertEqual(t, planfile.WriteGeoJSON(io.Discard, in, planOf(in, 0)), planfile.ErrNoCoordinates)
}

// grid has walks that go along x and then along y. The first leg is on a main road, which is crossed east of 100.
type grid struct{ survey.Streets }

func (grid) Credit() string                       { return "of a grid" }
func (grid) Edition() int                         { return 2 }
func (grid) IsOnMainRoad(stop problem.Point) bool { return stop.X == 100 }

func (grid) Routes(stop problem.Point, from []problem.Point, _ float64) (routes [][]problem.Point) {
	for _, home := range from {
		routes = append(routes, []problem.Point{home, {X: stop.X, Y: home.Y}, stop})
	}
	return routes
}

func (grid) ExposureOf(route []problem.Point) survey.Exposure {
	return survey.Exposure{Metres: route[0].X - route[1].X, Crossings: int(route[0].X) / 100}
}

func TestMainRoadsAreReportedForEachWalkAndByHeadcount(t *testing.T) {
	pairs := []problem.Pair{{Student: 0, Distance: 7}, {Student: 1, Distance: 2}, {Stop: 2, Student: 2, Distance: 17}}
	walks := problem.Walks{Stops: stops, Students: homes, Pairs: pairs, Streets: grid{}}
	in := must(problem.FromWalks(walks, problem.Access{MaxWalk: 20}))
	result := planOf(in, 0, 0, 2)
	assertEqual(t, planfile.Routes(in, result)[0], []problem.Point{{X: 3, Y: 4}, {X: 0, Y: 4}, {X: 0, Y: 0}})
	assertEqual(t, planfile.Note(in), "Walks follow streets of a grid, by edition 2 of the rules")
	assertEqual(t, planfile.GroundOf(in, result).Summary(in), "check on the ground: "+
		"6 students walking along a main road, 4 crossing one, and 1 stop on one; see --avoid-roads")
	var endings [][]string
	for _, row := range csvOf(in, result) {
		endings = append(endings, row[len(row)-3:])
	}
	assertRows(t, endings, "main_road_metres|main_roads_crossed|stop_on_main_road", "3|0|no", "0|0|no", "5|1|yes")
}

func TestPACECountsStopsFromOne(t *testing.T) {
	var text strings.Builder
	must(0, planfile.WritePACE(&text, []int32{0, 4}))
	assertEqual(t, text.String(), "2\n1\n5\n")
}

type fullDisk struct{}

var errFull = errors.New("the disk is full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestEveryWriterReportsAFailedWrite(t *testing.T) {
	in := town()
	result := planOf(in, 0, 0, 2)
	for format, err := range map[string]error{
		"CSV":      planfile.WriteCSV(fullDisk{}, in, result),
		"GeoJSON":  planfile.WriteGeoJSON(fullDisk{}, in, result),
		"PACE":     planfile.WritePACE(fullDisk{}, result.Stops),
		"workbook": planfile.WriteWorkbook(fullDisk{}, in, result, planfile.Handout{}),
	} {
		if !errors.Is(err, errFull) {
			t.Errorf("%s: %v", format, err)
		}
	}
}
