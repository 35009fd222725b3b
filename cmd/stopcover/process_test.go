package main

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"stopcover/internal/testkit"
	"stopcover/problem/format"
)

func stopcover(t *testing.T, line string) string {
	t.Helper()
	command := exec.Command("stopcover", strings.Fields(line)...)
	var complaints bytes.Buffer
	command.Stderr = &complaints
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", line, err, &complaints)
	}
	return string(output)
}

// await polls, so that no test depends on how fast the machine is.
func await(t *testing.T, what string, happened func() bool) {
	t.Helper()
	for start := time.Now(); !happened(); time.Sleep(time.Millisecond) {
		if time.Since(start) > time.Minute {
			t.Fatal("gave up waiting for " + what)
		}
	}
}

func start(t *testing.T, arguments ...string) *exec.Cmd {
	t.Helper()
	command := exec.CommandContext(t.Context(), "stopcover", arguments...)
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	return command
}

func linesIn(path string) int {
	content, _ := os.ReadFile(path)
	return bytes.Count(content, []byte("\n"))
}

func countsIn(t *testing.T, folders string) string {
	t.Helper()
	return regexp.MustCompile(`(?m)^((?:[^,]*,){14}).*$`).ReplaceAllString(stopcover(t, "report --format csv "+folders), "$1")
}

const campaign = "bench --families uniform,roads --sizes 40x120 --seeds 20 --solvers paper,mip,exact "

func TestKilledResumedAndShardedCampaignsAgree(t *testing.T) {
	testkit.Slow(t)
	t.Chdir(t.TempDir())
	stopcover(t, campaign+"--out straight")
	want := countsIn(t, "straight")

	for _, lines := range []int{1, 14, 33, 61} {
		command := start(t, strings.Fields(campaign+"--out killed --jobs 2")...)
		await(t, "records", func() bool { return linesIn("killed/runs.jsonl") >= lines })
		_ = command.Process.Kill()
		_ = command.Wait()
	}
	// The file size limit fails a write half way, as a full disk does.
	full := exec.Command("sh", "-c", "ulimit -f 60; exec stopcover "+campaign+"--out full")
	if output, err := full.CombinedOutput(); exitStatus(err) != 1 || !bytes.Contains(output, []byte("finished runs are kept")) {
		t.Errorf("with a full disk: %v, %s", err, output)
	}
	for _, folder := range []string{"killed", "full"} {
		stopcover(t, campaign+"--out "+folder)
		if linesIn(folder+"/runs.jsonl") != 120 || countsIn(t, folder) != want {
			t.Errorf("%s has %d records, or other counts", folder, linesIn(folder+"/runs.jsonl"))
		}
	}
	for _, index := range []string{"1", "2", "3"} {
		stopcover(t, campaign+"--shard "+index+"/3 --out shard"+index)
	}
	if countsIn(t, "shard1 shard2 shard3") != want {
		t.Error("the shards give other counts")
	}
}

// busyFor returns the clock ticks that a process has computed for, or -1 once it has gone.
func busyFor(pid string) int {
	stat, err := os.ReadFile("/proc/" + pid + "/stat")
	if fields := strings.Fields(string(stat)); err == nil && fields[2] != "Z" {
		ticks, _ := strconv.Atoi(fields[13])
		return ticks
	}
	return -1
}

// busyProcess waits until the command, or a child of it, is well into a solve.
func busyProcess(t *testing.T, command *exec.Cmd) (pid string) {
	t.Helper()
	if runtime.GOOS != "linux" {
		t.Skip("this test watches processes through /proc")
	}
	own := strconv.Itoa(command.Process.Pid)
	await(t, "the solve", func() bool {
		tasks, _ := os.ReadDir("/proc/" + own + "/task")
		family := own
		for _, task := range tasks {
			children, _ := os.ReadFile("/proc/" + own + "/task/" + task.Name() + "/children")
			family += " " + string(children)
		}
		for _, pid = range strings.Fields(family) {
			if busyFor(pid) > 50 {
				return true
			}
		}
		return false
	})
	return pid
}

const hardInstance = "generate random --num-stops 400 --num-students 1200 --output hard.hgr"

func TestASignalStillGivesACheckedResult(t *testing.T) {
	testkit.Slow(t)
	t.Chdir(t.TempDir())
	stopcover(t, hardInstance)
	for solver, signal := range map[string]syscall.Signal{"mip": syscall.SIGINT, "exact": syscall.SIGTERM, "search": syscall.SIGINT} {
		command := start(t, "solve", "hard.hgr", "--time-limit", "0", "--solver", solver, "--output", solver+".json")
		busy := busyProcess(t, command)
		_ = command.Process.Signal(signal)
		status := exitStatus(command.Wait())
		var plan format.Plan
		content, _ := os.ReadFile(solver + ".json")
		if err := json.Unmarshal(content, &plan); err != nil || status != 130 || plan.Status != "feasible" || busyFor(busy) >= 0 {
			t.Errorf("%s: exit status %d, result %q, %v", solver, status, plan.Status, err)
		}
		stopcover(t, "verify hard.hgr --solution "+solver+".json")
	}
}

func TestChildrenDieWithAKilledParent(t *testing.T) {
	testkit.Slow(t)
	t.Chdir(t.TempDir())
	stopcover(t, hardInstance)
	for _, solver := range [][]string{{"--solvers", "mip"}, {"--solvers", "spin", "--external", "spin=trap '' TERM; while :; do :; done"}} {
		command := start(t, append([]string{"bench", "hard.hgr"}, solver...)...)
		child := busyProcess(t, command)
		_ = command.Process.Kill()
		_ = command.Wait()
		await(t, "the child to go", func() bool { return busyFor(child) < 0 })
	}
}

func TestACrashInHiGHSCostsOneRun(t *testing.T) {
	t.Chdir(t.TempDir())
	stopcover(t, hardInstance)
	stopcover(t, "generate uniform --output small.hgr")
	command := start(t, "bench", "hard.hgr", "small.hgr", "--solvers", "mip", "--out", "runs")
	worker, _ := strconv.Atoi(busyProcess(t, command))
	_ = syscall.Kill(worker, syscall.SIGABRT)
	if err, counts := command.Wait(), countsIn(t, "runs"); err != nil || !strings.Contains(counts, ",error,") || !strings.Contains(counts, ",optimal,") {
		t.Errorf("%v\n%s", err, counts)
	}
}
