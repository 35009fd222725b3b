// Package router reads the table replies of OSRM, openrouteservice, Valhalla and Google.
package router

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"stopcover/internal/input/parsed"
	"stopcover/internal/input/request"
	"stopcover/internal/input/textfile"
	"stopcover/problem"
)

type reply struct {
	tables
	google
	valhalla
	Code         string          `json:"code"`
	Message      string          `json:"message"`
	Sources      json.RawMessage `json:"sources"`
	Destinations json.RawMessage `json:"destinations"`
	// Estimated are the cells where OSRM found no route, and put a straight line.
	Estimated [][2]int `json:"fallback_speed_cells"`
	Metadata  struct {
		Query struct {
			Units string `json:"units"`
		} `json:"query"`
	} `json:"metadata"`
}

type waypoint struct {
	Location []float64 `json:"location"`
}

// Read takes sources for stops, and distances before durations.
func Read(text string, input request.Input) (*parsed.Content, error) {
	var r reply
	if err := textfile.UnmarshalJSON(text, &r); err != nil {
		return nil, err
	}
	unit, err := r.unify()
	if err != nil {
		return nil, err
	}
	table, field := r.Distances, "distances"
	if table == nil && input.DistanceColumn == "" || input.DistanceColumn == "durations" {
		table = r.Durations
		field = "durations"
		unit = "s"
	}
	switch {
	case r.Distances == nil && r.Durations == nil:
		return nil, errors.New(`line 1: this JSON has no "distances" or "durations", as a router's table has; ` +
			`GeoJSON points go in as --stops FILE --students FILE`)
	case len(table) == 0 || len(table[0]) == 0 || input.DistanceColumn != "" && input.DistanceColumn != field:
		return nil, fmt.Errorf("line 1: the reply has no table of %q; --distance-column takes distances or durations",
			cmp.Or(input.DistanceColumn, field))
	}
	for _, cell := range r.Estimated {
		if i, k := cell[0], cell[1]; i >= 0 && i < len(table) && k >= 0 && k < len(table[i]) {
			table[i][k] = nil
		}
	}
	sourceKind := map[bool]string{false: "stop", true: "student"}[input.Transpose]
	c := parsed.New(fmt.Sprintf("a router's %s in %s, whose sources are %ss (--transpose swaps that)",
		field, unit, sourceKind))
	c.Unit = unit
	c.Metres = request.MetresPer[unit]
	c.StopsNumbered = true
	c.StudentsNumbered = true
	c.Stops.IDs, c.Students.IDs = parsed.Positions(len(table)), parsed.Positions(len(table[0]))
	if sources, destinations := placesOf(r.Sources), placesOf(r.Destinations); len(sources) == len(table) &&
		len(destinations) == len(table[0]) {
		if len(sources) > 1 && slices.Equal(sources, destinations) && !input.AsIs {
			return nil, errors.New("line 1: every place is both a source and a destination; " +
				"ask the router again with the stops as sources and the homes as destinations, " +
				"or pass --as-is if each is both")
		}
		c.Stops.At, c.Students.At, c.Stops.Geographic, c.Students.Geographic = sources, destinations, true, true
	}
	if input.Transpose {
		c.Stops, c.Students = c.Students, c.Stops
	}
	c.PlaceOfPair = func(i int) string {
		row, value := c.Pairs[i].Stop, c.Pairs[i].Student
		if input.Transpose {
			row, value = value, row
		}
		return fmt.Sprintf("row %d of %q, value %d", row+1, field, value+1)
	}
	return c, addPairs(c, table, field, input.Transpose)
}

func addPairs(c *parsed.Content, table [][]*float64, field string, transposed bool) error {
	for i, row := range table {
		if len(row) != len(table[0]) {
			return fmt.Errorf("row %d of %q has %d values, and the first %d", i+1, field, len(row), len(table[0]))
		}
		for k, walk := range row {
			switch {
			case walk == nil || *walk == -1:
			case *walk < 0:
				return fmt.Errorf("row %d of %q: value %d is negative", i+1, field, k+1)
			case transposed:
				c.Pairs = append(c.Pairs, problem.Pair{Stop: int32(k), Student: int32(i), Distance: *walk})
			default:
				c.Pairs = append(c.Pairs, problem.Pair{Stop: int32(i), Student: int32(k), Distance: *walk})
			}
		}
	}
	return nil
}

// placesOf returns nil unless every waypoint has a place.
func placesOf(list json.RawMessage) (places []problem.Point) {
	var waypoints []*waypoint
	if json.Unmarshal(list, &waypoints) != nil {
		return nil
	}
	for _, w := range waypoints {
		if w == nil || len(w.Location) < 2 {
			return nil
		}
		places = append(places, problem.Point{X: w.Location[0], Y: w.Location[1]})
	}
	return places
}
