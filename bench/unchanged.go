package bench

// sharedFingerprint is the one that all built-in solvers had in version 0.3.
const sharedFingerprint = "578ab08df0ed1aed49a6cab5"

// unchanged has, for each solver, a later fingerprint under which it was seen to give the same
// covers from the same seeds. An edit to a solver leaves its row behind, and so outdates those runs too.
var unchanged = map[string]string{
	"paper":      "5aa83fcdc76b3084e300329a",
	"classic":    "e254e1b96a4673082792a86f",
	"pruned":     "7cf2c1aa7a86a1e6e7f9ddce",
	"reduced":    "820e6f5be14ad84089199c08",
	"rarest":     "2acd3429855310ca66defd3e",
	"grasp":      "bd33e4288188b030733e5a7e",
	"lagrangian": "aaaf6c622fb75522c45db094",
	"rounding":   "dc0cc2cd32eedfd891647c77",
	"search":     "4a9c158802be483c5585a0c3",
	"mip":        "3e86bc7c91871ca44d260046",
	"exact":      "f4b51bb60ae2591d359da796",
}

// isUnchanged spares a user the runs that an upgrade would only repeat. Results under rules have been corrected since.
func (r *Record) isUnchanged(present string) bool {
	return r.Fingerprint == sharedFingerprint && unchanged[r.Solver] == present && len(r.Rules) == 0
}
