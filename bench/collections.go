package bench

import (
	"strings"

	"stopcover/internal/collection"
)

// addCollections plans the runs on the suite's public collections, which must have been fetched.
func (c *Campaign) addCollections() error {
	for _, name := range c.suite.Collections {
		members, err := collection.Named(name)
		if err != nil {
			return err
		}
		folder, err := collection.Cache()
		if err != nil {
			return err
		}
		if err := members.CheckFetched(folder); err != nil {
			return err
		}
		for _, m := range members.Members() {
			if err := c.addMember(m, folder); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *Campaign) addMember(m collection.Member, folder string) error {
	e := &entry{name: m.Name, family: m.Family, source: Source{Input: m.Input(folder), Generated: m.Spec(folder)}}
	if e.source.Generated != nil {
		e.identity = e.source.Generated.Name()
		if err := m.CheckFile(folder); err != nil {
			return err
		}
		return c.add(e, c.suite.Solvers)
	}
	in, err := m.Load(folder)
	if err != nil {
		return err
	}
	if err := c.checkFormats(m.Name, in); err != nil {
		return err
	}
	e.identity = identify(in)
	e.hash, _, _ = strings.Cut(e.identity, " ")
	return c.add(e, c.suite.Solvers)
}
