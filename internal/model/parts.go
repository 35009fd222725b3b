package model

import "stopcover/problem"

// parts has what each rule adds to the program. One that only sets a goal has its values in the
// columns, or in the scope.
var parts = map[problem.Rule]func(*builder){
	problem.CapacityRule:          (*builder).addRoom,
	problem.MinSpacingRule:        (*builder).addSpacing,
	problem.MaxStopsRule:          (*builder).addMostStops,
	problem.CostsRule:             func(*builder) {},
	problem.ShortestWalkRule:      func(*builder) {},
	problem.CurrentRule:           func(*builder) {},
	problem.ExtraStopsRule:        func(*builder) {},
	problem.ShortestWorstWalkRule: func(*builder) {},
}

func (b *builder) addRoom() {
	for i, stop := range b.Stops {
		if s := b.stops[i]; s.tight {
			b.addRow("room", stop, None, '<', 0, append(s.load, Term{int32(i), -float64(s.room)})...)
		}
	}
}

func (b *builder) addSpacing() {
	for i, stop := range b.Stops {
		for _, other := range b.In.TooNear(stop) {
			if k, inScope := b.position[other]; inScope && other > stop {
				b.addRow("apart", stop, other, '<', 1, Term{int32(i), 1}, Term{k, 1})
			}
		}
	}
}

func (b *builder) addMostStops() {
	var opened []Term
	for i, s := range b.stops {
		if !s.held {
			opened = append(opened, Term{int32(i), 1})
		}
	}
	b.addRow("most_stops", None, None, '<', float64(b.StopsLeft), opened...)
}
