package bench

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"stopcover/internal/testkit"
	"stopcover/problem"
	"stopcover/problem/format"
)

func smallSuite() *Suite {
	return &Suite{Solvers: []string{"paper", "exact"}, Seeds: Seeds{1, 2, 3, 4}, Families: []Family{{Name: "uniform", Sizes: []string{"20x60"}}}}
}

func mustRun(t *testing.T, suite *Suite, opts RunOptions) (records *Records, fresh int) {
	t.Helper()
	campaign, err := NewCampaign(suite)
	fresh = -1
	opts.Progress = func(int, int) { fresh++ }
	if err == nil {
		records, err = campaign.Run(t.Context(), opts)
	}
	if err != nil {
		t.Fatal(err)
	}
	return records, fresh
}

func mustRead(t *testing.T, paths ...string) *Records {
	t.Helper()
	records, err := ReadRecords(paths...)
	if err != nil {
		t.Fatal(err)
	}
	return records
}

func mustWrite(t *testing.T, path string, content []byte) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, content, 0o600)); err != nil {
		t.Fatal(err)
	}
}

func counts(records *Records) []string {
	var lines []string
	for _, r := range records.Runs {
		lines = append(lines, fmt.Sprint(r.Instance, r.Solver, r.Count, r.Stops))
	}
	return slices.Sorted(slices.Values(lines))
}

func TestResumingAfterACutAtAnyByte(t *testing.T) {
	out := t.TempDir()
	whole, _ := mustRun(t, smallSuite(), RunOptions{Out: out})
	path := filepath.Join(out, "runs.jsonl")
	content, _ := os.ReadFile(path)
	firstLine := bytes.IndexByte(content, '\n')
	for _, cut := range []int{0, 1, firstLine - 1, firstLine, firstLine + 1, len(content) / 2, len(content) - 1, len(content)} {
		mustWrite(t, path, content[:cut])
		kept := bytes.Count(content[:min(cut+1, len(content))], []byte("\n"))
		if before := mustRead(t, out); len(before.Runs) != kept || len(before.Missing) != 8-kept {
			t.Errorf("cut at %d: %d runs and %d missing, want %d kept", cut, len(before.Runs), len(before.Missing), kept)
		}
		_, fresh := mustRun(t, smallSuite(), RunOptions{Out: out})
		if after := mustRead(t, out); fresh != 8-kept || !slices.Equal(counts(after), counts(whole)) || len(after.Warnings) > 0 {
			t.Errorf("cut at %d: %d fresh runs, then %v, %v", cut, fresh, counts(after), after.Warnings)
		}
	}
}

func TestChangesAreNotMistakenForFinishedWork(t *testing.T) {
	out, file := t.TempDir(), filepath.Join(t.TempDir(), "walks.csv")
	mustWrite(t, file, []byte("1,2\n2,1\n"))
	suite := &Suite{Solvers: []string{"paper"}, Files: []Files{{Input: format.Input{File: file, MaxWalk: "2"}}}}
	for i, change := range []func(){
		func() {},
		func() { suite.TimeLimit = Duration(time.Second) },
		func() { suite.Ties = "random" },
		func() { suite.Threads = 2 },
		func() { suite.SolverSeeds = Seeds{2} },
		func() { suite.Files[0].MaxWalk = "1" },
		func() { mustWrite(t, file, []byte("1,2\n2,0.5\n")) },
		func() { suite.External = []External{{"mine", "echo 2; echo 1; echo 2"}} },
		func() { suite.External[0].Command += " " },
	} {
		change()
		_, first := mustRun(t, suite, RunOptions{Out: out})
		if _, again := mustRun(t, suite, RunOptions{Out: out, Jobs: 2}); first != 1 || again != 0 {
			t.Errorf("change %d: %d runs and then %d, want 1 and 0", i, first, again)
		}
	}
}

func TestShardsAddUpAndKeepAnInstanceTogether(t *testing.T) {
	whole, _ := mustRun(t, smallSuite(), RunOptions{Jobs: 2})
	var folders []string
	for index := 1; index <= 3; index++ {
		folders = append(folders, t.TempDir())
		shard, _ := mustRun(t, smallSuite(), RunOptions{Out: folders[index-1], Shard: Shard{index, 3}})
		for i := 0; i < len(shard.Runs); i += 2 {
			if shard.Runs[i].Instance != shard.Runs[i+1].Instance {
				t.Errorf("shard %d has half of %s", index, shard.Runs[i].Instance)
			}
		}
	}
	if missing := mustRead(t, folders[0], folders[2]).Missing; len(missing) != 2 || missing[0].Shard != "2/3" {
		t.Errorf("missing %v", missing)
	}
	if merged := mustRead(t, append(folders, folders[0])...); !slices.Equal(counts(merged), counts(whole)) || whole.Runs[0].Jobs != 2 {
		t.Errorf("merged %v, whole %v", counts(merged), counts(whole))
	}
}

func TestASecondWriterCooperatesOrIsRefused(t *testing.T) {
	for _, c := range []struct {
		first, second Shard
		allowed       bool
	}{{Shard{}, Shard{}, false}, {Shard{1, 2}, Shard{1, 2}, false}, {Shard{1, 2}, Shard{}, false}, {Shard{1, 2}, Shard{2, 2}, true}} {
		folder := t.TempDir()
		first, err := openStore(folder, c.first)
		if err != nil {
			t.Fatal(err)
		}
		second, err := openStore(folder, c.second)
		if first.close(); err == nil {
			second.close()
		}
		if (err == nil) != c.allowed {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

type solverFunc func(context.Context) (problem.Solution, error)

func (solverFunc) Name() string { return "custom" }

func (f solverFunc) Solve(ctx context.Context, _ *problem.Instance, _ problem.Options) (problem.Solution, error) {
	return f(ctx)
}

func TestAFailingCustomSolverCostsOneRun(t *testing.T) {
	testkit.Slow(t)
	for status, solver := range map[string]solverFunc{
		"error":   func(context.Context) (problem.Solution, error) { panic("oops") },
		"invalid": func(context.Context) (problem.Solution, error) { return problem.Solution{}, nil },
		"timeout": func(context.Context) (problem.Solution, error) { <-t.Context().Done(); return problem.Solution{}, nil },
	} {
		suite := smallSuite()
		suite.Seeds, suite.Custom, suite.TimeLimit = nil, []problem.Solver{solver}, Duration(time.Millisecond)
		if records, _ := mustRun(t, suite, RunOptions{}); len(records.Runs) != 3 || records.Runs[2].Status != status {
			t.Errorf("want %s, got %+v", status, records.Runs[2])
		}
	}
}

func TestAnInterruptedRunIsNotRecorded(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	suite, out := smallSuite(), t.TempDir()
	suite.Custom = []problem.Solver{solverFunc(func(context.Context) (problem.Solution, error) { cancel(); return problem.Solution{}, nil })}
	campaign, err := NewCampaign(suite)
	if err == nil {
		_, err = campaign.Run(ctx, RunOptions{Out: out})
	}
	if stored := mustRead(t, out); !errors.Is(err, context.Canceled) || len(stored.Runs) != 2 {
		t.Errorf("got %v and %d runs", err, len(stored.Runs))
	}
}

func TestFilesAreNamedApart(t *testing.T) {
	root := filepath.Join(t.TempDir(), "data [1]")
	for _, path := range []string{"schools/north/pairs.csv", "schools/south/pairs.csv", "old/south/pairs.csv", "maps/town.csv"} {
		mustWrite(t, filepath.Join(root, path), []byte("1\n"))
	}
	records, _ := mustRun(t, &Suite{Root: root, Solvers: []string{"paper"}, Files: []Files{
		{Glob: "*/*/pairs.csv", Walk: "1"}, {Glob: "maps/*", Walk: "1"}, {Glob: "maps/*", Walk: "2"},
	}}, RunOptions{})
	var names []string
	for _, r := range records.Runs {
		names = append(names, r.Family+" "+r.Instance)
	}
	want := "old old/south/pairs.csv, schools north/pairs.csv, schools schools/south/pairs.csv, maps maps/town.csv@1, maps maps/town.csv@2"
	if got := strings.Join(names, ", "); got != want {
		t.Errorf("got %s", got)
	}
}

func families(records *Records) string {
	var all []string
	for _, r := range records.Runs {
		all = append(all, r.Family)
	}
	return strings.Join(all, " ")
}

func TestAResumedRunFollowsItsFilesFamily(t *testing.T) {
	root, out := t.TempDir(), t.TempDir()
	for _, school := range []string{"a", "b"} {
		mustWrite(t, filepath.Join(root, "schools", school, "pairs.csv"), []byte("1\n"))
	}
	for _, step := range []struct{ glob, family, shown, stored string }{
		{"a", "", "a", "a"},
		{"*", "", "schools schools", "schools schools"},
		{"b", "", "b", "schools schools"},
		{"*", "new", "new new", "new new"},
	} {
		files := []Files{{Glob: "schools/" + step.glob + "/pairs.csv", Family: step.family, Walk: "1"}}
		shown, _ := mustRun(t, &Suite{Root: root, Solvers: []string{"paper"}, Files: files}, RunOptions{Out: out})
		if stored := mustRead(t, out); families(shown) != step.shown || families(stored) != step.stored {
			t.Errorf("%+v: shown %q, stored %q", step, families(shown), families(stored))
		}
	}
}

func TestAnotherCommandDoesNotHideMissingRuns(t *testing.T) {
	for name, c := range map[string]struct {
		change  func(*Suite)
		missing int
	}{
		"solver":      {func(s *Suite) { s.Solvers = []string{"classic"} }, 4},
		"settings":    {func(s *Suite) { s.Ties = "random" }, 4},
		"family":      {func(s *Suite) { s.Families[0].Name = "roads" }, 4},
		"fewer seeds": {func(s *Suite) { s.Seeds = Seeds{1} }, 0},
	} {
		suite, out := smallSuite(), t.TempDir()
		mustRun(t, suite, RunOptions{Out: out, Shard: Shard{1, 2}})
		c.change(suite)
		mustRun(t, suite, RunOptions{Out: out})
		if missing := mustRead(t, out).Missing; len(missing) != c.missing {
			t.Errorf("%s: missing %v", name, missing)
		}
	}
}

func TestTwoResultsOfOneRunDrawAWarning(t *testing.T) {
	path := filepath.Join(t.TempDir(), "runs.jsonl")
	for second, warnings := range map[string]int{bareRecord: 0, strings.Replace(bareRecord, `"count":3`, `"count":4`, 1): 1} {
		mustWrite(t, path, []byte(bareRecord+"\n"+second+"\n"))
		if records := mustRead(t, path); len(records.Runs) != 1 || len(records.Warnings) != warnings {
			t.Errorf("%s: got %+v", second, records)
		}
	}
}
