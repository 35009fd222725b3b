package proof

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"stopcover/internal/base/index"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

// instanceOf reads students as "1 2; 2 3".
func instanceOf(t testing.TB, students string) *problem.Instance {
	t.Helper()
	var sets [][]int32
	stops := 0
	for student := range strings.SplitSeq(students, ";") {
		var set []int32
		for _, field := range strings.Fields(student) {
			stop, _ := strconv.Atoi(field)
			set, stops = append(set, int32(stop-1)), max(stops, stop)
		}
		sets = append(sets, set)
	}
	in, err := problem.FromSets(stops, sets, problem.Access{})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func textOf(in *problem.Instance, claim int, steps string) string {
	return fmt.Sprintf("stopcover-proof 1\ninstance %d %d\nclaim %d\n%s\n", in.NumStops(), in.NumStudents(), claim, strings.ReplaceAll(steps, "; ", "\n"))
}

const (
	ring     = "1 2; 2 3; 3 4; 4 5; 1 5"
	triangle = "1 2; 2 3; 1 3"
)

var validProofs = []struct {
	students string
	claim    int
	steps    string
}{
	{ring, 3, "bound 2 1 1 2 1 3 1 4 1 5 1"},
	{ring, 3, "cut 6 1 2 3 4 5 :; bound 1 6 1"},
	{ring, 3, "branch 1; bound 1 2 1 4 1; open 2 1; open 5 5; bound 1 3 1"},
	{ring, 3, "fold 1 1 5 6; bound 2 6 1 3 1 4 1"},
	{triangle, 2, "swap 1 1; bound 1 2 1"},
	{triangle, 2, "cut 4 1 2 3 1 : 1; branch 1; bound 1 2 1; open 2 1; open 3 3; bound 1"},
	{"1 2; 1 2 3; 3 4; 4 5", 2, "drop 2 1; close 2 1; close 5 4; open 1 1; part 1 3 4; bound 1 3 1; bound 1"},
	{"1 2; 1 2 3", 1, "drop 2 1; unused 3; fix 1 1 1 : 1; bound 1"},
	{"1; 2", 2, "branch 1; bound 1 2 1; # closed; ; stranded 1"},
}

func TestValidProofs(t *testing.T) {
	for _, c := range validProofs {
		in := instanceOf(t, c.students)
		text := textOf(in, c.claim, c.steps)
		for _, text := range []string{text, strings.NewReplacer("\n", " \r\n  ", " ", "\t ").Replace(text)} {
			if bound, err := Check(t.Context(), in, strings.NewReader(text)); bound != c.claim || err != nil {
				t.Errorf("%s: bound %d, %v", c.steps, bound, err)
			}
		}
	}
}

func TestTheExamplesInTheManual(t *testing.T) {
	page, err := os.ReadFile("../docs/proofs.md")
	examples := regexp.MustCompile("(?s)```proof(\n.*?)```").FindAllSubmatch(page, -1)
	if len(examples) == 0 {
		t.Fatal("no examples: ", err)
	}
	for _, example := range examples {
		if bound, err := Check(t.Context(), instanceOf(t, ring), bytes.NewReader(example[1])); bound != 3 || err != nil {
			t.Errorf("bound %d, %v", bound, err)
		}
	}
}

// doubling makes cut 4+n, with a demand of 2^n, from a triangle.
func doubling(n int) string {
	steps := "cut 4 1 1 :"
	for id := 4; id < 4+n; id++ {
		steps += fmt.Sprintf("; cut %d %d %[2]d %[2]d %[2]d :", id+1, id)
	}
	return steps
}

func learningText(in *problem.Instance, steps string) string {
	return strings.Replace(textOf(in, 3, steps), "proof 1", "proof 3", 1)
}

func TestRefusals(t *testing.T) {
	refused := func(in *problem.Instance, text io.Reader, limits limits, line int, reason string) {
		t.Helper()
		bound, err := check(t.Context(), in, text, Version, limits)
		if got, ok := errors.AsType[*Error](err); bound != nil || !ok || got.Line != int64(line) || !strings.Contains(got.Reason, reason) || !errors.Is(err, problem.ErrInvalid) {
			t.Errorf("got bound %v and %v, want line %d: %s", bound, err, line, reason)
		}
	}
	// Each is refused at its last step.
	for _, c := range []struct{ students, steps, reason string }{
		{ring, "guess 1", "is no step"},
		{ring, "open 1", "has 1 numbers, and needs 2"},
		{ring, "open 1 : 1", "and no colon"},
		{ring, "bound", "takes numbers"},
		{ring, "cut 6 1", "and then a colon"},
		{ring, "fix : 1", "and then a colon"},
		{ring, "cut 6 1 : :", "does not start with a number"},
		{ring, "branch -1", "does not start with a number"},
		{ring, "branch 4294967297", "does not start with a number"},
		{ring, "branch 0", "0 is not a free stop"},
		{ring, "branch 6", "6 is not a free stop"},
		{ring, "branch 1; branch 1", "1 is not a free stop"},
		{ring, "stranded 0", "0 is neither"},
		{ring, "branch 1; stranded 1", "1 is neither"},
		{ring, "branch 1; cut 6 2 :; bound 1 2 1 4 1; bound 1 6 1", "6 is neither"},
		{ring, "cut 6 1 :; drop 1 6", "6 is a cut"},
		{ring, "stranded 1", "student 1 has stop 1"},
		{ring, "open 1 1", "also has stop 2"},
		{ring, "drop 1 1", "student cannot stand in for itself"},
		{ring, "drop 1 2", "has a stop that student 1 lacks"},
		{ring, "unused 1", "stop 1 has student 1"},
		{ring, "close 1 1", "stop cannot stand in for itself"},
		{ring, "close 1 2", "has student 5, and what replaces it has not"},
		{ring, "swap 1 1", "student 2 may need stop 2"},
		{ring, "swap 1 2", "must have stop 1 and exactly one other"},
		{"1 2 3", "swap 1 1", "exactly one other"},
		{ring, "fold 1 1 1 6", "a third stop"},
		{ring, "fold 1 1 2 6", "a third stop"},
		{ring, "fold 1 1 4 6", "serves neither"},
		{ring, "fold 1 1 5 5", "5 cannot be the number"},
		{"1 2; 1 3; 1 3 4; 2 4", "fold 1 1 3 2147483647", "2147483648 cannot be the number"},
		{ring, "cut 6 1 :; cut 6 2 :", "6 cannot be the number"},
		{ring, "cut 6 1 : 3", "cannot be lowered"},
		{ring, "part 1 1 2", "stop 5 outside it"},
		{"1; 2", "part 1 1 1", "1 is not a free stop"},
		{"1; 2", "part 2 1; bound 1 1 1 2 1", "2 is neither"},
		{"1; 2", "part 2 1; branch 2", "2 is not a free stop"},
		{"1; 2", "cut 3 1 1 2 2 :; part 2 1; bound 1 3 1", "do not show that 2"},
		{"1; 2", "part 1 1; bound 1 1 1; bound 1 1 1", "1 is neither"},
		{triangle, "bound 0 1 1", "a positive scale"},
		{triangle, "bound 1 1", "pairs of a row"},
		{triangle, "bound 1 1 1 2 1 3 1", "do not show that 3"},
		{"1; 2", "bound 1 1 1 2 1", "they leave 0/1"},
		{"1 2; 3", "fix 1 1 1 2 1 : 1", "do not decide stop 1"},
		{triangle, doubling(29) + "; cut 99 33 33 33 33 :", "add up to 2^31 or more"},
		{triangle, doubling(29) + "; bound 1 33 2147483647 33 2147483647", "demands add up to more than 2^60"},
		{triangle, doubling(29) + "; bound 1 33 2147483647", "overloads add up to more than 2^60"},
		{ring, "bound 2 1 1 2 1 3 1 4 1 5 1; bound 1", "the text goes on"},
	} {
		in := instanceOf(t, c.students)
		refused(in, strings.NewReader(textOf(in, 3, c.steps)), statedLimits, 4+strings.Count(c.steps, ";"), c.reason)
	}

	in := instanceOf(t, ring)
	for steps, reason := range map[string]string{
		"learning 1":                        "stands alone",
		"learning; guess":                   "no step of learning",
		"learning; paid":                    "once the need is 0; it is 3",
		"learning; pay 6":                   "6 is neither a free stop",
		"branch 1; learning; pay 1":         "1 is neither a free stop",
		"learning; clause 1 2":              "has a colon",
		"learning; clause 1 3 :":            "clause does not follow",
		"learning; forget 1":                "no clause 1",
		"learning; tally 1 1":               "1 is not charged",
		"learning; tally 1 2; pay 7":        "7 does not follow",
		"learning; tally 1 2; pay 6; pay 6": "6 is not charged",
	} {
		refused(in, strings.NewReader(learningText(in, steps)), statedLimits, 4+strings.Count(steps, ";"), reason)
	}
	refused(in, strings.NewReader(learningText(in, "learning")), statedLimits, 5, "ends before")
	refused(in, strings.NewReader(textOf(in, 3, "learning")), statedLimits, 4, "no step of version 1")
	refused(in, strings.NewReader(textOf(in, 3, "weights 1")), statedLimits, 4, "version 4 only")
	for steps, reason := range map[string]string{
		"weights 1 1":                "2 weights for 5 students",
		"weights 1 1 0 1 1":          "from 1 to 255",
		"light":                      "no weights have been set",
		"weights 1 1 1 1 1; light 1": "stands alone",
		"weights 1 1 1 1 1; branch 1; part 9 2 3 4 5; probe 2": "with stop 2, fewer than 9 stops",
	} {
		text := strings.Replace(textOf(in, 3, steps), "proof 1", "proof 4", 1)
		refused(in, strings.NewReader(text), statedLimits, 4+strings.Count(steps, ";"), reason)
	}

	valid := textOf(in, 3, validProofs[2].steps)
	for _, c := range []struct {
		old, new string
		line     int
		reason   string
	}{
		{"stopcover-proof 1", "p 1", 1, `must have "stopcover-proof"`},
		{"proof 1", "proof 5", 1, "version 5"},
		{"instance 5 5", "instance 6 5", 2, "for 6 stops"},
		{"instance 5 5", "instance 5 4", 2, "and 4 students"},
		{"bound 1 3 1\n", "", 8, "ends before"},
	} {
		refused(in, strings.NewReader(strings.Replace(valid, c.old, c.new, 1)), statedLimits, c.line, c.reason)
	}
	refused(in, io.MultiReader(strings.NewReader(valid), iotest.ErrReader(io.ErrUnexpectedEOF)), statedLimits, 9, "cannot be read")
	refused(in, strings.NewReader(valid), limits{depth: 1, lineBytes: 99, bytes: 999}, 4, "nested more than 1")
	refused(in, strings.NewReader(valid+"#"+strings.Repeat("x", 99)), limits{depth: 9, lineBytes: 99, bytes: 999}, 9, "line is longer")
	refused(in, strings.NewReader(valid), limits{depth: 9, lineBytes: 99, bytes: 40}, 4, "longer than 40 bytes")
	refused(in, strings.NewReader(textOf(in, 3, "cut 6 1 :")), limits{depth: 9, lineBytes: 99, bytes: 999, memory: -1400}, 4, "bytes of memory")
	refused(in, strings.NewReader(valid), limits{depth: 9, lineBytes: 99, bytes: 999, work: -1 << 20}, 5, "the line needs more")
}

func TestTheContextEndsACheck(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	in := instanceOf(t, ring)
	if bound, err := Check(ctx, in, strings.NewReader(textOf(in, 3, validProofs[0].steps))); bound != 0 || !errors.Is(err, context.Canceled) {
		t.Errorf("bound %d, %v", bound, err)
	}
}

func FuzzCheck(f *testing.F) {
	for i, c := range validProofs {
		f.Add(uint8(i), textOf(instanceOf(f, c.students), c.claim, c.steps))
	}
	f.Fuzz(func(t *testing.T, which uint8, text string) {
		in := instanceOf(t, validProofs[int(which)%len(validProofs)].students)
		if bound, err := Check(t.Context(), in, strings.NewReader(text)); err == nil && bound > testkit.Optimum(in) {
			t.Errorf("accepted a bound of %d", bound)
		}
	})
}

// otherTestsLeftOut returns entries for an overlay, which save compiling tests that will not run.
func otherTestsLeftOut(t *testing.T) (entries string) {
	files, _ := filepath.Glob("*_test.go")
	for _, file := range files {
		source, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		if !bytes.Contains(source, []byte("\nfunc TestRefusals")) {
			path, _ := filepath.Abs(file)
			entries += fmt.Sprintf(`%q: "", `, path)
		}
	}
	return entries
}

// Each refusal is taken out in turn, in a copy that only the compiler sees.
func TestEveryRefusalIsTested(t *testing.T) {
	if testkit.Brief() {
		t.Skip("it compiles the package once for each refusal")
	}
	files, _ := filepath.Glob("*.go")
	leftOut := otherTestsLeftOut(t)
	removed := 0
	for _, file := range slices.DeleteFunc(files, func(file string) bool { return strings.HasSuffix(file, "_test.go") }) {
		source, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, at := range regexp.MustCompile(`\trefuse\(`).FindAllIndex(source, -1) {
			removed++
			t.Run(fmt.Sprint(file, ":", 1+bytes.Count(source[:at[0]], []byte("\n"))), func(t *testing.T) {
				t.Parallel()
				original, _ := filepath.Abs(file)
				planted := testkit.Save(t, string(source[:at[0]])+"_ = ("+string(source[at[1]:]))
				overlay := testkit.Save(t, fmt.Sprintf(`{"Replace": {%s%q: %q}}`, leftOut, original, planted))
				said, err := exec.Command("go", "test", "-vet=off", "-overlay", overlay, "-timeout", "3s", "-run", "^TestRefusals").CombinedOutput()
				if err == nil || !bytes.Contains(said, []byte("TestRefusals")) {
					t.Errorf("no test fails without this refusal: %s", said)
				}
			})
		}
	}
	if removed < 30 {
		t.Errorf("found only %d refusals", removed)
	}
}

// star has two stops that share one student, and a third stop that serves the own students of the first.
func star(t *testing.T, own int) *problem.Instance {
	t.Helper()
	sets := slices.Concat([][]int32{{0, 1}}, slices.Repeat([][]int32{{0, 2}}, own), slices.Repeat([][]int32{{1, 3}}, own))
	in, err := problem.FromSets(4, sets, problem.Access{})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestAFewBytesCannotAskForMuch(t *testing.T) {
	in := star(t, 3000)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := Check(t.Context(), in, strings.NewReader(textOf(in, 2, "fold 1 1 3 10000")))
	runtime.ReadMemStats(&after)
	if taken := after.TotalAlloc - before.TotalAlloc; err == nil || !strings.Contains(err.Error(), "bytes of memory") || taken > 64<<20 {
		t.Errorf("%v, after %d bytes", err, taken)
	}
	wide, _ := problem.FromSets(2000, [][]int32{index.UpTo(2000)}, problem.Access{})
	_, err = Check(t.Context(), wide, strings.NewReader(textOf(wide, 1, "bound 1"+strings.Repeat(" 1 1", 100_000))))
	if err == nil || !strings.Contains(err.Error(), "line 4: the line needs more than") {
		t.Error(err)
	}
}

// endless is one line without an end, which cancels its context after a megabyte.
type endless struct {
	read   int
	cancel func()
}

func (e *endless) Read(p []byte) (int, error) {
	if e.read += len(p); e.read > 1<<20 {
		e.cancel()
	}
	return len(p), nil
}

func TestTheContextEndsALongLine(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	text := &endless{cancel: cancel}
	if _, err := Check(ctx, instanceOf(t, ring), text); !errors.Is(err, context.Canceled) || text.read > 2<<20 {
		t.Errorf("%v, after %d bytes", err, text.read)
	}
}
