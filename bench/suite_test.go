package bench

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const oneFamily = "[[family]]\nname = \"uniform\"\nsizes = [\"20x60\"]\n"

func planSuite(t *testing.T, text string) (*Campaign, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "mine.toml")
	mustWrite(t, path, []byte(text))
	suite, err := LoadSuite(path)
	if err != nil {
		return nil, err
	}
	return NewCampaign(suite)
}

func TestGridsMultiplyAndOverlapsCountOnce(t *testing.T) {
	campaign, err := planSuite(t, "\ufeffseeds = 3\nsolver_seeds = [4, 5]\ntime_limit = 19\n"+oneFamily+"reach = [2, 4.5]\n"+
		oneFamily+"reach = [2]\nseeds = [3, 9]\nsolvers = [\"exact\", \"mip\"]\n")
	if err != nil {
		t.Fatal(err)
	}
	if work := campaign.Work(Shard{}, nil); work.Instances != 7 || work.Runs != 2*(6*2+1+2) || work.Longest.Seconds() != 30*20.95 {
		t.Errorf("got %+v", work)
	}
}

func TestSuiteErrors(t *testing.T) {
	for text, want := range map[string]string{
		"solver = []\n" + oneFamily:           `line 1: unknown key "solver"`,
		oneFamily + "raech = [2]\n":           `line 4: unknown key "family.raech"`,
		"[[files]]\nmax_wlak = 1\n":           `line 2: unknown key "files.max_wlak"`,
		"solvers = [\"papr\"]\n" + oneFamily:  `unknown solver "papr"`,
		"time_limit = \"soon\"\n" + oneFamily: "line 1",
		"seeds = [-1]\n" + oneFamily:          "line 1",
		"ties = \"last\"\n" + oneFamily:       "first or random",
		"schema = 2\n" + oneFamily:            "schema 2",
		oneFamily + "reach = [99]\n":          "family 1 (uniform): the reach is 99",
		"[[files]]\nglob = \"nothing*\"\n":    "no file matches",
		"":                                    "no [[family]]",
		oneFamily + "[[external]]\nname = \"paper\"\ncommand = \"x\"\n": "taken",
	} {
		if _, err := planSuite(t, text); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "mine.toml") {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

// testdata/schema1 was written by the first release. Every later one must read
// it whole, and find nothing left to run.
func TestTheFirstSchemaStillResumes(t *testing.T) {
	out := t.TempDir()
	if err := os.CopyFS(out, os.DirFS("testdata/schema1")); err != nil {
		t.Fatal(err)
	}
	suite, err := LoadSuite(filepath.Join(out, "suite.toml"))
	if err != nil {
		t.Fatal(err)
	}
	stored := mustRead(t, out)
	if _, fresh := mustRun(t, suite, RunOptions{Out: out}); fresh != 0 || len(stored.Runs) != 4 || len(stored.Missing) != 0 || len(stored.Claims) != 1 {
		t.Errorf("%d fresh runs beside %+v", fresh, stored)
	}
}

const bareRecord = `{"schema":1,"instance":"a","solver":"paper","seed":1,"status":"feasible","count":3,"lower_bound":0,"seconds":0.1}`

func TestDamagedRecordsAreRefused(t *testing.T) {
	for _, change := range [][2]string{
		{`"schema":1`, `"schema":2`}, {`"count":3`, `"count":null`}, {`"feasible"`, `"optimal"`}, {`"feasible"`, `"fine"`},
		{`"lower_bound":0`, `"lower_bound":4`}, {`,"seconds":0.1`, ``}, {`}`, ``},
	} {
		path := filepath.Join(t.TempDir(), "runs.jsonl")
		mustWrite(t, path, []byte(bareRecord+"\n"+strings.Replace(bareRecord, change[0], change[1], 1)+"\n"))
		if _, err := ReadRecords(path); err == nil || !strings.Contains(err.Error(), "runs.jsonl: line 2") {
			t.Errorf("%s as %s: got %v", change[0], change[1], err)
		}
	}
}

func FuzzSuite(f *testing.F) {
	f.Add("seeds = [1, 2]\ntime_limit = \"1s\"\n" + oneFamily + "reach = [2]\n[[files]]\nmax_walk = 1.5\n")
	f.Fuzz(func(t *testing.T, text string) {
		var suite Suite
		if suite.parse(text) != nil || len(suite.Seeds)+len(suite.SolverSeeds) > 100 {
			return
		}
		suite.Files = nil // they would be read
		for i := range suite.Families {
			suite.Families[i].Seeds = nil
		}
		if campaign, err := NewCampaign(&suite); err == nil && campaign.Work(Shard{}, nil).Runs == 0 {
			t.Error("a suite without runs was accepted")
		}
	})
}

func FuzzRecords(f *testing.F) {
	f.Add([]byte(bareRecord + "\n" + bareRecord[:20]))
	f.Fuzz(func(t *testing.T, content []byte) {
		path := filepath.Join(t.TempDir(), "runs.jsonl")
		mustWrite(t, path, content)
		records, err := ReadRecords(path)
		for i := 0; err == nil && i < len(records.Runs); i++ {
			if r := records.Runs[i]; !r.Failed() && r.LowerBound > r.Count {
				t.Errorf("%+v was accepted", r)
			}
		}
	})
}
