package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"stopcover/bench"
	"stopcover/internal/catalogue"
	"stopcover/internal/input/request"
	"stopcover/internal/rules"
	"stopcover/internal/testkit"
	"stopcover/problem"
	"stopcover/problem/format"
)

const points = "--stops stops.csv --students homes.csv --max-walk 150"

// examples has, for each flag of a rule, an input on which it changes the plan. A new flag needs one.
var examples = map[string][2]string{
	"capacity":            {points, "--capacity 2"},
	"capacity-column":     {points, "--capacity-column room"},
	"min-spacing":         {points, "--min-spacing 850"},
	"max-stops":           {points, "--max-stops 1"},
	"cost-column":         {points, "--cost-column cost"},
	"use-costs":           {"costly.scp --input-format scp", "--use-costs"},
	"shortest-walk":       {points, "--shortest-walk"},
	"current":             {points, "--current today.csv"},
	"extra-stops":         {points + " --current today.csv", "--extra-stops 1"},
	"shortest-worst-walk": {points, "--shortest-worst-walk"},
}

func inTown(t *testing.T) {
	inFolderWith(t, map[string]string{
		"stops.csv":  "id,x,y,cost,room\na,0,0,9,1\nb,200,0,5,2\nc,100,0,7,2\nfar,-700,0,1,\n",
		"homes.csv":  "id,x,y\na,60,0\nb,110,0\nc,170,0\nd,180,0\ne,-700,0\n",
		"today.csv":  "student,stop\na,a\nb,a\nc,b\nd,b\ne,far\n",
		"costly.scp": "2 3\n5 1 1\n2 1 2\n2 1 3\n",
	})
}

func inFolderWith(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, content := range files {
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

var timings = regexp.MustCompile(`"seconds":[^,]*|[\d.]+ [µm]?s\b`)

// outcomeOf leaves out what varies from run to run.
func outcomeOf(line string) (printed string, status int) {
	output, err := exec.Command("stopcover", strings.Fields(line)...).Output()
	return timings.ReplaceAllString(string(output), ""), exitStatus(err)
}

func flagsOf(row rules.Row) (flags []*pflag.Flag) {
	all := new(pflag.FlagSet)
	addRuleFlags(all, new(request.Input))
	for _, flag := range row.Flags(new(request.Input)) {
		flags = append(flags, all.Lookup(flag.Name))
	}
	slices.SortFunc(flags, func(a, b *pflag.Flag) int { return strings.Compare(a.Name, b.Name) })
	return flags
}

func leafCommands(parent *cobra.Command) (leaves []*cobra.Command) {
	for _, command := range parent.Commands() {
		if leaves = append(leaves, leafCommands(command)...); !command.HasSubCommands() {
			leaves = append(leaves, command)
		}
	}
	return leaves
}

func TestEveryRuleTakesEffectOrIsRefusedEverywhere(t *testing.T) {
	testkit.Slow(t)
	// Each line gets the input in place of IN. Those marked true must refuse every rule.
	lines := map[string]bool{
		"solve IN --format json": false, "solve IN --format json --solver mip": false, "solve IN --format json --solver classic": false,
		"verify IN --solution plain.json": false, "sweep IN --format json": false, "convert IN --format lp": false,
		"bench IN --solvers exact --format json --tables instances": false,
		"solve IN --solver rarest --format json":                    false,
		"convert IN --format hgr":                                   true,
		"convert IN --format stops":                                 true,
		"bench --families uniform --sizes 20x60":                    true,
		"bench --suite quick IN":                                    true,
		"bench --streets town.osm":                                  true,
		"bench --print-suite":                                       true,
		"convert --streets town.osm":                                true,
		"counterexample shrink IN":                                  false,
		"counterexample mistake IN":                                 false,
	}
	for _, command := range leafCommands(newRoot()) {
		name := strings.TrimPrefix(command.CommandPath(), "stopcover ")
		if command.Flags().Lookup("capacity") != nil && !strings.Contains(fmt.Sprint(lines), name+" ") {
			t.Errorf("%s takes the rules, and is not tried here", name)
		}
	}
	inTown(t)
	for _, row := range rules.Table {
		for _, flag := range flagsOf(row) {
			example, ok := examples[flag.Name]
			if !ok {
				t.Fatalf("--%s has no example", flag.Name)
			}
			mustRun(t, strings.Fields("solve --output plain.json "+example[0])...)
			for line, refuses := range lines {
				if row.Proof == rules.Whole && strings.Contains(line, "shrink") {
					continue // this town has no gap to shrink; costs.txtar has one
				}
				line = strings.Replace(line, "IN", example[0], 1)
				with, status := outcomeOf(line + " " + example[1])
				if status == exitUsage {
					continue
				}
				if without, statusWithout := outcomeOf(line); refuses || with == without && status == statusWithout {
					t.Errorf("%s: %s is neither refused nor heeded", line, example[1])
				}
			}
		}
	}
}

func TestEveryRowTellsTheTruth(t *testing.T) {
	inTown(t)
	hashes := map[string]bool{}
	for _, row := range rules.Table {
		example := examples[flagsOf(row)[0].Name]
		var flags inputFlags
		command := new(cobra.Command)
		flags.add(command)
		if err := command.ParseFlags(strings.Fields(example[0] + " " + example[1])); err != nil {
			t.Fatal(err)
		}
		in, _, err := format.Load(format.Input(flags.with(command.Flags().Args())))
		want := []problem.Rule{row.Rule}
		if row.Rule == problem.ExtraStopsRule {
			want = []problem.Rule{problem.CurrentRule, row.Rule} // its example spends them on moves
		}
		if err != nil || !slices.Equal(in.Terms().Rules(), want) {
			t.Fatalf("%s does not reach the checker: %v", row.Rule, err)
		}
		plain, _ := in.With(problem.Terms{})
		if hashes[plain.Hash()] = true; hashes[in.Hash()] {
			t.Errorf("%s does not change the hash", row.Rule)
		}
		hashes[in.Hash()] = true
		for _, name := range bench.SolverNames() {
			solver, _ := bench.SolverNamed(name)
			_, err := problem.Solve(t.Context(), solver, in, problem.Options{})
			if keeps := name == "exact" || name == "mip" || slices.Contains(heuristicsFor(row), name); (err == nil) != keeps {
				t.Errorf("%s under %s: %v", name, row.Rule, err)
			}
		}
		var plan map[string]any
		printed := mustRun(t, strings.Fields("solve --format json "+example[0]+" "+example[1])...)
		if err := json.Unmarshal([]byte(printed), &plan); err != nil || slices.ContainsFunc(row.Fields, func(f string) bool { return plan[f] == nil }) {
			t.Errorf("%s lacks one of %v", printed, row.Fields)
		}
		if _, status := outcomeOf("solve --proof p " + example[0] + " " + example[1]); (status == exitUsage) != (row.Proof == rules.Refused) {
			t.Errorf("--proof under %s: exit status %d", row.Rule, status)
		}
	}
}

func heuristicsFor(row rules.Row) (names []string) {
	for _, entry := range catalogue.Builtin {
		if !entry.IsExact && entry.Keeps(row.Rule) {
			names = append(names, entry.Name())
		}
	}
	return names
}

func TestThePageOfRulesFollowsFromTheTable(t *testing.T) {
	page, err := os.ReadFile("../../docs/rules.md")
	if err != nil {
		t.Fatal(err)
	}
	code := func(words []string) string { return strings.ReplaceAll("`"+strings.Join(words, "`, `")+"`", "``", "") }
	for _, row := range rules.Table {
		var names []string
		for _, flag := range flagsOf(row) {
			names = append(names, "--"+flag.Name)
		}
		proof := map[rules.Proof]string{rules.Whole: "yes", rules.Refused: "refused", rules.Weakened: "without the rule", rules.Silent: "stops only"}[row.Proof]
		want := regexp.QuoteMeta("| "+code(names)+" | ") + ".*" + regexp.QuoteMeta(" | "+code(heuristicsFor(row))+" | "+proof+" | "+code(row.Fields)+" |")
		if !regexp.MustCompile(want).Match(page) {
			t.Errorf("no row %s", want)
		}
	}
}

func TestEveryInputFlagIsAKeyOfSuitesAndRefusedWithoutFiles(t *testing.T) {
	var keys []string
	for field := range reflect.TypeFor[format.Input]().Fields() {
		key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		keys = append(keys, strings.ReplaceAll(key, "_", "-"))
	}
	var flags inputFlags
	command := new(cobra.Command)
	flags.add(command)
	for _, name := range flags.allBut("streets", "stops", "students") {
		if !slices.Contains(keys, name) {
			t.Errorf("format.Input has no key for --%s", name)
		}
		if _, status := outcomeOf("bench --dry-run --" + name + "=1"); status != exitUsage {
			t.Errorf("bench on its families ignores --%s", name)
		}
	}
}

func TestFlagsThatWouldBeIdleAreRefused(t *testing.T) {
	inTown(t)
	for _, line := range []string{
		"bench IN --sizes 5x5", "bench IN --seeds 2", "bench --families trap --reach 3", "bench --num-students 5", "bench --grace 1s",
		"bench --root .", "bench --retry-failed", "bench --slurm-time 1", "bench --print-suite --seeds 2", "bench --format json --rows size",
		"solve IN --transpose", "solve IN --sheet homes", "solve costly.scp --input-format scp --x-column a --y-column b",
		"solve costly.scp --input-format scp --keep-shortest", "solve costly.scp --input-format scp --transpose",
		"counterexample find --steps 5 --time-limit 1s",
	} {
		if _, status := outcomeOf(strings.Replace(line, "IN", points, 1)); status != exitUsage {
			t.Errorf("%s: exit status %d", line, status)
		}
	}
}

func TestHelpFitsATerminal(t *testing.T) {
	const firstScreen = 40
	for _, command := range leafCommands(newRoot()) {
		if !command.Runnable() {
			continue // a topic has no first screen
		}
		help := mustRun(t, append(strings.Fields(command.CommandPath())[1:], "--help")...)
		for line := range strings.Lines(help) {
			if utf8.RuneCountInString(line) > helpWidth+len("\n") {
				t.Errorf("%s: %s", command.Name(), line)
			}
		}
		if common, _, _ := strings.Cut(help, "\nExamples:"); strings.Count(common, "\n") > firstScreen {
			t.Errorf("%s has %d lines before its examples", command.Name(), strings.Count(common, "\n"))
		}
	}
}
