package collection

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"stopcover/generate"
	"stopcover/internal/download"
	"stopcover/problem"
	"stopcover/problem/format"
)

// A Member is one instance of a collection.
type Member struct {
	Collection   Collection
	Name, Family string
	// File is the name of its source in the cache.
	File           string
	Sets, Elements int
	// Hashes starts with its [problem.Instance.Hash]. One without costs has a second, for costs that are all 1.
	Hashes []string
	// Published is from the literature. Ours is a checked cover and a checked proof of our own.
	Published, Ours Values
}

// Input says how to read a member's file. It is nil if the member is generated.
func (m Member) Input(folder string) *format.Input {
	if m.Collection.Name == streets {
		return nil
	}
	return &format.Input{File: filepath.Join(folder, m.File), UseCosts: m.Collection.hasCosts}
}

// Spec is the recipe of a generated member, whose name is TOWN-HOMES-LIMITm. It is nil for any other.
func (m Member) Spec(folder string) *generate.Spec {
	if m.Collection.Name != streets {
		return nil
	}
	homes, limit, _ := strings.Cut(strings.TrimPrefix(m.Name, m.Family+"-"), "-")
	spec := &generate.Spec{Family: generate.Streets, Streets: filepath.Join(folder, m.File), StreetsEdition: 2, Seed: 1}
	spec.Students, _ = strconv.Atoi(homes) // the table is part of the program
	spec.MaxWalk, _ = format.ParseWalk(limit)
	return spec
}

// Load reads or generates the instance, and refuses one that is not what the collection lists.
func (m Member) Load(folder string) (*problem.Instance, error) {
	if err := m.CheckFile(folder); err != nil {
		return nil, err
	}
	in, err := m.loadUnchecked(folder)
	if err == nil && len(m.Hashes) > 0 && in.Hash() != m.Hashes[0] {
		err = fmt.Errorf("%s has the hash %s, and the collection lists %s", m.Name, in.Hash(), m.Hashes[0])
	}
	return in, err
}

func (m Member) loadUnchecked(folder string) (*problem.Instance, error) {
	if input := m.Input(folder); input != nil {
		in, _, err := format.Load(*input)
		return in, err
	}
	generated, err := generate.New(*m.Spec(folder))
	if err != nil {
		return nil, err
	}
	return generated.Instance, nil
}

// CheckFile refuses a source that has been changed. It is quicker than [Member.Load].
func (m Member) CheckFile(folder string) error {
	files := m.Collection.Files()
	own := files[slices.IndexFunc(files, func(file download.File) bool { return file.Name == m.File })]
	_, err := download.Downloader{Folder: folder}.Has(own)
	return err
}
