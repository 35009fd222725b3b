package bound

import "math"

// A sweep is the state that the inner loops work on.
type sweep struct {
	rows
	// weights and slack have an entry for each row.
	weights, slack []float32
	// unclamped is primal + load - price: what a stop's primal value would become now, before
	// it is kept from falling below 0.
	unclamped []float32
}

// stepRowsPortable takes a damped Newton step on each row's weight in turn, and
// returns their share of the bound. With a rate of 0 it only measures the slack.
func stepRowsPortable(s *sweep, order []int32, rate float32) (total float64) {
	for _, i := range order {
		row, blocks := s.list[i], s.blocksOf(i)
		served, curvature := float32(0), int32(0)
		for stop, times := range terms(blocks) {
			// By the sign bit: a branch here is mispredicted half the time.
			unclamped := math.Float32bits(s.unclamped[stop])
			negative := int32(unclamped) >> 31
			served += float32(times) * math.Float32frombits(unclamped&^uint32(negative))
			curvature += times * times &^ negative
		}
		s.slack[i] = served - row.demand
		change := max(-rate*s.slack[i]/(float32(curvature)+row.stiffness), -s.weights[i])
		s.weights[i] += change
		total += float64(s.weights[i] * row.demand)
		if change != 0 {
			for stop, times := range terms(blocks) {
				s.unclamped[stop] += change * float32(times)
			}
		}
	}
	return total
}

// stepStopsPortable moves primal to what unclamped asks. It returns the sums of the
// overloads and of the primal values.
func stepStopsPortable(unclamped, primal []float32) (overload, used float32) {
	for stop, p := range unclamped {
		excess := p - primal[stop]
		primal[stop] = max(p, 0)
		unclamped[stop] = primal[stop] + excess
		overload += max(excess, 0)
		used += primal[stop]
	}
	return overload, used
}

// The inner loops. Processors that have vector versions replace them.
var (
	stepRows       = stepRowsPortable
	stepStops      = stepStopsPortable
	stepTrialRows  = stepTrialRowsPortable
	stepTrialStops = stepTrialStopsPortable
)
