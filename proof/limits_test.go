package proof

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
)

// holdsTo checks that a proof passes with a limit of least, and not with less.
func holdsTo(t *testing.T, students, steps string, least int64, set func(l *limits, most int64)) {
	t.Helper()
	in := instanceOf(t, students)
	text := strings.Replace(textOf(in, 0, steps), "proof 1", "proof 3", 1)
	for _, most := range []int64{least, least - 1} {
		tight := statedLimits
		set(&tight, most)
		if _, err := check(t.Context(), in, strings.NewReader(text), Version, tight); (err == nil) != (most == least) {
			t.Errorf("%s, with a limit of %d: %v", steps, most, err)
		}
	}
}

func allowanceOf(t *testing.T, students string) int64 {
	in := instanceOf(t, students)
	return int64(16*in.NumPairs() + 128*(in.NumStops()+in.NumStudents()))
}

func TestTheLimitsOnText(t *testing.T) {
	const text = "stopcover-proof 3\ninstance 1 1\nclaim 0\nbound 1\n"
	longest := int64(strings.Index(text, "\n") + 1)
	holdsTo(t, "1", "bound 1", longest, func(l *limits, most int64) { l.lineBytes = int(most) })
	holdsTo(t, "1", "bound 1", int64(len(text)), func(l *limits, most int64) { l.bytes = most })
}

// What the checker counts, in bytes.
const (
	heldByChange   = 16
	heldByRow      = 128
	heldByList     = 32
	heldByEntry    = 4
	heldByClause   = 64
	heldByVariable = 64
	heldByPair     = heldByClause + 2*heldByEntry
)

const closeOne = "branch 1; bound 1; "

// Whatever is not counted, a hostile proof can have without limit.
func TestWhatCountsAsMemory(t *testing.T) {
	for _, c := range []struct {
		students, steps string
		held            int64
	}{
		{"1 2", "close 1 2; bound 1", heldByChange},
		{"1 2", "cut 2 1 :; bound 1", heldByRow + 4*heldByEntry},
		{"1 2", "part 0 1 2; bound 1; bound 1", 2*heldByEntry + 3*heldByChange},
		// A part copies a list only if more than a quarter of it has gone.
		{"1 2 3 4", closeOne + "part 0 2 3 4; bound 1; bound 1", 3*heldByEntry + 5*heldByChange},
		{"1 2 3", closeOne + "part 0 2 3; bound 1; bound 1", heldByList + 4*heldByEntry + 4*heldByChange},
		{"1; 1", "drop 1 2; part 0 1; bound 1; bound 1", heldByList + 2*heldByEntry + 3*heldByChange},
		{"1 2", "learning; clause 1 2 1 :; paid", heldByPair},
		{"1 2", "learning; clause 1 2 :; forget 1; forget 1; clause 1 2 :; clause 1 2 :; paid", 2 * heldByPair},
		{"1 2", "learning; tally 1 2; paid", 2*heldByVariable + 3*heldByClause + 7*heldByEntry},
	} {
		allowance := allowanceOf(t, c.students)
		holdsTo(t, c.students, c.steps, c.held, func(l *limits, most int64) { l.memory = most - allowance })
	}
}

// learnAndForget leaves clauses in the watches of stop 1. They follow without any propagation.
func learnAndForget(count int) string {
	steps := "learning; "
	for number := range count {
		steps += fmt.Sprintf("clause 1 : 1; forget %d; ", number+1)
	}
	return steps
}

func TestWhatCountsAsWork(t *testing.T) {
	for _, c := range []struct {
		students, steps string
		// entries are those of the line that comes nearest to its limit, and held is the memory by then.
		entries, held int64
	}{
		{"1 2", "fix 1 1 0 :; bound 1 1 0", 2, 0},
		{"1 2; 2", "close 1 2; bound 1", 2, 0},
		{"1 2 3; 1 2", "drop 1 2; bound 1", 2, 0},
		{"1 2; 1 3; 2 4 5", "fold 1 1 3 4; bound 1", 5, 5 * heldByChange},
		{"1 2; 1 3", "learning; clause 1 2 :; paid", 2, 0},
		{"1 2", "learning; clause 1 2 :; forget 1; clause 1 2 :; paid", 2, 0},
		{"1 2; 3 4", "learning; tally 2 4; clause 1 3 6 :; paid", 4, 2*heldByVariable + 3*heldByPair + heldByEntry},
		// Forgotten clauses are swept once they outnumber the others and the watched literals together.
		{"1 2", learnAndForget(2) + "clause 1 2 :; paid", 3, 0},
		{"1 2", learnAndForget(3) + "clause 1 2 :; paid", 1, 0},
		{"1 2", learnAndForget(4) + "clause 1 2 :; paid", 2, 0},
		{"1 2; 3", learnAndForget(2) + "clause 3 :; forget 3; clause 1 2 :; paid", 3, 0},
		// A part's lists lose what has left the problem.
		{"1 2 3", closeOne + "part 0 2 3; bound 1 1 0; bound 1", 2, heldByList + 4*heldByEntry + 4*heldByChange},
	} {
		earned := 4 * (allowanceOf(t, c.students) + c.held)
		holdsTo(t, c.students, c.steps, c.entries, func(l *limits, most int64) { l.work = most - earned })
	}
}

func TestTheDemandsOfACutMayAddUpToTheLimit(t *testing.T) {
	// Cut 4 + n has a demand of 2^n.
	steps := doubling(28) + "; cut 99" + strings.Repeat(" 32", 6)
	for n := range 29 {
		steps += fmt.Sprint(" ", 4+n)
	}
	in := instanceOf(t, triangle)
	if _, err := Check(t.Context(), in, strings.NewReader(textOf(in, 0, steps+" :; bound 1"))); err != nil {
		t.Error(err)
	}
}

// The changes of a block that has ended no longer count as held, so they must not be.
func TestABlockGivesItsMemoryBack(t *testing.T) {
	const stops, students = 500, 200
	var all, steps string
	for stop := range stops {
		all += fmt.Sprint(stop+1, " ")
		steps += fmt.Sprintf("branch %d; bound 1; ", stop+1)
	}
	in := instanceOf(t, all+strings.Repeat(";"+all, students-1))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := Check(t.Context(), in, strings.NewReader(textOf(in, 0, steps+"bound 1")))
	runtime.ReadMemStats(&after)
	if taken := after.TotalAlloc - before.TotalAlloc; err != nil || taken > stops*students*heldByChange {
		t.Errorf("%v, after %d bytes", err, taken)
	}
}

// A cancellingReader ends its context as it hands over the end of its text.
type cancellingReader struct {
	io.Reader
	cancel func()
}

func (r cancellingReader) Read(p []byte) (int, error) {
	r.cancel()
	return r.Reader.Read(p)
}

func TestTheContextEndsTheWorkOfALine(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	head := strings.NewReader("stopcover-proof 1\ninstance 1 1\nclaim 2\n")
	wrong := cancellingReader{strings.NewReader("bound 1 1 1\n"), cancel}
	if _, err := Check(ctx, instanceOf(t, "1"), io.MultiReader(head, wrong)); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}
