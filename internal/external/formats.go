package external

import (
	"fmt"
	"io"

	"stopcover/internal/output/instancefile"
	"stopcover/problem"
)

// A Writer writes an instance in one format.
type Writer = func(io.Writer, *problem.Instance) error

var writers = map[string]Writer{"hgr": instancefile.WriteHGR, "gr": instancefile.WriteGR, "scp": instancefile.WriteSCP}

// CheckFormat allows "", which stands for the usual one.
func CheckFormat(format string) error {
	if format != "" && writers[format] == nil {
		return fmt.Errorf("the format is %q; it must be hgr, gr or scp", format)
	}
	return nil
}

// WriterFor refuses a format that would lose part of the instance.
func WriterFor(in *problem.Instance, wanted string) (format string, write Writer, err error) {
	switch {
	case wanted == "":
		format, write = instancefile.ForSolvers(in)
		return format, write, nil
	case wanted != "scp" && in.Terms().Costs != nil:
		err = fmt.Errorf("it has costs, which the format %s cannot hold", wanted)
	case wanted == "gr":
		err = instancefile.CheckGraph(in)
	default:
		err = CheckFormat(wanted)
	}
	return wanted, writers[wanted], err
}
