package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"log"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"stopcover/internal/output/texttable"
)

// An outcome is what "stopcover solve" reports. Seconds leaves out the reading.
type outcome struct {
	Count      int     `json:"count"`
	LowerBound int     `json:"lower_bound"`
	Cost       float64 `json:"cost"`
	CostBound  float64 `json:"cost_bound"`
	Moved      int     `json:"moved"`
	MovedBound int     `json:"moved_bound"`
	Seconds    float64 `json:"seconds"`
}

func (o outcome) value() int   { return cmp.Or(int(o.Cost), o.Count) }
func (o outcome) bound() int   { return cmp.Or(int(o.CostBound), o.LowerBound) }
func (o outcome) proven() bool { return o.value() == o.bound() && o.Moved == o.MovedBound }

func (o outcome) gap() string {
	return fmt.Sprintf("%.2f%%", 100*float64(o.Count-o.LowerBound)/float64(o.LowerBound))
}

// text gives the time to the proof, or else the cover and the bound.
func (o outcome) text() string {
	if o.proven() {
		return texttable.Seconds(o.Seconds)
	}
	return fmt.Sprintf("(%d, %d)", o.value(), o.bound())
}

func solveWith(program string, threads int, limit string, input ...string) (o outcome) {
	command := exec.Command(program, append([]string{
		"solve",
		"--format",
		"json",
		"--threads",
		strconv.Itoa(threads),
		"--time-limit",
		limit,
	}, input...)...)
	var said strings.Builder
	command.Stderr = &said
	printed, err := command.Output()
	if err = cmp.Or(err, json.Unmarshal(printed, &o)); err != nil {
		log.Fatalf("%v: %v: %s", command, err, &said)
	}
	return o
}

func (s *speedTest) files(pattern string) []string {
	files, err := filepath.Glob(filepath.Join(s.folder, pattern))
	if len(files) == 0 {
		log.Fatalf("%s has no %s: %v", s.folder, pattern, err)
	}
	return files
}

// generate takes the arguments of "stopcover generate", and returns the file.
func (s *speedTest) generate(name, arguments string, more ...string) string {
	file := filepath.Join(s.scratch, name+".hgr")
	if said, err := exec.Command(s.program, slices.Concat(strings.Fields("generate "+arguments),
		more, []string{"--output", file})...).CombinedOutput(); err != nil {
		log.Fatalf("%v: %s", err, said)
	}
	return file
}

func (s *speedTest) bostonAt(limit string) []string {
	input := []string{
		"--stops",
		s.files("boston/corners.csv")[0],
		"--students",
		s.files("boston/students.xlsx")[0],
		"--skip-unreachable",
		"--max-walk",
	}
	if limit == "own" {
		return append(input, "0.25mi", "--max-walk-column", "Maximum Walk Distance", "--max-walk-unit", "mi")
	}
	return append(input, limit)
}

func nameOf(file string) string {
	name, _, _ := strings.Cut(filepath.Base(file), ".")
	return name
}
