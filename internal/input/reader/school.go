package reader

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"stopcover/internal/input/request"
	"stopcover/problem"
)

// walkers returns the ids of the students who live within --no-bus-within of their school.
func (d *Data) walkers() (map[string]bool, error) {
	first, second, atOnePlace := d.input.SchoolPlace()
	columns := d.input.SchoolColumns()
	homes := d.content.Students
	switch {
	case d.input.School == "":
		return nil, nil
	case !atOnePlace && columns == nil:
		return d.walkersToStop(strings.TrimSpace(d.input.School))
	}
	limit, err := d.onTheMap("--no-bus-within", d.input.NoBusWithin)
	if err != nil {
		return nil, err
	}
	coordinates := [2][]float64{
		slices.Repeat([]float64{first}, homes.Len()),
		slices.Repeat([]float64{second}, homes.Len()),
	}
	for k, a := range columns {
		coordinates[k], err = d.numbers(a, math.NaN())
		if err != nil {
			return nil, err
		}
	}
	if homes.Geographic { // latitude comes first
		slices.Reverse(coordinates[:])
	}
	bySchool := map[problem.Point]problem.Points{}
	for i, home := range homes.At {
		if school := (problem.Point{X: coordinates[0][i], Y: coordinates[1][i]}); !math.IsNaN(home.X) {
			own := bySchool[school]
			bySchool[school] = problem.Points{
				At:         append(own.At, home),
				IDs:        append(own.IDs, d.idOf("student", i)),
				Geographic: homes.Geographic,
			}
		}
	}
	walkers := map[string]bool{}
	for school, own := range bySchool {
		if err := d.addWalkers(walkers, school, own, limit); err != nil {
			return nil, err
		}
	}
	return walkers, nil
}

func (d *Data) addWalkers(walkers map[string]bool, school problem.Point, homes problem.Points, limit float64) error {
	const farthest = 300_000 // metres; no bus goes so far
	if homes.Geographic && !slices.ContainsFunc(homes.At, func(home problem.Point) bool {
		return home.MetresTo(school) < farthest
	}) {
		return fmt.Errorf("--school: latitude %v, longitude %v is far from every home; give the latitude first",
			school.Y, school.X)
	}
	place := problem.Points{At: []problem.Point{school}, Geographic: homes.Geographic}
	access := problem.Access{MaxWalk: limit, SkipUnreachable: true}
	measure := func(access problem.Access) (*problem.Instance, error) {
		return problem.FromPoints(place, homes, access)
	}
	if d.network != nil && d.network.IsBeyond(school) {
		return nil
	}
	if d.network != nil {
		town, err := d.network.Place(place, homes)
		if err != nil {
			return fmt.Errorf("--school: the school at latitude %v, longitude %v, or all its students, "+
				"are off the streets of %s; see --max-snap", school.Y, school.X, d.input.Streets)
		}
		measure = town.Instance
	}
	in, err := measure(access)
	return markStudents(walkers, in, 0, err)
}

// walkersToStop takes the school for one of the stops, and so uses the input's own walks.
func (d *Data) walkersToStop(id string) (map[string]bool, error) {
	stops, _ := d.content.Size()
	stop := 0
	for stop < stops && d.idOf("stop", stop) != id {
		stop++
	}
	if stop == stops || !d.HasDistances() {
		return nil, &request.SettingError{
			Message: fmt.Sprintf("--school is %q; it must be LAT,LON or X,Y, two columns with those, "+
				"or the id of a stop that has distances", id),
		}
	}
	access, err := d.access(d.input.NoBusWithin)
	if err != nil {
		return nil, err
	}
	walkers := map[string]bool{}
	in, err := d.content.Build(problem.Access{MaxWalk: access.MaxWalk, SkipUnreachable: true})
	return walkers, markStudents(walkers, in, int32(stop), err)
}

// markStudents takes an instance with the error of building it.
func markStudents(marked map[string]bool, in *problem.Instance, stop int32, err error) error {
	if _, nobody := errors.AsType[*problem.UnreachableError](err); nobody {
		return nil
	}
	for i := 0; err == nil && i < len(in.StudentsOf(stop)); i++ {
		marked[in.StudentID(in.StudentsOf(stop)[i])] = true
	}
	return err
}
