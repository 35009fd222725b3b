// Package external runs a solver that is another program, by the protocol of
// PACE 2025: .hgr on standard input, or .scp if the stops have costs, and a solution on standard output.
package external

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"stopcover/internal/base/cpu"
	"stopcover/problem"
)

// DefaultGrace keeps a run within a second of its limit.
const DefaultGrace = 750 * time.Millisecond

// ErrTimeout is the fault of a solver that has no solution when its time is up.
var ErrTimeout = errors.New("no solution within the time limit")

// A Program is a [problem.Solver].
type Program struct {
	Label string
	// Command is run by sh.
	Command string
	// Folder is empty for the working folder.
	Folder string
	// Grace is the time between SIGTERM and SIGKILL.
	Grace time.Duration
	// Format is "" for the usual one: see [WriterFor].
	Format string
	// MemoryLimit is in bytes, or 0 for none.
	MemoryLimit int64
	// PeakBytes, if set, gets the most memory that a run held, whether or not it gave a cover.
	PeakBytes *int64
}

// Name returns the label.
func (p Program) Name() string { return p.Label }

// Keeps implements [problem.RuleKeeper].
func (Program) Keeps(rule problem.Rule) bool { return rule == problem.CostsRule }

// Solve sends each student to the nearest stop of the program's best cover.
func (p Program) Solve(ctx context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	stops, err := p.Cover(ctx, in, opts)
	if err != nil {
		return problem.Solution{}, err
	}
	assignment, err := in.AssignNearest(stops)
	solution := problem.Solution{Assignment: assignment, Listed: len(stops)}
	if in.Terms().Costs != nil {
		solution.ListedCost = in.CostOf(stops)
	}
	return solution, err
}

// Cover returns the best of the covers that the program prints, with its
// stops in their printed order. opts hears of each as it arrives.
func (p Program) Cover(ctx context.Context, in *problem.Instance, opts problem.Options) ([]int32, error) {
	format, write, err := WriterFor(in, p.Format)
	if err != nil {
		return nil, fmt.Errorf("the instance cannot go to %s: %w", p.Label, err)
	}
	group, err := newProcessGroup(p.MemoryLimit)
	if err != nil {
		return nil, err
	}
	defer func() { cpu.AddChild(ctx, group.close()) }()

	feed := func(w io.Writer) error { return write(w, in) }
	values := map[string]string{
		seedPlaceholder:      fmt.Sprint(opts.Seed),
		timeLimitPlaceholder: fmt.Sprint(opts.TimeLimit.Seconds()),
	}
	maps.Copy(values, opts.Params)
	if slices.Contains(namesIn(p.Command), filePlaceholder) {
		path, err := temporaryFile(format, feed)
		if err != nil {
			return nil, err
		}
		defer os.Remove(path)
		values[filePlaceholder] = path
	}
	command := exec.Command("sh", "-c", filledIn(p.Command, values))
	command.Dir = p.Folder
	command.Env = append(os.Environ(),
		"STOPCOVER_FORMAT="+format,
		"STOPCOVER_SEED="+values[seedPlaceholder],
		"STOPCOVER_TIME_LIMIT="+values[timeLimitPlaceholder])
	printed := newCovers(in, opts)
	end, err := group.run(ctx, command, p.Grace, feed, printed.read)
	if err != nil {
		return nil, err
	}
	if state := command.ProcessState; state != nil {
		cpu.AddChild(ctx, state.UserTime()+state.SystemTime())
	}
	if p.PeakBytes != nil {
		*p.PeakBytes = end.peakBytes
	}
	switch {
	case p.MemoryLimit > 0 && end.peakBytes > p.MemoryLimit:
		return nil, fmt.Errorf("it went over the memory limit of %.1f MiB, with %.1f MiB",
			float64(p.MemoryLimit)/(1<<20), float64(end.peakBytes)/(1<<20))
	case end.refusal != nil:
		return nil, end.refusal
	case end.terminated:
		return printed.bestOfCutRun()
	case end.exit != nil:
		said := strings.ToValidUTF8(string(bytes.TrimSpace(end.stderr)), "?")
		if said == "" {
			return nil, end.exit
		}
		return nil, fmt.Errorf("%w: %s", end.exit, said)
	}
	return printed.bestOfWholeRun()
}

// temporaryFile returns an absolute path, since the program may run in another folder.
func temporaryFile(ending string, write func(io.Writer) error) (string, error) {
	file, err := os.CreateTemp("", "stopcover-*."+ending)
	if err != nil {
		return "", fmt.Errorf("cannot write the instance for {file}: %w", err)
	}
	if err := errors.Join(write(file), file.Close()); err != nil {
		return "", errors.Join(err, os.Remove(file.Name()))
	}
	return filepath.Abs(file.Name())
}
