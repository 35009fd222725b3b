package main

import (
	"fmt"
	"log"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"syscall"
	"time"

	"stopcover/internal/output/texttable"
)

const (
	millionStudents = 1_000_000
	studentsPerStop = 5
	reach           = 10
)

func (s *speedTest) wholeProcess() []texttable.Table {
	t := texttable.Table{
		Title: "paper from coordinates, whole process", Header: []string{"students", "stops", "time", "peak memory"},
		Note: "Clustered points in CSV, about 10 stops in reach, JSON output; " +
			"medians of five runs, the sizes taking turns.",
	}
	sizes := [2]int{millionStudents / 10, millionStudents}
	var commands [2][]string
	for i, students := range sizes {
		points := filepath.Join(s.scratch, strconv.Itoa(students))
		said, err := exec.Command(s.program, "generate", "clustered", "--num-students", strconv.Itoa(students),
			"--num-stops", strconv.Itoa(students/studentsPerStop), "--reach", strconv.Itoa(reach),
			"--format", "points", "--output", points).CombinedOutput()
		limit := regexp.MustCompile(`--max-walk (\S+)`).FindSubmatch(said)
		if err != nil || limit == nil {
			log.Fatalf("%v: %s", err, said)
		}
		commands[i] = []string{"solve", "--solver", "paper", "--format", "json", "--max-walk", string(limit[1]),
			"--stops", filepath.Join(points, "stops.csv"), "--students", filepath.Join(points, "students.csv")}
	}
	var seconds, megabytes [2][]float64
	for range 5 {
		for i, arguments := range commands {
			elapsed, peak := s.runProgram(arguments)
			seconds[i], megabytes[i] = append(seconds[i], elapsed), append(megabytes[i], peak)
		}
	}
	for i, students := range sizes {
		t.Add(strconv.Itoa(students), strconv.Itoa(students/studentsPerStop), texttable.Seconds(median(seconds[i])),
			fmt.Sprintf("%.0f MB", median(megabytes[i])))
	}
	t.Add("ratio", "", fmt.Sprintf("%.1f", median(seconds[1])/median(seconds[0])),
		fmt.Sprintf("%.1f", median(megabytes[1])/median(megabytes[0])))
	return []texttable.Table{t}
}

// runProgram must come before this process has grown: Linux starts a child's
// peak memory at its parent's.
func (s *speedTest) runProgram(arguments []string) (seconds, megabytes float64) {
	command := exec.Command(s.program, arguments...)
	start := time.Now()
	if err := command.Run(); err != nil {
		log.Fatal(err)
	}
	megabytes = float64(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1e6
	if runtime.GOOS == "linux" {
		megabytes *= 1024
	}
	return time.Since(start).Seconds(), megabytes
}
