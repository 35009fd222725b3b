package reader

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"stopcover/internal/input/parsed"
	"stopcover/internal/input/points"
	"stopcover/internal/input/request"
	"stopcover/internal/input/streets"
	"stopcover/problem"
)

// readNetwork keeps all of the extract if homes is nil.
func readNetwork(input request.Input, homes []problem.Point, reach float64) (*streets.Network, error) {
	return streets.Read(input.Streets, streets.Options{
		Edition:     input.StreetsEdition,
		Near:        homes,
		Reach:       reach,
		WholeBlocks: input.StopEvery != "",
		MaxSnap:     request.Metres(input.MaxSnap, streets.DefaultMaxSnap),
		AvoidRoads:  input.AvoidRoads,
		Progress:    input.Progress,
	})
}

// reachOf is the longest walk that will be measured, in metres. limit is NaN if there is none.
func (d *Data) reachOf(c *parsed.Content, limit float64) float64 {
	walks := []float64{limit, request.Metres(d.input.NoBusWithin, 0)}
	for _, own := range c.Limits {
		walks = append(walks, own*request.MetresPer[cmp.Or(d.input.MaxWalkUnit, c.LimitUnit)])
	}
	return slices.Max(append(slices.DeleteFunc(walks, math.IsNaN), 0))
}

// namesOthersThan reports whether a flag names a stop that is not among these.
func (d *Data) namesOthersThan(stops problem.Points) bool {
	named := slices.Concat(d.input.Require, d.input.Forbid)
	if _, _, atOnePlace := d.input.SchoolPlace(); d.input.School != "" && !atOnePlace &&
		d.input.SchoolColumns() == nil {
		named = append(named, d.input.School)
	}
	return slices.ContainsFunc(trimAll(named), func(id string) bool { return !slices.Contains(stops.IDs, id) })
}

// readNear reads the streets near the homes, and makes their corners the stops if there are no others.
func (d *Data) readNear(c *parsed.Content, limit float64) (*streets.Network, error) {
	network, err := readNetwork(d.input, c.Students.At, d.reachOf(c, limit))
	if err != nil || d.stops != nil {
		return network, err
	}
	c.Stops, err = candidatesOf(network, d.input)
	if !network.IsCut() || err == nil && !d.namesOthersThan(c.Stops) {
		return network, err
	}
	network, err = readNetwork(d.input, nil, 0)
	if err == nil {
		c.Stops, err = candidatesOf(network, d.input)
	}
	return network, err
}

func candidatesOf(network *streets.Network, input request.Input) (problem.Points, error) {
	stops := network.Candidates(!input.NoDeadEnds, request.Metres(input.StopEvery, 0))
	if stops.Len() == 0 {
		return stops, fmt.Errorf("%s: the extract has no corners to stop at; give --stops, or --stop-every",
			input.Streets)
	}
	return stops, nil
}

// Candidates returns the stops that an extract gives, without any students.
func Candidates(input request.Input) (problem.Points, error) {
	if err := cmp.Or(checkEdition(input), input.CheckStreets()); err != nil {
		return problem.Points{}, err
	}
	network, err := readNetwork(input, nil, 0)
	if err != nil {
		return problem.Points{}, err
	}
	return candidatesOf(network, input)
}

func (d *Data) readStreets(longestWalk float64) error {
	c, err := d.readPlaces(func(points.Source, *request.Input) {})
	if err != nil {
		return d.input.AlsoLimit(err)
	}
	if !c.Students.Geographic {
		return fmt.Errorf("%s: --streets needs latitude and longitude, and these points have x and y; "+
			"export them in EPSG:4326, "+
			"or name their columns with --lat-column and --lon-column if they are degrees", d.name)
	}
	network, err := d.readNear(c, longestWalk)
	c.Straight, c.Shape = false, "latitude and longitude, with walks along streets in metres"
	if err != nil {
		return err
	}
	town, err := network.Place(c.Stops, c.Students)
	if err != nil {
		return fmt.Errorf("%s: %w", d.input.Streets, err)
	}
	d.network = network
	c.Measure = func(access problem.Access) (*problem.Instance, error) {
		return town.WithCounts(c.Students.Counts).Instance(access) // they are read later
	}
	d.take("", c)
	if network.IsCut() {
		d.note(d.input.Streets, "the parts of the extract that are far from every home were left out")
	}
	d.note(d.input.Streets, town.Notes...)
	return nil
}
