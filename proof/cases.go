package proof

import "fmt"

func (c *checker) branch(numbers []int64) {
	s := c.freeStop(numbers[0])
	c.block(func() { c.open(s) })
	c.close(s)
}

func (c *checker) stranded(numbers []int64) {
	for s := range c.stopsOf(c.student(numbers[0])) {
		refuse(fmt.Sprintf("student %d has stop %d", numbers[0], s+1))
	}
}

func (c *checker) splitOff(numbers []int64) {
	claim := numbers[0]
	stops := make([]int32, len(numbers)-1)
	c.block(func() {
		c.allocate(4 * len(stops))
		for i, number := range numbers[1:] {
			stops[i] = c.freeStop(number)
			c.move(&c.stops[stops[i]].place, c.part+1)
		}
		c.partStudents = nil
		c.firstAdded = len(c.rows)
		for _, s := range stops {
			for student := range c.studentsOf(s) {
				for outside := range c.stopsOf(student) {
					refuse(fmt.Sprintf("student %d has stop %d in the part, and stop %d outside it",
						student.id, s+1, outside+1))
				}
				c.move(&student.place, c.part+1)
				c.partStudents = append(c.partStudents, student)
				c.shorten(&student.stops, func(s int32) bool { return c.stops[s].place > c.part })
			}
			c.shorten(&c.stops[s].students, func(i int32) bool { return c.rows[i].place > c.part })
		}
		c.part, c.need = c.part+1, claim
	})
	for _, s := range stops {
		c.give(s)
	}
	c.lowerNeed(claim)
}

// shorten is only for speed: a part's lists need not name what has left the problem.
func (c *checker) shorten(list *[]int32, keep func(int32) bool) {
	count := 0
	for _, i := range *list {
		if keep(i) {
			count++
		}
	}
	if 4*count >= 3*len(*list) {
		return
	}
	c.allocate(32 + 4*count)
	kept := make([]int32, 0, count)
	for _, i := range *list {
		if keep(i) {
			kept = append(kept, i)
		}
	}
	c.lists.set(list, kept)
}
