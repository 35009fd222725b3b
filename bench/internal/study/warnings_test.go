package study

import (
	"strings"
	"testing"

	"stopcover/bench"
)

func TestOnlyWhatDiffersIsCalledMixed(t *testing.T) {
	for _, c := range []struct {
		versions, fingerprints [2]string
		want                   string
	}{
		{versions: [2]string{"1.0+abcdef0", "1.0"}, fingerprints: [2]string{"a", "a"}},
		{versions: [2]string{"1.0+abcdef0", "1.0+abcdef012"}, fingerprints: [2]string{"a", ""}},
		{versions: [2]string{"1.0+abcdef0", "1.0+1234567"}, want: "mix versions"},
		{versions: [2]string{"1.0", "1.1"}, want: "mix versions"},
		{versions: [2]string{"1.0+abcdef0", "1.0"}, fingerprints: [2]string{"a", "b"}, want: "an edit of paper"},
	} {
		var runs []*bench.Record
		for i, version := range c.versions {
			runs = append(runs, &bench.Record{Solver: "paper", Fingerprint: c.fingerprints[i], Environment: bench.Environment{Version: version}})
		}
		if got := strings.Join(mixWarnings(runs), "\n"); (got == "") != (c.want == "") || !strings.Contains(got, c.want) {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}
