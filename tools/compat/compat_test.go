// Package compat holds a build of stopcover to a released one. "make compat" runs it.
package compat

import (
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"stopcover/bench"
)

var (
	oldProgram = flag.String("old", "", "the released program")
	newProgram = flag.String("new", "", "the program to hold to it")
)

// both returns the two programs, which work in one new folder with the files of testdata.
func both(t *testing.T) (released, present func(arguments string) string) {
	t.Helper()
	if *oldProgram == "" {
		t.Skip(`it needs a released program; run "make compat"`)
	}
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("testdata")); err != nil {
		t.Fatal(err)
	}
	t.Chdir(folder)
	runner := func(program string) func(string) string {
		return func(arguments string) string {
			t.Helper()
			var complaints strings.Builder
			command := exec.Command(program, strings.Fields(arguments)...)
			command.Stderr = &complaints
			output, err := command.Output()
			if err != nil {
				t.Fatalf("%s %s: %v\n%s", program, arguments, err, &complaints)
			}
			return string(output)
		}
	}
	return runner(*oldProgram), runner(*newProgram)
}

func read(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func wantAll(t *testing.T, where string, released, present []string) {
	t.Helper()
	if len(released) == 0 {
		t.Errorf("%s: nothing to compare", where)
	}
	for _, name := range released {
		if !slices.Contains(present, name) {
			t.Errorf("%s: %s is gone", where, name)
		}
	}
}

func TestFlags(t *testing.T) {
	released, present := both(t)
	flags, commands := regexp.MustCompile(`(?m)^ +(-\w, )?--[\w-]+`), regexp.MustCompile(`(?m)^  (\w+)  `)
	names := func(help string) []string { return strings.Fields(strings.Join(flags.FindAllString(help, -1), " ")) }
	for queue := []string{""}; len(queue) > 0; queue = queue[1:] {
		help := released(queue[0] + " --help")
		known := names(present(queue[0] + " --help"))
		for _, name := range names(help) {
			// Help leaves out the flags that a command has always refused. It fails for one that is unknown.
			if !slices.Contains(known, name) && strings.HasPrefix(name, "--") {
				present(queue[0] + " " + name + "=1 --help")
				known = append(known, name)
			}
		}
		wantAll(t, "stopcover"+queue[0], names(help), known)
		_, list, _ := strings.Cut(help, "Available Commands:")
		for _, command := range commands.FindAllStringSubmatch(list, -1) {
			queue = append(queue, queue[0]+" "+command[1])
		}
	}
}

func TestVersionsDiffer(t *testing.T) {
	released, present := both(t)
	number := regexp.MustCompile(`\d+\.\d+\.\d+`)
	if version := number.FindString(present("--version")); version == number.FindString(released("--version")) {
		t.Errorf("both are %s; raise release in bench/record.go", version)
	}
}

// fields lists the leaves in a stream of JSON values, each by its path and its value or type.
func fields(t *testing.T, text string, withValues bool) []string {
	t.Helper()
	found := map[string]bool{}
	var visit func(path string, value any)
	visit = func(path string, value any) {
		switch v := value.(type) {
		case map[string]any:
			for key, inner := range v {
				if strings.HasSuffix(path, ".weights") && !withValues {
					key = "ID" // which students weigh something is the solver's choice
				}
				visit(path+"."+key, inner)
			}
		case []any:
			for _, inner := range v {
				visit(path+"[]", inner)
			}
		default:
			found[fmt.Sprintf(map[bool]string{true: "%s=%v", false: "%s (%T)"}[withValues], path, v)] = true
		}
	}
	for decoder := json.NewDecoder(strings.NewReader(text)); decoder.More(); {
		var value any
		if err := decoder.Decode(&value); err != nil {
			t.Fatal(err)
		}
		visit("", value)
	}
	return slices.Sorted(maps.Keys(found))
}

const points = "--stops stops.csv --students homes.csv --skip-unreachable --require B --max-walk 400m"

func TestJSONFields(t *testing.T) {
	released, present := both(t)
	released("bench --suite suite.toml --out old")
	present("bench --suite suite.toml --out new")
	for _, file := range []string{"runs.jsonl", "suite.plan.json"} {
		wantAll(t, file, fields(t, read(t, "old/"+file), false), fields(t, read(t, "new/"+file), false))
	}
	for _, command := range []string{
		"solve " + points + " --certificate --format json", "solve " + points + " --format geojson",
		"sweep " + points + ",900m --format json", "report old --format json", "claims old --out witnesses --format json",
		"bench --suite suite.toml --out old --format json", // last, since it rewrites the manifest
	} {
		wantAll(t, command, fields(t, released(command), false), fields(t, present(command), false))
	}
	header := func(csv string) []string { line, _, _ := strings.Cut(csv, "\n"); return strings.Split(line, ",") }
	for _, command := range []string{"solve " + points, "sweep " + points, "report old", "report old --tables summary", "report old --tables statistics"} {
		wantAll(t, command, header(released(command+" --format csv")), header(present(command+" --format csv")))
	}
}

func TestGenerators(t *testing.T) {
	released, present := both(t)
	for _, spec := range []string{
		"random", "random --reach 3", "uniform", "uniform --max-walk 300", "clustered", "clustered --clusters 7 --spread 90 --reach 20",
		"roads", "roads --num-stops 900 --num-students 2000", "trap --num-stops 12 --num-students 1022",
	} {
		for seed, format := range []string{"hgr", "pairs", "matrix"} {
			if command := fmt.Sprintf("generate %s --seed %d --format %s", spec, seed, format); released(command) != present(command) {
				t.Errorf("%s gives another instance", command)
			}
		}
	}
}

// planned returns the counts that --dry-run prints: runs, instances and runs to do.
func planned(dryRun string) []string { return regexp.MustCompile(`\d+`).FindAllString(dryRun, 3) }

func TestSuites(t *testing.T) {
	released, present := both(t)
	for _, name := range []string{"quick", "check", "full"} {
		released("bench --print-suite --output stored.toml --suite " + name)
		const command = "bench --dry-run --suite stored.toml"
		if want, got := planned(released(command)), planned(present(command)); !slices.Equal(got, want) {
			t.Errorf("%s: runs, instances and runs to do are %v, not %v", name, got, want)
		}
	}
}

func TestHalfFinishedCampaign(t *testing.T) {
	released, present := both(t)
	const command = "bench --suite suite.toml --out runs"
	released(command + " --shard 1/2")
	want := planned(released(command + " --dry-run"))
	// The keys must stay. A solver that has been edited since runs again, which its fingerprint decides.
	unmarked := regexp.MustCompile(`"fingerprint":"\w+",`).ReplaceAllString(read(t, "runs/runs-1-of-2.jsonl"), "")
	if err := cmp.Or(os.Mkdir("keys", 0o700), os.WriteFile("keys/runs.jsonl", []byte(unmarked), 0o600)); err != nil {
		t.Fatal(err)
	}
	if got := planned(present("bench --suite suite.toml --out keys --dry-run")); !slices.Equal(got, want) || want[2] == "0" {
		t.Fatalf("runs, instances and runs to do are %v, not %v", got, want)
	}
	stored := strings.Split(strings.TrimSpace(read(t, "runs/runs-1-of-2.jsonl")), "\n")
	records, err := bench.ReadRecords("runs")
	if err != nil || len(records.Runs) != len(stored) || strconv.Itoa(len(records.Missing)) != want[2] {
		t.Fatalf("got %+v, %v; want %d runs and %s missing", records, err, len(stored), want[2])
	}
	for i, record := range records.Runs {
		again, _ := json.Marshal(record)
		wantAll(t, "a stored record", fields(t, stored[i], true), fields(t, string(again), true))
	}
	present(command)
	present("bench --suite suite.toml --out keys")
	if added := strings.Count(read(t, "keys/runs.jsonl"), "\n") - len(stored); strconv.Itoa(added) != want[2] {
		t.Errorf("resuming did %d runs, not %s", added, want[2])
	}
}

func TestPlans(t *testing.T) {
	released, present := both(t)
	for _, instance := range []string{points, "walks.csv --max-walk 2.5", "matrix.csv --max-walk 15"} {
		for _, options := range []string{"--certificate --output plan.json", "--solver paper --output plan.json", "--output plan.sol"} {
			released("solve " + instance + " " + options)
			command := "verify " + instance + " --solution " + options[strings.LastIndexByte(options, ' '):]
			if want, got := released(command), present(command); got != want {
				t.Errorf("%s: got %q, want %q", command, got, want)
			}
		}
	}
}
