package claims

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"stopcover/bench"
	"stopcover/bench/internal/study"
)

// store writes earlier records into the folder "old", in a new working folder.
func store(t *testing.T, runs study.Runs) {
	t.Helper()
	t.Chdir(t.TempDir())
	var lines bytes.Buffer
	for _, run := range runs {
		run.Key = fmt.Sprint(run.Settings)
		if err := json.NewEncoder(&lines).Encode(run); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.Mkdir("old", 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join("old", "runs.jsonl"), lines.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
}

// summary has a line for each finding, warning and failure.
func summary(t *testing.T, gate Gate, records *bench.Records) string {
	t.Helper()
	outcome, err := gate.Judge(t.Context(), records)
	if err != nil {
		return "error: " + err.Error()
	}
	lines := []string{told(outcome.Findings...)}
	for _, warning := range outcome.Warnings {
		lines = append(lines, "warning: "+warning)
	}
	for _, f := range outcome.failures {
		where := ""
		if f.rerun != nil {
			where = " [" + f.rerun.in.Name + "]"
		}
		lines = append(lines, "FAIL"+where+": "+f.reason)
	}
	return strings.TrimSpace(strings.Join(lines, "\n"))
}

func taking(seconds float64, runs study.Runs) study.Runs {
	return with(runs, func(run *bench.Record) { run.Seconds = seconds })
}

func TestSinceComparesLikeWithLike(t *testing.T) {
	const same = "holds: It is worse on 0 of 1 instance, and better on 0."
	type runs = []study.Runs
	renamed := func(name string, runs study.Runs) study.Runs {
		return with(runs, func(run *bench.Record) { run.Instance = name })
	}
	program := func(command string, runs study.Runs) study.Runs {
		return with(runs, func(run *bench.Record) { run.Settings.Command, run.Settings.Grace = command, 1 })
	}
	claiming := Gate{Claims: []string{"mean gap of mine <= 900%"}}
	for name, c := range map[string]struct {
		gate      Gate
		then, now runs
		want      string
	}{
		"a moved file":      {Gate{}, runs{renamed("b", on("a", "mine", 5))}, runs{on("a", "mine", 5)}, same},
		"its own name":      {Gate{}, runs{renamed("b", on("a", "mine", 1)), on("a", "mine", 5)}, runs{on("a", "mine", 5)}, same},
		"its own settings":  {Gate{}, runs{on("a", "mine", 5), limited(9, on("a", "mine", 1))}, runs{on("a", "mine", 5)}, same},
		"the last settings": {Gate{}, runs{limited(8, on("a", "mine", 1)), limited(9, on("a", "mine", 5))}, runs{on("a", "mine", 5)}, same + "\nwarning: mine ran with other settings in old, such as its time limit"},
		"another program":   {Gate{}, runs{program("v1", on("a", "mine", 5))}, runs{program("v2", on("a", "mine", 5))}, same},
		"less than before": {Gate{}, runs{on("a", "mine", 5, 5), on("b", "mine", 5, 5), on("c", "paper", 5), on("a", "gone", 5, 5)}, runs{on("a", "mine", 5)},
			same + " Not compared: 1 instance in old that it did not run on now, such as b. On 1 instance it ran with fewer seeds than before.\nwarning: not compared: old also has gone, which did not run now"},
		"more than before": {Gate{}, runs{on("a", "mine", 5), on("b", "mine", 0)}, runs{on("a", "mine", 5), on("b", "mine", 0), on("c", "mine", 5), on("d", "new", 5)},
			same + "\nwarning: not compared: old has no cover by mine on 2 instances\nwarning: not compared: old has no cover by new on these instances"},
		"a new solver of ours":   {Gate{}, runs{on("a", "paper", 5)}, runs{on("a", "paper", 5), on("a", "exact", 5)}, same + "\nwarning: not compared: old has no cover by exact on these instances"},
		"nothing of the user's":  {Gate{}, runs{on("a", "paper", 5)}, runs{on("a", "paper", 5), on("a", "mine", 5)}, same + "\nFAIL: old has no cover by mine on these instances, so there is nothing to compare with"},
		"nothing at all":         {Gate{}, runs{on("b", "paper", 5)}, runs{on("a", "paper", 5)}, "FAIL: old has no cover by paper..."},
		"failing on a new one":   {Gate{}, runs{on("a", "mine", 5)}, runs{on("a", "mine", 5), on("b", "mine", 0), on("c", "mine", 5)}, same + "\nwarning: ...\nFAIL [b]: mine gave no cover in 1 of 1 runs. On b: it gave up"},
		"failing as often":       {Gate{}, runs{on("a", "mine", 5, 0)}, runs{on("a", "mine", 0, 5)}, same},
		"a failure is told once": {claiming, runs{on("a", "mine", 5)}, runs{on("a", "mine", 0), on("b", "mine", 0)}, "...\nwarning: ... 1 instance\nFAIL [a]: mine gave no cover in 2 of 2 runs. On a: it gave up"},
		"the smallest that broke": {Gate{}, runs{on("aaa", "mine", 5), on("bb", "mine", 5), on("c", "mine", 5, 0)}, runs{on("aaa", "mine", 0), on("bb", "mine", 0), on("c", "mine", 6, 0)},
			"refuted [bb]: It is worse on 3 of 3 instances, and better on 0. It gave no cover on bb: it gave up.\nFAIL [bb]: mine got worse since old. ..."},
		"a loss": {Gate{}, runs{on("a", "mine", 5), on("b", "mine", 5), on("c", "mine", 5), on("d", "mine", 5)}, runs{on("a", "mine", 6), on("b", "mine", 7), on("c", "mine", 4)},
			"refuted [b]: It is worse on 2 of 3 instances, and better on 1. On b it went from 5 to 7. Not compared: ...\nFAIL [b]: ..."},
		"undecided":           {Gate{}, runs{on("a", "mine", 5, 6)}, runs{on("a", "mine", 6, 7)}, "undecided: ... a test needs 7 pairs of runs, not 2; add seeds or instances."},
		"undecided, strictly": {Gate{Strict: true}, runs{on("a", "mine", 5, 6)}, runs{on("a", "mine", 6, 7)}, "undecided: ...\nFAIL: it is undecided whether mine got worse. ..."},
		"slower": {Gate{MaxSlowdown: 2}, runs{taking(1, on("a", "mine", 5))}, runs{taking(3, on("a", "mine", 5))},
			same + "\nrefuted [a]: It takes 3.0 times ...\nFAIL [a]: mine got slower since old. ..."},
	} {
		store(t, slices.Concat(c.then...))
		c.gate.Since = "old"
		wantText(t, name, summary(t, c.gate, recordsOf(c.now...)), c.want)
	}
}

func TestSinceListsWhereItGotWorse(t *testing.T) {
	store(t, slices.Concat(on("a", "mine", 5), on("b", "mine", 5), on("c", "mine", 5), on("d", "mine", 1, 1, 2)))
	printing := with(on("a", "mine", 5), func(run *bench.Record) { run.Printed = 6 })
	records := recordsOf(printing, on("b", "mine", 0), on("c", "mine", 4, 0), on("d", "mine", 2))
	records.Folder, records.Reused = "new", map[string]int{"mine": 2, "paper": 1}
	outcome, err := Gate{Since: "old"}.Judge(t.Context(), records)
	if err != nil {
		t.Fatal(err)
	}
	wantText(t, "findings", outcome, `refuted: mine is no worse than in old
  It is worse on 4 of 4 instances...
    b: from 5 to no cover
    c: from 5 to 4 (1 failed)
    d: from 1.33333 to 2
    a: from 5 to 5 (6 printed)
Of the 5 runs judged, 3 were stored in new before, and were not done again.
`)
	wantText(t, "warnings", fmt.Sprint(len(outcome.Warnings), outcome.Warnings), "1 [2 runs of mine come from new, ...")
}

func TestGrowthIsTheLogarithmOfTheRatio(t *testing.T) {
	printed := func(count int) study.Runs {
		return with(on("a", "mine", count), func(run *bench.Record) { run.Printed = 9 })
	}
	old := with(costing(on("a", "mine", 20)), func(run *bench.Record) { run.Value, run.Environment.Version = 9.99999999999999, "0.3.0" })
	for i, c := range []struct {
		then, now study.Runs
		ratio     float64
	}{
		{on("a", "mine", 4), on("a", "mine", 6), 1.5},
		{on("a", "mine", 6), on("a", "mine", 3), 0.5},
		{printed(4), printed(6), 1.5},
		{old, costing(on("a", "mine", 20)), 1},
	} {
		if got := growthOf(c.then, c.now); !(math.Abs(got-math.Log(c.ratio)) <= 1e-9*math.Abs(got)) {
			t.Errorf("case %d: got %v", i, got)
		}
	}
}

// changed pairs the runs instance by instance.
func changed(then, now study.Runs) history {
	s, _ := study.New(recordsOf(now))
	return historyOf("mine", s, recordsOf(then))
}

func cannotReplay(change, uint64) *bench.Record { return nil }

func TestWhatShowsChance(t *testing.T) {
	second := func(edit func(*bench.Record)) study.Runs {
		runs := on("a", "mine", 6, 6)
		edit(runs[1])
		return runs
	}
	five := on("a", "mine", 5)
	for name, c := range map[string]struct {
		then, now study.Runs
		want      bool
	}{
		"equal covers":          {five, on("a", "mine", 6, 6), false},
		"earlier counts":        {on("a", "mine", 4, 5), on("a", "mine", 6), true},
		"counts":                {five, second(func(run *bench.Record) { run.Count++ }), true},
		"printed stops":         {five, second(func(run *bench.Record) { run.Printed = 7 }), true},
		"other stops":           {five, second(func(run *bench.Record) { run.Stops[0] = "x" }), true},
		"half the time limit":   {five, limited(2, taking(1, on("a", "mine", 6))), true},
		"less than half":        {five, limited(2, taking(0.9, on("a", "mine", 6))), false},
		"finished on its own":   {five, with(limited(2, taking(1, on("a", "mine", 6))), func(run *bench.Record) { run.Status = "optimal" }), false},
		"the clock on one only": {slices.Concat(five, on("b", "mine", 5)), limited(2, slices.Concat(taking(2, on("a", "mine", 6)), on("b", "mine", 6))), false},
	} {
		if got := changed(c.then, c.now).showsChance(); got != c.want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestThePairedTestGivesItsEvidence(t *testing.T) {
	tens := func(count int) study.Runs { return on("a", "mine", slices.Repeat([]int{10}, count)...) }
	free := func(runs study.Runs) study.Runs {
		return with(costing(runs), func(run *bench.Record) { run.Value = 0 })
	}
	// All of n pairs are worse with the chance 1 / 2^n.
	for want, h := range map[string]history{
		"holds Its results vary with the seed, and it is no worse with the same seeds.":          changed(tens(2), on("a", "mine", 10, 9, 30)),
		"refuted ... +10.0% over 7 pairs of runs; signed-rank test, p: 0.0078, judged at 0.008.": changed(tens(7), on("a", "mine", 11, 11, 11, 11, 11, 11, 11)),
		"holds ... p: 0.016, judged at 0.008. Only 6 of the pairs differ...":                     changed(tens(7), on("a", "mine", 11, 11, 11, 11, 11, 11, 10)),
		"refuted ... The mean change is +0.0% ...":                                               changed(free(tens(7)), costing(tens(7))),
	} {
		verdict, evidence := h.pairedTest()
		wantText(t, "the test", string(verdict)+evidence, want)
	}
}

func TestOnlyRunsWithAnotherSeedAreDoneAgain(t *testing.T) {
	h := changed(on("a", "mine", 5, 5, 5, 5), fromSeed(4, on("a", "mine", 6, 6, 6, 6)))
	again := h.withEarlierSeeds(func(_ change, seed uint64) *bench.Record {
		if seed == 1 {
			return nil
		}
		return on("a", "mine", 0, 0, 3, 4)[seed-1]
	})
	wantText(t, "counts then and now", fmt.Sprint(printedScores(h.changes[0].now), printedScores(again.changes[0].now)), "[6 6 6 6] [6 6 6 3]")
}

func TestFurtherSeedsStartWithTheEarlierOnes(t *testing.T) {
	c := change{then: on("a", "mine", 1, 1, 1), now: fromSeed(3, on("a", "mine", 1, 1, 1))}
	wantText(t, "seeds", []uint64{c.furtherSeed(0), c.furtherSeed(1), c.furtherSeed(2), c.furtherSeed(3)}, "[1 2 6 7]")
}

func TestFarWorseIsMoreThanThreeSpreads(t *testing.T) {
	for _, c := range []struct {
		then, now []int
		hasCosts  bool
		want      bool
	}{
		{[]int{5, 10}, []int{13}, false, false}, // the spread is at least one stop
		{[]int{5, 10}, []int{14}, false, true},
		{[]int{10}, []int{11}, true, true},
		{[]int{100}, []int{106}, false, false}, // and at least 2%
		{[]int{100}, []int{107}, false, true},
		{[]int{10}, []int{16, 18}, false, false},
		{[]int{10}, []int{17, 19}, false, true},
		{[]int{10}, []int{20, 20, 20, 20, 20, 20, 20, 20, 90}, false, false}, // the first nine set it
		{[]int{10}, []int{20, 20, 20, 20, 20, 20, 20, 20, 20, 90}, false, true},
	} {
		then, now := on("a", "mine", c.then...), on("a", "mine", c.now...)
		if c.hasCosts {
			then, now = costing(then), costing(now)
		}
		if got := changed(then, now).changes[0].isFarWorse(now); got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestALossMustStandUpToFurtherRuns(t *testing.T) {
	const luck = " If the earlier result was rare luck, store a baseline with more seeds."
	type counts = []int
	for name, c := range map[string]struct {
		then, now counts
		// further are the counts of the further runs, and the last repeats. Without any, there can be no such run.
		further counts
		each    time.Duration
		want    string
	}{
		// One earlier run is the best of 500 with the chance 0.002, and two are the best of 33 with 1 / 528.
		"deterministic":                {counts{10, 10}, counts{11}, counts{11}, 0, " On a it went from 10 to 11, and none of 31 further runs did as well as before."},
		"slow":                         {counts{10}, counts{11}, counts{11}, time.Hour, "... none of 8 further runs did as well as before." + luck},
		"five seconds of runs":         {counts{10}, counts{11}, counts{11}, time.Second / 4, "... none of 20 further runs did as well as before." + luck},
		"too many for luck":            {counts{10}, counts{11}, counts{11}, time.Second / 20, "... none of 100 further runs did as well as before."},
		"failures change nothing":      {counts{10, 10}, counts{11}, counts{11, 11, 11, 11, 0, 11}, 0, "... none of 31 ..."},
		"randomised after all":         {counts{10}, counts{11}, counts{11, 11, 11, 11, 11, 12, 11}, 0, ""},
		"randomised at once":           {counts{10}, counts{11}, counts{12, 11}, 0, ""},
		"a great loss":                 {counts{100, 100}, counts{110}, counts{111, 110}, 0, " On a it went from 100 to 110, and none of 31 ..."},
		"less than a tenth":            {counts{100, 100}, counts{109}, counts{110, 109}, 0, ""},
		"not far worse at first":       {counts{10}, counts{12, 13}, nil, 0, ""},
		"nine runs will do":            {counts{10}, counts{20, 21, 20, 20, 20, 20, 20, 20, 20}, nil, 0, " On a it went from 10 to 20.1111."},
		"eight will not":               {counts{10}, counts{20, 21, 20, 20, 20, 20, 20, 20}, nil, 0, ""},
		"nine that are not far":        {counts{10}, counts{12, 13, 12, 12, 12, 12, 12, 12, 12}, nil, 0, ""},
		"the ninth widens it":          {counts{10, 10}, counts{20, 21}, counts{20, 20, 20, 20, 20, 20, 90, 20}, 0, ""},
		"the tenth does not":           {counts{10, 10}, counts{20, 21}, counts{20, 20, 20, 20, 20, 20, 20, 90, 20}, 0, "... none of 31 ..."},
		"a failure is not one of nine": {counts{10, 10}, counts{20, 21}, counts{0, 20, 20, 20, 20, 20, 20, 20, 90, 20}, 0, "... none of 31 ..."},
		"the range stays":              {counts{10, 10}, counts{20, 21}, counts{20, 20, 20, 20, 20, 20, 23, 20, 18}, 0, ""},
		"as good in the end":           {counts{10, 10}, counts{20, 21}, append(slices.Repeat(counts{20}, 30), 10), 0, ""},
	} {
		synctest.Test(t, func(t *testing.T) {
			loss, isSure := changed(on("a", "mine", c.then...), on("a", "mine", c.now...)).sureLoss(func(change, uint64) *bench.Record {
				if c.further == nil {
					return nil
				}
				time.Sleep(c.each)
				run := on("a", "mine", c.further[0])[0]
				if len(c.further) > 1 {
					c.further = c.further[1:]
				}
				return run
			})
			got := ""
			if isSure {
				got = loss.String()
			}
			wantText(t, name, got, c.want)
		})
	}
}

func TestOnlyAFewInstancesAreTriedAgain(t *testing.T) {
	then := slices.Concat(onEach("w", 6, "mine", 10), onEach("b", 6, "mine", 10))
	h := changed(then, slices.Concat(onEach("w", 6, "mine", 20), onEach("b", 6, "mine", 5)))
	var tried []string
	noting := func(c change, _ uint64) *bench.Record {
		tried = slices.Compact(append(tried, c.in.Name))
		return nil
	}
	h.variesWithSeed(noting)
	wantText(t, "for chance", tried, "[w0 w1 w2 w3 w4 b0 b1 b2 b3 b4]")
	tried = nil
	changed(then, onEach("w", 6, "mine", 20, 21)).sureLoss(noting)
	wantText(t, "for a great loss", tried, "[w0 w1 w2]")
}

func TestTheWitnessIsTheLossThatStood(t *testing.T) {
	h := changed(onEach("w", 2, "mine", 10, 10), slices.Concat(on("w0", "mine", 30, 50), on("w1", "mine", 20)))
	f, worst := Gate{}.judgeHistory(h, func(c change, _ uint64) *bench.Record { return c.now[0] })
	wantText(t, "one loss", fmt.Sprint(worst.needsOthers, " ", told(f)), "false refuted [w1]: ...")
	f, worst = Gate{Since: "old"}.judgeHistory(changed(onEach("w", 4, "mine", 10, 11), onEach("w", 4, "mine", 11, 12)), cannotReplay)
	wantText(t, "many", fmt.Sprint(worst.needsOthers, " ", f.Verdict, " ", f.Statement), "true refuted mine is not significantly worse than in old")
}

func TestChanceOnAnotherInstanceExcusesASmallLoss(t *testing.T) {
	h := changed(onEach("w", 2, "mine", 10), slices.Concat(on("w0", "mine", 11), on("w1", "mine", 9)))
	if loss, isSure := h.sureLoss(func(change, uint64) *bench.Record { return on("", "mine", 11)[0] }); isSure {
		t.Errorf("got%s", loss)
	}
}

func TestAPassNeedsNoFurtherRuns(t *testing.T) {
	h := changed(onEach("w", 4, "mine", 20, 21), fromSeed(3, onEach("w", 4, "mine", 22, 20)))
	f, _ := Gate{}.judgeHistory(h, func(c change, seed uint64) *bench.Record {
		t.Errorf("%s was run again, with seed %d", c.in.Name, seed)
		return nil
	})
	wantText(t, "finding", told(f), "holds: It is worse on 4 of 4 instances...")
}
