package points

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"stopcover/internal/input/column"
	"stopcover/internal/input/crs"
	"stopcover/internal/input/sheet"
	"stopcover/problem"
)

const decimal = `([-+]?\d+(?:\.\d*)?(?:[eE][-+]?\d+)?)`

var (
	wktPoint = regexp.MustCompile(`(?i)^(?:SRID=(\d+);)?\s*(?:MULTI)?POINT\s*(?:ZM?|M)?\s*\(\(?\s*` + decimal + `\s+` +
		decimal + `[^(),]*\)\)?$`)
	// Both need a decimal point, or 1,5 would be a place.
	twoNumbers = regexp.MustCompile(`^[(\[]?\s*([-+]?\d+\.\d+)°?\s*[,; ]\s*([-+]?\d+\.\d+)°?\s*[)\]]?$`)
	lonFirst   = regexp.MustCompile(`(lon|lng).*lat`)
)

// isPosition reports whether one cell holds both coordinates.
func isPosition(cell string) bool { return wktPoint.MatchString(cell) || twoNumbers.MatchString(cell) }

// withOneColumn reads WKT, which has x first, or two numbers: the latitude
// first, unless the header or a flag says otherwise.
func (s Source) withOneColumn(c coordinates, head []sheet.Row) Source {
	key := sheet.Key(s.x)
	xFirst := lonFirst.MatchString(key) || key == "xy" || c.kind == crs.Plane
	for _, row := range head {
		if cell := row.Cell(c.x); twoNumbers.MatchString(cell) && !xFirst {
			s.system.Kind = crs.Degrees
			if cell[0] == '[' && !strings.Contains(key, "lat") {
				s.settle = func() error {
					return fmt.Errorf("line %d: %s may have the latitude first or, as in JSON, the longitude; "+
						"name its column lat_lon or lon_lat", row.Line, cell)
				}
			}
			s.notes = []string{
				fmt.Sprintf("column %q is read as latitude, then longitude; for the other order, name it lon_lat", s.x),
			}
			break
		}
	}
	if s.settle == nil {
		s.settle = func() error { return nil }
	}
	s.locate = func(row sheet.Row) (problem.Point, error) {
		cell := row.Cell(c.x)
		var x, y string
		if match := wktPoint.FindStringSubmatch(cell); match != nil {
			x, y = match[2], match[3]
			if match[1] != "" && match[1] != "0" && s.system.Code == "" {
				*s.system = crs.Named("EPSG:" + match[1])
			}
		} else if match := twoNumbers.FindStringSubmatch(cell); match != nil && xFirst {
			x, y = match[1], match[2]
		} else if match != nil {
			x, y = match[2], match[1]
		} else if column.IsAbsent(strings.Trim(cell, ", ")) || strings.HasSuffix(strings.ToUpper(cell), " EMPTY") {
			return nowhere, nil
		}
		var p problem.Point
		var errs [2]error
		p.X, errs[0] = strconv.ParseFloat(x, 64)
		p.Y, errs[1] = strconv.ParseFloat(y, 64)
		if errs != [2]error{} {
			return nowhere, column.CellError(row, s.header, c.x,
				fmt.Errorf(`%q is neither "POINT (x y)" nor "latitude, longitude"`, sheet.Shorten(cell)))
		}
		return p, nil
	}
	return s
}
