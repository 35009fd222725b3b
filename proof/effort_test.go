package proof

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"stopcover/problem"
)

func ringOf(t *testing.T, size int32) *problem.Instance {
	t.Helper()
	var sets [][]int32
	for stop := range size {
		sets = append(sets, []int32{stop, (stop + 1) % size})
	}
	in, err := problem.FromSets(int(size), sets, problem.Access{})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestAForgottenClauseGivesItsMemoryBack(t *testing.T) {
	var text strings.Builder
	text.WriteString("stopcover-proof 3\ninstance 5 5\nclaim 0\nlearning\n")
	for number := 1; number <= 20_000; number++ {
		fmt.Fprintf(&text, "clause 1 2 3 :\nforget %d\n", number)
	}
	text.WriteString("forget 1\npaid\n")
	tight := statedLimits
	tight.memory = 1000
	if _, err := check(t.Context(), ringOf(t, 5), strings.NewReader(text.String()), Version, tight); err != nil {
		t.Error(err)
	}

	n := newLearner(newChecker(ringOf(t, 5), statedLimits))
	n.lines = newLines(t.Context(), nil, statedLimits)
	for range 1000 {
		n.remove(n.add([]literal{2, 4, 6}))
	}
	if left := len(n.watchers[2]); left > 10 {
		t.Errorf("%d forgotten clauses are still watched", left)
	}
}

func TestAShortEndingDoesNotRebuildTheInstance(t *testing.T) {
	const size, endings = 20_000, 1000
	in := ringOf(t, size)
	for _, ending := range []string{"part 0\nlearning\npaid\n", "branch %d\nlearning\nclause 9001 9002 :\npaid\n"} {
		text := fmt.Sprintf("stopcover-proof 3\ninstance %d %d\nclaim 0\n", size, size)
		for i := range endings {
			text += strings.ReplaceAll(ending, "%d", fmt.Sprint(2*i+1))
		}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Check(t.Context(), in, strings.NewReader(text+"bound 1\n"))
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; err != nil || used > 1000*size {
			t.Errorf("%q took %d bytes: %v", ending, used, err)
		}
	}
}

func TestLearningKnowsOfStudentsWithOneStopOrNone(t *testing.T) {
	// Once stop 1 of the ring is closed, student 1 has only stop 2.
	const closed = "stopcover-proof 3\ninstance 5 5\nclaim 1\nbranch 1\nbound 1\n"
	for steps, isValid := range map[string]bool{
		"learning\npay 2\npaid\n":                                             true,
		"learning\npay 3\npaid\n":                                             false,
		"learning\ntally 2 3\nclause 6 :\nforget 1\npay 6\npaid\n":            true,
		"branch 2\nbound 1\nlearning\npay 4\npaid\n":                          true, // student 1 is stranded, so anything follows
		"part 1 2 3 4 5\nbranch 2\nbound 1\nlearning\npay 4\npaid\nbound 1\n": true,
	} {
		if _, err := Check(t.Context(), ringOf(t, 5), strings.NewReader(closed+steps)); (err == nil) != isValid {
			t.Errorf("%q: %v", steps, err)
		}
	}
}
