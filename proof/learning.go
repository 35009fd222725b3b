package proof

import "fmt"

// A charge is what a variable adds to the bound if it is true.
type charge struct {
	isKnown, isCharged bool
	// tallied is the size of the tally that starts with it, or 0.
	tallied int32
}

// A learner checks the steps from "learning" to "paid".
type learner struct {
	clauses
	// charges is by variable. Those from 1 are the stops.
	charges []charge
	learnt  []*clause
}

func (c *checker) learning(l line) {
	if c.version == Version || len(l.numbers) > 0 || l.colon >= 0 {
		refuse("learning stands alone on its line, and is no step of version 1")
	}
	n := c.newLearner()
	for {
		l, more := c.lines.next()
		if !more {
			refuse("the proof ends before it is complete")
		}
		c.work = 0
		switch string(l.word) {
		case "clause":
			n.learn(l)
		case "forget":
			n.forget(l.exactly(1)[0])
		case "tally":
			n.tally(l.exactly(2))
		case "pay":
			n.pay(l.exactly(1)[0])
		case "paid":
			if c.need > 0 || len(l.numbers) > 0 {
				refuse(fmt.Sprintf("paid stands alone, once the need is 0; it is %d", c.need))
			}
			return
		default:
			refuse(fmt.Sprintf("%.20q is no step of learning", l.word))
		}
	}
}

func (c *checker) newLearner() *learner {
	n := &learner{clauses: clauses{checker: c}}
	n.addVariables(1+len(c.stops), charge{})
	for s, stop := range c.stops {
		if stop.place == c.part {
			n.charges[s+1] = charge{isKnown: true, isCharged: stop.cost > 0}
		}
	}
	for _, student := range c.rows {
		if !student.isCut && student.place == c.part {
			var literals []literal
			for s := range c.stopsOf(student) {
				literals = append(literals, literal(2*(s+1)))
			}
			n.add(literals)
		}
	}
	return n
}

func (n *learner) addVariables(count int, each charge) {
	n.grow(count)
	for range count {
		n.charges = append(n.charges, each)
	}
}

// variable returns the literal that says it is true.
func (n *learner) variable(number int64) literal {
	if number >= int64(len(n.charges)) || !n.charges[number].isKnown {
		refuse(fmt.Sprintf("%d is neither a free stop nor a variable of a tally", number))
	}
	return literal(2 * number)
}

func (n *learner) learn(l line) {
	if l.colon < 0 {
		refuse("a clause has a colon")
	}
	literals := make([]literal, len(l.numbers))
	for i, number := range l.numbers {
		if literals[i] = n.variable(number); i >= l.colon {
			literals[i] = literals[i].not()
		}
	}
	if !n.follows(literals) {
		refuse("the clause does not follow by unit propagation")
	}
	n.learnt = append(n.learnt, n.add(literals))
}

func (n *learner) forget(number int64) {
	if number < 1 || number > int64(len(n.learnt)) {
		refuse(fmt.Sprintf("there is no clause %d", number))
	}
	n.remove(n.learnt[number-1])
}

// discharge takes a variable, or all of the tally that it starts.
func (n *learner) discharge(first int64, count int32) (literals []literal) {
	for number := first; number < first+int64(count); number++ {
		literals = append(literals, n.variable(number))
		if !n.charges[number].isCharged {
			refuse(fmt.Sprintf("variable %d is not charged", number))
		}
		n.charges[number].isCharged = false
	}
	return literals
}

func (n *learner) tally(numbers []int64) {
	var halves [2][]literal
	for i, number := range numbers {
		n.variable(number)
		halves[i] = n.discharge(number, max(1, n.charges[number].tallied))
	}
	first, size := len(n.charges), len(halves[0])+len(halves[1])
	n.addVariables(size, charge{isKnown: true, isCharged: true})
	n.charges[first].tallied = int32(size)
	for i := range len(halves[0]) + 1 {
		for k := max(0, 1-i); k <= len(halves[1]); k++ {
			literals := []literal{literal(2 * (first + i + k - 1))}
			if i > 0 {
				literals = append(literals, halves[0][i-1].not())
			}
			if k > 0 {
				literals = append(literals, halves[1][k-1].not())
			}
			n.add(literals)
		}
	}
}

func (n *learner) pay(number int64) {
	paid := n.discharge(number, 1)
	if !n.follows(paid) {
		refuse(fmt.Sprintf("variable %d does not follow by unit propagation", number))
	}
	n.add(paid)
	n.lowerNeed(1)
}
