// Package proof checks proofs of lower bounds, as "stopcover solve --proof"
// writes them. It shares no code with any solver, and uses whole numbers only.
// docs/proofs.md defines each step.
//
// The steps are those of the field, under short keywords. "drop" and "close" are row and
// column dominance, and "swap" is pair dominance. "cut" is a zero-half Chvátal-Gomory cut,
// "bound" a Lagrangian bound, and "fix" reduced-cost fixing. "learning" opens a core-guided
// MaxSAT proof, in which "clause" is checked by RUP and "tally" defines a totaliser.
// "weights", "light" and "probe" are the counting bound, and a search that prunes by it.
//
// # Why the steps are sound
//
// A block shows that each cover of the current problem has at least as many stops
// as the need, given that each satisfies every cut as it reads. So a step must keep
// two things true. A cover that is too small before it leads to one that is too
// small after it. And the cuts go on holding, which is so if any cover after the
// step, with some of the newly given stops, is a cover before it. That is plain for
// a step that only opens or closes stops: an opened stop serves those who left with it.
//
//   - open: every cover has S.
//   - drop: whatever serves V serves U, so the covers stay the same.
//   - unused, close, free: a cover can do without S, trade it, or take it, at no cost.
//   - swap: a cover without S has P. It serves each V by a stop other than S and P,
//     which serves W too. So it can trade P for S.
//   - fold: a cover with both S and P can trade one for T, so assume that it has just
//     one, say S. Its other stops serve all of P's own students, and so all the new
//     ones. In the other direction, a cover of the new students serves all of S's own
//     students or all of P's, so adding P or S gives a cover of the old.
//   - cut: a cover has a stop at most once, so lowering is safe. Rounding counts up only
//     helps a cover, and its sum is then a whole number, so the demand rounds up too.
//   - branch: the inner block rules out the small covers that have S.
//   - part: a cover is one of the part and one of the rest, and the first has at least K
//     stops. If there is no cover, there is nothing to show. Otherwise a cover of either
//     side, with all the other side's stops, is a cover too, so the cuts hold on both.
//   - bound, fix: the loads of a cover's n stops add up to at least the sum of weight x
//     demand. So n x D is at least the value, plus D - load for each stop that it has
//     with a load below D, plus load - D for each that it lacks with a load above D. If
//     the cover is too small, those two sums are together at most the room.
//   - light: a cover serves every live student who has a weight, so the loads of its stops add
//     up to at least the total. Fewer stops than the need, with a light one among them, do not.
//   - probe: the search tries each stop that can be the heaviest of those still to choose, so it
//     finds any small cover of the weighted students. Leaving others out only makes one easier to find.
//   - learning: a cover has at least as many stops as have been paid for, plus the charged
//     variables that it makes true. With costs, a charged stop costs at least one unit.
//   - tally: let the nth new variable mean that at least n of the halves' variables are
//     true. The clauses then hold, and as many charged variables are true as before.
package proof
