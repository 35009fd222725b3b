package claims

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/BurntSushi/toml"

	"stopcover/bench"
	"stopcover/bench/internal/study"
	"stopcover/generate"
	"stopcover/internal/base/escape"
	"stopcover/internal/counterexample/witness"
	"stopcover/internal/output/number"
	"stopcover/internal/output/safefile"
)

// A rerun is some solvers on one instance, which is enough to show a failure.
type rerun struct {
	in     *study.Instance
	labels []string
	// seeds, if set, are the only ones that it takes. The first is the witness's.
	seeds bench.Seeds
	// claim is refuted by these runs, or they are worse than those in the
	// folder since. If both are empty, one of the runs gave no cover.
	claim, since string
	// needsOthers is true if the instance is only the worst of many that failed a test together.
	needsOthers bool
}

// suite has the instance, solvers, seeds and settings of the runs. It lacks any Go solver of the user's.
func (r *rerun) suite() (suite *bench.Suite, lacking []string) {
	runs := r.in.Runs[r.labels[0]]
	settings := runs[0].Settings
	suite = &bench.Suite{
		Schema:     1,
		TimeLimit:  seconds(settings.TimeLimit),
		Threads:    settings.Threads,
		Ties:       settings.Ties,
		Iterations: settings.Iterations,
	}
	for _, run := range runs {
		suite.SolverSeeds = append(suite.SolverSeeds, run.Seed)
	}
	if r.seeds != nil {
		suite.SolverSeeds = r.seeds
	}
	for _, label := range r.labels {
		run := r.in.Runs[label][0]
		suite.Solvers = append(suite.Solvers, run.Label())
		if command := run.Settings.Command; command != "" {
			if run.Folder != "" {
				command = fmt.Sprintf("cd %s && %s", escape.Word(run.Folder), command)
			}
			suite.External = slices.Compact(append(suite.External, bench.External{Label: run.Solver, Command: command}))
			setFormat(suite, run)
			suite.Grace = seconds(run.Settings.Grace)
			suite.MemoryLimit = bench.Bytes(run.Settings.MemoryLimit)
		} else if bench.DescribeSolver(run.Solver) == "" {
			lacking = append(lacking, run.Solver)
		}
	}
	if r.claim != "" {
		suite.Claims = []string{r.claim}
	}
	if r.claim != "" && !slices.Contains(suite.Solvers, "exact") {
		suite.Solvers = append(suite.Solvers, "exact")
	}
	if spec := r.in.Source.Generated; spec != nil {
		suite.Families = []bench.Family{familyOf(*spec)}
	} else if r.in.Source.Input != nil {
		suite.Files = []bench.Files{filesOf(r.in)}
	}
	return suite, lacking
}

func setFormat(suite *bench.Suite, run *bench.Record) {
	if run.Settings.Format == "" {
		return
	}
	if suite.ExternalOptions == nil {
		suite.ExternalOptions = map[string]bench.ExternalOptions{}
	}
	suite.ExternalOptions[run.Solver] = bench.ExternalOptions{Format: run.Settings.Format}
}

func seconds(s float64) bench.Duration { return bench.Duration(s * float64(time.Second)) }

func familyOf(spec generate.Spec) bench.Family {
	family := bench.Family{
		Name:     spec.Family,
		Seeds:    bench.Seeds{spec.Seed},
		Reach:    ifSet(spec.Reach),
		MaxWalk:  ifSet(spec.MaxWalk),
		Clusters: ifSet(spec.Clusters),
		Spread:   ifSet(spec.Spread),
		Costs:    ifSet(spec.Costs),
	}
	if spec.Streets == "" {
		family.Sizes = []string{fmt.Sprintf("%dx%d", spec.Stops, spec.Students)}
	} else {
		family.Streets = []string{spec.Streets}
		family.StreetsEdition = spec.StreetsEdition
		family.Students = []int{spec.Students}
	}
	return family
}

func ifSet[V int | float64 | string](value V) []V {
	var unset V
	if value == unset {
		return nil
	}
	return []V{value}
}

func filesOf(in *study.Instance) bench.Files {
	input := *in.Source.Input
	if input.Streets != "" {
		input.StreetsEdition = max(1, input.StreetsEdition)
	}
	files := bench.Files{
		Glob:   escape.Glob(input.File),
		Family: in.Family,
		Walk:   bench.Walk(input.MaxWalk),
		Input:  input,
	}
	if in.Published != nil {
		files.Published = *in.Published
	}
	return files
}

// counts tells how the solvers did on the instance.
func (r *rerun) counts() string {
	var parts []string
	if r.seeds != nil {
		parts = append(parts, fmt.Sprint("seed ", r.seeds[0]))
	}
	for _, label := range r.labels {
		if runs := r.telling(label); runs.Failures() == 0 {
			parts = append(parts, label+" has "+scoreText(runs))
		}
	}
	if optimum, known := r.in.Optimum(); known && parts != nil {
		parts = append(parts, "the optimum is "+optimumText(optimum))
	}
	return strings.Join(slices.Insert(parts, 0, r.in.Name), ", ")
}

// telling returns a solver's run with the witness's seed, or all if it has no such run.
func (r *rerun) telling(label string) study.Runs {
	return preferring(r.in.Runs[label], func(run *bench.Record) bool {
		return r.seeds != nil && run.Seed == r.seeds[0]
	})
}

func optimumText(optimum study.Range) string {
	if optimum.Low == optimum.High {
		return number.Exact(optimum.Low)
	}
	return number.Exact(optimum.Low) + "–" + number.Exact(optimum.High)
}

// A witnessSaver numbers the witnesses in a folder.
type witnessSaver struct {
	folder string
	saved  int
}

// save says where the witness is, or why there is no file. The command that
// repeats the failure on it is "" if there is none.
func (w *witnessSaver) save(r *rerun, reason string) (where, command string) {
	path, err := w.saveInstance(r, reason)
	if err != nil {
		return fmt.Sprintf("%s; it has no file, since %v", r.counts(), err), ""
	}
	where = fmt.Sprintf("%s (%s)", path, r.counts())
	suite, lacking := r.suite()
	if len(lacking) > 0 || r.needsOthers {
		return where, ""
	}
	path = strings.TrimSuffix(path, filepath.Ext(path)) + ".toml"
	if err := saveSuite(path, suite); err != nil {
		return fmt.Sprintf("%s; %v", where, err), ""
	}
	command = "stopcover bench --suite " + escape.Word(path)
	if r.in.Source.Input != nil || r.in.Source.Extract() != "" {
		command += " --root ."
	}
	if r.since != "" {
		return where, command + " --since " + escape.Word(r.since)
	}
	return where, command + " --strict"
}

func (w *witnessSaver) saveInstance(r *rerun, reason string) (string, error) {
	in, err := witnessOf(r.in, nil).Load()
	if err != nil {
		return "", err
	}
	if w.folder == "" {
		w.folder, err = os.MkdirTemp("", "stopcover-")
	}
	if err := cmp.Or(err, os.MkdirAll(w.folder, 0o777)); err != nil {
		return "", err
	}
	w.saved++
	path := filepath.Join(w.folder, fmt.Sprintf("witness-%d%s", w.saved, witness.Ending(in)))
	if input := r.in.Source.Input; input != nil {
		if err := safefile.CheckOutput(path, input.Paths()...); err != nil {
			return "", err
		}
	}
	return path, witness.Save(path, in, reason, "instance: "+r.counts())
}

var (
	unsetKey   = regexp.MustCompile(`(?m)^\w+ = (""|0|"0s"|false)\n`)
	emptyTable = regexp.MustCompile(`(?m)^\[files\.published\]\n\n*\z`)
)

func saveSuite(path string, suite *bench.Suite) error {
	type externalTable struct {
		bench.External
		bench.ExternalOptions
	}
	file := struct {
		bench.Suite
		Tables []externalTable `toml:"external"`
	}{Suite: *suite}
	file.External = nil
	for _, e := range suite.External {
		file.Tables = append(file.Tables, externalTable{e, suite.ExternalOptions[e.Label]})
	}
	var text strings.Builder
	encoder := toml.NewEncoder(&text)
	encoder.Indent = ""
	if err := encoder.Encode(file); err != nil {
		return err
	}
	short := emptyTable.ReplaceAllString(unsetKey.ReplaceAllString(text.String(), ""), "")
	return safefile.WriteBytes(path, []byte(short))
}

// scoreText writes a mean count, cost or number served as people count it.
func scoreText(runs study.Runs) string {
	score, _ := runs.Count()
	if len(runs) == 1 {
		return number.Exact(math.Abs(score))
	}
	const meanDigits = 6
	return number.Rounded(math.Abs(score), max(meanDigits, len(number.Exact(math.Abs(study.ScoreOf(runs.Worst()))))))
}
