package bench

import (
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"runtime/debug"
	"strings"
	"sync"

	"stopcover/internal/external"
	"stopcover/internal/solver/highs"
	"stopcover/problem"
)

const recordSchema = 1

// A Record is one run of one solver on one instance: a line of a .jsonl file.
type Record struct {
	Schema int `json:"schema"`
	// Key is the same for runs of the same instance, solver, parameters, seed and settings.
	Key      string `json:"key"`
	Instance string `json:"instance"`
	Family   string `json:"family"`
	// Hash is [problem.Instance.Hash].
	Hash     string   `json:"hash"`
	Source   Source   `json:"source"`
	Features Features `json:"features"`

	Solver string `json:"solver"`
	// Params are those that the run was given.
	Params problem.Params `json:"params,omitempty"`
	// Fingerprint changes when the solver is edited, which has the run done again.
	Fingerprint string `json:"fingerprint,omitempty"`
	// Folder is where an [External] solver ran, if not in the working folder.
	Folder string `json:"folder,omitempty"`
	// Seed is the solver's. A generated instance's is in Source.
	Seed     uint64   `json:"seed"`
	Settings Settings `json:"settings"`
	// Attempt counts the earlier records of this run, which it replaces.
	Attempt int `json:"attempt,omitempty"`

	// Status is "optimal" or "feasible" or, with no count and a Message,
	// "timeout", "invalid" or "error".
	Status     string `json:"status"`
	Message    string `json:"message,omitempty"`
	Count      int    `json:"count"`
	LowerBound int    `json:"lower_bound"`
	// Rules are the instance's. If they set another Objective than the fewest stops, Value and Bound are about that.
	Rules     []problem.Rule    `json:"rules,omitempty"`
	Objective problem.Objective `json:"objective,omitempty"`
	Value     float64           `json:"value,omitempty"`
	Bound     float64           `json:"bound,omitempty"`
	// BoundFrom is [problem.Solution.BoundFrom].
	BoundFrom string `json:"bound_from,omitempty"`
	// Proof is set on an optimal run of a suite with Proofs. It is "checked", or
	// "unfinished" if no proof of the optimum was found in time.
	Proof string   `json:"proof,omitempty"`
	Stops []string `json:"stops"`
	// Printed is how many stops an external solver named, which is what PACE scores.
	Printed int `json:"printed,omitempty"`
	// PrintedCost is theirs, if the instance has costs.
	PrintedCost float64 `json:"printed_cost,omitempty"`
	// Redundant is how many of the stops pruning would drop.
	Redundant int `json:"redundant"`

	// Seconds is the median, and CPUSeconds the mean, of Repeats runs.
	Seconds    float64 `json:"seconds"`
	CPUSeconds float64 `json:"cpu_seconds"`
	Repeats    int     `json:"repeats"`
	// PeakBytes is the most memory that an [External] solver's processes held.
	PeakBytes int64 `json:"peak_bytes,omitempty"`
	// Trace has each improvement, and ends with the result at the time when it was found.
	Trace []Moment `json:"trace,omitempty"`
	// Jobs is how many runs could go on side by side.
	Jobs        int         `json:"jobs"`
	Environment Environment `json:"environment"`
}

// Failed reports whether the run gave no cover.
func (r *Record) Failed() bool { return r.Status != "optimal" && r.Status != "feasible" }

// Settings are what, besides the seed, a run's result may depend on.
type Settings struct {
	TimeLimit  float64 `json:"time_limit"` // seconds
	Threads    int     `json:"threads"`
	Ties       string  `json:"ties"`
	Iterations int64   `json:"iterations,omitempty"`
	// Command and Grace, in seconds, are set for an [External] solver.
	Command string  `json:"command,omitempty"`
	Grace   float64 `json:"grace,omitempty"`
	// Format and MemoryLimit, in bytes, are set if the user chose them for it.
	Format      string `json:"format,omitempty"`
	MemoryLimit int64  `json:"memory_limit,omitempty"`
}

// fillIn gives stored settings the grace that applied before it was recorded.
func (s *Settings) fillIn() {
	if s.Command != "" && s.Grace == 0 {
		s.Grace = external.DefaultGrace.Seconds()
	}
}

// A Moment is a solver's best solution some seconds into its run.
type Moment struct {
	Seconds float64 `json:"seconds"`
	Count   int     `json:"count"`
	// Value is set as the record's is, if the objective is not the fewest stops.
	Value float64 `json:"value,omitempty"`
}

// Environment is what, besides the settings, a timing depends on.
type Environment struct {
	Version  string `json:"stopcover"`
	Go       string `json:"go"`
	HiGHS    string `json:"highs"`
	Platform string `json:"platform"`
	CPU      string `json:"cpu"`
	Cores    int    `json:"cores"`
}

// release is the version of this source tree, which "make compat" holds apart from every earlier
// one. commit is set by the Makefile.
const release = "0.4.0"

var commit string

// CurrentEnvironment describes this program and this machine.
func CurrentEnvironment() Environment { return currentEnvironment() }

var currentEnvironment = sync.OnceValue(func() Environment {
	version, revision := release, commit
	if info, ok := debug.ReadBuildInfo(); ok && revision == "" && info.Main.Path == "stopcover" {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				revision = setting.Value[:min(7, len(setting.Value))]
			}
		}
	}
	if revision != "" {
		version += "+" + revision
	}
	return Environment{
		version,
		runtime.Version(),
		highs.Version(),
		runtime.GOOS + "/" + runtime.GOARCH,
		cpuModel(),
		runtime.NumCPU(),
	}
})

func cpuModel() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	if match := regexp.MustCompile(`(?m)^(?:model name|CPU part)\s*: (.*)$`).FindSubmatch(info); match != nil {
		return string(match[1])
	}
	if brand, err := exec.Command("sysctl", "-n", "machdep.cpu.brand_string").Output(); err == nil {
		return strings.TrimSpace(string(brand))
	}
	return "unknown"
}
