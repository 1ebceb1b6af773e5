(** The leading eigenvalue moves with the diagonal, and for a non-negative matrix it is the radius. *)
From mathcomp Require Import all_ssreflect all_algebra complex.
From Perron Require Import Statement ContinuousStatement Spectral PerronVector.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Leading.
Variables (R : rcfType) (d : nat).
Implicit Types (A : 'M[R]_d) (s : R).

Lemma real_part_le_leading A z : root (characteristic A) z -> complex.Re z <= leading_eigenvalue A.
Proof.
rewrite -eigenvaluesE /leading_eigenvalue; move: (complex.Re (head _ _)) => start.
by elim: (eigenvalues A) => // u s IH; rewrite inE big_cons le_maxr => /orP[/eqP->|/IH->]; rewrite ?lexx ?orbT.
Qed.

Lemma leading_attained A : (0 < d)%N ->
  exists2 z, root (characteristic A) z & complex.Re z = leading_eigenvalue A.
Proof.
move=> /(rho_attained A)[z0 + _]; rewrite /leading_eigenvalue big_seq -eigenvaluesE => listed.
elim/big_rec: _ => [|z r].
  exists (head 0 (eigenvalues A)) => //; rewrite -eigenvaluesE.
  by case: (eigenvalues A) listed => // z s _; apply: mem_head.
by rewrite eigenvaluesE => hz IH; case: lerP => // _; exists z.
Qed.

Lemma leading_transpose A : leading_eigenvalue A^T = leading_eigenvalue A.
Proof.
rewrite /leading_eigenvalue /eigenvalues /characteristic; suff -> : char_poly A^T = char_poly A by [].
by rewrite /char_poly -det_tr /char_poly_mx linearB /= tr_scalar_mx map_trmx trmxK.
Qed.

Lemma shift_entry A s i j : (A + s%:M) i j = A i j + (if i == j then s else 0).
Proof. by rewrite !mxE mulrb. Qed.

Lemma root_shift A s z : root (characteristic (A + s%:M)) (z + s%:C%C) = root (characteristic A) z.
Proof.
have moved (F : fieldType) (B : 'M[F]_d) a b : root (char_poly (B + b%:M)) (a + b) = root (char_poly B) a.
  rewrite -[LHS]eigenvalue_root_char -[RHS]eigenvalue_root_char /eigenvalue /eigenspace.
  by rewrite [(a + b)%:M]raddfD opprD addrACA subrr addr0.
by rewrite /characteristic [in LHS]map_char_poly [in RHS]map_char_poly map_mxD map_scalar_mx; apply: moved.
Qed.

Lemma leading_shift A s : (0 < d)%N -> leading_eigenvalue (A + s%:M) = leading_eigenvalue A + s.
Proof.
have moved (z : R[i]) : complex.Re (z + s%:C%C) = complex.Re z + s by case: z.
move=> d_gt0; apply: le_anti; apply/andP; split.
  have [z + <-] := leading_attained (A + s%:M) d_gt0.
  by rewrite -(subrK s%:C%C z) root_shift moved ler_add2r; apply: real_part_le_leading.
have [z + <-] := leading_attained A d_gt0.
by rewrite -(root_shift A s) -(moved z); apply: real_part_le_leading.
Qed.

Lemma real_root_le_leading A t : root (char_poly A) t -> t <= leading_eigenvalue A.
Proof. by move=> /(rmorph_root [rmorphism of real_complex R]) /real_part_le_leading. Qed.

Lemma leading_le_rho A : (0 < d)%N -> leading_eigenvalue A <= rho A.
Proof.
case/(leading_attained A)=> z /modulus_le_rho + <-; apply: le_trans; apply: le_trans (ler_norm _) _.
by rewrite -sqrtr_sqr ler_wsqrtr // ler_addl sqr_ge0.
Qed.

Lemma leading_nonnegative A : (0 < d)%N -> nonnegative A -> leading_eigenvalue A = rho A.
Proof.
move=> d_gt0 hA; apply: le_anti; rewrite leading_le_rho //= -leading_transpose real_root_le_leading //.
have [v [_ [i vi] eigen]] := perron_vector hA d_gt0.
rewrite -eigenvalue_root_char; apply/eigenvalueP; exists (\row_j v j).
  by apply/rowP=> k; rewrite !mxE -eigen; apply: eq_bigr => j _; rewrite !mxE mulrC.
by apply/rV0Pn; exists i; rewrite mxE lt0r_neq0.
Qed.

Lemma rho_shift A s : (0 < d)%N -> nonnegative (A + s%:M) -> rho (A + s%:M) = leading_eigenvalue A + s.
Proof. by move=> d_gt0 hA; rewrite -leading_nonnegative ?leading_shift. Qed.

Lemma nonnegative_shift A s : nonnegative (A + s%:M) <-> metzler A /\ forall i, 0 <= A i i + s.
Proof.
split=> [h|[off diagonal] i j].
  by split=> [i j /negPf other|i]; [have := h i j | have := h i i]; rewrite shift_entry ?eqxx ?other ?addr0.
by rewrite shift_entry; case: eqVneq => [->|/off]; rewrite ?addr0.
Qed.

End Leading.
