package planfile

import (
	"fmt"
	"slices"

	"stopcover/internal/survey"
	"stopcover/problem"
)

// Note says how a plan's walks were measured, if that needs a warning or a credit.
func Note(in *problem.Instance) string {
	switch layout := in.Layout(); {
	case layout == nil:
	case survey.Of(in) != nil:
		return fmt.Sprintf("Walks follow streets %s, by edition %d of the rules",
			layout.Streets.Credit(), survey.EditionOf(in))
	case layout.Streets != nil:
		return "Walks follow streets " + layout.Streets.Credit()
	case layout.Straight && layout.Geographic:
		return "Walks are straight lines, and real ones are longer; --streets measures those."
	}
	return ""
}

// Routes returns each student's way to the stop: along the streets if the layout has them, or else straight.
func Routes(in *problem.Instance, result problem.Result) [][]problem.Point {
	layout := in.Layout()
	routes := make([][]problem.Point, in.NumStudents())
	for _, stop := range slices.Compact(slices.Clone(result.Stops)) {
		var students []int32
		var homes []problem.Point
		longest := 0.0
		for _, student := range in.StudentsOf(stop) {
			if result.Assignment[student] == stop {
				walk, _ := in.Distance(stop, student)
				students = append(students, student)
				homes = append(homes, layout.Students[student])
				longest = max(longest, walk)
				routes[student] = []problem.Point{layout.Students[student], layout.Stops[stop]}
			}
		}
		if layout.Streets != nil {
			for i, route := range layout.Streets.Routes(layout.Stops[stop], homes, longest) {
				routes[students[i]] = route
			}
		}
	}
	return routes
}
