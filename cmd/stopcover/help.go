package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

const helpWidth = 100

// inSection moves flags out of the first screen of help, to under a title.
func inSection(command *cobra.Command, title string, names ...string) {
	for _, name := range names {
		command.Flags().Lookup(name).Annotations = map[string][]string{"section": {title}}
	}
}

// flagsAddedBy returns the names of the flags that add gives a command.
func flagsAddedBy(command *cobra.Command, add func(*pflag.FlagSet)) (names []string) {
	own := new(pflag.FlagSet)
	add(own)
	own.VisitAll(func(flag *pflag.Flag) { names = append(names, flag.Name) })
	command.Flags().AddFlagSet(own)
	return names
}

// writeUsage has the flags that most people need first, and the others in sections.
func writeUsage(command *cobra.Command) error {
	titles := []string{"Flags"}
	sections := map[string]*pflag.FlagSet{}
	command.Flags().VisitAll(func(flag *pflag.Flag) {
		title := cmp.Or(strings.Join(flag.Annotations["section"], ""), titles[0])
		if sections[title] == nil {
			sections[title] = new(pflag.FlagSet)
		}
		if !slices.Contains(titles, title) && !flag.Hidden {
			titles = append(titles, title)
		}
		sections[title].AddFlag(flag)
	})
	text := "Usage:\n  " + command.UseLine() + "\n"
	for i, title := range titles {
		text += fmt.Sprintf("\n%s:\n%s", title, sections[title].FlagUsagesWrapped(helpWidth))
		if i == 0 && command.Example != "" {
			text += "\nExamples:\n" + command.Example + "\n"
		}
	}
	_, err := fmt.Fprint(command.OutOrStderr(), text, command.Annotations["epilogue"])
	return err
}

// refuseUnless refuses the first of the flags that was given, unless what they need is there.
func refuseUnless(met bool, flags *pflag.FlagSet, need string, names ...string) error {
	if i := slices.IndexFunc(names, flags.Changed); i >= 0 && !met {
		return usage(fmt.Sprintf("--%s would have no effect: it %s", names[i], need))
	}
	return nil
}
