// Package survey is what a street network can tell a planner to check on the ground.
package survey

import "stopcover/problem"

// A Landmark is a kind of line that a plan cannot be judged without.
type Landmark uint8

// The landmarks, in the order in which a map draws them.
const (
	NoLandmark Landmark = iota
	Water
	Railway
	MainRoad
)

// Exposure is how much of one walk concerns main roads.
type Exposure struct {
	Metres float64
	// Crossings counts each carriageway.
	Crossings int
}

// Streets are those of an edition of the rules after the first.
type Streets interface {
	problem.Streets
	Edition() int
	// Landmarks calls draw for each straight piece of one.
	Landmarks(draw func(from, to problem.Point, kind Landmark))
	IsOnMainRoad(stop problem.Point) bool
	// ExposureOf takes one of the Routes.
	ExposureOf(route []problem.Point) Exposure
}

// Of returns nil for an instance that has no such streets.
func Of(in *problem.Instance) Streets {
	if in.Layout() == nil {
		return nil
	}
	streets, isSurveyed := in.Layout().Streets.(Streets)
	if !isSurveyed || streets.Edition() < 2 {
		return nil
	}
	return streets
}

// EditionOf returns that of the street rules behind an instance, or 0 if its walks follow no streets.
func EditionOf(in *problem.Instance) int {
	switch {
	case Of(in) != nil:
		return Of(in).Edition()
	case in.Layout() != nil && in.Layout().Streets != nil:
		return 1
	}
	return 0
}
