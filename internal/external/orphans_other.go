//go:build !linux

package external

// adoptOrphans needs Linux. Elsewhere the time of a process that outlives its shell goes uncounted.
func adoptOrphans() (release func()) { return func() {} }
