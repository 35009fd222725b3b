package problem

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// A ruleCheck is the checker's part of a rule.
type ruleCheck struct {
	rule  Rule
	isSet func(Terms) bool
	// prepare refuses terms that the instance cannot have, and works out what the check needs.
	prepare func(*Instance) error
	// check returns every breach. It is nil for a rule that only ranks plans.
	check func(*Instance, Result) []error
}

var ruleChecks = []ruleCheck{
	{CapacityRule, func(t Terms) bool { return t.Capacity != nil }, prepareCapacity, checkCapacity},
	{CostsRule, func(t Terms) bool { return t.Costs != nil }, prepareCosts, nil},
	{MinSpacingRule, func(t Terms) bool { return t.MinSpacing != 0 }, prepareSpacing, checkSpacing},
	{MaxStopsRule, func(t Terms) bool { return t.MaxStops != 0 }, prepareMaxStops, checkMaxStops},
	{ShortestWalkRule, func(t Terms) bool { return t.ShortestWalk }, prepareShortestWalk, nil},
	{CurrentRule, func(t Terms) bool { return t.Current != nil }, prepareCurrent, nil},
	{ExtraStopsRule, func(t Terms) bool { return t.ExtraStops != 0 }, prepareExtraStops, nil},
	{ShortestWorstWalkRule, func(t Terms) bool { return t.ShortestWorstWalk }, prepareShortestWalk, nil},
}

func prepareCapacity(in *Instance) error {
	if len(in.terms.Capacity) != in.NumStops() {
		return fmt.Errorf("there are %d capacities for %d stops", len(in.terms.Capacity), in.NumStops())
	}
	for stop, capacity := range in.terms.Capacity {
		if capacity < 0 {
			return fmt.Errorf("stop %q has the capacity %d; it must be 0 or more", in.StopID(int32(stop)), capacity)
		}
	}
	in.terms.Capacity = slices.Clone(in.terms.Capacity)
	return nil
}

func checkCapacity(in *Instance, r Result) (breaches []error) {
	loads := make(map[int32]int, len(r.Stops))
	for student, stop := range r.Assignment {
		loads[stop] += in.Headcount(int32(student))
	}
	for _, stop := range r.Stops {
		if room := in.terms.Capacity[stop]; loads[stop] > room {
			breaches = append(breaches,
				fmt.Errorf("stop %q has %d students, and room for %d", in.StopID(stop), loads[stop], room))
		}
	}
	return breaches
}

func prepareCosts(in *Instance) error {
	if len(in.terms.Costs) != in.NumStops() {
		return fmt.Errorf("there are %d costs for %d stops", len(in.terms.Costs), in.NumStops())
	}
	for stop, cost := range in.terms.Costs {
		if !(cost >= 0 && cost <= 1e12) {
			return fmt.Errorf("stop %q has the cost %g; it must be from 0 to 1e12", in.StopID(int32(stop)), cost)
		}
	}
	in.terms.Costs = slices.Clone(in.terms.Costs)
	return nil
}

func prepareSpacing(in *Instance) (err error) {
	switch {
	case !(in.terms.MinSpacing > 0):
		return errors.New("the least spacing must not be negative")
	case in.layout == nil:
		return errors.New("a least spacing needs the coordinates of the stops; give them with --stops and --students")
	}
	in.tooNear, err = in.findTooNear(in.terms.MinSpacing)
	if conflicts := checkSpacing(in, Result{Stops: in.required}); conflicts != nil {
		return &NoPlanError{fmt.Sprintf("the required %v; require only one, or lower --min-spacing", conflicts[0])}
	}
	return err
}

func checkSpacing(in *Instance, r Result) (breaches []error) {
	for _, stop := range r.Stops {
		for _, other := range in.TooNear(stop) {
			if _, both := slices.BinarySearch(r.Stops, other); both && stop < other {
				breaches = append(breaches,
					fmt.Errorf("stops %q and %q are nearer than the least spacing", in.StopID(stop), in.StopID(other)))
			}
		}
	}
	return breaches
}

func prepareMaxStops(in *Instance) error {
	switch most := in.terms.MaxStops; {
	case most < 0:
		return errors.New("the most stops must not be negative")
	case len(in.required) > most:
		return &NoPlanError{
			fmt.Sprintf("%d stops are required, but at most %d may open; require fewer, or raise --max-stops",
				len(in.required), most),
		}
	}
	return nil
}

func checkMaxStops(in *Instance, r Result) []error {
	if r.Count() > in.terms.MaxStops {
		return []error{fmt.Errorf("it has %d stops, and at most %d may open", r.Count(), in.terms.MaxStops)}
	}
	return nil
}

func prepareExtraStops(in *Instance) error {
	switch t := in.terms; {
	case t.ExtraStops < 0 || t.ExtraStops > math.MaxInt32:
		return fmt.Errorf("the extra stops must be from 0 to %d", math.MaxInt32)
	case t.Objective() != FewestStops:
		return errors.New(
			"extra stops are counted from the fewest, so they go with neither costs nor a limit on the stops")
	case len(t.Objectives()) == 1:
		return errors.New("extra stops need something to be spent on: fewer moves, or shorter walks")
	}
	return nil
}

func prepareShortestWalk(in *Instance) error {
	if !in.HasDistances() {
		return errors.New("the shortest walk needs distances, and the input has none")
	}
	return nil
}
