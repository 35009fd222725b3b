package sourcegraph

import (
	"slices"
	"testing"
	"testing/fstest"
)

func TestFilesFollowNamesAndImports(t *testing.T) {
	files := fstest.MapFS{}
	for path, text := range map[string]string{
		"a/one.go":       `package a; import "m/whole"; type One struct{}; func (One) Run() { helper(); whole.F() }`,
		"a/two.go":       `package a; type Two struct{}; func (Two) Run() {}`,
		"a/helper.go":    `package a; func helper() { shared{}.step() }`,
		"a/shared.go":    `package a; type shared struct{}`,
		"a/step.go":      `package a; func (shared) step() {}`,
		"a/one_test.go":  `package a; func helper() {}`,
		"b/user.go":      `package b; import ("fmt"; "m/a"); var User = a.Two{}; var helper = fmt.Sprint`,
		"whole/f.go":     `package whole; import "m/deep"`,
		"whole/vector.s": ``,
		"deep/deep.go":   `package deep`,
	} {
		files[path] = &fstest.MapFile{Data: []byte(text)}
	}
	m := Module{Path: "m", Files: files, ByFile: []string{"a", "b"}}
	want := []string{"a/helper.go", "a/one.go", "a/shared.go", "a/step.go", "deep/deep.go", "whole/f.go", "whole/vector.s"}
	if got := m.FilesOf("a", "One"); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
	if got := m.FilesOf("b", "User"); !slices.Equal(got, []string{"a/two.go", "b/user.go"}) {
		t.Errorf("got %v", got)
	}
}
