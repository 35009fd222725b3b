// Package greedy implements the algorithm of K. Worwa, "Minimization of the
// number of bus stops in the school bus routing problem" (2017), and the other
// greedy methods for set cover, a file each.
//
// The solvers take time about linear in the pairs within reach. All of them take
// required stops before any other. Unless its comment says otherwise, a solver
// proves no bound, and ignores the context: half a greedy run is not the algorithm.
package greedy
