package bench

import (
	"cmp"
	"context"
	"path/filepath"
	"time"

	"stopcover/internal/external"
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
		Label:   e.Label,
		Command: e.Command,
		Grace:   cmp.Or(time.Duration(s.Grace), external.DefaultGrace),
	}
	folder := filepath.Dir(s.path)
	if s.path != "" && !external.FindsFilesIn(e.Command, ".") && external.FindsFilesIn(e.Command, folder) {
		program.Folder = folder
	}
	return program
}
