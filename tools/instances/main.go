// Command instances downloads the public instances that the study, the speed tables and some tests
// read. "make instances" runs it.
package main

import (
	"cmp"
	"crypto/sha256"
	_ "embed"
	"encoding/csv"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"log"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"
)

//go:embed sources.csv
var sourcesText string

type source struct{ file, repository, commit, path, sha256 string }

const upstream = "https://raw.githubusercontent.com/{repository}/{commit}/{path}"

func main() {
	log.SetFlags(0)
	folder := flag.String("folder", "instances", "where the files go")
	address := flag.String("url", upstream, "where they come from; {file} is a file's name in the folder")
	flag.Parse()
	sources, err := readSources(sourcesText)
	if err == nil {
		err = fetchAll(sources, *address, *folder)
	}
	if err == nil {
		err = deriveCorners(filepath.Join(*folder, "boston"))
	}
	if err != nil {
		log.Fatal(err)
	}
	log.Printf("%s has all %d files", *folder, len(sources))
}

func readSources(text string) (sources []source, err error) {
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	for i := 1; i < len(rows); i++ {
		sources = append(sources, source{rows[i][0], rows[i][1], rows[i][2], rows[i][3], rows[i][4]})
	}
	return sources, err
}

// fetchAll goes on after a wrong file, so that one run names them all.
func fetchAll(sources []source, address, folder string) error {
	var errs []error
	for _, s := range sources {
		from := strings.NewReplacer("{repository}", s.repository, "{commit}",
			s.commit, "{path}", s.path, "{file}", s.file).Replace(address)
		get := fetch
		if strings.HasSuffix(s.file, archiveEnding) {
			get = fetchArchive
		}
		err := get(from, filepath.Join(folder, s.file), s.sha256)
		errs = append(errs, err)
		if errors.As(err, new(*url.Error)) {
			return fmt.Errorf("%w\nthe same command goes on from here", errors.Join(errs...))
		}
	}
	return errors.Join(errs...)
}

func checksum(path string) (string, error) {
	data, err := os.ReadFile(path)
	return fmt.Sprintf("%x", sha256.Sum256(data)), err
}

// fetch gives a file its name only once its checksum is right.
func fetch(from, path, want string) error {
	if got, err := checksum(path); err == nil && got != want {
		return fmt.Errorf("%s has the SHA-256 %s, not %s; move it away to get the right file", path, got, want)
	} else if !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	partial := path + ".part"
	if err := download(from, partial); err != nil {
		return err
	}
	if got, err := checksum(partial); err != nil || got != want {
		return errors.Join(fmt.Errorf("%s is refused: it has the SHA-256 %s, not %s", from, got, want),
			err, os.Remove(partial))
	}
	return os.Rename(partial, path)
}

// download adds to what the file has already, if the server can start in the middle.
func download(from, path string) error {
	request, err := http.NewRequest(http.MethodGet, from, nil)
	if err := cmp.Or(err, os.MkdirAll(filepath.Dir(path), 0o777)); err != nil {
		return err
	}
	if info, err := os.Stat(path); err == nil {
		request.Header.Set("Range", fmt.Sprintf("bytes=%d-", info.Size()))
	}
	response, err := (&http.Client{Timeout: 10 * time.Minute}).Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	mode, usable := map[int]int{http.StatusOK: os.O_TRUNC, http.StatusPartialContent: os.O_APPEND}[response.StatusCode]
	switch {
	case response.StatusCode == http.StatusRequestedRangeNotSatisfiable:
		return nil // nothing is missing
	case !usable:
		return fmt.Errorf("%s: %s", from, response.Status)
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|mode, 0o666)
	if err != nil {
		return err
	}
	_, err = io.Copy(file, response.Body)
	if err = errors.Join(err, file.Close()); err != nil {
		return fmt.Errorf("%s: %w; the same command goes on from here", from, err)
	}
	return nil
}
