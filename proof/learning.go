package proof

import "fmt"

// A charge says whether a variable adds to the bound if it is true.
type charge struct {
	// isSpent is set once a totaliser or a payment has used it.
	isSpent bool
	// totaliserSize is the size of the totaliser that starts with it, or 0.
	totaliserSize int32
}

// A learner checks the steps from "learning" to "paid". One serves all the endings of
// a proof, and each undoes only what it did, so that a short ending takes little time.
type learner struct {
	clauses
	// charges is by variable. Those from 1 are the stops.
	charges []charge
	spent   []int64
	// learnt has the clauses that are not forgotten, by their numbers, which run up to lastLearnt.
	learnt     map[int64]*clause
	lastLearnt int64
}

func (c *checker) learning(l line) {
	if c.version == Version || len(l.numbers) > 0 || l.colon >= 0 {
		refuse("learning stands alone on its line, and is no step of version 1")
	}
	if c.learner == nil {
		c.learner = newLearner(c)
	}
	n := c.learner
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
			n.totaliser(l.exactly(2))
		case "pay":
			n.pay(l.exactly(1)[0])
		case "paid":
			if c.need > 0 || len(l.numbers) > 0 {
				refuse(fmt.Sprintf("paid stands alone, once the need is 0; it is %d", c.need))
			}
			n.reset()
			return
		default:
			refuse(fmt.Sprintf("%.20q is no step of learning", l.word))
		}
	}
}

func newLearner(c *checker) *learner {
	n := &learner{clauses: clauses{checker: c}}
	n.addVariables(1 + len(c.stops))
	return n
}

func (n *learner) reset() {
	for _, number := range n.spent {
		n.charges[number].isSpent = false
	}
	n.charges = n.charges[:1+len(n.stops)]
	n.spent = n.spent[:0]
	n.learnt = nil
	n.lastLearnt = 0
	n.shrinkTo(len(n.charges))
}

func (n *learner) addVariables(count int) {
	n.grow(count)
	n.charges = append(n.charges, make([]charge, count)...)
}

func (n *learner) isStop(number int64) bool { return number <= int64(len(n.stops)) }

// variable returns the literal that says it is true.
func (n *learner) variable(number int64) literal {
	if number < 1 || number >= int64(len(n.charges)) || n.isStop(number) && n.stops[number-1].place != n.part {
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
		literals[i] = n.variable(number)
		if i >= l.colon {
			literals[i] = literals[i].not()
		}
	}
	if !n.isRUP(literals) {
		refuse("the clause does not follow by unit propagation")
	}
	if n.learnt == nil {
		n.learnt = map[int64]*clause{}
	}
	n.lastLearnt++
	n.learnt[n.lastLearnt] = n.add(literals)
}

func (n *learner) forget(number int64) {
	if number < 1 || number > n.lastLearnt {
		refuse(fmt.Sprintf("there is no clause %d", number))
	}
	if c := n.learnt[number]; c != nil {
		delete(n.learnt, number)
		n.remove(c)
	}
}

// discharge takes a variable, or all of the totaliser that it starts.
func (n *learner) discharge(first int64, count int32) (literals []literal) {
	for number := first; number < first+int64(count); number++ {
		literals = append(literals, n.variable(number))
		isFree := n.isStop(number) && n.stops[number-1].cost == 0
		if isFree || n.charges[number].isSpent {
			refuse(fmt.Sprintf("variable %d is not charged", number))
		}
		n.charges[number].isSpent = true
		n.spent = append(n.spent, number)
	}
	return literals
}

func (n *learner) totaliser(numbers []int64) {
	var halves [2][]literal
	for i, number := range numbers {
		n.variable(number)
		halves[i] = n.discharge(number, max(1, n.charges[number].totaliserSize))
	}
	first := len(n.charges)
	size := len(halves[0]) + len(halves[1])
	n.allocate(bytesPerVariable * size)
	n.addVariables(size)
	n.charges[first].totaliserSize = int32(size)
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
	if !n.isRUP(paid) {
		refuse(fmt.Sprintf("variable %d does not follow by unit propagation", number))
	}
	n.add(paid)
	n.lowerNeed(1)
}
