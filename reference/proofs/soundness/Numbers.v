(** The loops of Lists.v and the operations of Arithmetic.v compute what their names say. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect all_algebra ssrZ zify ring.
From Perron Require Import Statement Lists Arithmetic.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.

(** * Lists *)

Lemma rangeE n : range n = index_iota 0 n.
Proof.
rewrite /range /index_iota subn0 -[RHS]cats0; elim: n [::] => // n IH rest.
by rewrite -[in RHS]addn1 iotaD -catA /= IH.
Qed.

Lemma all_belowP n test : all_below n test -> forall i : 'I_n, test i.
Proof. by move=> /allP h i; apply: h; rewrite rangeE mem_index_iota /=. Qed.

Lemma largestP n f j : j < n -> f j <= largest n f.
Proof.
rewrite /largest rangeE -[j < n]/(0 <= j < n) -mem_index_iota; elim/last_ind: (index_iota 0 n) => // s k IH.
by rewrite foldl_rcons mem_rcons inE leq_max => /orP[/eqP->|/IH->]; rewrite ?leqnn ?orbT.
Qed.

Lemma longerE T (s : seq T) n : longer s n = (n < size s).
Proof. by elim: s n => // e s IH [|n] //=; rewrite IH. Qed.

Lemma keepE T test (s : seq (nat * T)) : keep test s = [seq e <- s | test e.1].
Proof.
rewrite /keep; elim/last_ind: s => // s e IH.
by rewrite foldl_rcons filter_rcons; case: ifP; rewrite ?rev_cons IH.
Qed.

Lemma selectE T d (s : seq (nat * T)) j : select (search_tree d s) j = [seq e <- s | e.1 == j].
Proof.
rewrite /search_tree; move: {1}d 0 => depth low; elim: depth low d s => [|depth IH] low high s; first exact: keepE.
case: s => [|e [|f s]]; try exact: keepE.
rewrite [bisect _ _ _ _]/=; move: [:: e, f & s] => {e f}s; case: ifP => _ /=; first exact: keepE.
rewrite !IH !keepE -!filter_predI; case: ifP => side; apply: eq_filter => e /=.
all: by case: eqP => // ->; rewrite side.
Qed.

Local Open Scope ring_scope.

Lemma sum_foldl (V : zmodType) T X (value : X -> V) (step : X -> T -> X) (f : T -> V) start s :
  (forall x e, value (step x e) = value x + f e) -> value (foldl step start s) = value start + \sum_(e <- s) f e.
Proof.
by move=> h; elim: s start => [|e s IH] x /=; rewrite ?big_nil ?addr0 // big_cons IH h addrA.
Qed.

Section Numbers.
Variable R : rcfType.
Local Notation integer := (integer R).
Local Notation real := (real R).

(** * Fractions *)

Lemma integerD m n : integer (Z.add m n) = integer m + integer n.
Proof. by rewrite /integer -rmorphD; congr (_%:~R); lia. Qed.

Lemma integerM m n : integer (Z.mul m n) = integer m * integer n.
Proof. by rewrite /integer -rmorphM; congr (_%:~R); lia. Qed.

Lemma integerN n : integer (Z.opp n) = - integer n.
Proof. by rewrite /integer -rmorphN; congr (_%:~R); lia. Qed.

Lemma integer_gt0 n : 0 < integer (Zpos n).
Proof. by rewrite /integer ltr0z; lia. Qed.

Lemma integer_neq0 n : integer (Zpos n) != 0.
Proof. exact/lt0r_neq0/integer_gt0. Qed.

Lemma real_whole n : real (whole n) = integer n.
Proof. exact: divr1. Qed.

Lemma real_zero : real qzero = 0. Proof. exact: real_whole. Qed.
Lemma real_one : real qone = 1. Proof. exact: real_whole. Qed.

Lemma is_positiveE p : is_positive p = (0 < real p).
Proof.
by rewrite /real pmulr_lgt0 ?invr_gt0 ?integer_gt0 // /integer ltr0z /is_positive; case: (numerator p); lia.
Qed.

Lemma is_nonnegativeE p : is_nonnegative p = (0 <= real p).
Proof.
by rewrite /real pmulr_lge0 ?invr_gt0 ?integer_gt0 // /integer ler0z /is_nonnegative; case: (numerator p); lia.
Qed.

Lemma is_zeroE p : is_zero p = (real p == 0).
Proof. by rewrite /real mulf_eq0 invr_eq0 (negPf (integer_neq0 _)) /integer intr_eq0 /is_zero; lia. Qed.

Lemma real_opp p : real (qopp p) = - real p.
Proof. by rewrite /real /= integerN mulNr. Qed.

Lemma real_mul p q : real (qmul p q) = real p * real q.
Proof. by rewrite /real [numerator _]/= [denominator _]/= Pos2Z.inj_mul !integerM mulf_div. Qed.

Lemma real_add p q : real (qadd p q) = real p + real q.
Proof.
rewrite /qadd !is_zeroE; case: eqP => [->|_]; first by rewrite add0r.
case: eqP => [->|_]; first by rewrite addr0.
rewrite /real; cbn [numerator denominator].
have := integer_neq0 (denominator p); have := integer_neq0 (denominator q).
have := Pos2Z.is_pos (denominator p); have := Pos2Z.is_pos (denominator q).
move: (Zpos (denominator p)) (Zpos (denominator q)) => m n.
have [m' hm] := Z.gcd_divide_l m n; have [n' hn] := Z.gcd_divide_r m n.
move: (Z.gcd m n) (Z.gcd_nonneg m n) hm hn => g g_ge0 -> -> hn hm.
rewrite !Z.div_mul ?Z2Pos.id; try nia.
rewrite integerD !integerM !mulf_eq0 => /norP[n0 g0] /norP[m0 _].
by field; rewrite g0 n0 m0.
Qed.

Lemma real_sub p q : real (qsub p q) = real p - real q.
Proof. by rewrite real_add real_opp. Qed.

Lemma real_inv p : real (qinv p) = (real p)^-1.
Proof.
rewrite /qinv [in RHS]/real; case: (numerator p) => [|n|n]; first by rewrite real_zero mul0r invr0.
  by rewrite invf_div.
by rewrite invf_div /real; cbn [numerator denominator]; rewrite -!Pos2Z.opp_pos !integerN invrN mulNr mulrN.
Qed.

Lemma real_abs p : real (qabs p) = `|real p|.
Proof. by rewrite /qabs is_nonnegativeE; case: ger0P; rewrite ?real_opp. Qed.

Lemma qleE p q : qle p q = (real p <= real q).
Proof. by rewrite /qle is_nonnegativeE real_sub subr_ge0. Qed.

Lemma qltE p q : qlt p q = (real p < real q).
Proof. by rewrite /qlt is_positiveE real_sub subr_gt0. Qed.

Lemma qeqE p q : qeq p q = (real p == real q).
Proof. by rewrite /qeq is_zeroE real_sub subr_eq0. Qed.

Lemma real_sum T (f : T -> fraction) s : real (qsum f s) = \sum_(e <- s) real (f e).
Proof. by rewrite /qsum (@sum_foldl _ _ _ real _ (real \o f)) ?real_zero ?add0r // => x e; rewrite real_add. Qed.

Lemma real_sum_range (f : nat -> fraction) n : real (qsum f (range n)) = \sum_(j < n) real (f j).
Proof. by rewrite real_sum rangeE big_mkord. Qed.

Lemma real_entry d row j : real (entry_at (search_tree d row) j) = entry R row j.
Proof. by rewrite real_sum selectE big_filter. Qed.

Lemma sum_entries d row (w : 'I_d -> R) :
  \sum_(j < d) entry R row j * w j = \sum_(e <- row) oapp (fun j => real e.2 * w j) 0 (insub e.1).
Proof.
under [LHS]eq_bigr do rewrite /entry big_distrl big_mkcond; rewrite exchange_big; apply: eq_bigr => e _.
rewrite -big_mkcond; case: insubP => [j _ <-|outside] /=; first by apply: big_pred1 => k; rewrite eq_sym.
by apply: big_pred0 => j; apply: contraNF outside => /eqP->.
Qed.

Lemma real_dot d row w : real (qdot d row w) = \sum_(j < d) entry R row j * real (w j).
Proof.
rewrite real_sum sum_entries; apply: eq_bigr => e _.
by case: insubP => [j -> <-|/negPf->]; rewrite ?real_mul ?real_zero.
Qed.

(** * Scalars *)

Variable theta : R.

Fixpoint value (x : scalar) : R := if x is c :: rest then real c + value rest * theta else 0.

Lemma value_constant p : value [:: p] = real p.
Proof. by rewrite /= mul0r addr0. Qed.

Lemma value_poly x : value x = (Poly (map real x)).[theta].
Proof. by rewrite horner_Poly; elim: x => //= c x ->; rewrite addrC. Qed.

Lemma value_add x y : value (sadd x y) = value x + value y.
Proof. by elim: x y => [|p x IH] [|q y] /=; rewrite ?addr0 ?add0r // real_add IH mulrDl addrACA. Qed.

Lemma value_opp x : value (sopp x) = - value x.
Proof. by elim: x => [|p x IH] /=; rewrite ?oppr0 // real_opp IH mulNr opprD. Qed.

Lemma value_sub x y : value (ssub x y) = value x - value y.
Proof. by rewrite value_add value_opp. Qed.

Lemma value_scale p x : value (sscale p x) = real p * value x.
Proof.
rewrite /sscale is_zeroE; case: eqP => [->|_]; first by rewrite mul0r.
by elim: x => [|q x IH] /=; rewrite ?mulr0 // real_mul IH mulrDr mulrA.
Qed.

Lemma value_mul x y : value (smul x y) = value x * value y.
Proof.
elim: x => [|p [|q x] IH]; first by rewrite mul0r.
  by rewrite value_constant value_scale.
rewrite -[smul _ _]/(sadd (sscale p y) (qzero :: smul (q :: x) y)) value_add value_scale.
by move: (q :: x) IH => rest IH; cbn [value]; rewrite IH real_zero add0r mulrDl (mulrAC (value rest)).
Qed.

Lemma value_sum T (f : T -> scalar) s : value (ssum f s) = \sum_(e <- s) value (f e).
Proof. by rewrite /ssum (@sum_foldl _ _ _ value _ (value \o f)) ?add0r // => x e; rewrite value_add. Qed.

Lemma value_sum_range (f : nat -> scalar) n : value (ssum f (range n)) = \sum_(j < n) value (f j).
Proof. by rewrite value_sum rangeE big_mkord. Qed.

Lemma value_dot d row w : value (sdot d row w) = \sum_(j < d) entry R row j * value (w j).
Proof.
rewrite value_sum sum_entries; apply: eq_bigr => e _.
by case: insubP => [j -> <-|/negPf->]; rewrite ?value_scale.
Qed.

Lemma value_split n x : value x = value (take n x) + value (drop n x) * theta ^+ n.
Proof.
elim: x n => [|c x IH] [|n] /=; rewrite ?mul0r ?add0r ?mulr1 //.
by rewrite {1}(IH n) mulrDl addrA exprSr mulrA.
Qed.

(** What the comparisons of scalars need. *)
Definition sound_least (least : scalar -> fraction) := forall x, real (least x) <= value x.

Section Comparison.
Variables (least : scalar -> fraction) (least_sound : sound_least least).

Lemma sleP x y : sle least x y -> value x <= value y.
Proof. by rewrite /sle is_nonnegativeE => /le_trans/(_ (least_sound _)); rewrite value_sub subr_ge0. Qed.

Lemma sltP x y : slt least x y -> value x < value y.
Proof. by rewrite /slt is_positiveE => /lt_le_trans/(_ (least_sound _)); rewrite value_sub subr_gt0. Qed.

Lemma vanishesP x : vanishes least x -> value x = 0.
Proof. by case/andP=> /sleP above /sleP below; apply: le_anti; rewrite above below. Qed.

End Comparison.
End Numbers.

Arguments value {R}.
