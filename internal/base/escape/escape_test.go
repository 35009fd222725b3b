package escape_test

import (
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"stopcover/internal/base/escape"
)

func assertEscapes(t *testing.T, escaped func(string) string, wants map[string]string) {
	t.Helper()
	for text, want := range wants {
		if got := escaped(text); got != want {
			t.Errorf("%q becomes %q, want %q", text, got, want)
		}
	}
}

func TestCellQuotesFormulasButNotNumbersAndCanBeUndone(t *testing.T) {
	wants := map[string]string{
		"":          "",
		"Oak":       "Oak",
		"-1.5":      "-1.5",
		"'t Hoekje": "'t Hoekje",
		"=A1":       "'=A1",
		"+44":       "'+44",
		"-1-1":      "'-1-1",
		"-Inf":      "'-Inf",
		"@home":     "'@home",
		"\tx":       "'\tx",
		"\rx":       "'\rx",
	}
	assertEscapes(t, escape.Cell, wants)
	for text, cell := range wants {
		if got := escape.Uncell(cell); got != text {
			t.Errorf("%q reads back as %q, want %q", cell, got, text)
		}
	}
}

func TestTerminalSpellsOutControlCharacters(t *testing.T) {
	assertEscapes(t, escape.Terminal, map[string]string{`Łódź "a"`: `Łódź "a"`, "a\nb": `a\nb`, "\x1b[1m": `\x1b[1m`})
}

func TestTheShellReadsQuotedWordsBack(t *testing.T) {
	words := []string{"", "plain", "two words", "it's", `"a"`, "$unset", "*", `back\slash`, "~", "#", "é", "a\nb"}
	for _, quote := range []func(string) string{escape.Shell, escape.Word} {
		command := "printf '%s|'"
		for _, word := range words {
			command += " " + quote(word)
		}
		printed, err := exec.Command("sh", "-c", command).Output()
		got := strings.Split(strings.TrimSuffix(string(printed), "|"), "|")
		if err != nil || !slices.Equal(got, words) {
			t.Errorf("%s printed %q: %v", command, got, err)
		}
	}
	assertEscapes(t, escape.Word, map[string]string{"--out=runs/a_1.csv": "--out=runs/a_1.csv"})
}

func TestAGlobMatchesOnlyItsPath(t *testing.T) {
	paths := []string{"ab", "a*", "a?", "a[b]", `a\b`}
	for _, path := range paths {
		for _, other := range paths {
			if matches, err := filepath.Match(escape.Glob(path), other); err != nil || matches != (path == other) {
				t.Errorf("the pattern for %q against %q: %v, %v", path, other, matches, err)
			}
		}
	}
}

func TestMarkdownKeepsMarkupAsText(t *testing.T) {
	assertEscapes(t, escape.Markdown, map[string]string{
		"a|b":       `a\|b`,
		"*a* _b_":   `\*a\* \_b\_`,
		"[a] `b`":   "\\[a\\] \\`b\\`",
		"<b>&":      "&lt;b&gt;&amp;",
		"# ~a~ $b$": `\# \~a\~ \$b\$`,
		"a\nb":      `a\\nb`,
	})
}

func TestLaTeXSpellsSymbolsAccentsAndWhatTheFontsLack(t *testing.T) {
	assertEscapes(t, escape.LaTeX, map[string]string{
		"5% & $1_a#": `5\% \& \$1\_a\#`,
		`\bf{a}`:     `\textbackslash{}bf\{a\}`,
		"a--b":       "a{-}{-}b",
		"Łódź":       `\L{}\'{o}d\'{z}`,
		"çü":         `\c{c}\"{u}`,
		"й駅":         "(U+0439)(U+99C5)",
	})
}
