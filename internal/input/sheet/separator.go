package sheet

import (
	"slices"
	"strings"
)

// separators are in order of preference: a comma may be a decimal mark.
const separators = "\t;,|"

// openingLines returns the first lines that are not blank. Those that look like
// comments count only if there are hardly any others.
func openingLines(text string) []string {
	const most = 60
	var plain, all []string
	for start, quoted, i := 0, false, 0; i <= len(text) && len(plain) < most && len(all) < 20*most; i++ {
		switch {
		case i == len(text) || text[i] == '\n' && !quoted:
			line := strings.TrimSpace(text[start:i])
			if line != "" {
				all = append(all, text[start:i])
			}
			if line != "" && !isMarked(line) {
				plain = append(plain, text[start:i])
			}
			start = i + 1
		case text[i] == '"' && !isMarked(text[start:i+1]):
			quoted = !quoted
		}
	}
	if len(plain) == 0 || len(plain) == 1 && len(all) > 2 && plain[0] == all[0] {
		return all
	}
	return plain
}

// split is a rough form of reading a line, which leaves the quotation marks in.
func split(line string, separator rune) []string {
	if separator == ' ' {
		return strings.Fields(line)
	}
	var cells []string
	start, quoted := 0, false
	for i, r := range line {
		quoted = quoted != (r == '"')
		if r == separator && !quoted {
			cells = append(cells, line[start:i])
			start = i + 1
		}
	}
	return append(cells, line[start:])
}

// evidence is what the opening lines say for one separator.
type evidence struct {
	// score counts the lines that have it. A title may have another, so the first count less.
	score int
	// numbers counts the cells that it makes numbers of.
	numbers int
	// first is the first line that has it, and steady is true if all from there have as many.
	first  int
	steady bool
}

func weigh(lines []string, separator rune) evidence {
	e := evidence{first: -1, steady: true}
	width := 0
	for i, line := range lines {
		cells := split(line, separator)
		if len(cells) > 1 {
			e.score += min(i+1, 4)
			if e.first < 0 {
				e.first, width = i, len(cells)
			}
			for _, cell := range cells[:min(len(cells), 20)] {
				if IsNumber(strings.TrimSpace(cell)) {
					e.numbers++
				}
			}
		}
		e.steady = e.steady && (e.first < 0 || len(cells) == width)
	}
	return e
}

func sniffSeparator(text string) rune {
	lines := openingLines(text)
	var all [len(separators)]evidence
	for k, separator := range separators {
		all[k] = weigh(lines, separator)
	}
	best := strings.IndexByte(separators, ',')
	for k, e := range slices.Backward(all[:]) {
		// Within a fifth is as good: a title with a comma must not outvote semicolons.
		if k < best && e.score > 0 && 5*e.score >= 4*all[best].score || e.score > all[best].score {
			best = k
		}
	}
	// A separator that the header agrees with beats one that only stands in text, as in Mon;Tue.
	for k, e := range all {
		if e.steady && e.first >= 0 && e.first <= all[best].first && e.numbers > all[best].numbers {
			best = k
		}
	}
	// Spaces, as numpy writes a matrix, perhaps under a title with a comma.
	if spaces := weigh(lines, ' '); all[best].score == 0 ||
		all[best].numbers == 0 && all[best].score <= 3 && spaces.numbers >= 2*len(lines) {
		return ' '
	}
	return rune(separators[best])
}
