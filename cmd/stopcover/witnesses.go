package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"stopcover/internal/counterexample/witness"
)

// saveWitnesses writes a file for each refuted claim, and names it in the claim.
func saveWitnesses(ctx context.Context, folder string, all []judged) error {
	if err := saveSmallest(ctx, folder); err != nil {
		return err
	}
	for i := range all {
		claim := &all[i]
		if claim.Witness == nil {
			continue
		}
		in, err := claim.Witness.Load()
		if err != nil {
			warn([]string{fmt.Sprintf("no witness file for claim %d: %v", i+1, err)})
			continue
		}
		claim.File = fmt.Sprintf("claim-%d%s", i+1, witness.Ending(in))
		path := filepath.Join(folder, claim.File)
		if input := claim.Witness.Source.Input; input != nil {
			err = checkOutputs(input.Paths(), path)
		}
		if err == nil {
			err = witness.Save(path, in, "against: "+claim.Statement, "instance: "+claim.Witness.Instance)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func saveSmallest(ctx context.Context, folder string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	for _, kind := range []struct {
		file, ties string
		every      bool
	}{{"some-ties.hgr", "with ties to the first stop", false}, {"every-tie.hgr", "with every choice of ties", true}} {
		w, err := witness.Smallest(ctx, kind.every)
		if err != nil {
			return err
		}
		path := filepath.Join(folder, kind.file)
		if err := witness.Save(path, w.Instance,
			"the fewest students on which the paper's algorithm misses the optimum "+kind.ties,
			w.Summary()); err != nil {
			return err
		}
		note(path + ": " + w.Summary())
	}
	return nil
}

func savePlane(w witness.Witness, folder string) error {
	if err := savePoints(w.Instance, folder); err != nil || w.Fault != nil {
		return err
	}
	return emit(filepath.Join(folder, "map.svg"), func(out io.Writer) error { return w.Draw(out, "svg") })
}
