// Package escape keeps users' text as text in the languages that we write.
// HTML is left to html/template.
package escape

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

const formulaStarts = "=+-@\t\r"

// Cell keeps a spreadsheet from running a CSV cell as a formula.
func Cell(text string) string {
	if text == "" || !strings.Contains(formulaStarts, text[:1]) {
		return text
	}
	if _, err := strconv.ParseFloat(text, 64); err == nil && strings.Trim(text, "-.0123456789") == "" {
		return text
	}
	return "'" + text
}

// Uncell undoes [Cell], so that our own CSV files read back with their ids.
func Uncell(text string) string {
	if len(text) > 1 && text[0] == '\'' && Cell(text[1:]) == text {
		return text[1:]
	}
	return text
}

// Terminal spells out control characters, which could redraw the screen or
// break a table's rows.
func Terminal(text string) string {
	if !strings.ContainsFunc(text, unicode.IsControl) {
		return text
	}
	quoted := strconv.Quote(text)
	return quoted[1 : len(quoted)-1]
}

// Shell quotes a word for sh.
func Shell(word string) string {
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

// Word is [Shell] for people to read: a word that needs no quotes gets none.
func Word(word string) string {
	needsQuotes := func(r rune) bool {
		return r > unicode.MaxASCII ||
			!unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("-_./=,:+@%", r)
	}
	if word == "" || strings.ContainsFunc(word, needsQuotes) {
		return Shell(word)
	}
	return word
}

var glob = strings.NewReplacer(`\`, `\\`, "*", `\*`, "?", `\?`, "[", `\[`)

// Glob returns the pattern that matches only the path.
func Glob(path string) string { return glob.Replace(path) }

var markdown = strings.NewReplacer(`\`, `\\`, "|", `\|`, "*", `\*`, "_", `\_`, "`", "\\`", "[", `\[`, "]", `\]`,
	"<", "&lt;", ">", "&gt;", "&", "&amp;", "#", `\#`, "~", `\~`, "$", `\$`)

// Markdown escapes text for a paragraph or a table cell.
func Markdown(text string) string { return markdown.Replace(Terminal(text)) }

var latexSymbols = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'~': `\textasciitilde{}`, '^': `\textasciicircum{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'[': `{[}`, ']': `{]}`, '*': `{*}`, '"': `{''}`, '`': "{`}", '-': `{-}`,
	'ł': `\l{}`, 'Ł': `\L{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`,
	'µ': `\textmu{}`, '–': `--`, '≥': `$\geq$`, '≤': `$\leq$`, '†': `$^\dagger$`, '‡': `$^\ddagger$`,
}

var latexAccents = map[rune]string{
	0x300: "`", 0x301: "'", 0x302: "^", 0x303: "~", 0x304: "=", 0x306: "u", 0x307: ".", 0x308: `"`,
	0x30a: "r", 0x30b: "H", 0x30c: "v", 0x327: "c", 0x328: "k",
}

// LaTeX escapes text for pdflatex with T1 fonts. A character that those fonts
// lack appears as its code point.
func LaTeX(text string) string {
	var out strings.Builder
	for _, r := range Terminal(text) {
		parts := []rune(norm.NFD.String(string(r)))
		switch {
		case latexSymbols[r] != "":
			out.WriteString(latexSymbols[r])
		case r <= unicode.MaxASCII:
			out.WriteRune(r)
		case len(parts) == 2 && parts[0] <= unicode.MaxASCII && unicode.IsLetter(parts[0]) &&
			latexAccents[parts[1]] != "":
			fmt.Fprintf(&out, `\%s{%c}`, latexAccents[parts[1]], parts[0])
		default:
			fmt.Fprintf(&out, "(%U)", r)
		}
	}
	return out.String()
}
