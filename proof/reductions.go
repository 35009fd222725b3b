package proof

import (
	"cmp"
	"fmt"
	"slices"
)

func (c *checker) openForced(numbers []int64) {
	s := c.freeStop(numbers[0])
	student := c.student(numbers[1])
	for other := range c.stopsOf(student) {
		if other != s {
			refuse(fmt.Sprintf("student %d also has stop %d", student.id, other+1))
		}
	}
	c.open(s)
}

func (c *checker) dropDominated(numbers []int64) {
	student, witness := c.student(numbers[0]), c.student(numbers[1])
	if student == witness {
		refuse("a student cannot stand in for itself")
	}
	c.markStops(student)
	if !c.allMarked(witness) {
		refuse(fmt.Sprintf("student %d has a stop that student %d lacks", witness.id, student.id))
	}
	c.move(&student.place, dropped)
}

func (c *checker) closeUnused(numbers []int64) {
	s := c.freeStop(numbers[0])
	for student := range c.studentsOf(s) {
		refuse(fmt.Sprintf("stop %d has student %d", s+1, student.id))
	}
	c.close(s)
}

func (c *checker) closeDominated(numbers []int64) {
	s := c.freeStop(numbers[0])
	var others []int32
	c.mark++
	for _, number := range numbers[1:] {
		other := c.freeStop(number)
		if other == s {
			refuse("a stop cannot stand in for itself")
		}
		c.spend(len(c.stops[other].students))
		for student := range c.studentsOf(other) {
			student.mark = c.mark
		}
		others = append(others, other)
	}
	for student := range c.studentsOf(s) {
		if student.mark != c.mark {
			refuse(fmt.Sprintf("stop %d has student %d, and what replaces it has not", s+1, student.id))
		}
	}
	c.costsNoMore(others, s)
	c.close(s)
}

func (c *checker) pairDominance(numbers []int64) {
	s := c.freeStop(numbers[0])
	partner := c.partner(s, numbers[1])
	c.costsNoMore([]int32{s}, partner)
	own := c.ownStudents(s, partner)
	for _, student := range c.ownStudents(partner, s) {
		c.markStops(student)
		c.stops[s].mark = c.mark
		if !slices.ContainsFunc(own, c.allMarked) {
			refuse(fmt.Sprintf("student %d may need stop %d", student.id, partner+1))
		}
	}
	c.open(s)
}

func (c *checker) fold(numbers []int64) {
	a := c.freeStop(numbers[0])
	witness := c.freeStop(numbers[2])
	id := numbers[3]
	b := c.partner(a, numbers[1])
	if witness == a || witness == b {
		refuse("the witness must be a third stop")
	}
	if c.stops[a].cost != c.stops[b].cost {
		refuse(fmt.Sprintf("stops %d and %d differ in cost", a+1, b+1))
	}
	c.costsNoMore([]int32{witness}, a)
	ofA := c.ownStudents(a, b)
	ofB := c.ownStudents(b, a)
	lacksWitness := func(student *row) bool { return !slices.Contains(student.stops, witness) }
	if slices.ContainsFunc(ofA, lacksWitness) && slices.ContainsFunc(ofB, lacksWitness) {
		refuse(fmt.Sprintf("stop %d serves neither all of stop %d's own students nor all of stop %d's",
			witness+1, a+1, b+1))
	}
	c.give(a)
	c.give(b)
	c.lowerNeed(c.stops[a].cost)
	byID := func(u, v *row) int { return cmp.Compare(u.id, v.id) }
	slices.SortFunc(ofA, byID)
	slices.SortFunc(ofB, byID)
	for _, u := range ofA {
		for _, v := range ofB {
			c.spend(len(u.stops) + len(v.stops))
			stops := slices.AppendSeq(slices.Collect(c.stopsOf(u)), c.stopsOf(v))
			slices.Sort(stops)
			c.addStudent(id, slices.Compact(stops))
			id++
		}
	}
}

func (c *checker) addStudent(id int64, stops []int32) {
	c.allocate(40 * len(stops))
	c.addRow(id, &row{place: c.part, demand: 1, stops: stops})
	for _, s := range stops {
		c.lists.set(&c.stops[s].students, append(c.stops[s].students, int32(len(c.rows)-1)))
	}
}

// partner returns the other stop of a student who has just two.
func (c *checker) partner(s int32, student int64) int32 {
	pair := slices.Collect(c.stopsOf(c.student(student)))
	if len(pair) != 2 || !slices.Contains(pair, s) {
		refuse(fmt.Sprintf("student %d must have stop %d and exactly one other", student, s+1))
	}
	return pair[1-slices.Index(pair, s)]
}

// ownStudents returns those that s has and other lacks.
func (c *checker) ownStudents(s, other int32) (own []*row) {
	c.mark++
	for student := range c.studentsOf(other) {
		student.mark = c.mark
	}
	for student := range c.studentsOf(s) {
		if student.mark != c.mark {
			own = append(own, student)
		}
	}
	return own
}

func (c *checker) markStops(student *row) {
	c.mark++
	for _, s := range student.stops {
		c.stops[s].mark = c.mark
	}
}

func (c *checker) allMarked(student *row) bool {
	c.spend(len(student.stops))
	for s := range c.stopsOf(student) {
		if c.stops[s].mark != c.mark {
			return false
		}
	}
	return true
}
