(** The tests of Exclusion.v are sound. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement AllocationStatement Lists Arithmetic Numbers Spectral Exclusion Relaxation.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.

Lemma and_alsoP (first second : allocation_verdict) : (first &&& second) -> first /\ second.
Proof. by case: first. Qed.

Lemma insistP name passes : insist name passes -> passes.
Proof. by case: passes. Qed.

Lemma insist_eachP name d passes : insist_each name d passes -> forall i : 'I_d, passes i.
Proof.
move=> h; apply: all_belowP; move: h; rewrite /insist_each /all_below.
by elim: (range d) => //= i s IH; case: (passes i).
Qed.

Lemma tabulateE T n (f : nat -> T) i : tabulate n f i = f i.
Proof.
rewrite /= /recall selectE; elim/last_ind: (range n) => // s j IH.
by rewrite foldl_rcons /=; case: eqP => // ->.
Qed.

Global Opaque tabulate.
Local Open Scope ring_scope.

Section Exclusion.
Variables (R : rcfType) (d : nat) (g : groups).
Local Notation real := (real R).

Lemma real_add_aligned p q : real (add_aligned p q) = real p + real q.
Proof.
rewrite /add_aligned; case: Z.eqb_spec => [same|_]; last exact: real_add.
by rewrite /Statement.real -same -mulrDl -integerD.
Qed.

Lemma real_inner m n u v : (m <= d)%N -> real (inner (aligned m u) (aligned n v)) =
  dot (fun j : 'I_d => if (j < m)%N then real (u j) else 0) (fun j => if (j < n)%N then real (v j) else 0).
Proof.
have entryE k w j : real (nth qzero (aligned k w) j) = if (j < k)%N then real (w j) else 0.
  rewrite /aligned; move: (qadd qone _) => common; rewrite rangeE /index_iota subn0 -/(mkseq _ _).
  by case: ltnP => jk; [rewrite nth_mkseq // real_sub real_add addrK | rewrite nth_default ?size_mkseq ?real_zero].
move=> md; rewrite /dot; under eq_bigr do rewrite -!entryE.
have : (size (aligned m u) <= d)%N by rewrite size_map rangeE size_iota subn0.
rewrite -[RHS]add0r -{1}(real_zero R) /inner; move: (aligned m u) (aligned n v) => s t.
elim: s t {1 2}qzero d => [|p s IH] [|q t] total k /=;
  try by rewrite big1 ?addr0 // => j _; rewrite !nth_nil real_zero (mul0r, mulr0).
by case: k => // k /IH->; rewrite big_ord_recl real_add_aligned real_mul addrA.
Qed.

Lemma real_min p q : real (qmin p q) = Num.min (real p) (real q).
Proof. by rewrite /qmin (qleE R); case: lerP. Qed.

Lemma real_uncovered i t : real (uncovered g i t) = 1 - real (efficacy g i) * real t.
Proof. by rewrite real_sub real_one real_mul. Qed.

Lemma real_total_cost v : real (total_cost d g v) = cost_of g (fun i : 'I_d => real (v i)).
Proof. by rewrite real_sum_range; apply: eq_bigr => i _; rewrite real_mul. Qed.

Variables (rows : nat -> sparse_row) (C r : fraction).
Local Notation A := (matrix_of_rows R d rows).

Definition factor_of (s : symmetric_part) (i j : 'I_d) : R := if (j < i.+1)%N then real (factor_rows s i j) else 0.

Lemma symmetric_testP s : symmetric_test d rows s -> factorises A (factor_of s) (fun i => real (diagonal_part s i)).
Proof.
case/and_alsoP=> _ /and_alsoP[/insist_eachP minor /insist_eachP dominant].
have gram (i j : 'I_d) : real (inner (aligned_factor d s i) (aligned_factor d s j)) =
    dot (factor_of s i) (factor_of s j).
  by rewrite !tabulateE real_inner.
exists (fun i j : 'I_d => real (mirrored s i j)); split=> [i j|i j|i|i].
- by rewrite /mirrored; case: ltngtP => // ->.
- by case/andP: (all_belowP (minor i) j) => _; rewrite (qleE R) !tabulateE !real_mul !real_entry !mxE.
- by case/andP: (dominant i); rewrite (is_nonnegativeE R).
case/andP: (dominant i) => _; rewrite (qleE R) real_sum_range real_add real_sub gram; apply: le_trans.
rewrite big_mkcond; apply: ler_sum => j _; rewrite -[eqn j i]/(j == i).
by case: (j == i); rewrite ?real_zero // real_abs real_sub gram.
Qed.

Hypotheses (hA : nonnegative A) (r_gt0 : 0 < real r).
Hypothesis sane : forall i : 'I_d,
  [/\ 0 <= real (cost g i), 0 <= real (efficacy g i) <= 1 & 0 <= real (max_coverage g i) <= 1].

Lemma uncovered_ge0 (i : 'I_d) t : t <= real (max_coverage g i) -> 0 <= 1 - real (efficacy g i) * t.
Proof.
have [_ /andP[e_ge0 e_le1] /andP[_ m_le1]] := sane i => tm.
by rewrite subr_ge0 (le_trans _ e_le1) // ler_pimulr // (le_trans tm).
Qed.

Lemma covered_ge0 x : is_coverage g x -> nonnegative (covered g A x).
Proof. by move=> hx i j; rewrite mxE mulr_ge0 ?hA ?uncovered_ge0 //; case/andP: (hx i). Qed.

(** Suppose that x is a coverage that the tree claims to exclude. It lies in some box, whose leaf then fails. *)
Section Rival.
Variable x : 'I_d -> R.
Hypotheses (hx : is_coverage g x) (cheap : cost_of g x <= real C) (small : rho (covered g A x) <= real r).

Definition holds_rival (b : region) : Prop := forall i : 'I_d,
  real (region_low b i) <= x i <= real (region_high b i) /\ real (region_high b i) <= real (max_coverage g i).

Definition cut_fails (c : prepared_cut) : Prop :=
  forall b multiplier, holds_rival b -> 0 <= real multiplier -> leaf_fault d g C r b c multiplier.

Lemma floor_fails factor v : cut_fails (prepare d rows factor (FloorCut v)).
Proof.
move=> b multiplier inside _ /=; case: and3P => // -[_ /all_belowP signs /hasP[k]].
rewrite rangeE mem_index_iota (is_positiveE R) /= => kd vk; case: ifP => // /all_belowP grows.
have v_ge0 (i : 'I_d) : 0 <= real (v i) by rewrite -is_nonnegativeE.
suff: real r < rho (covered g A x) by rewrite le_gtF.
apply: (@strict_floor _ _ _ _ _ (Ordinal kd) (covered_ge0 hx) v_ge0 vk) => i vi.
move: (grows i); rewrite (is_zeroE R) gt_eqF //= (qltE R) tabulateE !real_mul real_uncovered real_dot.
move/lt_le_trans; apply; rewrite mulr_sumr; apply: ler_sum => j _; rewrite mulrA mxE.
apply: ler_wpmul2r => //; move: (hA i j); rewrite mxE => /ler_wpmul2r; apply.
by have [/andP[_ xh] _] := inside i; have [_ /andP[e_ge0 _] _] := sane i; rewrite ler_sub // ler_wpmul2l.
Qed.

Lemma vectors_fail s zs : symmetric_test d rows s ->
  cut_fails (prepare d rows (Some (aligned_factor d s, diagonal_part s)) (VectorsCut zs)).
Proof.
move=> /symmetric_testP factored b multiplier inside multiplier_ge0 /=; case: all => //=.
set q := tabulate d _; set n := qsum _ (map _ zs); rewrite (qltE R) le_gtF // real_add real_mul real_sum_range.
pose eta (i : 'I_d) := 1 - real (efficacy g i) * x i.
pose xi i := eta i / (real r + real (diagonal_part s i) * eta i).
have qE (i : 'I_d) : real (q i) = \sum_(z <- zs) dot (factor_of s i) (fun j => real (z j)) ^+ 2.
  rewrite tabulateE real_sum big_map; apply: eq_bigr => z _; rewrite real_mul -expr2 tabulateE real_inner //.
  by congr (_ ^+ 2); apply: eq_dot => // j; rewrite ltn_ord.
have bound : \sum_(i < d) real (q i) * xi i <= real n.
  under eq_bigr do rewrite qE mulrC mulr_sumr; rewrite exchange_big real_sum big_map; apply: ler_sum => z _ /=.
  rewrite real_inner //; under [X in _ <= X]eq_bigr do rewrite ltn_ord.
  apply: (relaxation_bound hA factored _ r_gt0 _ _ small) => [i|i j]; last by rewrite mxE.
  by case/andP: (hx i) => _ /uncovered_ge0.
apply: le_trans (ler_add cheap (ler_wpmul2l multiplier_ge0 bound)); rewrite mulr_sumr -big_split; apply: ler_sum => i _.
have relaxedE k D t : real (relaxed_cost g r i k D t) = real (cost g i) * real t +
    real k * ((1 - real (efficacy g i) * real t) / (real r + real D * (1 - real (efficacy g i) * real t))).
  by rewrite real_add !real_mul real_inv real_uncovered real_add real_mul real_uncovered.
have [within /uncovered_ge0 eta_ge0] := inside i; have [_ /andP[e_ge0 _] _] := sane i.
have [_ [_ _ D_ge0 _]] := factored.
rewrite real_min !relaxedE (real_mul R multiplier) (mulrA _ _ (xi i)); apply: least_at_an_end => //.
by rewrite mulr_ge0 // qE sumr_ge0 // => z _; apply: sqr_ge0.
Qed.

Fixpoint some_region (pending : seq region) : Prop :=
  if pending is b :: others then holds_rival b \/ some_region others else False.

Lemma walk_fails (cuts : table prepared_cut) nodes position pending :
  (forall k, cut_fails (cuts k)) -> some_region pending -> ~~ walk d g C r cuts nodes position pending.
Proof.
move=> fails; elim: nodes position pending => [|[k t|k multiplier|] rest IH] position [|b others] //= found.
- case: and3P => // -[kd _]; rewrite (qleE R) => th; apply: IH; case: found => [inside|]; last by right; right.
  have [side|/ltW side] := lerP (x (Ordinal kd)) (real t); [left | right; left] => i; rewrite /= tabulateE.
    case: eqnP (inside i) => // ik [/andP[-> _] hm]; have -> : x i = x (Ordinal kd) by congr x; apply: val_inj.
    by split=> //; apply: le_trans hm; rewrite ik.
  by case: eqnP (inside i) => // ik [/andP[_ ->] ->]; rewrite (_ : i = Ordinal kd) ?side //; apply: val_inj.
- case: andP => // -[_]; rewrite (is_nonnegativeE R) => multiplier_ge0.
  by case: found => [/(fails k)/(_ multiplier_ge0)|/IH]; case: leaf_fault.
case: found => [inside|/IH]; last by case: ifP.
rewrite (qltE R) le_gtF // real_total_cost; apply: le_trans cheap; apply: ler_sum => i _.
by have [/andP[lx _] _] := inside i; have [c_ge0 _ _] := sane i; apply: ler_wpmul2l.
Qed.

Lemma exclusion_fails s cuts nodes : ~~ exclusion_test d g rows C r s cuts nodes.
Proof.
apply/negP => /and_alsoP[symmetric]; apply/negP/walk_fails => [k|]; last by left=> i /=; rewrite real_zero hx.
rewrite tabulateE; case: (cuts k) => [v|zs|//]; first exact: floor_fails.
by case: s symmetric => // s; apply: vectors_fail.
Qed.

End Rival.

Theorem exclusion_testP s cuts nodes x : exclusion_test d g rows C r s cuts nodes -> is_coverage g x ->
  rho (covered g A x) <= real r -> real C < cost_of g x.
Proof. by move=> + hx small; apply: contraTlt => cheap; apply: exclusion_fails cheap small _ _ _. Qed.

End Exclusion.
