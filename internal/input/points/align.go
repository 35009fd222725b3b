package points

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"stopcover/internal/input/column"
	"stopcover/internal/input/crs"
	"stopcover/internal/input/parsed"
	"stopcover/internal/input/request"
	"stopcover/problem"
)

// Align brings two files into one reference system, and returns them as content
// whose walks are straight lines. With placesOnly, no straight line will be measured.
// stops may then be nil.
func Align(stops, students *File, input request.Input, placesOnly bool) (*parsed.Content, error) {
	stops = cmp.Or(stops, students)
	both := slices.Compact([]*File{stops, students})
	if named := cmp.Or(input.LonColumn, input.XColumn); named != "" && !slices.ContainsFunc(both, func(f *File) bool {
		return f.byFlag || f.rowWord != "line"
	}) {
		return nil, fmt.Errorf("neither %s nor %s has the columns %q and %q",
			stops.Name, students.Name, named, cmp.Or(input.LatColumn, input.YColumn))
	}
	c := parsed.New("points with x and y")
	for _, f := range both {
		for _, note := range f.notes {
			c.Note(f.Name + ": " + note)
		}
		f.applyFlags(input)
	}
	for i, f := range both {
		if f.system.Kind == crs.Unknown {
			if err := f.decide(both[len(both)-1-i], input, placesOnly); err != nil {
				return nil, err
			}
		}
	}
	for _, f := range both {
		f.setZerosAside(c)
		if err := f.settleSystem(c); err != nil {
			return nil, fmt.Errorf("%s: %w", f.Name, err)
		}
	}
	if err := checkAgreement(stops, students); err != nil {
		return nil, err
	}
	if !input.AsIs {
		if err := doubt(stops, students, input); err != nil {
			return nil, err
		}
	}
	c.LimitUnit = students.limitUnit
	c.Stops = stops.Points
	c.Students = students.Points
	c.Limits = students.Limits
	c.Straight = true
	c.Metres = max(stops.system.Metres, students.system.Metres)
	if stops.Geographic {
		c.Shape, c.Metres = "latitude and longitude, with distances in metres", 1
	} else if unit := cmp.Or(stops.Unit, students.Unit); c.Metres > 0 {
		c.Shape += " in " + cmp.Or(
			map[string]string{"m": "metres", "ft": "feet", "km": "kilometres"}[unit],
			fmt.Sprintf("units of %v m", c.Metres),
		)
	}
	if !placesOnly {
		return c, checkSense(c, stops, students, input)
	}
	return c, nil
}

func doubt(stops, students *File, input request.Input) error {
	for _, f := range []*File{stops, students} {
		if !f.Geographic {
			continue
		}
		if err := f.doubtOrder(); err != nil {
			return fmt.Errorf("%s: %w", f.Name, err)
		}
	}
	return doubtLandmark(stops, students, input)
}

// applyFlags lets the coordinate flags speak for a file that has no such columns.
func (f *File) applyFlags(input request.Input) {
	switch kind := f.system.Kind; {
	case f.byFlag || f.x != f.y:
	case input.XColumn != "" && (kind == crs.Unknown || kind == crs.Degrees && f.rowWord != "line"):
		f.system.Kind = crs.Plane
	case input.LonColumn != "" && (kind == crs.Unknown || f.extent().fitsDegrees()):
		*f.system = crs.System{Kind: crs.Degrees}
	}
}

// degreeFlags returns the flags that make degrees of the files' coordinates.
func degreeFlags(files ...*File) string {
	var xs, ys []string
	for _, f := range files {
		xs = append(xs, cmp.Or(f.x, "x"))
		ys = append(ys, cmp.Or(f.y, "y"))
	}
	if strayedTo(files[0].extent().centre) != "" {
		xs, ys = ys, xs
	}
	return fmt.Sprintf("--lon-column %s --lat-column %s",
		column.Quote(strings.Join(slices.Compact(xs), ",")), column.Quote(strings.Join(slices.Compact(ys), ",")))
}

// decide settles the kind of a file that does not state it.
func (f *File) decide(other *File, input request.Input, placesOnly bool) error {
	own := f.extent()
	switch kind := other.system.Kind; {
	case kind == crs.Degrees && own.fitsDegrees() && f.x == f.y:
		f.system.Kind = crs.Degrees
	case kind != crs.Degrees && kind != crs.Unknown && (kind == crs.Plane || !own.fitsDegrees()):
		f.system.Kind, f.system.Metres = kind, other.system.Metres
	case !own.fitsDegrees() || !own.join(other.extent()).looksLikeDegrees() || kind != crs.Unknown:
		f.system.Kind = crs.Plane
	case f.x == f.y && f.system.Code == "", placesOnly:
		f.system.Kind = crs.Degrees
	case input.AsIs || f.system.Code == "" && !input.Limit().HasUnit && input.MaxWalkUnit == "" &&
		!(effectiveLimit(input, f, other) >= own.join(other.extent()).span()):
		f.system.Kind = crs.Plane
	default:
		return fmt.Errorf("%s: %s: the coordinates look like degrees, but nothing says so, "+
			"and as x and y the walking limit would span the whole map; "+
			"pass %s for degrees (the other way round if that is not where your town lies), or --as-is for x and y",
			f.Name, f.Place(0), degreeFlags(f, other))
	}
	return nil
}

// effectiveLimit returns the least walking limit that applies to a student, or NaN.
func effectiveLimit(input request.Input, files ...*File) float64 {
	least := math.Inf(1)
	usual := input.Limit().Value
	for _, f := range files {
		for _, limit := range f.Limits {
			if math.IsNaN(limit) {
				limit = usual
			}
			least = min(least, limit*request.MetresPer[input.MaxWalkUnit])
		}
	}
	if math.IsInf(least, 1) {
		return usual
	}
	return least
}

// setZerosAside finds the points that a geocoder could not place.
func (f *File) setZerosAside(c *parsed.Content) {
	e, zeros := f.extent(), 0
	if f.system.Kind != crs.Degrees && math.Hypot(e.centre.X, e.centre.Y) <= max(100*e.span(), 1e5) ||
		e.centre == (problem.Point{}) {
		return
	}
	for i, at := range f.At {
		if at != (problem.Point{}) || math.Hypot(e.centre.X, e.centre.Y) < 1 {
			continue
		}
		zeros++
		if zeros <= 3 {
			c.Note(fmt.Sprintf("warning: %s: %s is at 0,0, far from the others; was its address not found?",
				f.Name, f.Place(i)))
		}
		if f.Kind == "student" {
			f.strand(i, "has the coordinates 0,0")
		}
	}
}

// settleSystem leaves the points in degrees, or in a plane that is true to scale.
func (f *File) settleSystem(c *parsed.Content) error {
	switch f.system.Kind {
	case crs.Other:
		return fmt.Errorf("lengths in %s are not lengths on the ground; export the points in EPSG:4326",
			cmp.Or(f.system.Code, f.system.Name))
	case crs.WebMercator, crs.WorldMercator:
		for i, at := range f.At {
			f.At[i] = f.system.ToDegrees(at)
		}
		*f.system = crs.System{Kind: crs.Degrees}
		c.Note(f.Name + ": a Mercator unit is not a metre on the ground, " +
			"so the points were turned into latitude and longitude")
	case crs.Plane:
		f.CRS, f.Unit = f.system.Code, f.system.Unit()
		return nil
	}
	const hint = "if the coordinates are projected, name them with --x-column and --y-column"
	f.Geographic = true
	for i, at := range f.At {
		switch {
		case math.Abs(at.Y) > 90:
			return fmt.Errorf("%s: latitude %s is out of range (-90 to 90); "+
				"if latitude and longitude are swapped, name them with --lat-column and --lon-column; %s",
				f.Place(i), strconv.FormatFloat(at.Y, 'f', -1, 64), hint)
		case at.X < -180 || at.X > 360:
			return fmt.Errorf("%s: longitude %s is out of range (-180 to 360); %s",
				f.Place(i), strconv.FormatFloat(at.X, 'f', -1, 64), hint)
		}
	}
	return nil
}

func checkAgreement(a, b *File) error {
	if b.Geographic {
		a, b = b, a
	}
	switch one, other := a.system, b.system; {
	case a.Geographic && !b.Geographic && b.extent().fitsDegrees():
		return fmt.Errorf("%s has latitude and longitude, but %s has x and y; if those are degrees, pass %s",
			a.Name, b.Name, degreeFlags(b))
	case a.Geographic && !b.Geographic:
		return fmt.Errorf(
			"%s has latitude and longitude, but %s has projected x and y; export both in one reference system",
			a.Name, b.Name)
	case !a.Geographic && (one.Name != "" && other.Name != "" && one.Name != other.Name ||
		one.Metres*other.Metres > 0 && math.Abs(one.Metres-other.Metres) > 1e-6):
		return fmt.Errorf("%s is in %s, but %s in %s; export both in one reference system",
			a.Name, cmp.Or(one.Code, one.Name, one.Unit()), b.Name, cmp.Or(other.Code, other.Name, other.Unit()))
	}
	return nil
}

// checkSense compares the two files with each other, and with the walking limit.
func checkSense(c *parsed.Content, stops, students *File, input request.Input) error {
	a, b := stops.extent(), students.extent()
	apart := math.Hypot(a.centre.X-b.centre.X, a.centre.Y-b.centre.Y)
	swapped := math.Hypot(a.centre.X-b.centre.Y, a.centre.Y-b.centre.X)
	if apart > 2*(a.span()+b.span()) && swapped < apart/10 {
		names := map[bool]string{true: "latitude and longitude", false: "x and y"}[stops.Geographic]
		c.Note(fmt.Sprintf("hint: %s seem to be swapped in %s or in %s: the points lie far apart as they are, "+
			"and together when swapped", names, stops.Name, students.Name))
	}
	if input.MaxWalk != "" && !input.Limit().HasUnit && c.Metres == 1 && cmp.Or(input.MaxWalkUnit, "m") != "m" {
		c.Note(fmt.Sprintf("hint: --max-walk %[1]s is in metres; write %[1]s%[2]s if you meant that",
			input.MaxWalk, input.MaxWalkUnit))
	}
	limit := effectiveLimit(input, students)
	span := a.join(b).span()
	if stops.Geographic {
		span *= 111_195 // metres in a degree of latitude
	}
	// With a known unit, a long limit is no misreading unless it is absurd.
	margin := 2.0
	if c.Metres > 0 {
		margin = 50
	}
	if limit > margin*span && span > 0 && min(len(stops.At), len(students.At)) >= 3 && !input.AsIs &&
		!input.Limit().HasUnit {
		return fmt.Errorf("%s: %w", students.Name, parsed.LimitSpansAll(limit, span))
	}
	return nil
}
