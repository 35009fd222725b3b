// Command instances downloads the public instances that the study, the speed tables and some tests
// read. "make instances" runs it.
package main

import (
	"context"
	_ "embed"
	"errors"
	"flag"
	"log"
	"path/filepath"
	"slices"

	"stopcover/internal/collection"
	"stopcover/internal/download"
)

// sourcesText has the files that are needed besides two whole collections.
//
//go:embed sources.csv
var sourcesText string

func main() {
	log.SetFlags(0)
	var d download.Downloader
	flag.StringVar(&d.Folder, "folder", "instances", "where the files go")
	flag.StringVar(&d.From, "from", "", "a folder or URL with a copy of that folder")
	flag.Parse()
	files, err := sources()
	if err == nil {
		err = fetchAll(d, files)
	}
	if err == nil {
		err = deriveCorners(filepath.Join(d.Folder, "boston"))
	}
	if err != nil {
		log.Fatal(err)
	}
	log.Printf("%s has all %d files", d.Folder, len(files))
}

func sources() ([]download.File, error) {
	files, err := download.ParseTable(sourcesText)
	for _, c := range collection.All {
		if c.Name == "pace-exact" || c.Name == "streets" {
			files = append(files, c.Files()...)
		}
	}
	return files, err
}

func fetchAll(d download.Downloader, files []download.File) error {
	files = slices.DeleteFunc(slices.Clone(files), func(file download.File) bool {
		return isUnpacked(filepath.Join(d.Folder, file.Name))
	})
	_, err := d.Get(context.Background(), files)
	if err != nil {
		return err
	}
	for _, file := range files {
		err = errors.Join(err, replaceArchive(filepath.Join(d.Folder, file.Name)))
	}
	return err
}
