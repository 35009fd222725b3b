package bench

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"stopcover/internal/base/escape"
	"stopcover/internal/external"
	"stopcover/internal/output/instancefile"
	"stopcover/problem"
)

// External is a solver in another program, which speaks the PACE 2025
// protocol. It gets .hgr on standard input and prints a solution, or better and
// better ones. At the time limit its process group gets SIGTERM, and after
// [Suite.Grace] SIGKILL. Its cover is checked like any other, and it can claim no bound.
type External struct {
	Label string `toml:"name"`
	// Command is run by sh, with STOPCOVER_SEED, STOPCOVER_TIME_LIMIT (in seconds) and
	// STOPCOVER_FORMAT ("hgr", or "scp" for an instance with costs) in its environment.
	// {file}, {seed}, {time_limit} and the names of parameters in braces are replaced, each as one word.
	Command string `toml:"command"`
}

// ExternalOptions say more of an [External] solver.
type ExternalOptions struct {
	// Watch has further files, folders or patterns that its results depend on. An edit
	// to one has its runs done again. They start from [Suite.Root].
	Watch []string `toml:"watch"`
	// Format is that in which it gets an instance: "hgr", "gr" or "scp". The default is hgr, or scp for one with costs.
	Format string `toml:"format,omitempty"`
}

// Name returns the label.
func (e External) Name() string { return e.Label }

// Keeps implements [problem.RuleKeeper].
func (External) Keeps(rule problem.Rule) bool { return external.Program{}.Keeps(rule) }

// Parameters implements [problem.Tunable], with one for each name in braces in the command.
func (e External) Parameters() []problem.Parameter {
	return external.Program{Command: e.Command}.Parameters()
}

// Solve implements [problem.Solver].
func (e External) Solve(ctx context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	return e.programIn(new(Suite)).Solve(ctx, in, opts)
}

// programIn prefers the working folder, which is where stored suites expect to run.
func (e External) programIn(s *Suite) external.Program {
	program := external.Program{
		Label:       e.Label,
		Command:     e.Command,
		Grace:       cmp.Or(time.Duration(s.Grace), external.DefaultGrace),
		Format:      s.ExternalOptions[e.Label].Format,
		MemoryLimit: int64(s.MemoryLimit),
	}
	folder := filepath.Dir(s.path)
	if s.path != "" && !external.FindsFilesIn(e.Command, ".") && external.FindsFilesIn(e.Command, folder) {
		program.Folder = folder
	}
	return program
}

// checkFormats refuses a file that a solver cannot get in the format that was chosen for it. It notes
// a graph that goes to a solver in another form, since some solvers then answer wrongly and say nothing.
func (c *Campaign) checkFormats(name string, in *problem.Instance) error {
	isGraph := len(c.suite.External) > 0 && in.Terms().Costs == nil && instancefile.CheckGraph(in) == nil &&
		!in.HasDistances()
	for _, e := range c.suite.External {
		format := c.suite.ExternalOptions[e.Label].Format
		if _, _, err := external.WriterFor(in, format); err != nil {
			return fmt.Errorf("%s cannot go to %s: %w", name, e.Label, err)
		}
		note := fmt.Sprintf(`%s gets graphs as hitting sets ("p hs"); if it reads "p ds", pass --external-format %s`,
			e.Label, escape.Word(e.Label+"=gr"))
		if format == "" && isGraph && !slices.Contains(c.notes, note) {
			c.notes = append(c.notes, note)
		}
	}
	return nil
}
