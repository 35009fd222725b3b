// Package sample has something for each operator, and tests that miss some of it.
package sample

const most = 2*5 - 1

// Total adds up the positive values, as far as most.
func Total(values []int) (total int) {
	for i := range values {
		if values[i] > 0 && total < most {
			total += values[i]
		}
	}
	return min(total, most)
}

type counter struct{ count uint64 }

// Its tests never call this.
func (c *counter) raise(bits int, name string) string {
	c.count++
	switch c.count++; {
	case c.count == 1<<bits-1:
		panic(name + "!")
	}
	return name
}
