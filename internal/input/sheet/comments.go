package sheet

import (
	"regexp"
	"slices"
	"strings"
)

var (
	// A digit after the mark makes an id, as in #12, and #N/A or #REF! is a value.
	commentMark = regexp.MustCompile(`^(#+|%+|//+)($|[^\dA-Z]|[A-Z][a-z ])`)
	// psql and Markdown rule off the header, and psql counts the rows.
	decoration = regexp.MustCompile(`^([-+|: ]*---[-+|: ]*|\(\d+ rows?\))$`)
)

func isMarked(line string) bool {
	return line != "" && strings.IndexByte("#%/", line[0]) >= 0 && commentMark.MatchString(line)
}

// withoutComments blanks the comment lines, so that the others keep their
// numbers. A line that starts like a comment is a row if it is as wide as the
// table, and is the header or has no space after the mark. doubtful is the first comment that could be a row, or 0.
func withoutComments(text string, separator rune) (rows string, doubtful int) {
	if !strings.ContainsAny(text, "#%") && !strings.Contains(text, "//") && !strings.Contains(text, "---") {
		return text, 0
	}
	lines := openingLines(text)
	if len(lines) == 0 {
		return text, 0
	}
	width := len(split(lines[len(lines)-1], separator))
	lacksHeader := slices.ContainsFunc(split(lines[0], separator), func(cell string) bool {
		return IsNumber(strings.TrimSpace(cell))
	})
	var kept strings.Builder
	kept.Grow(len(text))
	rest, quoted := text, false
	number := 0
	for line := range strings.Lines(text) {
		number++
		rest = rest[len(line):]
		content := strings.TrimSpace(line)
		isComment := !quoted && content != "" && (content[0] == '(' || strings.Contains(content, "---")) &&
			decoration.MatchString(content)
		if !quoted && isMarked(content) {
			isHeader := lacksHeader && strings.HasPrefix(strings.TrimLeft(rest, "\n"), lines[0])
			isComment = separator == ' ' || len(split(line, separator)) != width ||
				!isHeader && strings.HasPrefix(strings.TrimLeft(content, "#%/"), " ") && !isMarked(lines[0])
		}
		if isComment {
			if cells := split(content, separator); doubtful == 0 && len(cells) == width && width > 1 &&
				slices.ContainsFunc(cells[1:], IsNumber) {
				doubtful = number
			}
			line = "\n"
		}
		quoted = quoted != (strings.Count(line, `"`)%2 == 1)
		kept.WriteString(line)
	}
	return kept.String(), doubtful
}
