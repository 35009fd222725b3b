package bestknown

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestTablesAsPeopleSaveThem(t *testing.T) {
	const clean = "[{a 10.5 9 v.csv} {b 7 0 v.csv}]"
	for text, want := range map[string]string{
		"instance,best_known,lower_bound\na,10.5,9\nb,7,\n":              clean,
		"\ufeffLower bound;Instance;Best known\r\n9;a;10,5\r\n-;b;7\r\n": clean,
		"instance\tbest_known\tsource\na\t3\ta book\n":                   "[{a 3 0 a book}]",
		"name,value\na,3\n":                        "line 1 is \"name,value\"; it needs the columns",
		"My values\n\ninstance,best_known\na,3\n":  "[{a 3 0 v.csv}]",
		"instance,best_known\na,0\n":               "line 2: best_known is 0",
		"instance,best_known\na,\"1,017\"\n":       "no mark between thousands",
		"instance,best_known\n":                    "it has no values",
		"instance,best_known\na,3\na,4\n":          `line 3: "a" is on line 2 too`,
		"instance,best_known\na,-3\n":              `line 2: best_known is "-3"`,
		"instance,best_known\na,many\n":            `line 2: best_known is "many"`,
		"instance,best_known\n,3\n":                "line 2: it names no instance",
		"instance,best_known\na,3\nb,1,234\nc,4\n": "line 3",
		"instance,best_known,lower_bound\na,3,4\n": "line 2: lower_bound is 4",
		"instance,best_known,Best Known\na,3,4\n":  "two columns",
	} {
		path := filepath.Join(t.TempDir(), "v.csv")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		rows, err := Read(path)
		if got := fmt.Sprint(rows, err); !strings.Contains(got, want) {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}
