package download

import (
	"context"
	"crypto/sha256"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"
)

const content = "0123456789abcdefghij"

var pinned = File{Name: "set/a.txt", Path: "deep/b.txt", SHA256: fmt.Sprintf("%x", sha256.Sum256([]byte(content)))}

type answer = func(http.ResponseWriter, *http.Request)

func whole(w http.ResponseWriter, r *http.Request) {
	http.ServeContent(w, r, "", time.Time{}, strings.NewReader(content))
}

func half(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Length", strconv.Itoa(len(content)))
	fmt.Fprint(w, content[:10])
}

func text(body string) answer {
	return func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, body) }
}
func status(code int) answer {
	return func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(code) }
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func filesIn(folder string) string {
	entries, _ := os.ReadDir(filepath.Join(folder, "set"))
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return strings.Join(names, " ")
}

func TestFromAServer(t *testing.T) {
	for name, c := range map[string]struct {
		partial string
		// The last answer is repeated.
		answers                  []answer
		requests, problem, files string
	}{
		"plain":              {"", []answer{whole}, "/deep/b.txt", "", "a.txt"},
		"broken and resumed": {"", []answer{half, whole}, "/deep/b.txt /deep/b.txt@bytes=10-", "", "a.txt"},
		"no ranges":          {"012", []answer{text(content)}, "/deep/b.txt@bytes=3-", "", "a.txt"},
		"complete already":   {content, []answer{whole}, "/deep/b.txt@bytes=20-", "", "a.txt"},
		"a wrong beginning":  {"xyz", []answer{whole}, "/deep/b.txt@bytes=3- /deep/b.txt", "", "a.txt"},
		"busy":               {"", []answer{status(503), status(429), whole}, "/deep/b.txt /deep/b.txt /deep/b.txt", "", "a.txt"},
		"our layout":         {"", []answer{status(404), whole}, "/deep/b.txt /set/a.txt", "", "a.txt"},
		"absent":             {"", []answer{status(404)}, "/deep/b.txt /set/a.txt /b.txt /a.txt", "deep/b.txt: file does not exist", ""},
		"forbidden":          {"", []answer{status(403)}, "/deep/b.txt", "403", ""},
		"something else":     {"", []answer{text("a login page")}, "/deep/b.txt", "is refused: it has the SHA-256", ""},
		"down for good":      {"", []answer{half, status(500)}, "/deep/b.txt" + strings.Repeat(" /deep/b.txt@bytes=10-", 3), "goes on from here", ".a.txt.part"},
	} {
		t.Run(name, func(t *testing.T) {
			var requests []string
			server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				requests = append(requests, strings.TrimSuffix(r.URL.Path+"@"+r.Header.Get("Range"), "@"))
				c.answers[min(len(requests), len(c.answers))-1](w, r)
			}))
			d := Downloader{Folder: t.TempDir(), From: server.URL + "/", Pause: time.Microsecond}
			if c.partial != "" {
				write(t, filepath.Join(d.Folder, "set/.a.txt.part"), c.partial)
			}
			_, err := d.Get(context.Background(), []File{pinned})
			server.Close()
			if (err == nil) != (c.problem == "") || !strings.Contains(fmt.Sprint(err), c.problem) {
				t.Errorf("got the error %v, want %q", err, c.problem)
			}
			if got := strings.Join(requests, " "); got != c.requests || filesIn(d.Folder) != c.files {
				t.Errorf("asked for %q, and left %q", got, filesIn(d.Folder))
			}
			if got, _ := os.ReadFile(filepath.Join(d.Folder, pinned.Name)); err == nil && string(got) != content {
				t.Errorf("the file has %q", got)
			}
		})
	}
}

func TestFromAFolder(t *testing.T) {
	d := Downloader{Folder: t.TempDir(), From: t.TempDir()}
	write(t, filepath.Join(d.From, pinned.Path), content)
	absent := File{Name: "set/c.txt", Path: "deep/c.txt"}
	for _, want := range []int{1, 0} {
		fetched, err := d.Get(context.Background(), []File{absent, pinned})
		if fetched != want || err == nil || !strings.Contains(err.Error(), "deep/c.txt") || filesIn(d.Folder) != "a.txt" {
			t.Fatalf("fetched %d, want %d; %v; left %s", fetched, want, err, filesIn(d.Folder))
		}
	}
	write(t, filepath.Join(d.Folder, pinned.Name), "edited")
	if _, err := d.Get(context.Background(), []File{pinned}); err == nil || !strings.Contains(err.Error(), "move it away") {
		t.Errorf("an edited file gave %v", err)
	}
}

func TestTheUsualAddressIsPinnedToACommit(t *testing.T) {
	got := Downloader{}.addresses(File{Repository: "owner/name", Commit: "abc", Path: "x/y"})
	if len(got) != 1 || got[0] != "https://raw.githubusercontent.com/owner/name/abc/x/y" {
		t.Error(got)
	}
}
