package main

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"stopcover/internal/collection"
	"stopcover/internal/download"
	"stopcover/internal/output/number"
	"stopcover/internal/output/texttable"
)

func newInstances() *cobra.Command {
	command := &cobra.Command{
		Use:   "instances",
		Short: "List, fetch and export the public collections of instances",
		Long: `List the collections of instances. Once one is fetched, "bench --suite NAME" runs it.
They are kept in your cache folder, or in the folder that STOPCOVER_CACHE names.`,
		Example: `  stopcover instances fetch orlib
  stopcover instances export streets --out streets`,
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error { return listCollections() },
	}
	command.AddCommand(newFetch(), newExport())
	return command
}

func listCollections() error {
	cache, err := collection.Cache()
	if err != nil {
		return err
	}
	t := texttable.Table{Header: []string{"collection", "fetched", "instances", "open"}, Labels: 2}
	var descriptions []string
	for _, c := range collection.All {
		fetched := "partly"
		switch len(c.Missing(cache)) {
		case 0:
			fetched = "yes"
		case len(c.Files()):
			fetched = "no"
		}
		open := slices.DeleteFunc(c.Members(), func(m collection.Member) bool { return !m.IsOpen() })
		t.Add(c.Name, fetched, strconv.Itoa(len(c.Members())), strconv.Itoa(len(open)))
		descriptions = append(descriptions, texttable.Wrap(c.Name+": "+c.Description+".", ""))
	}
	if err := t.Terminal(os.Stdout); err != nil {
		return err
	}
	_, err = fmt.Printf("%s\nAn instance is open if its optimum is not known.\nThe files are kept in %s.\n",
		strings.Join(descriptions, "\n"), cache)
	return err
}

func collectionsNamed(names []string) (collections []collection.Collection, cache string, err error) {
	for _, name := range names {
		c, err := collection.Named(name)
		if err != nil {
			return nil, "", usageError{err}
		}
		collections = append(collections, c)
	}
	cache, err = collection.Cache()
	return collections, cache, err
}

func newFetch() *cobra.Command {
	var from string
	command := &cobra.Command{
		Use:   "fetch COLLECTION...",
		Short: "Download collections: " + strings.Join(collection.Names(), ", "),
		Long: `Download the files of a collection from their public repositories, and check the SHA-256
of each. If it is interrupted, the same command goes on from where it stopped.`,
		Example: `  stopcover instances fetch orlib
  stopcover instances fetch orlib steiner --from ~/USCP_instances`,
		Args:      cobra.MinimumNArgs(1),
		ValidArgs: collection.Names(),
		RunE: func(command *cobra.Command, names []string) error {
			collections, cache, err := collectionsNamed(names)
			if err != nil {
				return err
			}
			if err := checkCopy(from, command.Flags().Changed("from")); err != nil {
				return err
			}
			for _, c := range collections {
				if err := fetch(command.Context(), c, download.Downloader{Folder: cache, From: from}); err != nil {
					return err
				}
			}
			return nil
		},
	}
	command.Flags().StringVar(&from, "from", "", "a `folder or URL` with a copy, laid out as the source repository is")
	return command
}

// checkCopy keeps a mistyped --from from being reported once for every file.
func checkCopy(from string, isGiven bool) error {
	if !isGiven || strings.Contains(from, "://") {
		return nil
	}
	if info, err := os.Stat(from); err != nil || !info.IsDir() {
		return fmt.Errorf("--from is %q, which is neither a folder nor a URL", from)
	}
	return nil
}

func fetch(ctx context.Context, c collection.Collection, d download.Downloader) error {
	files := c.Files()
	d.Progress = func(done int, next download.File) { note(fmt.Sprintf("[%d/%d] %s", done+1, len(files), next.Name)) }
	fetched, err := d.Get(ctx, files)
	if err != nil {
		return fmt.Errorf("%s is not complete:\n%w", c.Name, err)
	}
	_, err = fmt.Printf("%s is in %s: %s checked, %d of them new. Run it with: stopcover bench --suite %s\n%s\n",
		c.Name, d.Folder, number.Count(len(files), "file"), fetched, c.Name, texttable.Wrap("Credit: "+c.Credit, ""))
	return err
}

func newExport() *cobra.Command {
	var folder string
	command := &cobra.Command{
		Use:       "export COLLECTION --out FOLDER",
		Short:     "Write a fetched collection as plain files, with its best known values and credits",
		Example:   "  stopcover instances export streets --out streets",
		Args:      cobra.ExactArgs(1),
		ValidArgs: collection.Names(),
		RunE: func(command *cobra.Command, names []string) error {
			if folder == "" {
				return usage("name the folder to write with --out")
			}
			collections, cache, err := collectionsNamed(names)
			if err != nil {
				return err
			}
			members := collections[0].Members()
			err = collections[0].Export(command.Context(), cache, folder, func(done int) {
				note(fmt.Sprintf("[%d/%d] %s", done+1, len(members), members[done].Name))
			})
			if err == nil {
				_, err = fmt.Printf("%s has %d instances, values.csv and README.md\n", folder, len(members))
			}
			return err
		},
	}
	command.Flags().StringVar(&folder, "out", "", "a new or empty `folder`")
	return command
}
