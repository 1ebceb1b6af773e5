(** The three strengths of a claim about a family's optimum. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement Lists Arithmetic Sets Certificate Radius Choice Check.
From Perron Require Import Numbers Root Spectral SetBounds Bounds Trap.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Optimum.
Variables (R : rcfType) (d : nat) (S : nat -> row_set) (c : claim) (w : witnesses).
Local Notation real := (real R).
Local Notation entry := (entry R).
Local Notation A := (matrix_of_rows R d (chosen_row S c)).
Local Notation rational := (@constant_term_sound R).
Implicit Type B : 'M[R]_d.

Lemma bounds_meet s B L U : bounds_hold s S B L U -> U <= L -> optimal s S B.
Proof.
case: s => -[chosen others] UL B' /others h; first exact: le_trans h (le_trans UL chosen).
exact: le_trans chosen (le_trans UL h).
Qed.

Lemma bounds_enclose s B L U : member S B -> bounds_hold s S B L U -> L <= rho B <= U.
Proof. by case: s => member_B [-> ->]. Qed.

Lemma bounds_widen s B L U L' U' : L' <= L -> U <= U' -> bounds_hold s S B L U -> bounds_hold s S B L' U'.
Proof.
case: s => hL hU [chosen others]; split=> [|B' /others h].
- exact: le_trans hL chosen.
- exact: le_trans h hU.
- exact: le_trans chosen hU.
- exact: le_trans hL h.
Qed.

Hypotheses (d_gt0 : (0 < d)%N) (member_A : member S A).

Lemma rational_boundsP :
  rational_bounds_test d S c w -> bounds_hold (direction c) S A (real (lower c)) (real (upper c)).
Proof. by move=> /(bounds_testP rational d_gt0)/(_ member_A); rewrite !value_constant. Qed.

(** * optimal-choice *)

Lemma entry_cons e row j : entry (e :: row) j = (if e.1 == j then real e.2 else 0) + entry row j.
Proof. by rewrite /Statement.entry big_cons; case: ifP; rewrite ?add0r. Qed.

Lemma entry_nil j : entry [::] j = 0.
Proof. exact: big_nil. Qed.

Lemma entry_subtract b a result j : entry (subtract b a result) j = entry b j - entry a j + entry result j.
Proof.
have plus (x y z t : R) : x - y + (t + z) = t + x - y + z by rewrite addrCA !addrA.
have minus (x y z t : R) : x - y + (- t + z) = x - (t + y) + z by rewrite opprD !addrA (addrAC x).
have negated (f : nat * fraction) :
    (if f.1 == j then real (qopp f.2) else 0) = - (if f.1 == j then real f.2 else 0).
  by case: ifP; rewrite ?real_opp ?oppr0.
elim: b a result => [|e b IHb]; elim=> [|f a IHa] result.
- by rewrite subrr add0r.
- by rewrite [LHS](IHa ((f.1, qopp f.2) :: result)) !entry_cons negated minus.
- by rewrite [LHS](IHb [::] (e :: result)) !entry_cons plus.
rewrite -[subtract _ _ _]/(if e.1 == f.1 then subtract b a ((e.1, qsub e.2 f.2) :: result)
  else if (e.1 < f.1)%N then subtract b (f :: a) (e :: result)
  else subtract (e :: b) a ((f.1, qopp f.2) :: result)).
case: eqP => [same|_]; last by case: ifP => _; rewrite ?IHa ?IHb !entry_cons ?negated ?minus // plus.
rewrite IHb !entry_cons -same -minus -plus; cbn [fst snd].
by case: ifP; rewrite ?oppr0 ?add0r // real_sub -(addrA (real e.2)).
Qed.

Section Box.
Variable box : vector_box.
Local Notation lo := (fun j : 'I_d => real (low w box j)).
Local Notation hi := (fun j : 'I_d => real (high w box j)).

Lemma largest_gainP g v : in_box lo hi v -> \sum_(j < d) entry g j * v j <= real (largest_gain d w box g).
Proof.
move=> between; rewrite sum_entries real_sum; apply: ler_sum => e _.
case: insubP => [j -> <-|/negPf->]; rewrite ?real_zero // real_mul (is_positiveE R).
have /andP[above below] := between j.
by case: ltrP => sign; [apply: ler_wpmul2l; first exact: ltW | apply: ler_wnmul2l].
Qed.

Lemma no_rival_winsP B (i : 'I_d) v : no_rival_wins d S c w box i -> member S B -> in_box lo hi v ->
  if direction c is Max then dot (B i) v <= dot (A i) v else dot (A i) v <= dot (B i) v.
Proof.
move=> + /(_ i) + between; rewrite /no_rival_wins.
have: forall j, A i j = entry (chosen_row S c i) j by move=> j; rewrite mxE.
move: (chosen_row S c i) (A) => a A' hA; case: (S i) => // rows /(all_nthP [::]) h [_ [k /h + hB]].
rewrite (qleE R) real_zero => /(le_trans (largest_gainP _ between)); rewrite /gain.
case: (direction c) => gain_le0; rewrite -subr_le0 -sumrB; apply: le_trans gain_le0.
all: by apply: ler_sum => j _; rewrite entry_subtract entry_nil addr0 mulrBl hA hB.
Qed.

Lemma box_testP : rational_bounds_test d S c w -> box_test d S c w box -> optimal (direction c) S A.
Proof.
move=> passed /and_thenP[/requireP/and5P[kd _ _ /[!qeqE R]/eqP lo_k /eqP hi_k]].
case/and_thenP=> /require_eachP outside /and_thenP[/require_eachP ordered].
case/and_thenP=> /require_eachP traps /require_eachP rivals B member_B.
have bounds := rational_boundsP passed; case/and_thenP: passed => _ ceiling.
pose k := Ordinal kd; pose level (j : 'I_d) := levels w j; pose y (j : 'I_d) := value (0 : R) (ceiling_vector w j).
have insideE (i : 'I_d) : (level i == level k) = inside w box i by [].
have small (X : 'M[R]_d) : member (ceiling_sets S c) X ->
    (forall i, 0 < y i) /\ small_outside level k y (real (lower c)) X.
  move=> member_X; have [y_gt0 zeros _] := ceiling_facts rational ceiling member_X; do 2!split=> //.
  move=> i; rewrite insideE => /negPf out; move: (outside i); rewrite out => /andP[_].
  by move=> /(level_boundedP rational)/(_ (member_X i)); rewrite value_constant.
have at_pivot : lo k = 1 /\ hi k = 1 by split; [apply: etrans lo_k _ | apply: etrans hi_k _]; apply: real_one.
have box_outside i : level i != level k -> lo i = 0 /\ hi i = 0.
  by rewrite insideE /low /high => /negPf->; rewrite real_zero.
have box_inside i : level i == level k -> 0 <= lo i /\ 0 < hi i.
  by rewrite insideE -is_nonnegativeE -is_positiveE => C; move: (ordered i); rewrite C => /and4P[].
have dotE (i : 'I_d) v : real (qdot d (chosen_row S c i) v) = dot (A i) (fun j => real (v j)).
  by rewrite real_dot; apply: eq_bigr => j _; rewrite mxE.
have trapping i : level i == level k -> i != k ->
    dot (A i) hi < real (lower c) * hi i /\ real (upper c) * lo i <= dot (A i) lo.
  rewrite insideE => C /negPf ik; move: (traps i); rewrite C -[eqn _ _]/(i == k) ik => /andP[].
  by rewrite (qltE R) (qleE R) !real_mul !dotE.
have unbeaten v i : in_box lo hi v -> level i == level k ->
    if direction c is Max then dot (B i) v <= dot (A i) v else dot (A i) v <= dot (B i) v.
  by rewrite insideE => between C; apply: no_rival_winsP => //; move: (rivals i); rewrite C.
have A_ge0 := member_ge0 member_A; have B_ge0 := member_ge0 member_B.
move: bounds small unbeaten ordered; rewrite /ceiling_sets.
case: (direction c) => -[chosen /(_ B member_B) other] small unbeaten ordered.
  have [y_gt0 small_B] := small B member_B.
  apply: (no_larger A_ge0 y_gt0 at_pivot box_outside box_inside trapping) => // i.
  by rewrite insideE -is_positiveE => C; move: (ordered i); rewrite C => /and4P[].
have [y_gt0 small_A] := small _ (chosen_member member_A).
exact: (no_smaller A_ge0 y_gt0 at_pivot box_outside box_inside trapping).
Qed.

End Box.

Lemma choice_testP : rational_bounds_test d S c w -> choice_test d S c w -> optimal (direction c) S A.
Proof.
move=> passed; rewrite /choice_test (qeqE R); case: eqP => [same _|_].
  by apply: bounds_meet (rational_boundsP passed) _; rewrite same.
by case: (trap w) => // box; apply: box_testP.
Qed.

(** * exact-value *)

(** The tests are sound for each root in the interval, so each of them is the radius. *)
Lemma exact_valueP polynomial a b : let p := map whole polynomial in
  root_test c p a b -> bounds_test d (least_at_root (size p).-1 (top_power p) a b) w S c theta theta ->
  [/\ bounds_hold (direction c) S A (real (lower c)) (real (upper c)),
      optimal (direction c) S A & only_root polynomial (real a) (real b) (rho A)].
Proof.
move=> p /requireP/and5P[_ lead a_ge0 ab /and3P[signs La bU]] passed.
move: lead a_ge0 ab signs La bU; rewrite (is_zeroE R) (is_nonnegativeE R) !(qleE R) real_mul real_zero !real_evaluate.
pose P := Poly (map (integer R) polynomial).
have PE t : value t p = P.[t].
  by rewrite value_poly -map_comp; congr (Poly _).[_]; apply: eq_map => n; apply: real_whole.
rewrite !PE => lead a_ge0 ab signs La bU.
have tight t : real a <= t <= real b -> root P t -> bounds_hold (direction c) S A t t.
  move=> between /rootP; rewrite -PE => is_root.
  have := bounds_testP (least_at_root_sound lead is_root a_ge0 between) d_gt0 passed member_A.
  by rewrite /= real_zero real_one mul0r add0r addr0 mul1r.
have radius t : real a <= t <= real b -> root P t -> t = rho A.
  by move=> /tight/[apply]/(bounds_enclose member_A)/le_anti.
have [t between is_root] := sign_change_root ab signs; have bounds := tight t between is_root; split.
- by case/andP: between => at_ tb; apply: bounds_widen (le_trans La at_) (le_trans tb bU) bounds.
- exact: bounds_meet bounds (lexx t).
- by move=> s; split=> [[]|->]; [apply: radius | rewrite -(radius t)].
Qed.

End Optimum.

Theorem optimum_testP (R : rcfType) d S c w : (0 < d)%N -> optimum_test d S c w ->
  optimum_claim S c (matrix_of_rows R d (chosen_row S c)).
Proof.
move=> d_gt0 /and_thenP[/require_eachP/(valid_choiceP R) member_A]; rewrite /optimum_claim.
case: (proves c) => [passed|/and_thenP[passed chosen]|p a b /and_thenP[has_root passed]].
- by split=> //; apply: rational_boundsP passed.
- by split=> //; [apply: rational_boundsP passed | apply: choice_testP passed chosen].
- by have [] := exact_valueP d_gt0 member_A has_root passed.
Qed.
