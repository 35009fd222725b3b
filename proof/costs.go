package proof

import (
	"fmt"
	"math/big"
	"strconv"
)

const mostPlaces = 400

// Decimal returns a cost as a proof reads it: rounded to 15 significant digits, which gives back
// any that was written with so few.
func Decimal(cost float64) *big.Rat {
	exact, _ := new(big.Rat).SetString(strconv.FormatFloat(cost, 'e', 14, 64))
	return exact
}

// readUnit gives each stop its cost in the proof's unit, rounded down.
func (c *checker) readUnit(costs []float64) *big.Rat {
	numbers := c.header("unit", 2)
	if numbers[0] == 0 || numbers[1] > mostPlaces {
		refuse(fmt.Sprintf("a unit has digits that are not 0, and at most %d places", mostPlaces))
	}
	unit := new(big.Rat).SetFrac(big.NewInt(numbers[0]), new(big.Int).Exp(big.NewInt(10), big.NewInt(numbers[1]), nil))
	for s, cost := range costs {
		units := new(big.Rat).Quo(Decimal(cost), unit)
		whole := new(big.Int).Quo(units.Num(), units.Denom())
		if whole.Cmp(big.NewInt(mostTotal)) > 0 {
			refuse(fmt.Sprintf("stop %d costs more than 2^60 units", s+1))
		}
		c.stops[s].cost = whole.Int64()
	}
	return unit
}

func (c *checker) openFree(numbers []int64) {
	s := c.freeStop(numbers[0])
	if c.stops[s].cost > 0 {
		refuse(fmt.Sprintf("stop %d costs something", s+1))
	}
	c.open(s)
}

// costsNoMore refuses a trade of one stop for others that cost more.
func (c *checker) costsNoMore(others []int32, than int32) {
	left := c.stops[than].cost
	for _, other := range others {
		left -= c.stops[other].cost
		if left < 0 {
			refuse(fmt.Sprintf("what replaces stop %d costs more", than+1))
		}
	}
}
