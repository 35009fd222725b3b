package prooflog

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"stopcover/internal/solver/kernel"
)

func TestLongProofsComeBackFromTheTemporaryFileInOrder(t *testing.T) {
	log := New(kernel.New(1, []int32{0, 1}, []int32{0}), nil)
	log.memoryLeft = 500
	var text *Text
	want := ""
	for i := range 50 {
		lines := strings.Repeat(fmt.Sprintln("# line", i), i)
		text, want = Join(log.store([]byte(lines)), text), lines+want
	}
	var got strings.Builder
	if err := log.Finish(&got, 1, text); err != nil || log.fileSize == 0 || got.String() != "stopcover-proof 1\ninstance 1 1\nclaim 1\n"+want {
		t.Errorf("%v, with %d bytes in the file:\n%s", err, log.fileSize, &got)
	}
}

func TestAMissingTemporaryFolderIsAnError(t *testing.T) {
	t.Setenv("TMPDIR", filepath.Join(t.TempDir(), "missing"))
	log := New(kernel.New(1, []int32{0, 1}, []int32{0}), nil)
	log.memoryLeft = 0
	if err := log.Finish(io.Discard, 1, log.store(make([]byte, 100))); err == nil {
		t.Error("no error")
	}
}
