package format

import "stopcover/internal/input/request"

// An Input names an instance: its files, how to read them, and the planning rules. Each field is
// the command-line flag of the same name: File, Stops, Students and Streets are paths, MaxWalk is
// --max-walk, UseCosts is --use-costs, and so on.
//
// "go doc stopcover/internal/input/request.Input" lists the fields, with the keys under which
// suites and records store them.
type Input request.Input

// Paths returns the files that the input reads.
func (input Input) Paths() []string { return request.Input(input).Paths() }
