(** The theorems on the solver. Statement.v and SolverStatement.v define their words. [solve] is a total
    function, so it always answers; these theorems say that the answer is right. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect all_algebra realalg.
From Perron Require Import Statement SolverStatement Certificate Check Solve.
From Perron Require Import Theorems Arithmetic Numbers SolveCorrect OptimalMember.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Solver.
Variables (R : rcfType) (F : product_family) (s : sense).
Hypothesis finite : finite_family F.
Let d := dimension F.
Let S := sets F.

Theorem optimum_exists : exists2 A : 'M[R]_d, member S A & optimal s S A.
Proof. by have [] := finite_rows finite; apply: optimal_member. Qed.

Variable tolerance : fraction.
Hypothesis positive : positive_fraction tolerance.
Let c := fst (solve F s tolerance).
Let w := snd (solve F s tolerance).
Let A := matrix_of_rows R d (chosen_row S c).
Let L := real R (lower c).
Let U := real R (upper c).

(** The checker accepts the solver's claim with the solver's witnesses. *)
Theorem solve_accepted : check F c w = Accepted.
Proof. exact: solve_passes finite (real_positive [rcfType of realalg] positive). Qed.

(** The claim is about the question that was asked, and its bounds meet. *)
Theorem solve_answers : answers R s tolerance c.
Proof. by split; [| | case: (last_bracketP s finite (real_positive R positive))]. Qed.

(** So for a maximum, L ≤ ρ(A) and every member has ρ ≤ U; for a minimum, ρ(A) ≤ U and every member has ρ ≥ L. *)
Theorem solve_correct : [/\ member S A, bounds_hold s S A L U & U - L <= real R tolerance * U].
Proof. by have [[? ? _] _] := check_sound R solve_accepted; have [_ _ ?] := solve_answers; split. Qed.

(** The bounds enclose the optimum. *)
Theorem solve_encloses (B : 'M[R]_d) : member S B -> optimal s S B -> L <= rho B <= U.
Proof.
have [member_A + _] := solve_correct; move: A member_A L U => X member_X l u + member_B /(_ _ member_X).
by case: (s) => -[own /(_ _ member_B) ->] best; rewrite ?andbT /=; [apply: le_trans best | apply: le_trans own].
Qed.

(** An optimum of 0 is found exactly. *)
Theorem solve_finds_zero (B : 'M[R]_d) : real R tolerance < 1 ->
  member S B -> optimal s S B -> rho B = 0 -> U = 0.
Proof.
move=> small member_B /(solve_encloses member_B) + zero; rewrite zero => /andP[L_le0 U_ge0].
have [_ _] := solve_correct; apply: contraTeq => U_neq0; rewrite -ltNge ltr_paddr ?oppr_ge0 //.
by rewrite gtr_pmull // lt_def U_neq0.
Qed.

(** Duality: rational witnesses, which the checker accepts, bring the bounds as close together as one likes. *)
Theorem duality : exists claim witnesses, check F claim witnesses = Accepted /\ answers R s tolerance claim.
Proof. by exists c, w; split; [apply: solve_accepted | apply: solve_answers]. Qed.

End Solver.
