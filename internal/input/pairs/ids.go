package pairs

import (
	"fmt"
	"strings"

	"stopcover/internal/base/escape"
	"stopcover/internal/input/column"
	"stopcover/problem"
)

// roster numbers ids in order of first appearance.
type roster struct {
	ids   []string
	index map[string]int32
}

// number takes ids that differ only in what cannot be seen for the same.
func (r *roster) number(id string) int32 {
	n, ok := r.index[id]
	if ok {
		return n
	}
	if r.index == nil {
		r.index = map[string]int32{}
	}
	id = strings.Clone(id)
	visible := column.Visible(id)
	n, ok = r.index[visible]
	if !ok {
		n = int32(len(r.ids))
		r.ids = append(r.ids, escape.Uncell(id))
	}
	r.index[id], r.index[visible] = n, n
	return n
}

// checkSpelling asks about ids such as h1 and H1, or 7 and 007. They are taken
// to differ if any two such ids have different walks to one place.
func (l *pairList) checkSpelling(kind string) error {
	ids := l.stops.ids
	own := func(p problem.Pair) (int32, int32) { return p.Stop, p.Student }
	if kind == "student" {
		ids = l.students.ids
		own = func(p problem.Pair) (int32, int32) { return p.Student, p.Stop }
	}
	first := make(map[string]int32, len(ids))
	twinOf := map[int32]int32{}
	for n, id := range ids {
		loose := column.Loose(strings.TrimRight(id, "*†‡")) // the marks of footnotes
		if earlier, ok := first[loose]; ok {
			twinOf[int32(n)], twinOf[earlier] = earlier, earlier
		} else {
			first[loose] = int32(n)
		}
	}
	if len(twinOf) == 0 {
		return nil
	}
	var doubt error
	walks := map[[2]int32]float64{}
	for i, p := range l.pairs {
		n, other := own(p)
		twin, ok := twinOf[n]
		if !ok {
			continue
		}
		if walk, seen := walks[[2]int32{twin, other}]; seen && walk != p.Distance {
			return nil
		}
		walks[[2]int32{twin, other}] = p.Distance
		if doubt == nil && twin != n {
			doubt = fmt.Errorf("line %d: the %ss %q and %q may be one; if so spell them alike, and if not pass --as-is",
				l.lines[i], kind, ids[twin], ids[n])
		}
	}
	return doubt
}
