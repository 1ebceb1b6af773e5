(** The tests of AllocationCheck.v are sound. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement AllocationStatement Lists Arithmetic Certificate Check AnalysisCheck.
From Perron Require Import Numbers Spectral Bounds Optimum Distance Theorems InputSound.
From Perron Require Import Exclusion AllocationCheck Relaxation ExclusionSound.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Sound.
Variables (R : rcfType) (input : product_family) (g : groups) (c : claim) (a : allocation_claim).
Variables (w : witnesses) (aw : allocation_witnesses).
Local Notation real := (real R).
Local Notation d := (dimension input).
Local Notation matrix_of := (matrix_of_rows R d).
Local Notation rows := (contact_rows input g a).
Local Notation A := (matrix_of rows).
Local Notation chosen := (@chosen_coverage R d a).

Lemma entry_weighted weight row rest j :
  entry R (weighted weight row rest) j = real (weight j) * entry R row j + entry R rest j.
Proof.
rewrite /entry; elim: row rest => [|e row IH] rest /=; first by rewrite big_nil mulr0 add0r.
by rewrite IH !big_cons /=; case: eqP => // ->; rewrite real_mul mulrDr addrCA addrA.
Qed.

Lemma covered_rowsE given : matrix_of (covered_rows input g a given) = covered g (matrix_of given) chosen.
Proof.
by apply/matrixP => i j; rewrite !mxE tabulateE entry_weighted real_uncovered [entry R [::] _]big_nil addr0.
Qed.

Lemma enclosure_testP of_scale given L U choice listed M witnesses :
  enclosure_test of_scale d given (Claim Optimize Min Bounds L U choice listed M) witnesses ->
  [/\ (0 < d)%N, real L <= rho (matrix_of given) <= real U & forall N, M = Some N -> is_written N (matrix_of given)].
Proof.
rewrite /enclosure_test; set claimed := Claim _ _ _ _ _ _ _ _; case passed: check => // _.
have [[picked /(bounds_enclose picked) bounds _] written] := check_sound R passed.
have <- : chosen_matrix R d (sets (alone d given)) claimed = matrix_of given.
  by apply/matrixP => i j; have [_ [[|//] _ ->]] := picked i; rewrite mxE.
by split=> //; move: passed; rewrite /check /=; case: (0 < d)%N.
Qed.

Lemma betweenE p x q : between p x q = (real p <= real x <= real q).
Proof. by rewrite /between !(qleE R). Qed.

Hypothesis passed : check_allocation input g c a w aw.

Let asked_well : question_test input g c a. Proof. by case/and_alsoP: passed. Qed.

Let sane (i : 'I_d) : [/\ 0 <= real (cost g i), 0 <= real (efficacy g i) <= 1 & 0 <= real (max_coverage g i) <= 1].
Proof.
case/and_alsoP: asked_well => _ /and_alsoP[_ /and_alsoP[/insist_eachP/(_ i)/and3P + _]].
by rewrite !betweenE (is_nonnegativeE R) real_zero real_one.
Qed.

Lemma question_testP :
  [/\ nonnegative (matrix_of (fun i => first_row (sets input i))), reciprocal a -> forall i : 'I_d, 0 < real (cost g i),
      0 <= real (odflt qone (scaled_to a)) & is_coverage g chosen].
Proof.
case/and_alsoP: asked_well => _ /and_alsoP[/insist_eachP one /and_alsoP[_ /and_alsoP[/insist_eachP positive]]].
case/and_alsoP=> /insistP/andP[_ r0_ge0] /and_alsoP[_ /and_alsoP[/insist_eachP within _]]; split.
- by move=> i j; apply: one_matrixP (one i) _.
- by move=> made i; rewrite -is_positiveE (implyP (positive i)).
- by rewrite -is_nonnegativeE.
by move=> i; move: (within i); rewrite betweenE real_zero.
Qed.

Lemma contact_rowsE : A = contacts R d g a input.
Proof.
have [_ + _ _] := question_testP; rewrite /contacts /contact_rows; case: (reciprocal a) => // /(_ isT) positive.
apply/matrixP => i j; rewrite !mxE tabulateE !entry_weighted center_rowE !mxE [entry R [::] _]big_nil addr0.
rewrite real_mul !real_inv !real_add real_one mulrDl mulr_natl mulr2n; congr (_ + _); last exact: mulrAC.
by rewrite -[real _ + _]mulr2n -[real _ *+ 2]mulr_natl invfM mulrC mulrCA [_ / real _]mulrC mulKf 1?mulrC // lt0r_neq0.
Qed.

Let hA : nonnegative A.
Proof.
have [given positive _ _] := question_testP; rewrite contact_rowsE /contacts.
case: (reciprocal a) positive => // /(_ isT) positive i j.
by rewrite mxE divr_ge0 ?addr_ge0 // mulr_ge0 ?given ?ler0n // ltW.
Qed.

Lemma scale_testP : scale_test input c a aw rows ->
  [/\ scaled_to a -> 0 < rho A, 0 <= real (scale_with a (scale_upper aw))
    & real (scale_with a (scale_upper aw)) <= scale_of a A <= real (scale_with a (scale_lower aw))].
Proof.
have [_ _ + _] := question_testP; rewrite /scale_test /scale_with /scale_of.
case: (scaled_to a) => [r0 r0_ge0|_ _]; last by rewrite real_one lexx ler01.
case/and_alsoP=> /insistP + /enclosure_testP[_ /andP[above below] _]; rewrite (is_positiveE R) => lower_gt0.
have rho_gt0 := lt_le_trans lower_gt0 above; have upper_gt0 := lt_le_trans rho_gt0 below.
by rewrite !real_mul !real_inv !ler_wpmul2l ?lef_pinv // divr_ge0 // ltW.
Qed.

Lemma allocation_testP : allocation_holds g a A c.
Proof.
have [_ positive r0_ge0 within] := question_testP.
case/and_alsoP: passed => _ /and_alsoP[/enclosure_testP[d_gt0 /andP[_]]]; rewrite covered_rowsE => below same.
case/and_alsoP=> /scale_testP[rho_gt0 least_ge0 /andP[least most]] answered; split=> //.
have scale_ge0 := le_trans least_ge0 least.
have reached : radius_left g a A chosen <= real (qmul (scale_with a (scale_lower aw)) (radius_upper aw)).
  by rewrite real_mul ler_pmul ?rho_ge0.
move: answered; rewrite /answer_test /answers; case: (asked a) => [B|T].
all: case/and_alsoP=> /insistP + /and_alsoP[/insistP]; rewrite !(qleE R) real_total_cost (is_zeroE R).
all: move=> cheap small excluded.
  split=> // [|x hx]; first exact: le_trans small.
  case: eqP excluded => [-> _ _|_ /and_alsoP[/insistP/andP[]]]; first by rewrite mulr_ge0 ?rho_ge0.
  rewrite (is_positiveE R) real_mul => r_gt0 suffices /(exclusion_testP hA r_gt0 sane)/(_ hx) excluded x_cheap.
  apply: le_trans suffices _; apply: ler_pmul => //; first exact: ltW.
  by apply: ltW; move: x_cheap; apply: contra_le_lt.
split=> // [|x hx meets].
  case/orP: small; first exact: le_trans.
  rewrite /radius_left /scale_of; case: (scaled_to a) rho_gt0 r0_ge0 => // r0 /(_ isT) rho_gt0 r0_ge0.
  rewrite (qleE R); apply: le_trans; rewrite mulrAC (ler_pdivr_mulr _ _ rho_gt0); apply: (ler_wpmul2l r0_ge0).
  apply: (rho_monotone d_gt0 (covered_ge0 hA sane within)) => i j; rewrite mxE ler_pimull ?hA // ger_addl oppr_le0.
  by have [_ /andP[e_ge0 _] _] := sane i; case/andP: (within i) => /(mulr_ge0 e_ge0).
case: eqP excluded => [-> _|_ /and_alsoP[/insistP/and3P[]]].
  by apply: sumr_ge0 => i _; have [c_ge0 _ _] := sane i; case/andP: (hx i) => /(mulr_ge0 c_ge0).
rewrite !(is_positiveE R) real_mul => r_gt0 least_gt0 suffices /(exclusion_testP hA r_gt0 sane)/(_ hx) excluded.
apply/ltW/excluded; rewrite -(ler_pmul2l least_gt0); apply: le_trans suffices; apply: le_trans meets.
by rewrite ler_wpmul2r ?rho_ge0.
Qed.

End Sound.
