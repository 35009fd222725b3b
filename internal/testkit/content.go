package testkit

import (
	"fmt"
	"strings"
	"testing"

	"stopcover/problem"
)

// Content is what a parser returns, as far as these helpers need it.
type Content interface {
	Build(problem.Access) (*problem.Instance, error)
}

// AssertWalks holds content, under a walking limit, to what [Spell] should write.
func AssertWalks(tb testing.TB, content Content, limit float64, want string) {
	tb.Helper()
	in, err := content.Build(problem.Access{MaxWalk: limit})
	if err != nil {
		tb.Errorf("%v; want %s", err, want)
	} else if got := Spell(in); got != want {
		tb.Errorf("got %s; want %s", got, want)
	}
}

// AssertError wants an error that has a text in it, or none if the text is empty.
func AssertError(tb testing.TB, err error, want string) {
	tb.Helper()
	if (err == nil) != (want == "") || !strings.Contains(fmt.Sprint(err), want) {
		tb.Errorf("got the error %v; want %q", err, want)
	}
}
