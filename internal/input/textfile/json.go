package textfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
)

// UnmarshalJSON is [json.Unmarshal] with errors that name the line.
func UnmarshalJSON[T any](text string, into *T) error {
	data := []byte(text)
	err := json.Unmarshal(data, into)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("line %d: the JSON is damaged or truncated: %w",
			lineAt(data, min(int(syntax.Offset), len(data))), err)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("line %d: the JSON field %q cannot be %s",
			lineAt(data, min(int(mismatch.Offset), len(data))), mismatch.Field, mismatch.Value)
	}
	return err
}

// LooksLikeJSON allows for a comment at the top, so that the error is about that.
func LooksLikeJSON(text string) bool {
	text = strings.TrimSpace(text)
	if strings.HasPrefix(text, "//") {
		_, text, _ = strings.Cut(text, "\n")
	}
	// A GUID in braces may start a table.
	rest, brace := strings.CutPrefix(strings.TrimSpace(text), "{")
	rest = strings.TrimSpace(rest)
	return brace && (rest == "" || rest[0] == '"' || rest[0] == '}')
}
