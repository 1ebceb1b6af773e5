(** Bisection ends within its bound, with a witnessed bracket that meets the tolerance. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect all_algebra ssrZ zify ring.
From Perron Require Import Statement SolverStatement Arithmetic Sets Check Numbers.
From Perron Require Import Search Bracket Solve SearchCorrect Acceptance FirstBracket NarrowCorrect.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma finite_rows F : finite_family F ->
  valid_rows (dimension F) (rows_of F) /\ forall i : 'I_(dimension F), sets F i = Rows (rows_of F i).
Proof.
case=> _ finite; split=> i; rewrite /rows_of; have [rows [-> nonempty valid]] := finite i (ltn_ord i) => //.
by split=> //; apply: sub_all valid => row; apply: sub_all => e; rewrite /is_nonnegative; case: numerator.
Qed.

Section Bisection.
Variable R : rcfType.
Local Notation real := (real R).

Lemma real_positive p : positive_fraction p -> 0 < real p.
Proof. by rewrite -is_positiveE /positive_fraction /is_positive; case: numerator. Qed.

Lemma real_half p : real (half p) = real p / 2%:R.
Proof. by rewrite real_mul; congr (_ * _); apply: mul1r. Qed.

Lemma real_le_numerator p : real p <= (Z.to_nat (numerator p))%:R.
Proof.
rewrite ler_pdivr_mulr ?integer_gt0 // /integer pmulrn -rmorphM ler_int.
by move: (numerator p) (denominator p) => m n; nia.
Qed.

Lemma split_pointP margin a b (x := real (split_point margin a b)) :
  real margin <= (real b - real a) / 2%:R -> real a + real margin <= x /\ x + real margin <= real b.
Proof.
rewrite {}/x /split_point; move: (short_middle a b) => m small.
case: andP => [|_]; first by rewrite !(qleE R) !real_add.
rewrite real_half real_add -ler_subr_addl; move: (real a) (real b) small => u v small.
by split; [|rewrite -ler_subr_addl]; apply: le_trans small _; rewrite le_eqVlt; apply/predU1P; left; field.
Qed.

Variables (F : product_family) (s : sense) (tolerance : fraction).
Hypotheses (finite : finite_family F) (tolerance_gt0 : 0 < real tolerance).
Local Notation d := (dimension F).
Local Notation rows := (rows_of F).
Local Notation step := (bisection_step d s rows tolerance).
Local Notation witnessed := (witnessed R d rows s).

Let d_gt0 := finite.1.
Let valid := (finite_rows finite).1.

Definition narrow_enough (B : bracket) := real (top B) - real (bottom B) <= real tolerance * real (top B).

Lemma step_ends margin B : step margin B = None <-> narrow_enough B.
Proof. by rewrite /bisection_step /narrow_enough (qleE R) real_sub real_mul; case: ifP. Qed.

Lemma step_narrows margin B B' : 0 < real margin -> real margin <= real tolerance * real (bottom B) / 2%:R ->
  witnessed B -> step margin B = Some B' ->
  [/\ witnessed B', real (bottom B) <= real (bottom B') & real (gap B') + real margin <= real (gap B)].
Proof.
move=> margin_gt0 small shown; rewrite /bisection_step (qleE R) real_mul; case: leP => [|wide /Some_inj<-]; first by [].
have bottom_gt0 : 0 < real (bottom B).
  by have := lt_le_trans margin_gt0 small; rewrite pmulr_lgt0 ?invr_gt0 ?ltr0n // (pmulr_rgt0 _ tolerance_gt0).
have [|] := @split_pointP margin (bottom B) (top B).
  rewrite (le_trans small) // ler_pmul2r ?invr_gt0 ?ltr0n // -real_sub (le_trans _ (ltW wide)) // ler_pmul2l //.
  exact: bracket_ordered valid _ _ _ d_gt0 (finite_rows finite).2 shown.
move: (split_point _ _ _) => x above below.
have inside : real (bottom B) <= real x by rewrite (le_trans _ above) // ler_addl ltW.
have [] := narrowP d_gt0 valid (lt_le_trans bottom_gt0 inside) shown; move: (narrow _ _ _ _ _) => C shown_C.
case=> -[new_bottom new_top]; split; rewrite ?real_sub ?new_bottom ?new_top //.
  by rewrite -addrA ler_add2l addrC ler_subl_addr addrC ler_subr_addl.
by rewrite addrAC ler_add2r.
Qed.

Theorem last_bracketP (B := last_bracket d s rows tolerance) : witnessed B /\ narrow_enough B.
Proof.
rewrite {}/B /last_bracket; have := first_bracketP R d_gt0 valid s; move: (first_bracket _ _ _) => B [shown].
set margin := half _; set bound := Z.to_nat _; case=> [bottom_gt0|[bottom0 top0]]; last first.
  have zero : narrow_enough B by rewrite /narrow_enough bottom0 top0 subrr mulr0.
  by case: bound => [|n]; cbn [settle]; rewrite ?((step_ends _ _).2 zero).
have marginE : real margin = real tolerance * real (bottom B) / 2%:R by rewrite real_half real_mul.
have margin_gt0 : 0 < real margin by rewrite marginE divr_gt0 ?ltr0n // mulr_gt0.
pose within n C := [/\ witnessed C, real (bottom B) <= real (bottom C) & real (gap C) <= real margin *+ n].
have [||[n [shown_C _ _]] /step_ends] := @settle_within _ within (step margin) bound B; last by split.
  move=> n C D [shown_C risen short] /(step_narrows margin_gt0)[||shown_D rises /le_trans/(_ short) shorter].
  - by rewrite marginE ler_pmul2r ?invr_gt0 ?ltr0n // ler_pmul2l.
  - exact: shown_C.
  case: n {short} shorter => [|n]; last by rewrite mulrSr ler_add2r; split=> //; split=> //; apply: le_trans rises.
  rewrite lt_geF // ltr_paddl // real_sub subr_ge0.
  exact: bracket_ordered valid _ _ _ d_gt0 (finite_rows finite).2 shown_D.
by split=> //; rewrite -mulr_natl -ler_pdivr_mulr // -real_inv -real_mul real_le_numerator.
Qed.

Theorem solve_passes : check F (solve F s tolerance).1 (solve F s tolerance).2 = Certificate.Accepted.
Proof.
have := bracket_accepted valid d_gt0 (finite_rows finite).2 last_bracketP.1.
by rewrite /solve; cbn [fst snd]; move: (last_bracket _ _ _ _); case: (F).
Qed.

End Bisection.
