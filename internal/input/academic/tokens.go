package academic

import (
	"fmt"
	"strconv"
	"strings"

	"stopcover/internal/input/sheet"
	"stopcover/problem"
)

// tokens reads words that wrap freely across lines. It keeps the first error,
// after which every read gives zero.
type tokens struct {
	rest string
	line int
	err  error
}

func newTokens(text string, line int) *tokens { return &tokens{rest: text, line: line} }

func (t *tokens) more() bool {
	i, lines := 0, 0
	for ; i < len(t.rest) && t.rest[i] <= ' '; i++ {
		if t.rest[i] == '\n' {
			lines++
		}
	}
	t.rest = t.rest[i:]
	if t.rest != "" {
		t.line += lines
	}
	return t.rest != "" && t.err == nil
}

func (t *tokens) fail(cause string) {
	if t.err == nil {
		t.err = fmt.Errorf("line %d: %s", t.line, cause)
	}
}

func (t *tokens) word(what string) string {
	if !t.more() {
		t.fail("the file ends where " + what + " should follow; is it truncated?")
		return ""
	}
	end := strings.IndexFunc(t.rest, func(r rune) bool { return r <= ' ' })
	if end < 0 {
		end = len(t.rest)
	}
	word := t.rest[:end]
	t.rest = t.rest[end:]
	return word
}

func (t *tokens) integer(what string, least, most int, whoseLimit string) int {
	word := t.word(what)
	n, err := strconv.Atoi(word)
	switch {
	case t.err != nil:
	case err != nil && strings.Trim(word, "0123456789") != "":
		t.fail(fmt.Sprintf("%s is %q, not a whole number", what, sheet.Shorten(word)))
	case n < least:
		t.fail(fmt.Sprintf("%s is %d; it must be at least %d", what, n, least))
	case n > most:
		t.fail(fmt.Sprintf("%s is %s, past %s of %d", what, sheet.Shorten(word), whoseLimit, most))
	default:
		return n
	}
	return 0
}

func (t *tokens) numStops() int {
	return t.integer("the number of stops", 1, problem.MaxCandidates, "the limit")
}

func (t *tokens) numStudents() int {
	return t.integer("the number of students", 1, problem.MaxStudents, "the limit")
}

// index reads a 1-based number and returns it 0-based.
func (t *tokens) index(what string, count int) int32 {
	return int32(t.integer(what, 1, count, "the header's count") - 1)
}

func (t *tokens) number(what string) float64 {
	word := t.word(what)
	value, err := new(sheet.Numbers).Parse(word, t.line)
	if err != nil {
		t.fail(what + ": " + err.Error())
	}
	return value
}

func (t *tokens) end() error {
	if t.more() {
		t.fail("more data than the header announces")
	}
	return t.err
}

// list reads a length and that many indices.
func (t *tokens) list(what string, count int) []int32 {
	var indices []int32
	for length := t.integer("the length of a list", 0, count, "the header's count"); len(indices) < length &&
		t.err == nil; {
		indices = append(indices, t.index(what, count))
	}
	return indices
}
