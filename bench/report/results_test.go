package report

import (
	"fmt"
	"strings"
	"testing"

	"stopcover/bench"
	"stopcover/internal/collection"
	"stopcover/problem"
)

// seeded returns a run for each count. Each finds a cover of twice that after 1 s, and the count after 2 s.
func seeded(instance, solver string, counts ...int) (runs []*bench.Record) {
	for i, count := range counts {
		r := run(instance, solver, count, 0, 10)
		r.Hash = instance
		r.Seed = uint64(i + 1)
		r.Features.Density = 0.08
		r.Trace = []bench.Moment{{Seconds: 1, Count: 2 * count}, {Seconds: 2, Count: count}}
		runs = append(runs, r)
	}
	return runs
}

func experiment(known ...bench.BestKnown) *bench.Records {
	records := &bench.Records{BestKnown: known}
	for _, runs := range [][]*bench.Record{
		seeded("x9", "mine", 10, 12, 14), seeded("x9", "paper", 11, 11, 11),
		seeded("x10", "mine", 19, 20, 0), seeded("x10", "paper", 25, 25, 25),
	} {
		records.Runs = append(records.Runs, runs...)
	}
	return records
}

func wantIn(t *testing.T, records *bench.Records, format, table string, parts ...string) {
	t.Helper()
	var text strings.Builder
	r, err := New(records)
	if err == nil {
		err = r.Write(&text, format, table)
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, part := range parts {
		if !strings.Contains(text.String(), part) {
			t.Errorf("no %q in\n%s", part, &text)
		}
	}
}

func TestResultsWorkedOutByHand(t *testing.T) {
	records := experiment(bench.BestKnown{Instance: "x9", Value: 10, LowerBound: 10}, bench.BestKnown{Instance: "x10", Value: 20, Source: "a book"})
	wantIn(t, records, "markdown", "results",
		"| x9 | 50x100 | 8 | 10\\* | 11 | **11.0** | 0.0 | 0/3 | 2.00 | **10** | 12.0 | 2.0 | 1/3 | 2.00 |\n"+
			"| x10 | 50x100 | 8 | 20 | 25 | **25.0** | 0.0 | 0/3 | 2.00 | **19** | 19.5 | 0.7 | 2/3† | 2.00 |",
		"| mean gap % |  |  |  | 17.50 | 17.50 |  |  |  | -2.50 | 8.75 |",
		"| at best known |  |  |  | 0 | 0 |  |  |  | 2 | 0 |",
		"| best of row |  |  |  | 0 | 2 |  |  |  | 2 | 0 |",
		"New record on x10: mine has a checked cover of 19 with seed 1, and the best known value was 20 (a book).")
	// paper on x9 has no cover for 1 s, then 22 for 1 s, and then 11 for 8 s, against 10.
	// mine on x10 is held to its own 19, and its failed run counts for the whole limit.
	wantIn(t, records, "csv", "results",
		fmt.Sprint(",paper,3,0,11,11,0,0,10,10,2,", tidy(1+12.0/22+8.0/11), ",,11\n"),
		fmt.Sprint(",mine,3,1,19,19.5,0.707106781,2,-5,-2.5,2,", tidy((1+0.5+1+21.0/40+8.0/20+10)/3), ",,19.5\n"))
	wantIn(t, experiment(), "csv", "results", "x9,f,50,100,0.08,,10,,false,paper")
	wantIn(t, records, "html", "results", `<th colspan="5">mine</th>`, "<td><b>19</b></td>")
	wantIn(t, records, "json", "results", `"best_known": 20,`, `"friedman_p"`)
}

func TestAFailedRunRanksBehindAnyCover(t *testing.T) {
	wantIn(t, experiment(), "markdown", "ranks", "| paper | 1.00 |", "| mine† | 2.00 |", "| 0 | 0 | 2 | 0.5 | 0.5 | -1.00 |")
	wantIn(t, &bench.Records{Runs: seeded("x", "mine", 3)}, "markdown", "ranks", "no other solver")
}

func TestValuesThatCannotBeTrueAreNamedAndNotUsed(t *testing.T) {
	wantIn(t, experiment(bench.BestKnown{Instance: "x9", Value: 12, LowerBound: 11, Source: "a book"}), "markdown", "results",
		"CONTRADICTION on x9: a checked cover has 10, which is below the lower bound of 11 from a book", "| x9 | 50x100 | 8 | 10 |")
}

func TestAnInstanceIsKnownByItsContent(t *testing.T) {
	onMember := func(collectionName, name string, count int) *bench.Records {
		c, _ := collection.Named(collectionName)
		runs := seeded("renamed", "mine", count)
		for _, m := range c.Members() {
			if m.Name == name {
				runs[0].Hash = m.Hashes[0]
			}
		}
		runs[0].Features.IsAbstract = true
		if collectionName == "orlib" {
			runs[0].Objective = problem.LeastCost
			runs[0].Value = float64(count)
		}
		return &bench.Records{Runs: runs}
	}
	wantIn(t, onMember("orlib", "scp41", 440), "markdown", "results", "## Cost by instance", `| 429\* | 440 |`, "Size is sets x elements")
	wantIn(t, onMember("orlib-unicost", "scp41-unicost", 40), "markdown", "results", "## Number of sets", "| 38 | 40 |")
	wantIn(t, onMember("orlib", "scpnrh1", 70), "markdown", "overview", "| f | 11.1‡ |", "gap to the best known value")
	wantIn(t, onMember("orlib", "scp41", 440), "latex", "overview", `\caption{Cost, by instance and solver}`)
	disputed := onMember("steiner", "data.27", 19)
	disputed.BestKnown = []bench.BestKnown{{Instance: "renamed", Value: 19, LowerBound: 19}}
	wantIn(t, disputed, "markdown", "results", "CONTRADICTION", `| 18\* | 19 |`)
	disputed.BestKnown[0].LowerBound = 0
	wantIn(t, disputed, "markdown", "results", "is worse than the 18", `| 19 | 19 |`)
	disputed.Runs[0].Printed = 27
	wantIn(t, disputed, "markdown", "results", "| 19.0 (27.0) |", "in brackets")
	wantIn(t, onMember("pace-exact", "exact_001", 230), "markdown", "results", `| 225\*+ |`, "own")
}
