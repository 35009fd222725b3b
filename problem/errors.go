package problem

import (
	"cmp"
	"fmt"
	"hash/maphash"
	"math"
	"math/bits"
	"strconv"
	"strings"
)

// Unreachable describes a student with no stop within reach.
type Unreachable struct {
	Student string
	// NearestStop is empty, and Distance +Inf, if the input gives no route to
	// any stop that may be opened.
	NearestStop string
	Distance    float64
	// Reason, if not empty, says why no walking limit would help.
	Reason string
}

// An UnreachableError lists every student with no stop within reach.
type UnreachableError struct {
	Students []Unreachable
}

// LeastMaxWalk returns the smallest limit that brings a stop within reach of
// all these students, or +Inf if none does.
func (e *UnreachableError) LeastMaxWalk() float64 {
	least := 0.0
	for _, s := range e.Students {
		least = max(least, s.Distance)
	}
	return least
}

func (e *UnreachableError) Error() string {
	const mostListed = 100
	var text strings.Builder
	if len(e.Students) == 1 {
		text.WriteString("1 student has no stop within reach:")
	} else {
		fmt.Fprintf(&text, "%d students have no stop within reach:", len(e.Students))
	}
	for _, s := range e.Students[:min(len(e.Students), mostListed)] {
		if math.IsInf(s.Distance, 1) {
			fmt.Fprintf(&text, "\n  student %q: %s", s.Student,
				cmp.Or(s.Reason, "no route to any stop that may be opened"))
		} else {
			fmt.Fprintf(&text, "\n  student %q: nearest stop %q at %s", s.Student, s.NearestStop, roundedUp(s.Distance))
		}
	}
	if more := len(e.Students) - mostListed; more > 0 {
		fmt.Fprintf(&text, "\n  and %d more", more)
	}
	if least := e.LeastMaxWalk(); math.IsInf(least, 1) {
		text.WriteString("\nno walking limit would serve them all")
	} else {
		text.WriteString("\nthe least walking limit that would serve them all is " + roundedUp(least))
	}
	return text.String()
}

// roundedUp keeps six digits. Rounding down could leave a student out again.
func roundedUp(x float64) string {
	short, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 6, 64), 64)
	if short < x {
		short += math.Pow10(int(math.Floor(math.Log10(x))) - 5)
		short, _ = strconv.ParseFloat(strconv.FormatFloat(short, 'g', 6, 64), 64)
	}
	return strconv.FormatFloat(short, 'f', -1, 64)
}

// A DuplicateIDError reports two stops, or two students, with one id.
type DuplicateIDError struct {
	Kind          string // "stop" or "student"
	ID            string
	First, Second int // 0-based positions
}

func (e *DuplicateIDError) Error() string {
	return fmt.Sprintf("duplicate %s id %q, at positions %d and %d", e.Kind, e.ID, e.First+1, e.Second+1)
}

// firstDuplicate returns the positions of the first repeated id, or -1, -1.
// Its table holds positions only, a fifth of the memory of a map of strings.
func firstDuplicate(ids []string) (first, second int) {
	table := make([]int32, 2<<bits.Len(uint(len(ids))))
	mask := uint64(len(table) - 1)
	seed := maphash.MakeSeed()
	for i, id := range ids {
		slot := maphash.String(seed, id) & mask
		for ; table[slot] != 0; slot = (slot + 1) & mask {
			if earlier := int(table[slot]) - 1; ids[earlier] == id {
				return earlier, i
			}
		}
		table[slot] = int32(i + 1)
	}
	return -1, -1
}
