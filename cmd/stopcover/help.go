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

// A section is some of a command's flags, under a title.
type section struct {
	title string
	flags *pflag.FlagSet
}

func (s section) String() string {
	return fmt.Sprintf("\n%s:\n%s", s.title, s.flags.FlagUsagesWrapped(helpWidth))
}

// sectionsOf starts with the flags that most people need.
func sectionsOf(command *cobra.Command) []section {
	sections := []section{{"Flags", new(pflag.FlagSet)}}
	command.Flags().VisitAll(func(flag *pflag.Flag) {
		if flag.Hidden {
			return
		}
		title := cmp.Or(strings.Join(flag.Annotations["section"], ""), sections[0].title)
		i := slices.IndexFunc(sections, func(s section) bool { return s.title == title })
		if i < 0 {
			i = len(sections)
			sections = append(sections, section{title, new(pflag.FlagSet)})
		}
		sections[i].flags.AddFlag(flag)
	})
	return sections
}

func writeUsage(command *cobra.Command) error {
	text := "Usage:\n  " + command.UseLine() + "\n"
	for i, s := range sectionsOf(command) {
		text += s.String()
		if i == 0 && command.Example != "" {
			text += "\nExamples:\n" + command.Example + "\n"
		}
	}
	_, err := fmt.Fprint(command.OutOrStderr(), text, command.Annotations["epilogue"])
	return err
}

// newPlanFlagsTopic is a page of help, and no command.
func newPlanFlagsTopic() *cobra.Command {
	topic := &cobra.Command{Use: "plan-flags", Short: "The flags that read a district's files and set a plan's rules"}
	topic.SetHelpFunc(func(*cobra.Command, []string) {
		example := new(cobra.Command)
		example.Flags().SortFlags = false
		new(inputFlags).add(example)
		fmt.Fprintln(topic.OutOrStdout(),
			"These flags work in solve, verify, sweep and convert, and in bench for files on its command line.")
		for _, s := range sectionsOf(example) {
			fmt.Fprint(topic.OutOrStdout(), s)
		}
	})
	return topic
}

// refuseUnless refuses the first of the flags that was given, unless what they need is there.
func refuseUnless(met bool, flags *pflag.FlagSet, need string, names ...string) error {
	if i := slices.IndexFunc(names, flags.Changed); i >= 0 && !met {
		return usage(fmt.Sprintf("--%s would have no effect: it %s", names[i], need))
	}
	return nil
}
