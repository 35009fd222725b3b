package bound

import "math"

// A sweep is the state that the inner loops work on.
type sweep struct {
	rows
	// weights and slack have an entry for each row.
	weights, slack []float32
	// pull is usage + load - price: what a stop's usage would become now.
	pull []float32
}

// stepRowsPortable takes a damped Newton step on each row's weight in turn, and
// returns their share of the bound. With a rate of 0 it only measures the slack.
func stepRowsPortable(s *sweep, order []int32, rate float32) (total float64) {
	for _, i := range order {
		row, blocks := s.list[i], s.blocksOf(i)
		served, active := float32(0), int32(0)
		for stop, times := range terms(blocks) {
			// By the sign bit: a branch here is mispredicted half the time.
			pull := math.Float32bits(s.pull[stop])
			negative := int32(pull) >> 31
			served += float32(times) * math.Float32frombits(pull&^uint32(negative))
			active += times * times &^ negative
		}
		s.slack[i] = served - row.demand
		change := max(-rate*s.slack[i]/(float32(active)+row.stiffness), -s.weights[i])
		s.weights[i] += change
		total += float64(s.weights[i] * row.demand)
		if change != 0 {
			for stop, times := range terms(blocks) {
				s.pull[stop] += change * float32(times)
			}
		}
	}
	return total
}

// stepStopsPortable moves usage to what pull asks. It returns the sums of the
// overloads and of the usage.
func stepStopsPortable(pull, usage []float32) (overload, used float32) {
	for stop, p := range pull {
		excess := p - usage[stop]
		usage[stop] = max(p, 0)
		pull[stop] = usage[stop] + excess
		overload += max(excess, 0)
		used += usage[stop]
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
