(** If the shift suffices, adding it to the diagonal takes the Metzler members of a family onto the members of
    the shifted family. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement ContinuousStatement Lists Arithmetic Shift Numbers Spectral Leading.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section ShiftedSets.
Variables (R : rcfType) (d : nat) (s : fraction).
Local Notation real := (real R).
Local Notation entry := (entry R).

Definition step (i j : nat) : R := if i == j then real s else 0.

Lemma real_shifted p : real (shifted s p) = real p + real s.
Proof. exact: real_add. Qed.

Lemma real_shifted_diagonal i row : real (shifted_diagonal s i row) = entry row i + real s.
Proof. by rewrite real_shifted real_sum keepE big_filter. Qed.

Lemma entry_keep test row j : entry (keep test row) j = if test j then entry row j else 0.
Proof.
rewrite /entry keepE big_filter_cond; case: ifP => kept; [apply: eq_bigl | apply: big_pred0] => e.
all: by case: eqP => [->|]; rewrite ?kept ?andbF.
Qed.

Lemma entry_shift_row i row j : entry (shift_row s i row) j = entry row j + step i j.
Proof.
rewrite /shift_row catrevE revK [LHS]big_cat big_cons -![\sum_(_ <- _ | _) _]/(entry _ j) !entry_keep /step /=.
by case: ltngtP => [_|_|<-]; rewrite ?real_shifted_diagonal ?add0r ?addr0.
Qed.

Lemma real_shift_vector i v j : real (shift_vector s i v j) = real (v j) + step i j.
Proof. by rewrite /shift_vector /step eqnE eq_sym; case: eqP; rewrite ?real_shifted ?addr0. Qed.

Lemma shift_rowsE i rows : shift_set s i (Rows rows) = Rows (map (shift_row s i) rows).
Proof. by congr Rows; elim/last_ind: rows => // rows row IH; rewrite foldl_rcons rev_cons IH map_rcons. Qed.

Lemma shifted_matrix rows :
  matrix_of_rows R d (fun i => shift_row s i (rows i)) = matrix_of_rows R d rows + (real s)%:M.
Proof. by apply/matrixP=> i j; rewrite shift_entry !mxE entry_shift_row. Qed.

Lemma term_le_sum (f : 'I_d -> R) i : (forall j, 0 <= f j) -> f i <= \sum_j f j.
Proof. by move=> f_ge0; rewrite (bigD1 i) //= ler_addl sumr_ge0. Qed.

Section Row.
Variables (i : 'I_d) (x y : 'I_d -> R).
Hypothesis yE : forall j, y j = x j + step i j.

Lemma shifted_dot (a : 'I_d -> R) : \sum_j y j * a j = \sum_j x j * a j + real s * a i.
Proof.
under eq_bigr do rewrite yE mulrDl; rewrite big_split /=; congr (_ + _).
rewrite (bigD1 i) //= big1 /step ?eqxx ?addr0 // => j /negPf other.
by rewrite eq_sym -[_ == _]/(j == i) other mul0r.
Qed.

Lemma shifted_sum : \sum_j y j = \sum_j x j + real s.
Proof. by have := shifted_dot (fun=> 1); rewrite -!mulr_suml !mulr1. Qed.

Lemma shifted_above v (j : 'I_d) : (real (shift_vector s i v j) <= y j) = (real (v j) <= x j).
Proof. by rewrite real_shift_vector yE ler_add2r. Qed.

Lemma shifted_below v j : (y j <= real (shift_vector s i v j)) = (x j <= real (v j)).
Proof. by rewrite real_shift_vector yE ler_add2r. Qed.

Lemma shifted_offset c j : y j - real (shift_vector s i c j) = x j - real (c j).
Proof. by rewrite real_shift_vector yE opprD addrACA subrr addr0. Qed.

Lemma shifted_min_sum p : (forall j, 0 <= y j) -> (real (shift_min_sum s p) <= \sum_j y j) = (real p <= \sum_j x j).
Proof.
move=> y_ge0; have sum_ge0 : 0 <= \sum_j y j by apply: sumr_ge0.
rewrite -[RHS](ler_add2r (real s)) -shifted_sum -real_shifted /shift_min_sum (is_nonnegativeE R).
by case: ifPn => //; rewrite -ltNge real_zero sum_ge0 => /ltW/le_trans->.
Qed.

Lemma every_given T (f : T -> T) (P Q : T -> Prop) given : (forall t, P (f t) <-> Q t) ->
  (forall t, omap f given = Some t -> P t) <-> (forall t, given = Some t -> Q t).
Proof. by move=> same; case: given => [t|]; split=> // /(_ _ erefl)/same ? ? [<-]. Qed.

Lemma satisfies_shift S : (forall j, 0 <= y j) -> satisfies (shift_set s i S) y <-> satisfies S x.
Proof.
have both (P Q T P' Q' T' : Prop) : P <-> P' -> Q <-> Q' -> T <-> T' -> [/\ P, Q & T] <-> [/\ P', Q' & T'].
  by move=> [? ?] [? ?] [? ?]; split=> -[]; split; auto.
move=> y_ge0; case: S => [rows|l u min_sum max_sum|m a b l u|c r|c r].
- rewrite shift_rowsE /= size_map; split=> -[k listed same]; exists k => // j; move: (same j).
    by rewrite (nth_map [::]) // entry_shift_row yE => /addIr.
  by rewrite (nth_map [::]) // entry_shift_row yE => ->.
- apply: both; first by split=> h j; move: (h j); rewrite shifted_above shifted_below.
    by apply: every_given => p; rewrite shifted_min_sum.
  by apply: every_given => p; rewrite shifted_sum real_shifted ler_add2r.
- apply: both; first by split=> h k /h; rewrite shifted_dot real_add real_mul ler_add2r.
    by split=> h j; move: (h j); rewrite shifted_above.
  by apply: every_given => v; split=> h j; move: (h j); rewrite shifted_below.
- by rewrite /= (eq_bigr (fun j => `|x j - real (c j)|)) // => j _; rewrite shifted_offset.
- rewrite /= (eq_bigr (fun j => ((x j - real (c j)) / real (r j)) ^+ 2)) => [|j _]; last by rewrite shifted_offset.
  split=> -[fixed inside]; split=> // j /fixed; rewrite real_shift_vector yE; first exact: addIr.
  by move->.
Qed.

End Row.

Lemma shift_sufficesP (i : 'I_d) S x : shift_suffices s i S -> satisfies S x -> 0 <= x i + real s.
Proof.
have lifted p : is_nonnegative (shifted s p) -> real p <= x i -> 0 <= x i + real s.
  by rewrite (is_nonnegativeE R) real_shifted => /le_trans h ?; rewrite h // ler_add2r.
have near c r : qle r (shifted s c) -> `|x i - real c| <= real r -> 0 <= x i + real s.
  rewrite (qleE R) real_shifted => wide /ler_distlC_subr low.
  by apply: le_trans (ler_add low (lexx (real s))); rewrite addrAC subr_ge0.
case: S => [rows|l u min_sum max_sum|m a b l u|c r|c r] /=.
- by move=> /(all_nthP [::]) h [k /h + ->]; rewrite (is_nonnegativeE R) real_shifted_diagonal.
- by case/andP=> /lifted h _ [/(_ i)/andP[/h]].
- by case/andP=> /lifted h _ [_ /(_ i)/h].
- move=> /near h inside; apply/h/(le_trans _ inside).
  exact: (@term_le_sum (fun j => `|x j - real (c j)|)).
- move=> /near h [fixed inside]; apply: h; rewrite real_abs.
  have [/fixed->|wide] := eqVneq (real (r i)) 0; first by rewrite subrr normr0.
  rewrite -[`|real _|]mul1r -ler_pdivr_mulr ?normr_gt0 // -normfV -normrM -(@expr_le1 _ 2) // real_normK ?num_real //.
  apply: le_trans inside; apply: (@term_le_sum (fun j => ((x j - real (c j)) / real (r j)) ^+ 2)) => j.
  exact: sqr_ge0.
Qed.

Theorem member_shift (S : nat -> row_set) (A : 'M[R]_d) : (forall i : 'I_d, shift_suffices s i (S i)) ->
  member (shift_sets s S) (A + (real s)%:M) <-> metzler_member S A.
Proof.
have same (i : 'I_d) := @satisfies_shift i (A i) ((A + (real s)%:M) i) (shift_entry A (real s) i) (S i).
move=> enough; split=> [h|[off rows] i].
  have lifted : nonnegative (A + (real s)%:M) by move=> i; case: (h i).
  by split=> [|i]; [case/nonnegative_shift: lifted | apply: (same i (lifted i)).1; case: (h i)].
have lifted : nonnegative (A + (real s)%:M).
  by apply/nonnegative_shift; split=> // k; apply: shift_sufficesP (enough k) (rows k).
by split; [apply: lifted | apply: (same i (lifted i)).2].
Qed.

End ShiftedSets.
