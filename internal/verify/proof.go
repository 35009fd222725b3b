package verify

import (
	"bufio"
	"compress/gzip"
	"context"
	"fmt"
	"io"
	"math/big"
	"os"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"stopcover/internal/input/textfile"
	"stopcover/problem"
	"stopcover/proof"
)

// Proof checks a file that holds a proof, and returns the bound that it shows.
// It may be compressed by gzip, or saved by an editor with a byte order mark.
func Proof(ctx context.Context, in *problem.Instance, path string) (bound *big.Rat, err error) {
	file := os.Stdin
	if path != "-" {
		file, err = os.Open(path)
		if err != nil {
			return nil, err
		}
		defer file.Close()
	}
	text, err := plainText(file)
	if err == nil {
		bound, err = CheckProof(ctx, in, text)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", textfile.Name(path), err)
	}
	return bound, nil
}

// CheckProof returns a bound on the cost if the instance has costs, and otherwise on the number of stops.
func CheckProof(ctx context.Context, in *problem.Instance, text io.Reader) (*big.Rat, error) {
	if in.Terms().Costs != nil {
		return proof.CheckCost(ctx, in, text)
	}
	stops, err := proof.Check(ctx, in, text)
	return big.NewRat(int64(stops), 1), err
}

// Meets reports whether some stops are exactly as good as the bound of a proof.
func Meets(in *problem.Instance, stops []int32, bound *big.Rat) bool {
	value := big.NewRat(int64(len(stops)), 1)
	if costs := in.Terms().Costs; costs != nil {
		value.SetInt64(0)
		for _, stop := range stops {
			value.Add(value, proof.Decimal(costs[stop]))
		}
	}
	return value.Cmp(bound) == 0
}

// plainText decodes as it goes, since a proof may not fit in memory.
func plainText(file io.Reader) (io.Reader, error) {
	text := bufio.NewReaderSize(file, 1<<16)
	if start, _ := text.Peek(2); string(start) == "\x1f\x8b" { // a later read reports any error
		unpacked, err := gzip.NewReader(text)
		if err != nil {
			return nil, err
		}
		text = bufio.NewReaderSize(unpacked, 1<<16)
	}
	return transform.NewReader(text, unicode.BOMOverride(transform.Nop)), nil
}
