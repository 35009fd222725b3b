package main

import (
	"cmp"
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

//go:embed switches.go.txt
var switches string

// A test hangs if it takes so many times as long as without a mutant, and the grace on top. The machine may be busy.
const (
	slowdown = 5
	grace    = 2 * time.Second
)

// A suite is a package's test binary, with every mutant in it.
type suite struct {
	binary, packageDir, scratch string
	// tests has the quickest first.
	tests []test
}

type test struct {
	name    string
	took    time.Duration
	reaches map[string]bool
}

func buildSuite(pkg *target, sources map[string]string, mutants int, scratch string) (*suite, error) {
	sources["mutant_switches.go"] = fmt.Sprintf("package %s\n%s\nconst mutantCount = %d\n", pkg.Name, switches, mutants)
	overlay := struct{ Replace map[string]string }{map[string]string{}}
	for name, text := range sources {
		copied := filepath.Join(scratch, name)
		overlay.Replace[filepath.Join(pkg.Dir, name)] = copied
		if err := os.WriteFile(copied, []byte(text), 0o600); err != nil {
			return nil, err
		}
	}
	encoded, err := json.Marshal(overlay)
	if err != nil {
		return nil, err
	}
	overlayFile := filepath.Join(scratch, "overlay.json")
	if err := os.WriteFile(overlayFile, encoded, 0o600); err != nil {
		return nil, err
	}
	s := &suite{binary: filepath.Join(scratch, "mutants.test"), packageDir: pkg.Dir, scratch: scratch}
	_, err = goCommand("test", "-c", "-vet=off", "-overlay", overlayFile, "-o", s.binary, pkg.ImportPath)
	return s, err
}

// command keeps to one core, and has a killed test leave its files where they will be removed.
func (s *suite) command(ctx context.Context, setting string, args ...string) *exec.Cmd {
	command := exec.CommandContext(ctx, s.binary, append(args, "-test.short", "-test.failfast")...)
	command.Dir = s.packageDir
	command.Env = append(os.Environ(), "GOMAXPROCS=1", "TMPDIR="+s.scratch, "MUTANT=", "MUTANTS_REACHED=", setting)
	return command
}

// survey runs each test without a mutant, to learn how long it takes and which mutants it reaches.
func (s *suite) survey(pattern string) error {
	names, err := s.command(context.Background(), "MUTANT=-1", "-test.list", pattern).Output()
	if err != nil {
		return fmt.Errorf("listing the tests: %w", err)
	}
	log := filepath.Join(s.scratch, "reached")
	for name := range strings.FieldsSeq(string(names)) {
		if strings.HasPrefix(name, "Benchmark") {
			continue
		}
		if err := os.WriteFile(log, nil, 0o600); err != nil {
			return err
		}
		command := s.command(context.Background(), "MUTANTS_REACHED="+log, "-test.timeout=10m", only(name))
		start := time.Now()
		if said, err := command.CombinedOutput(); err != nil {
			return fmt.Errorf("%s fails without a mutant: %w\n%s", name, err, said)
		}
		t := test{name: name, took: time.Since(start), reaches: map[string]bool{}}
		reached, err := os.ReadFile(log)
		if err != nil {
			return err
		}
		for id := range strings.FieldsSeq(string(reached)) {
			t.reaches[id] = true
		}
		s.tests = append(s.tests, t)
	}
	slices.SortFunc(s.tests, func(a, b test) int { return cmp.Compare(a.took, b.took) })
	return nil
}

func only(name string) string { return "-test.run=^" + name + "$" }

func (s *suite) kills(mutant int) (bool, error) {
	id := strconv.Itoa(mutant)
	for _, t := range s.tests {
		if !t.reaches[id] {
			continue
		}
		ctx, cancel := context.WithTimeout(context.Background(), grace+slowdown*t.took)
		err := s.command(ctx, "MUTANT="+id, only(t.name)).Run()
		cancel()
		if _, failed := errors.AsType[*exec.ExitError](err); failed {
			return true, nil
		}
		if err != nil {
			return false, err
		}
	}
	return false, nil
}
