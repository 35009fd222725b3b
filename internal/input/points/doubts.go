package points

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"stopcover/internal/input/column"
	"stopcover/internal/input/request"
	"stopcover/internal/input/sheet"
	"stopcover/internal/input/words"
	"stopcover/problem"
)

// emptyRegions have no towns, and are where those of the Americas, Europe and India land with
// latitude and longitude swapped.
var emptyRegions = []struct {
	name                     string
	south, north, west, east float64
}{
	{"Antarctica or its ocean", -90, -56, -180, 360},
	{"the Arctic Ocean", 79.5, 90, -180, 360},
	{"the Barents Sea", 71.5, 90, 20, 50},
	{"the South Atlantic", -56, -1, -30, -15},
	{"the Indian Ocean", -3.5, 9, 52, 72},
	{"the Indian Ocean", -3.5, 3, 47.5, 52},
}

func emptyRegionAt(p problem.Point) string {
	for _, r := range emptyRegions {
		if r.south <= p.Y && p.Y <= r.north && r.west <= p.X && p.X <= r.east {
			return r.name
		}
	}
	return ""
}

func swapped(p problem.Point) problem.Point { return problem.Point{X: p.Y, Y: p.X} }

// strayedTo names the empty region that degrees lie in, if they would lie elsewhere when swapped.
func strayedTo(p problem.Point) string {
	if math.Abs(p.X) > 90 || emptyRegionAt(swapped(p)) != "" {
		return ""
	}
	return emptyRegionAt(p)
}

// doubtOrder asks if latitude and longitude seem swapped, in the whole file or in a row.
func (f *File) doubtOrder() error {
	e := f.extent()
	if region := strayedTo(e.centre); region != "" {
		advice := "swap them in the file"
		if f.x != f.y {
			advice = fmt.Sprintf("pass --lat-column %s --lon-column %s", column.Quote(f.x), column.Quote(f.y))
		}
		return fmt.Errorf(
			"%s: latitude %.2f, longitude %.2f lies in %s; if the two are swapped, %s; if not, pass --as-is",
			f.Place(0), e.centre.Y, e.centre.X, region, advice)
	}
	const near, far = 0.5, 2 // degrees
	from := func(p problem.Point) float64 { return max(math.Abs(p.X-e.centre.X), math.Abs(p.Y-e.centre.Y)) }
	for i, at := range f.At {
		if from(at) > far && from(swapped(at)) < near {
			return fmt.Errorf("%s: the point lies far from the others, and among them with latitude and longitude "+
				"swapped; mend it, or pass --as-is", f.Place(i))
		}
	}
	return nil
}

// doubtSecondPlace asks which is meant, if the table has other columns of latitude and longitude.
// Those of the school, or of today's stop, are no rival unless they differ more from row to row.
func doubtSecondPlace(head []sheet.Row, header sheet.Row, c coordinates, kind string) error {
	other := func(meaning words.Meaning) int {
		for k, name := range header.Cells {
			if k != c.x && k != c.y && words.Has(name, meaning) && variety(head, header, k) > 0 {
				return k
			}
		}
		return -1
	}
	lat := other(words.Latitude)
	lon := other(words.Longitude)
	if lat < 0 || lon < 0 || lat == lon || c.x == c.y || words.Has(header.Cell(c.y), words.Of(kind)) ||
		!words.Has(header.Cell(c.y), words.Latitude) {
		return nil
	}
	name := header.Cell(lat)
	isElsewhere := words.Has(name, words.School) || kind == "student" && words.Has(name, words.Stop)
	differs := slices.ContainsFunc(head, func(row sheet.Row) bool {
		return row.Line > header.Line && row.Cell(lat) != row.Cell(c.y)
	})
	if !differs || isElsewhere &&
		(kind == "stop" || variety(head, header, lat) <= variety(head, header, c.y) || words.Has(name, words.School)) {
		return nil
	}
	flags := func(lat, lon int) string {
		return fmt.Sprintf("--lat-column %s --lon-column %s",
			column.Quote(header.Cell(lat)), column.Quote(header.Cell(lon)))
	}
	return fmt.Errorf("line %d: each row has two places; say which is the %s's with %s, or %s",
		header.Line, kind, flags(lat, lon), flags(c.y, c.x))
}

// variety counts the different numbers at the top of a column.
func variety(head []sheet.Row, header sheet.Row, k int) int {
	seen := map[string]bool{}
	for _, row := range head {
		if row.Line > header.Line && strings.ContainsAny(row.Cell(k), "0123456789") {
			seen[row.Cell(k)] = true
		}
	}
	return len(seen)
}

// doubtLandmark finds the school or the depot among the first or last students:
// by its name, or as the one odd id that the stops have too, at the same place.
func doubtLandmark(stops, students *File, input request.Input) error {
	const fewestRows = 4
	ids := students.IDs
	if len(ids) < fewestRows || students.rowWord != "line" {
		return nil
	}
	last := len(ids) - 1
	for _, rows := range [][3]int{{0, 1, 2}, {last, last - 1, last - 2}, {1, 2, 3}} {
		i, next := rows[0], rows[1]
		isOdd := words.Stem(ids[i]) != words.Stem(ids[next]) && words.Stem(ids[next]) == words.Stem(ids[rows[2]])
		isAStop := func(i int) bool {
			k := slices.Index(stops.IDs, ids[i])
			return k >= 0 && stops.At[k] == students.At[i]
		}
		if ids[i] != input.School &&
			(words.Is(ids[i], words.School) || (isOdd || ids[i] == "0") && isAStop(i) && !isAStop(next)) {
			advice := "remove the row"
			if students.IDColumn == column.FirstCell(students.header) && input.File == "" {
				advice = "pass --ignore-row " + column.Quote(ids[i])
			}
			return fmt.Errorf(
				"%s: %s: %q looks like the school or a depot, not a student; if so, %s; if not, pass --as-is",
				students.Name, students.Place(i), ids[i], advice)
		}
	}
	return nil
}

// verdicts finds the homes that a geocoder says it could not place.
type verdicts struct {
	columns []int
	failed  map[string]bool
}

func newVerdicts(header sheet.Row, used []int) verdicts {
	v := verdicts{failed: map[string]bool{}}
	for k, name := range header.Cells {
		if words.Has(name, words.Quality) && !slices.Contains(used, k) {
			v.columns = append(v.columns, k)
		}
	}
	return v
}

// failure returns the cell that says so, or "".
func (v verdicts) failure(row sheet.Row) string {
	const mostRemembered = 1000
	for _, k := range v.columns {
		cell := row.Cell(k)
		failed, seen := v.failed[cell]
		if !seen {
			failed = words.Mentions(cell, words.Failure)
		}
		if len(v.failed) < mostRemembered {
			v.failed[cell] = failed
		}
		if failed {
			return cell
		}
	}
	return ""
}
