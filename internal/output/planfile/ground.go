package planfile

import (
	"fmt"

	"stopcover/internal/output/number"
	"stopcover/internal/survey"
	"stopcover/problem"
)

// Ground is what a planner must check on the ground.
type Ground struct {
	// Walks is by student, and has no entry for those without a stop.
	Walks map[int32]survey.Exposure
	// OnMainRoad has the open stops that lie on one.
	OnMainRoad map[int32]bool
}

// GroundOf returns nil if the instance's streets do not tell.
func GroundOf(in *problem.Instance, result problem.Result) *Ground {
	streets := survey.Of(in)
	if streets == nil {
		return nil
	}
	g := &Ground{Walks: map[int32]survey.Exposure{}, OnMainRoad: map[int32]bool{}}
	for student, route := range Routes(in, result) {
		if route != nil {
			g.Walks[int32(student)] = streets.ExposureOf(route)
		}
	}
	for _, stop := range result.Stops {
		if streets.IsOnMainRoad(in.Layout().Stops[stop]) {
			g.OnMainRoad[stop] = true
		}
	}
	return g
}

// WalkOf returns a student's figures for JSON, or nil if there are none.
func (g *Ground) WalkOf(student int32) (metres *float64, crossings *int) {
	if g == nil {
		return nil, nil
	}
	walk, hasStop := g.Walks[student]
	if !hasStop {
		return nil, nil
	}
	return &walk.Metres, &walk.Crossings
}

// Summary counts students by headcount, and a stop once however many groups use it.
func (g *Ground) Summary(in *problem.Instance) string {
	along, across := 0, 0
	for student, walk := range g.Walks {
		if walk.Metres > 0 {
			along += in.Headcount(student)
		}
		if walk.Crossings > 0 {
			across += in.Headcount(student)
		}
	}
	if along+across+len(g.OnMainRoad) == 0 {
		return "no walk follows or crosses a main road, and no stop lies on one"
	}
	return fmt.Sprintf(
		"check on the ground: %s walking along a main road, %d crossing one, and %s on one; see --avoid-roads",
		number.Count(along, "student"), across, number.Count(len(g.OnMainRoad), "stop"))
}
