package main

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"stopcover/planning"
	"stopcover/problem/format"

	"github.com/spf13/pflag"

	"stopcover/bench"
	"stopcover/internal/input/request"
	"stopcover/problem"
)

// A choice is a flag with a fixed list of values.
type choice struct {
	value   *string
	allowed []string
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return "string" }

func (c choice) Set(text string) error {
	if !slices.Contains(c.allowed, text) {
		return fmt.Errorf("it must be one of %s", strings.Join(c.allowed, ", "))
	}
	*c.value = text
	return nil
}

func addChoice(flags *pflag.FlagSet, value *string, name, initial, usage string, allowed ...string) {
	*value = initial
	flags.Var(choice{value, allowed}, name, usage+": "+strings.Join(allowed, ", "))
}

// A positive flag is a count whose zero value means that it is absent.
type positive int

func (p *positive) String() string { return strconv.Itoa(int(*p)) }
func (p *positive) Type() string   { return "int" }

func (p *positive) Set(text string) error {
	value, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || value < 1 {
		return errors.New("it must be a whole number, at least 1")
	}
	*p = positive(value)
	return nil
}

// A duration is a flag that also takes a bare number of seconds.
type duration struct{ value *time.Duration }

func (d duration) Type() string { return "duration" }

func (d duration) String() string {
	if *d.value == 0 {
		return "0" // which help takes for no default
	}
	return d.value.String()
}

func (d duration) Set(text string) error {
	return (*bench.Duration)(d.value).UnmarshalText([]byte(text))
}

// solverFlags are the settings of a run.
type solverFlags struct {
	problem.Options
	ties string
}

func (s *solverFlags) add(flags *pflag.FlagSet) {
	s.TimeLimit = time.Minute
	flags.Var(duration{&s.TimeLimit}, "time-limit", "time for solving, not for reading; 0 for no limit")
	flags.IntVar(&s.Threads, "threads", runtime.GOMAXPROCS(0), "threads for exact and mip")
	flags.Uint64Var(&s.Seed, "seed", 1, "seed for random ties and the local search")
	addChoice(flags, &s.ties, "ties", "first", "how greedy breaks ties", "first", "random")
}

func (s *solverFlags) options() (problem.Options, error) {
	if s.Threads < 1 || s.Iterations < 0 {
		return problem.Options{}, usage("--threads must be at least 1, and --iterations not negative")
	}
	s.RandomTies = s.ties == "random"
	return s.Options, nil
}

func usage(message string) error { return usageError{errors.New(message)} }

func load(input request.Input) (*problem.Instance, error) {
	source, err := loadSource(input)
	return source.Instance, err
}

func loadSource(input request.Input) (planning.Source, error) {
	input.Progress = showReading()
	source, notes, err := planning.Load(format.Input(input))
	note(notes...)
	return source, err
}
