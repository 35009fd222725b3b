package proof

import (
	"fmt"
	"math"
	"math/bits"
)

// A product stays within mostProduct. No load exceeds the total of its sum, and
// totals and overloads stay within mostTotal. So nothing here can leave 64 bits.
const (
	mostTotal   = 1 << 60
	mostProduct = 1 << 62
)

// product takes numbers that are not negative.
func product(a, b int64) int64 {
	high, low := bits.Mul64(uint64(a), uint64(b))
	if high > 0 || low > mostProduct {
		refuse(fmt.Sprintf("%d times %d is more than 2^62", a, b))
	}
	return int64(low)
}

// clearLoads starts a new sum of rows.
func (c *checker) clearLoads() {
	for _, s := range c.loaded {
		c.stops[s].load = 0
	}
	c.loaded = c.loaded[:0]
}

// add adds a multiple of a row, as it reads in the current problem, to the
// loads of the free stops. It returns the total with that multiple of its demand.
func (c *checker) add(total int64, r *row, weight int64) int64 {
	c.spend(len(r.stops))
	demand := int64(r.demand)
	for i, times := range r.times {
		if place := c.stops[r.stops[i]].place; place != c.part && place != closed {
			demand -= int64(times)
		}
	}
	if demand <= 0 || weight == 0 {
		return total
	}
	total += product(weight, demand)
	if total > mostTotal {
		refuse("the weighted demands add up to more than 2^60")
	}
	for i, s := range r.stops {
		stop, times := &c.stops[s], int64(1)
		if stop.place != c.part {
			continue
		}
		if r.isCut {
			times = min(int64(r.times[i]), demand)
		}
		if stop.load == 0 {
			c.loaded = append(c.loaded, s)
		}
		stop.load += weight * times
	}
	return total
}

func (c *checker) cut(numbers, lowered []int64) {
	c.clearLoads()
	demand := int64(0)
	for _, id := range numbers[1:] {
		demand = c.add(demand, c.row(id), 1)
	}
	if demand > math.MaxInt32 {
		refuse("the demands of a cut's rows add up to 2^31 or more")
	}
	for _, number := range lowered {
		stop := &c.stops[c.freeStop(number)]
		if stop.load == 0 {
			refuse(fmt.Sprintf("the sum does not count stop %d, so it cannot be lowered", number))
		}
		stop.load, demand = stop.load-1, demand-1
	}
	cut := &row{
		isCut:  true,
		demand: int32((max(0, demand) + 1) / 2),
		stops:  make([]int32, 0, len(c.loaded)),
		times:  make([]int32, 0, len(c.loaded)),
	}
	for _, s := range c.loaded {
		if load := c.stops[s].load; load > 0 {
			cut.stops = append(cut.stops, s)
			cut.times = append(cut.times, int32((load+1)/2))
		}
	}
	c.addRow(numbers[0], cut)
}

// weigh sets the loads. It returns the weight of a cost of 1, and the room that the
// weights leave to a cover that costs less than c.need.
func (c *checker) weigh(numbers []int64) (one, room int64) {
	one, pairs := numbers[0], numbers[1:]
	if one == 0 || len(pairs)%2 != 0 {
		refuse("weights are a positive scale, and then pairs of a row and its weight")
	}
	c.clearLoads()
	total, overload := int64(0), int64(0)
	for ; len(pairs) > 0; pairs = pairs[2:] {
		total = c.add(total, c.row(pairs[0]), pairs[1])
	}
	for _, s := range c.loaded {
		overload += max(0, c.excess(s, one))
		if overload > mostTotal {
			refuse("the overloads add up to more than 2^60")
		}
	}
	return one, product(c.need, one) - one - (total - overload)
}

func (c *checker) excess(s int32, one int64) int64 {
	return c.stops[s].load - product(c.stops[s].cost, one)
}

func (c *checker) bound(numbers []int64) {
	if one, room := c.weigh(numbers); room >= 0 {
		refuse(fmt.Sprintf("the weights do not show that %d is needed: they leave %d/%d of room", c.need, room, one))
	}
}

func (c *checker) fix(numbers, stops []int64) {
	one, room := c.weigh(numbers)
	for _, number := range stops {
		s := c.freeStop(number)
		switch excess := c.excess(s, one); {
		case excess > room:
			c.open(s)
		case -excess > room:
			c.close(s)
		default:
			refuse(fmt.Sprintf("the weights do not decide stop %d", number))
		}
	}
}
