package academic

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"stopcover/internal/input/parsed"
	"stopcover/internal/input/sheet"
)

// firstLines splits up to n lines that are not blank into words.
func firstLines(text string, n int) [][]string {
	var lines [][]string
	for line := range strings.Lines(text) {
		if words := strings.Fields(line[:min(len(line), 4096)]); len(words) > 0 && len(lines) < n {
			lines = append(lines, words)
		} else if len(lines) == n {
			break
		}
	}
	return lines
}

// Detect returns the format of text, or "" if it is none of these.
func Detect(text string) string {
	for line := range strings.Lines(text) {
		if words := strings.Fields(line[:min(len(line), 80)]); len(words) >= 2 && words[0] == "p" &&
			(words[1] == "hs" || words[1] == "ds") {
			return map[string]string{"hs": "hgr", "ds": "gr"}[words[1]]
		}
		if !isPACEComment(line) {
			break
		}
	}
	if sbrHeader.MatchString(text[:min(len(text), 200)]) {
		return "sbr"
	}
	lines := firstLines(text, 20)
	if len(lines) == 0 || slices.ContainsFunc(lines[0], func(word string) bool {
		return strings.Trim(word, ".0123456789") != ""
	}) {
		return ""
	}
	// With tabs, rows of one length are a matrix.
	if t := sheet.FromText(text[:min(len(text), 1<<16)], 0); t.Separator == '\t' {
		head := t.Head(2)
		if len(head) < 2 || len(head[0].Cells) == len(head[1].Cells) {
			return ""
		}
	}
	switch {
	case len(lines[0]) == 2:
		return anySetFormat
	case len(lines[0]) == 5 && (len(lines) == 1 || len(lines[1]) == 2):
		return "xpress"
	case len(lines[0]) == 9 && len(lines) > 1 && len(lines[1]) == 2:
		return "sciortino"
	}
	return ""
}

// parseAnySets takes the one format that accounts for every number. If none
// does, the shape of the first lines says whose complaint to pass on.
func parseAnySets(text string) (kind string, s *parsed.Content, err error) {
	lines := firstLines(text, 6)[1:]
	every := func(fits func([]string) bool) bool {
		return len(lines) > 0 && !slices.ContainsFunc(lines, func(words []string) bool { return !fits(words) })
	}
	likely := "scp"
	if every(func(words []string) bool { return len(words) > 2 && words[1] == strconv.Itoa(len(words)-2) }) {
		likely = "rail"
	} else if every(func(words []string) bool { return len(words) == 3 }) {
		likely = "steiner"
	}
	// Only sc counts from 0.
	if slices.ContainsFunc(firstLines(text, 1000)[1:], func(words []string) bool {
		return likely != "rail" && slices.Contains(words[1:], "0")
	}) {
		likely = "sc"
	}
	for _, candidate := range []string{"scp", "rail", "sc", "steiner"} {
		content, parseErr := parsers[candidate](text)
		switch {
		case parseErr == nil && candidate == "sc" && len(content.Sets[0]) == 0:
		case parseErr == nil && kind != "":
			return "", nil, fmt.Errorf("line 1: the file reads both as %s and as %s; choose with --input-format",
				kind, candidate)
		case parseErr == nil:
			kind, s = candidate, content
		case candidate == likely:
			err = fmt.Errorf("%w (read as %s; --input-format overrides that)", parseErr, likely)
		}
	}
	if kind != "" {
		return kind, s, nil
	}
	return "", nil, cmp.Or(
		err,
		errors.New("line 1: the file fits none of scp, rail, sc and steiner; name its format with --input-format"),
	)
}
