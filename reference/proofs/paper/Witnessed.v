(** Tests on lists of natural numbers, which settle radii, eigenvectors and greedy steps by computation. *)
From mathcomp Require Import all_ssreflect all_algebra ring.
From Perron Require Import Statement PaperStatement Spectral PerronVector Normalized Selected.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.

(** The radius, its eigenvector, and a positive vector which shows that the radius is no larger. *)
Record eigenpair := Eigenpair { radius_of : nat; eigenvector : seq nat; ceiling : seq nat }.
Definition positive_pair r v := Eigenpair r v v.

(** For the eigenvalue r and the eigenvector v, [Curve m w k c c'] claims that the matrix (r + x) − A takes
    mv + xw + x²ke to (xc + x²c' + x³k)e. *)
Variant curve := Curve of nat & seq nat & nat & nat & nat.

Section Witnessed.
Variables (R : rcfType) (d : nat).
Hypothesis d_gt0 : 0 < d.
Implicit Types (a v w y : seq nat) (A B : seq (seq nat)) (T : seq (seq (seq nat))).

Notation every P := (all P (iota 0 d)).
Notation some P := (has P (iota 0 d)).
Notation "v `[ i ]" := (nth 0 v i) (at level 3).
Notation line A i := (nth [::] A i).

Definition product a v := sumn [seq a`[j] * v`[j] | j <- iota 0 d].

Definition leading_test A p :=
  let: Eigenpair r v y := p in
  [&& some (fun i => 0 < v`[i]), every (fun i => product (line A i) v == r * v`[i])
    & every (fun i => (0 < y`[i]) && (product (line A i) y <= r * y`[i]))].

Definition curve_test A p q :=
  let: (Eigenpair r v _, Curve m w k c c') := (p, q) in
  [&& 0 < m, 0 < c, every (fun i => r * w`[i] + m * v`[i] == product (line A i) w + c)
    & every (fun i => r * k + w`[i] == product (line A i) (nseq d k) + c')].

Definition member_test T A := every (fun i => line A i \in line T i).

Definition stop_test T A v :=
  member_test T A && every (fun i => all (fun a => product a v <= product (line A i) v) (line T i)).

Definition step_test T A B v :=
  [&& stop_test T B v, some (fun i => some (fun j => (line B i)`[j] != (line A i)`[j]))
    & every (fun i => (line B i == line A i) || (product (line A i) v < product (line B i) v))].

Lemma everyP P : every P -> forall i : 'I_d, P i.
Proof. by move=> /allP h i; apply: h; rewrite mem_iota /=. Qed.

Lemma someP P : some P -> exists i : 'I_d, P i.
Proof. by case/hasP=> i; rewrite mem_iota /= => lt; exists (Ordinal lt). Qed.

Local Open Scope ring_scope.
Notation vector := (@vector_of R d).
Notation matrix := (@matrix_of R d).
Notation sets := (@family_of R d).

Lemma productE a v : dot (vector a) (vector v) = (product a v)%:R.
Proof.
rewrite /product -[X in iota _ X]subn0 sumnE big_map big_mkord natr_sum.
by apply: eq_bigr => j _; rewrite natrM.
Qed.

Lemma lineE A i : matrix A i =1 vector (line A i).
Proof. by move=> j; rewrite mxE. Qed.

Lemma line_product A i v : dot (matrix A i) (vector v) = (product (line A i) v)%:R.
Proof. by rewrite -productE; apply: eq_dot (lineE A i) _. Qed.

Lemma matrix_nonnegative A : nonnegative (matrix A).
Proof. by move=> i j; rewrite mxE ler0n. Qed.

Lemma sets_nonnegative T : nonnegative_family (sets T).
Proof. by move=> i b [a _ bE] j; rewrite bE ler0n. Qed.

Lemma sets_finite T : finite_family (sets T) (fun i => size (line T i)).
Proof.
exists (fun i k => vector (line (line T i) k)) => i b; split=> [[a /(nthP [::])[k ? <-]]|[k ? ?]]; first by exists k.
by exists (line (line T i) k); rewrite ?mem_nth.
Qed.

Lemma member_testP T A : member_test T A -> in_family (sets T) (matrix A).
Proof. by move=> /everyP h i; exists (line A i); [apply: h | apply: lineE]. Qed.

Lemma leading_testP A p :
  leading_test A p -> rho (matrix A) = (radius_of p)%:R /\ leading (matrix A) (vector (eigenvector p)).
Proof.
case: p => r v y /= /and3P[/someP[k vk] /everyP hv /everyP hy]; have hA := matrix_nonnegative A.
have nonzero : exists i, 0 < vector v i by exists k; rewrite ltr0n.
have eigen i : dot (matrix A i) (vector v) = r%:R * vector v i by rewrite line_product (eqP (hv i)) natrM.
suff radius : rho (matrix A) = r%:R by do !split=> //; rewrite ?radius // => i; rewrite ler0n.
apply: le_anti; rewrite (floor_bound hA nonzero) ?andbT => [|i]; last by rewrite eigen.
apply: (@rho_at_most _ _ _ hA d_gt0 _ (vector y)) => i; have /andP[? ?] := hy i; first by rewrite ltr0n.
by rewrite line_product -natrM ler_nat.
Qed.

Lemma curve_testP A p q :
  leading_test A p -> curve_test A p q -> selected (matrix A) (normalize (vector (eigenvector p))).
Proof.
case: p q => r v y [m w k c c'] /leading_testP[/= radius [[_ [i0 vi0]] eigen]].
move=> /and4P[m_gt0 c_gt0 /everyP linear /everyP quadratic].
rewrite -(ltr0n R) in m_gt0; pose X : {poly R} := 'X - r%:R%:P.
pose q i := (m%:R * vector v i)%:P + X * (vector w i)%:P + X * X * (vector (nseq d k) i)%:P.
have qE t : values q t =1 fun i =>
    m%:R * vector v i + (t - r%:R) * vector w i + (t - r%:R) * (t - r%:R) * vector (nseq d k) i.
  by move=> i; rewrite /values 2!hornerD !hornerM hornerXsubC !hornerC.
have start : values q (rho (matrix A)) =1 fun i => m%:R * vector v i.
  by move=> i; rewrite qE radius subrr !mul0r !addr0.
suff /(curve_selected d_gt0 (matrix_nonnegative A)) hq : resolvent_curve (matrix A) q.
  move=> eta /hq[delta ? close]; exists delta => // eps u small hu i.
  by rewrite -(normalize_scaled m_gt0 start) (close eps).
split=> [|t]; first by exists i0; rewrite start lt0r_neq0 // mulr_gt0.
rewrite radius -subr_gt0 => x_gt0; pose x := t - r%:R.
exists (x * c%:R + x * x * (c'%:R + x * k%:R)) => [|i].
  by apply: ltr_paddr; [rewrite ?(mulr_ge0, ler0n, ltW x_gt0, addr_ge0) | rewrite mulr_gt0 ?ltr0n].
rewrite (eq_dot (frefl _) (qE t)) qE !dotD !dotZ [dot _ (vector v)]eigen radius !line_product.
move: (linear i) (quadratic i); rewrite -!(eqr_nat R) !natrD !natrM -!subr_eq => /eqP<- /eqP<-.
by rewrite /vector_of nth_nseq ltn_ord /x; ring.
Qed.

(** The best rows are the same for every positive multiple of a vector. *)
Definition along (u : 'I_d -> R) v := exists2 c, 0 < c & u =1 fun i => c * vector v i.

Lemma along_self v : along (vector v) v.
Proof. by exists 1 => [|i]; rewrite ?ltr01 ?mul1r. Qed.

Lemma along_compare u v (b b' : 'I_d -> R) a a' : along u v -> b =1 vector a -> b' =1 vector a' ->
  (dot b u <= dot b' u) = (product a v <= product a' v)%N.
Proof. by move=> [c ? uE] bE b'E; rewrite (eq_dot bE uE) (eq_dot b'E uE) !dotZ ler_pmul2l // !productE ler_nat. Qed.

Lemma stop_testP T A u v : along u v -> stop_test T A v -> stops Max (sets T) (matrix A) u.
Proof.
move=> hu /andP[/member_testP hA /everyP best] i; split=> // b [a /(allP (best i)) ? bE].
by rewrite /= (along_compare hu bE (lineE A i)).
Qed.

Lemma step_testP (rule : 'M_d -> _ -> Prop) T A B u v :
  rule (matrix A) u -> along u v -> step_test T A B v -> step rule Max (sets T) (matrix A) (matrix B).
Proof.
move=> chosen hu /and3P[/(stop_testP hu) best /someP[i /someP[j differ]] /everyP kept]; split.
  by apply: contraNneq differ => /matrixP/(_ i j)/eqP; rewrite !mxE eqr_nat.
exists u => // k; split=> // -[_ /(_ _ (best k).1)]; rewrite /= (along_compare hu (lineE B k) (lineE A k)).
by case/predU1P: (kept k) => [same _ l|/ltn_geF->//]; rewrite !mxE same.
Qed.

Lemma plain_step T A B p :
  leading_test A p && step_test T A B (eigenvector p) -> step leading Max (sets T) (matrix A) (matrix B).
Proof. by case/andP=> /leading_testP[_ hv]; apply: step_testP hv (along_self _). Qed.

Lemma selective_step T A B p q :
  [&& leading_test A p, curve_test A p q & step_test T A B (eigenvector p)] ->
  step selected Max (sets T) (matrix A) (matrix B).
Proof.
case/and3P=> /[dup]/leading_testP[_ [/normalize_scales hv _]] /curve_testP/[apply] chosen.
exact: step_testP chosen hv.
Qed.

Lemma selective_stop T A p q :
  [&& leading_test A p, curve_test A p q & stop_test T A (eigenvector p)] ->
  exists2 u, selected (matrix A) u & stops Max (sets T) (matrix A) u.
Proof.
case/and3P=> /[dup]/leading_testP[_ [/normalize_scales hv _]] /curve_testP/[apply] chosen /(stop_testP hv).
by exists (normalize (vector (eigenvector p))).
Qed.

End Witnessed.

Arguments leading_testP R {d} d_gt0 A p.
Arguments curve_testP {R d} d_gt0 {A} p q.
Arguments plain_step {R d} d_gt0 {T A B} p.
Arguments selective_step {R d} d_gt0 {T A B} p q.
Arguments selective_stop {R d} d_gt0 {T A} p q.
