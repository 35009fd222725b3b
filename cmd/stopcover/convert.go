package main

import (
	"io"

	"github.com/spf13/cobra"

	"stopcover/problem"
	"stopcover/problem/format"
)

var instanceWriters = map[string]func(io.Writer, *problem.Instance) error{
	"hgr": format.WriteHGR, "pairs": format.WritePairs, "lp": format.WriteLP, "mps": format.WriteMPS,
}

func newConvert() *cobra.Command {
	var input format.Input
	var out output
	command := &cobra.Command{
		Use: "convert {FILE | --stops FILE --students FILE}", Short: "Write an instance as .hgr, pairs, LP or MPS", Args: cobra.MaximumNArgs(1),
		Long: `Write an instance for another solver: .hgr, pairs (.csv), .lp or .mps. Only pairs
within reach are written. In .hgr, LP and MPS, stops are numbered by their position
in the input.`,
		Example: "  stopcover convert distances.csv --max-walk 15 --output model.lp",
		RunE:    func(_ *cobra.Command, args []string) error { return convert(withFile(input, args), &out) },
	}
	out.add(command, "hgr", "pairs", "lp", "mps")
	addInputFlags(command, &input)
	return command
}

func convert(input format.Input, out *output) error {
	kind, stated := out.format()
	if !stated && extension(out.path) != "" {
		return checkExtension("--output", out.path, "hgr", "csv", "lp", "mps")
	}
	if err := checkOutputs(input.Paths(), out.path); err != nil {
		return err
	}
	in, err := load(input)
	if err != nil {
		return err
	}
	if kind == "pairs" && !in.HasDistances() {
		note("the instance has no distances, so each pair gets 0")
	}
	if kind == "pairs" && len(in.Required()) > 0 {
		note("pairs cannot mark required stops; pass --require again when you read them")
	}
	return emit(out.path, func(w io.Writer) error { return instanceWriters[kind](w, in) })
}
