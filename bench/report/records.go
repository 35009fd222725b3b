package report

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"

	"stopcover/bench/internal/study"
	"stopcover/internal/output/number"
	"stopcover/internal/output/planfile"
	"stopcover/internal/output/safefile"
	"stopcover/internal/verify"
)

// NewRecords has a sentence for each instance on which a checked cover beats the best known value.
func (r *Report) NewRecords() (announcements []string) {
	for _, record := range r.study.NewRecords {
		announcements = append(announcements, record.String())
	}
	return announcements
}

// SaveNewRecords writes those covers into a folder as PACE solutions, which "stopcover verify" reads.
func (r *Report) SaveNewRecords(folder string) (paths []string, err error) {
	for _, record := range r.study.NewRecords {
		path, err := saveRecord(record, folder)
		if err != nil {
			return paths, fmt.Errorf("cannot save the new record on %s: %w", record.In.Name, err)
		}
		paths = append(paths, path)
	}
	return paths, nil
}

var unsafeInName = regexp.MustCompile(`[^\pL\pN.=-]+`)

func saveRecord(record study.NewRecord, folder string) (string, error) {
	in, err := record.In.Source.Load()
	if err != nil {
		return "", err
	}
	stops := verify.StopsNamed(in, record.Run.Stops)
	if _, err := in.AssignNearest(stops); err != nil {
		return "", err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return "", err
	}
	name := unsafeInName.ReplaceAllString(record.In.Name, "_")
	path := filepath.Join(folder, fmt.Sprintf("record-%s-%s.sol", name, number.Exact(study.ScoreOf(record.Run))))
	return path, safefile.Write(path, func(w io.Writer) error { return planfile.WritePACE(w, stops) })
}
