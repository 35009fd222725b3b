package external

import (
	"regexp"
	"slices"
	"strings"

	"stopcover/internal/base/escape"
	"stopcover/problem"
)

// placeholder also matches the shell's own ${name}, so that it can be left alone.
var placeholder = regexp.MustCompile(`\$?\{([A-Za-z_]\w*)\}`)

// These are filled in for every run.
const filePlaceholder, seedPlaceholder, timeLimitPlaceholder = "file", "seed", "time_limit"

// namesIn returns the placeholders of a command, each once.
func namesIn(command string) (names []string) {
	for _, match := range placeholder.FindAllStringSubmatch(command, -1) {
		if match[0][0] != '$' && !slices.Contains(names, match[1]) {
			names = append(names, match[1])
		}
	}
	return names
}

// Parameters implements [problem.Tunable]. One that is given no value stays as typed, as in awk '{print}'.
func (p Program) Parameters() (parameters []problem.Parameter) {
	for _, name := range namesIn(p.Command) {
		if name != filePlaceholder && name != seedPlaceholder && name != timeLimitPlaceholder {
			parameters = append(parameters, problem.Parameter{Name: name, Kind: problem.Text})
		}
	}
	return parameters
}

// filledIn replaces the placeholders that have values. A value stays text, whatever quotes its placeholder is in.
func filledIn(command string, values map[string]string) string {
	var filled strings.Builder
	done := 0
	for _, at := range placeholder.FindAllStringSubmatchIndex(command, -1) {
		value, hasValue := values[command[at[2]:at[3]]]
		if !hasValue || command[at[0]] == '$' {
			continue
		}
		// The quotes are closed for the value, and opened again after it.
		quote := openQuote(command[:at[0]])
		filled.WriteString(command[done:at[0]] + quote + escape.Word(value) + quote)
		done = at[1]
	}
	return filled.String() + command[done:]
}

// openQuote returns the quotation mark that is open at the end of some shell code, or "". Within $(
// ), quotes start afresh.
func openQuote(code string) string {
	quote := ""
	var outer []string
	for i := 0; i < len(code); i++ {
		switch mark := code[i : i+1]; {
		case mark == quote:
			quote = ""
		case quote == "'":
		case mark == `\`:
			i++
		case strings.HasPrefix(code[i:], "$("):
			outer = append(outer, quote)
			quote = ""
			i++
		case quote != "":
		case mark == "'" || mark == `"`:
			quote = mark
		case mark == "(":
			outer = append(outer, "")
		case mark == ")" && len(outer) > 0:
			quote = outer[len(outer)-1]
			outer = outer[:len(outer)-1]
		}
	}
	return quote
}
