package main

import (
	"archive/tar"
	"bytes"
	"cmp"
	"crypto/sha256"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/ulikunitz/xz"

	"stopcover/internal/download"
	"stopcover/internal/input/textfile"
	"stopcover/internal/testkit/outside"
)

func TestFetchingFromALocalServer(t *testing.T) {
	outside.Rows(t)
	files, err := sources()
	if err != nil {
		t.Fatal(err)
	}
	files = slices.DeleteFunc(files, func(f download.File) bool { return strings.HasSuffix(f.Name, archiveEnding) }) // the folder keeps none
	server := httptest.NewServer(http.FileServer(http.Dir(outside.Folder())))
	defer server.Close()
	folder := t.TempDir()
	if err := cmp.Or(fetchAll(download.Downloader{Folder: folder, From: server.URL}, files), deriveCorners(filepath.Join(folder, "boston"))); err != nil {
		t.Fatal(err)
	}
	got, _ := os.ReadFile(filepath.Join(folder, "boston/corners.csv"))
	if want, err := os.ReadFile(filepath.Join(outside.Folder(), "boston/corners.csv")); err != nil || !bytes.Equal(got, bytes.ReplaceAll(want, []byte("\r"), nil)) {
		t.Errorf("the corners differ: %v", err)
	}
}

func TestAnArchiveIsUnpackedOnce(t *testing.T) {
	const instance = "p hs 1 1\n1\n"
	var packed bytes.Buffer
	stream, _ := xz.NewWriter(&packed)
	archive := tar.NewWriter(stream)
	err := archive.WriteHeader(&tar.Header{Name: "a.hgr", Size: int64(len(instance))})
	_, writeErr := archive.Write([]byte(instance))
	if err := cmp.Or(err, writeErr, archive.Close(), stream.Close()); err != nil {
		t.Fatal(err)
	}
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		requests.Add(1)
		_, _ = w.Write(packed.Bytes())
	}))
	defer server.Close()
	files := []download.File{{Name: "a.hgr.tar.xz", Path: "a", SHA256: fmt.Sprintf("%x", sha256.Sum256(packed.Bytes()))}}
	folder := t.TempDir()
	d := download.Downloader{Folder: folder, From: server.URL}
	err = cmp.Or(fetchAll(d, files), fetchAll(d, files))
	if text, readErr := textfile.Read(filepath.Join(folder, "a.hgr.gz")); cmp.Or(err, readErr) != nil || text != instance || requests.Load() != 1 {
		t.Errorf("%q after %d requests: %v, %v", text, requests.Load(), err, readErr)
	}
}

func TestEveryExpectedCountIsOfAFileThatWeGet(t *testing.T) {
	folder := t.TempDir()
	if err := cmp.Or(os.Mkdir(filepath.Join(folder, "boston"), 0o700), os.WriteFile(filepath.Join(folder, "boston/corners.csv"), nil, 0o600)); err != nil {
		t.Fatal(err)
	}
	rows, err := outside.Read(folder)
	if err != nil || len(rows) == 0 {
		t.Fatalf("%d rows: %v", len(rows), err)
	}
	files, _ := sources()
	for _, row := range rows {
		if name, _ := filepath.Rel(folder, cmp.Or(row.Input.File, row.Input.Students)); !slices.ContainsFunc(files, func(f download.File) bool { return f.Name == name }) {
			t.Errorf("%s has no source", name)
		}
	}
}
