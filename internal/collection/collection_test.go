package collection

import (
	"crypto/sha256"
	"fmt"
	"strings"
	"testing"

	"stopcover/internal/testkit/outside"
	"stopcover/problem/format"
)

func TestTheTableIsWholeAndConsistent(t *testing.T) {
	var text strings.Builder
	if err := WriteTable(&text, members()); err != nil || text.String() != membersText {
		t.Fatalf("members.csv does not come back as it was: %v", err)
	}
	sizes := map[string][2]int{"orlib": {68, 68}, "orlib-unicost": {83, 83}, "steiner": {9, 9}, "pace-exact": {100, 100}, "streets": {60, 6}}
	for _, c := range All {
		if got := [2]int{len(c.Members()), len(c.Files())}; got != sizes[c.Name] {
			t.Errorf("%s has %v instances and files", c.Name, got)
		}
	}
	for _, m := range members() {
		best, bound := m.Known()
		if best.Best == 0 || bound.Bound > best.Best {
			t.Errorf("%s lies from %v to %v", m.Name, bound.Bound, best.Best)
		}
		if found, _ := WithHash(m.Hashes[0]); found.Published != m.Published {
			t.Errorf("%s has the hash of %s", m.Name, found.Name)
		}
	}
}

func TestTheStreetsNeverChange(t *testing.T) {
	c, _ := Named(streets)
	digest := sha256.New()
	for _, m := range c.Members() {
		fmt.Fprintln(digest, m.Name, m.Hashes[0])
	}
	if got := fmt.Sprintf("%.8x", digest.Sum(nil)); got != "7a1aa02b2d7dc2be" {
		t.Errorf("version 1 of streets now has the digest %s; a new version needs a new name", got)
	}
}

func TestOurValuesCountOnlyWhereTheyAreBetter(t *testing.T) {
	m := Member{Published: Values{Best: 10, Bound: 7, Source: "a book"}, Ours: Values{Best: 10, Bound: 8, Source: OurSource}}
	if best, bound := m.Known(); best != (Values{Best: 10, Source: "a book"}) || bound != (Values{Bound: 8, Source: OurSource}) || !m.IsOpen() {
		t.Errorf("got %v and %v", best, bound)
	}
}

func TestMembersAreWhatTheirRecipesGive(t *testing.T) {
	outside.Rows(t)
	for _, m := range members() {
		if !strings.Contains(" scp41 scp41-unicost data.27 exact_001 harrisburg-500-400m ", " "+m.Name+" ") {
			continue
		}
		in, err := m.Load(outside.Folder())
		if err != nil {
			t.Fatal(err)
		}
		// An export is known by its content too.
		folder := t.TempDir()
		row, err := m.export(outside.Folder(), folder)
		if err != nil {
			t.Fatal(err)
		}
		again, _, err := format.Load(format.Input{File: folder + "/" + row[1], UseCosts: in.Terms().Costs != nil})
		if err != nil {
			t.Fatal(err)
		}
		if found, _ := Find(again); found.Name != m.Name {
			t.Errorf("the export of %s is taken for %q", m.Name, found.Name)
		}
		m.Hashes = []string{"another"}
		if _, err := m.Load(outside.Folder()); err == nil {
			t.Errorf("%s is taken with a wrong hash", m.Name)
		}
	}
}
