(** Let r be an eigenvalue of A, with left and right eigenvectors u and v, and let r − A be monotone once a pivot
    is held fixed. Then (u·v)·adj(r − A) = χ'(r)·vuᵀ, where χ is the characteristic polynomial. The adjugate is not
    zero at the pivot, so r is simple, and its other entries give the sensitivities. *)
From mathcomp Require Import all_ssreflect all_algebra polyorder.
From Perron Require Import Spectral Monotone NullVector.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma det_change_entry (K : comRingType) d (M : 'M[K]_d) t i j :
  \det (M - t *: delta_mx i j) = \det M - t * \adj M j i.
Proof.
have same l : cofactor (M - t *: delta_mx i j) i l = cofactor M i l.
  by congr (_ * \det _); apply/matrixP => a b; rewrite !mxE eq_sym (negPf (neq_lift _ _)) mulr0 subr0.
rewrite !(expand_det_row _ i); under eq_bigr do rewrite same !mxE eqxx mulrBl.
rewrite sumrB mxE; congr (_ - _); rewrite (bigD1 j) //= eqxx mulr1 big1 ?addr0 // => l /negPf->.
by rewrite mulr0 mul0r.
Qed.

Section SimpleRoot.
Variables (R : rcfType) (d : nat) (A : 'M[R]_d) (r : R).
Local Notation V := (r%:M - A).
Local Notation adjugate := (\adj (char_poly_mx A)).
Local Notation slope := (char_poly A)^`().[r].

Lemma char_poly_change t i j : char_poly (A + t *: delta_mx i j) = char_poly A - t *: adjugate j i.
Proof.
rewrite -mul_polyC -det_change_entry; congr (\det _).
by rewrite /char_poly_mx map_mxD map_mxZ map_delta_mx opprD addrA.
Qed.

Let at_root : map_mx (horner_eval r) (char_poly_mx A) = V.
Proof. by apply/matrixP => i j; rewrite !mxE horner_evalE hornerD hornerN hornerMn hornerX hornerC. Qed.

Let char_poly_at : (char_poly A).[r] = \det V.
Proof. by rewrite -at_root det_map_mx. Qed.

Lemma null_root v i : null_vector V predT v -> v i != 0 -> root (char_poly A) r.
Proof.
case=> _ null vi; rewrite rootE char_poly_at -det_tr; apply/det0P; exists (\row_j v j).
  by apply/rV0Pn; exists i; rewrite mxE.
by apply/rowP => j; rewrite !mxE -[RHS](null j); apply: eq_bigr => l _; rewrite !mxE mulrC.
Qed.

Let adjugate_at i j : (adjugate i j).[r] = \adj V i j.
Proof. by rewrite -at_root -map_mx_adj [RHS]mxE. Qed.

(** The derivative of (z − A)·adj(z − A) = χ(z) at r. *)
Let differentiated i j : \adj V j i + dot (V j) (fun l => (adjugate l i)^`().[r]) = slope *+ (j == i).
Proof.
rewrite -adjugate_at dot_sub dot_scalar addrA; have := mul_mx_adj (char_poly_mx A); move: adjugate => W.
rewrite -/(char_poly A) mulmxBl mul_scalar_mx => /matrixP/(_ j i)/(congr1 (fun p => p^`().[r])).
rewrite !mxE derivMn hornerMn => <-; rewrite derivB derivM derivX mul1r !hornerD hornerN hornerM hornerX.
rewrite linear_sum horner_sum; congr (_ - _); apply: eq_bigr => l _.
by rewrite mxE /= deriv_mulC hornerCM.
Qed.

Variables (k : 'I_d) (u v : 'I_d -> R).
Hypothesis monotone : monotone_on (unpinned predT k) V.
Hypotheses (right_null : null_vector V predT v) (left_null : null_vector V^T predT u).
Hypotheses (vk : v k != 0) (uv : dot u v != 0).

Let eigenvalue := null_root right_null vk.

Lemma adjugate_rank_one i j : (adjugate j i).[r] * dot u v = slope * (u i * v j).
Proof.
have column : null_vector V predT (fun l => \adj V l i).
  split=> // l; have /matrixP/(_ l i) := mul_mx_adj V.
  by rewrite -char_poly_at (eqP eigenvalue) [LHS]mxE [RHS]mxE mul0rn.
have paired : dot u (fun l => \adj V l i) = slope * u i.
  have := eq_dot (frefl u) (differentiated i); rewrite dotD -dot_transpose.
  rewrite [X in _ + X]big1 => [|l _]; last by rewrite left_null.2 mulr0.
  rewrite addr0 => ->; rewrite /dot (bigD1 i) //= eqxx mulrC big1 ?addr0 // => l /negPf->.
  by rewrite mulr0.
have same := null_proportional monotone right_null column.
rewrite adjugate_at (mulrA slope) -paired; apply: (mulfI vk).
rewrite !(mulrA (v k)) same.
by rewrite -[in RHS]dotZ (eq_dot (frefl u) same) dotZ mulrAC.
Qed.

Let minor_neq0 : \adj V k k != 0.
Proof.
rewrite mxE mulf_neq0 ?signr_eq0 // -det_tr; apply/det0P => -[z /rV0Pn[l /eqP zl] /rowP null]; apply: zl.
pose w j := oapp (z 0) 0 (unlift k j); suff /(_ (lift k l)) : forall j, w j = 0 by rewrite /w liftK.
apply: (monotone_eq0 monotone) => i; rewrite /unpinned /=.
case: (unliftP k i) => [m|] ->; last by rewrite eqxx /w unlift_none.
rewrite eq_sym neq_lift /dot (bigD1_ord k) //= {1}/w unlift_none mulr0 add0r.
by move: (null m); rewrite !mxE; apply: etrans; apply: eq_bigr => j _; rewrite /w liftK !mxE mulrC.
Qed.

Lemma slope_neq0 : slope != 0.
Proof.
apply: contra_neq (mulf_neq0 minor_neq0 uv) => flat.
by rewrite -adjugate_at adjugate_rank_one flat mul0r.
Qed.

Theorem root_is_simple : \mu_r (char_poly A) = 1%N.
Proof.
have nonzero := monic_neq0 (char_poly_monic A).
by rewrite mu_deriv_root // muNroot // rootE slope_neq0.
Qed.

End SimpleRoot.
