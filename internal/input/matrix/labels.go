package matrix

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"stopcover/internal/input/column"
	"stopcover/internal/input/request"
	"stopcover/internal/input/sheet"
	"stopcover/internal/input/words"
)

// labels says whether a matrix's rows, and its columns, have labels.
type labels struct{ rows, columns bool }

func (l labels) String() string {
	return map[labels]string{
		{}:              "without labels",
		{rows: true}:    "with row labels",
		{columns: true}: "with column labels",
		{true, true}:    "with labels",
	}[l]
}

// isText is true of a cell that cannot be meant as a distance, or as reach.
func isText(cell string) bool { return column.IsText(cell) && !isTruthValue(cell) }

func isTruthValue(cell string) bool {
	return strings.EqualFold(cell, "true") || strings.EqualFold(cell, "false")
}

func all(cells []string, test func(string) bool) bool {
	return len(cells) > 0 && !slices.ContainsFunc(cells, func(cell string) bool { return !test(cell) })
}

// couldBeIDs reports whether cells are all present and all different.
func couldBeIDs(cells []string) bool {
	return len(cells) > 0 && !slices.ContainsFunc(cells, column.IsAbsent) && distinct(cells) == len(cells)
}

func distinct(cells []string) int { return len(slices.Compact(slices.Sorted(slices.Values(cells)))) }

// looksNumbered reports whether cells count up by one, or have padding zeros.
func looksNumbered(cells []string) bool {
	if slices.ContainsFunc(cells, func(cell string) bool {
		return len(cell) > 1 && cell[0] == '0' && cell[1]-'0' < 10
	}) {
		return true
	}
	for i, cell := range cells {
		if first, _ := strconv.Atoi(cells[0]); cell != strconv.Itoa(first+i) {
			return false
		}
	}
	return len(cells) > 1
}

// otherCorner matches, as [sheet.Key] spells them, what programs write over a column of labels.
var otherCorner = regexp.MustCompile(`^((row|input)(id|name|number|label)s?|from|origin|unnamed0)$`)

func isCornerName(cell string) bool {
	return strings.ContainsAny(cell, `/\`) && isText(cell) || otherCorner.MatchString(sheet.Key(cell)) ||
		words.Heads(cell, words.Stop) || words.Heads(cell, words.Student) || words.Is(cell, words.ID) ||
		words.Is(cell, words.Distance)
}

func hasCornerWord(cell string) bool {
	return slices.ContainsFunc([]words.Meaning{
		words.Stop,
		words.Student,
		words.Distance,
		words.ID,
	}, func(m words.Meaning) bool {
		return words.Has(cell, m)
	})
}

// numbered returns a test for labels such as "stop 3".
func numbered(meaning words.Meaning) func(string) bool {
	return func(label string) bool {
		word, _, spaced := strings.Cut(strings.ReplaceAll(label, "_", " "), " ")
		return words.Stem(label) != label && words.Is(words.Stem(label), meaning) || spaced && words.Is(word, meaning)
	}
}

// mayBeNumberedLabels reports whether a 0 in the corner may be a filler between labels that are numbers.
func (g grid) mayBeNumberedLabels(top, left []string) bool {
	const fewestLabels, smallestOdd = 6, 20
	isWhole := func(cell string) bool { return cell != "" && words.Stem(cell) == "" }
	if g.rows[0].Cell(0) != "0" || len(top)+len(left) < fewestLabels || !couldBeIDs(top) || !couldBeIDs(left) ||
		!all(slices.Concat(top, left), isWhole) ||
		looksNumbered(top) || looksNumbered(left) || slices.Equal(top, left) && g.rows[1].Cell(1) == "0" {
		return false
	}
	isSmall := func(cell string) bool { value, err := strconv.Atoi(cell); return err == nil && value < smallestOdd }
	return ascends(top) && ascends(left) || !slices.ContainsFunc(g.rows[1:], func(row sheet.Row) bool {
		return slices.ContainsFunc(row.Cells[1:], isSmall)
	})
}

func ascends(numbers []string) bool {
	return slices.IsSortedFunc(numbers, func(a, b string) int { return cmp.Or(len(a)-len(b), cmp.Compare(a, b)) })
}

// mayHead reports whether the corner may head a side of numeric ids, rather
// than be the first of the other side's labels. body samples the distances.
func mayHead(corner string, names, numbers, body []string) bool {
	if !couldBeIDs(numbers) || sameStem(corner, names[0]) {
		return false
	}
	isWhole := func(cell string) bool { _, err := strconv.Atoi(cell); return err == nil }
	fractions := len(slices.DeleteFunc(slices.Clone(body), func(cell string) bool {
		return isWhole(cell) || column.IsAbsent(cell)
	}))
	return looksNumbered(numbers) ||
		len(names) > 1 && sameStem(names[0], names[1]) ||
		hasCornerWord(corner) && !slices.ContainsFunc(names, hasCornerWord) ||
		all(numbers, isWhole) &&
			(ascends(numbers) && len(numbers) >= 4 || len(numbers) >= 3 && 4*fractions > 3*len(body))
}

// findLabels decides from the corner, the first row and the first column. Numbers
// can be labels, so some tables are ambiguous, and those are refused.
func (g grid) findLabels(input request.Input) (labels, error) {
	if choice := input.Labels; choice != "" {
		return labels{rows: choice == "rows" || choice == "both", columns: choice == "columns" || choice == "both"}, nil
	}
	corner := g.rows[0].Cell(0)
	var top, left, body []string
	for k := 1; k < g.width; k++ {
		top = append(top, g.rows[0].Cell(k))
	}
	for _, row := range g.rows[1:] {
		left = append(left, row.Cell(0))
		body = append(body, row.Cell(1), row.Cell(g.width-1))
	}
	both := labels{true, true}
	ambiguous := func(what string) (labels, error) {
		otherwise := map[string]string{"row": "rows", "column": "columns", "row and column": "none"}[what]
		return labels{}, fmt.Errorf("line %d: the first %s may hold labels or distances; "+
			"pass --labels both for labels, or --labels %s for distances", g.rows[0].Line, what, otherwise)
	}
	switch {
	case !input.Transpose && words.Heads(corner, words.Student):
		return both, fmt.Errorf("line %d: the first column is headed %q, but rows are read as stops; "+
			"pass --transpose, or --labels both if they are stops", g.rows[0].Line, corner)
	case !input.Transpose && (len(left) > 0 && all(left, numbered(words.Student)) || all(top, numbered(words.Stop))):
		return both, fmt.Errorf("line %d: the labels say that rows are students, but they are read as stops; "+
			"pass --transpose, or say with --labels which sides have labels", g.rows[0].Line)
	case isCornerName(corner):
		return both, nil
	case g.mayBeNumberedLabels(top, left):
		return ambiguous("row and column")
	case corner == "":
		switch {
		case all(top, isText) || all(left, isText),
			couldBeIDs(top) && couldBeIDs(left) && looksNumbered(top) && looksNumbered(left):
			return both, nil
		case couldBeIDs(top) && couldBeIDs(left):
			return ambiguous("row and column")
		}
	case isText(corner):
		switch topText, leftText := all(top, isText), all(left, isText); {
		case topText && leftText, !topText && !leftText && looksNumbered(top) && looksNumbered(left):
			return both, nil
		case topText && mayHead(corner, top, left, body):
			return ambiguous("column")
		case leftText && mayHead(corner, left, top, body):
			return ambiguous("row")
		default:
			return labels{rows: leftText || len(left) == 0 && !topText, columns: topText}, nil
		}
	}
	return labels{}, nil
}

// sameStem reports whether two labels differ only in a trailing number.
func sameStem(a, b string) bool {
	return words.Stem(a) == words.Stem(b)
}

// flag returns the value of --labels that says the same.
func (l labels) flag() string {
	return map[labels]string{{}: "none", {rows: true}: "rows", {columns: true}: "columns", {true, true}: "both"}[l]
}
