package bench

// sharedFingerprint is the one that all built-in solvers had in version 0.3.
const sharedFingerprint = "578ab08df0ed1aed49a6cab5"

// unchanged has, for each solver, a later fingerprint under which it was seen to give the same
// covers from the same seeds. An edit to a solver leaves its row behind, and so outdates those runs too.
var unchanged = map[string]string{
	"paper":      "5aa83fcdc76b3084e300329a",
	"classic":    "e254e1b96a4673082792a86f",
	"pruned":     "7cf2c1aa7a86a1e6e7f9ddce",
	"reduced":    "8a7a0edffcb91d7fd379ad21",
	"rarest":     "2acd3429855310ca66defd3e",
	"grasp":      "45ff036b823fc2fe9446f3e1",
	"lagrangian": "34b53e74a15a4d4cde88705d",
	"rounding":   "16bfaabd4d94db5a0e84c0c2",
	"mip":        "baa808ead33140f32a444a36",
}

// isUnchanged spares a user the runs that an upgrade would only repeat. Results under rules have been corrected since.
func (r *Record) isUnchanged(present string) bool {
	return r.Fingerprint == sharedFingerprint && unchanged[r.Solver] == present && len(r.Rules) == 0
}
