package bench

import (
	"testing"

	"stopcover/problem"
)

func TestAnUpgradeKeepsRunsUntilTheirSolverIsEdited(t *testing.T) {
	stored := Record{Solver: "paper", Fingerprint: sharedFingerprint}
	if stored.isOutdated(unchanged["paper"]) || !stored.isOutdated("edited") || !stored.isOutdated(unchanged["grasp"]) {
		t.Error("a run of the earlier version must stand for its own solver's listed fingerprint alone")
	}
	stored.Rules = []problem.Rule{problem.CostsRule}
	if !stored.isOutdated(unchanged["paper"]) {
		t.Error("a run with costs is kept")
	}
}
