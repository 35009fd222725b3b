package generate

import (
	"fmt"
	"strconv"
	"strings"

	"stopcover/internal/base/rng"
	"stopcover/problem"
)

const mostCost = 1_000_000_000

// ParseCosts reads a range of whole costs, written LOW-HIGH.
func ParseCosts(text string) (low, high int, err error) {
	left, right, _ := strings.Cut(text, "-")
	low, lowErr := strconv.Atoi(strings.TrimSpace(left))
	high, highErr := strconv.Atoi(strings.TrimSpace(right))
	if lowErr != nil || highErr != nil || low > high || high > mostCost {
		return 0, 0, fmt.Errorf("the costs are %q; write LOW-HIGH, as in 1-100, with whole numbers from 0 to %d",
			text, mostCost)
	}
	return low, high, nil
}

func (s Spec) checkCosts() (err error) {
	if s.Costs != "" {
		_, _, err = ParseCosts(s.Costs)
	}
	return err
}

// withCosts draws from a stream of its own, so the reach is the same without them.
func (s Spec) withCosts(in *problem.Instance) (*problem.Instance, error) {
	low, high, err := ParseCosts(s.Costs)
	if err != nil {
		return nil, err
	}
	random := rng.New(s.Seed, costStream)
	costs := make([]float64, in.NumStops())
	for stop := range costs {
		costs[stop] = float64(low + random.Intn(high-low+1))
	}
	return in.With(problem.Terms{Costs: costs})
}
