// Package prooflog writes the proofs that package proof checks. A search finds
// a block's steps in no useful order, and abandons many, so a proof is put
// together from pieces of text and written at the end.
//
// Every method of a nil [Scope] does nothing, so a search without a proof runs the same code.
package prooflog

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"sync"

	"stopcover/internal/base/scale"
	"stopcover/internal/solver/kernel"
)

// A Text is some lines of a proof, or a sequence of other texts. It never changes. nil is empty.
type Text struct {
	lines []byte
	// Lines that have gone to the log's file lie at offset.
	offset, size int64
	pieces       []*Text
	// version is that of the format which its steps need, or 0 if any will do.
	version int
}

// The versions of the format.
const (
	firstVersion = iota + 1
	costVersion
	learningVersion
	countingVersion
)

// Join returns the texts one after another.
func Join(texts ...*Text) *Text {
	var pieces []*Text
	version := 0
	for _, text := range texts {
		if text != nil {
			pieces = append(pieces, text)
			version = max(version, text.version)
		}
	}
	if pieces == nil {
		return nil
	}
	return &Text{pieces: pieces, version: version}
}

// A Log holds the pieces of one proof. It is safe for concurrent use.
type Log struct {
	// Root names the stops and students of the whole instance.
	Root *Scope
	unit *scale.Decimal

	// naming guards lastRow and the cuts of every scope.
	naming  sync.Mutex
	lastRow int32

	storing sync.Mutex
	// Once memoryLeft is used up, long texts go to a temporary file.
	memoryLeft int
	file       *os.File
	fileSize   int64
	err        error
}

// New starts a proof about an instance's matrix. unit is that of its costs, and nil for a proof of the number of stops.
func New(m *kernel.Matrix, unit *scale.Decimal) *Log {
	numbered := func(count int) []int32 {
		numbers := make([]int32, count)
		for i := range numbers {
			numbers[i] = int32(i + 1)
		}
		return numbers
	}
	l := &Log{unit: unit, lastRow: int32(m.NumStudents()), memoryLeft: mostInMemory}
	l.Root = &Scope{log: l, stops: numbered(m.NumStops()), students: numbered(m.NumStudents())}
	return l
}

// store takes over the lines.
func (l *Log) store(lines []byte) *Text {
	l.storing.Lock()
	defer l.storing.Unlock()
	l.memoryLeft -= cap(lines)
	if l.memoryLeft >= 0 || len(lines) < 64 {
		return &Text{lines: lines}
	}
	if l.file == nil && l.err == nil {
		l.file, l.err = os.CreateTemp("", "stopcover-proof")
		if l.err == nil {
			l.err = os.Remove(l.file.Name()) // so that it goes however the program ends
		}
	}
	if l.err == nil {
		_, l.err = l.file.Write(lines)
	}
	l.fileSize += int64(len(lines))
	return &Text{offset: l.fileSize - int64(len(lines)), size: int64(len(lines))}
}

// Finish writes the proof that steps lead to the claim, and frees the log.
func (l *Log) Finish(w io.Writer, claim int, steps *Text) (err error) {
	if l.file != nil {
		defer func() { err = errors.Join(err, l.file.Close()) }()
	}
	if l.err != nil {
		return fmt.Errorf("the proof does not fit in the temporary folder; TMPDIR can name another: %w", l.err)
	}
	out := bufio.NewWriterSize(w, 1<<15)
	version, unit := firstVersion, ""
	if steps != nil {
		version = max(version, steps.version)
	}
	if l.unit != nil {
		version = costVersion
		unit = fmt.Sprintf("unit %d %d\n", l.unit.Digits, l.unit.Places)
	}
	fmt.Fprintf(out, "stopcover-proof %d\ninstance %d %d\n%sclaim %d\n",
		version, len(l.Root.stops), len(l.Root.students), unit, claim)
	if err := l.write(out, steps); err != nil {
		return err
	}
	return out.Flush()
}

func (l *Log) write(out *bufio.Writer, text *Text) (err error) {
	switch {
	case text == nil:
		return nil
	case text.size > 0:
		_, err = out.ReadFrom(io.NewSectionReader(l.file, text.offset, text.size))
	default:
		_, err = out.Write(text.lines)
	}
	for i := 0; i < len(text.pieces) && err == nil; i++ {
		err = l.write(out, text.pieces[i])
	}
	return err
}

func appendNumbers[Number int32 | int64](lines []byte, numbers ...Number) []byte {
	for _, number := range numbers {
		lines = strconv.AppendUint(append(lines, ' '), uint64(number), 10)
	}
	return lines
}

// appendNames appends the names that a proof has for some stops or students.
func appendNames(lines []byte, names, list []int32) []byte {
	for _, i := range list {
		lines = appendNumbers(lines, names[i])
	}
	return lines
}

func appendStep(lines []byte, word string, numbers ...int32) []byte {
	return append(appendNumbers(append(lines, word...), numbers...), '\n')
}

// mostInMemory is how much of a proof is held before the rest waits in a temporary file.
const mostInMemory = 64 << 20
