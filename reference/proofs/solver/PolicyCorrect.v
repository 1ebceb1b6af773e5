(** The greedy steps of Policy.v end: each moves the value strictly, in the one direction. *)
From mathcomp Require Import all_ssreflect all_algebra ring.
From Perron Require Import Statement Lists Arithmetic Numbers Spectral PerronVector.
From Perron Require Import Search Elimination Policy SearchCorrect EliminationCorrect.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.

(** * The list of all policies *)

Section Policies.
Variables (d : nat) (count : nat -> nat).

Definition is_policy (p : policy) := size p = d /\ forall i, i < d -> nth 0 p i < count i.

Definition policies_on : seq nat -> seq policy :=
  foldr (fun i rest => [seq k :: p | k <- iota 0 (count i), p <- rest]) [:: [::]].
Definition policies := policies_on (iota 0 d).

Lemma size_policies : size policies = foldr (fun i n => count i * n) 1 (iota 0 d).
Proof. by rewrite /policies; elim: (iota 0 d) => //= i s <-; rewrite size_allpairs size_iota. Qed.

Lemma mem_policies p : is_policy p -> p \in policies.
Proof.
have from start : (forall i, i < size p -> nth 0 p i < count (start + i)) -> p \in policies_on (iota start (size p)).
  elim: p start => // k p IH start inside /=; apply: allpairs_f; first by rewrite mem_iota /= -[start]addn0 (inside 0).
  by apply: IH => i lt_n; rewrite addSnnS (inside i.+1).
by rewrite /policies => -[<-]; apply: (from 0).
Qed.

Lemma mkseq_policy f : (forall i, i < d -> f i < count i) -> is_policy (mkseq f d).
Proof. by move=> inside; split=> [|i lt_d]; rewrite ?size_mkseq // nth_mkseq ?inside. Qed.

End Policies.

Local Open Scope ring_scope.

Section Greedy.
Variables (R : rcfType) (d : nat) (lambda : fraction) (actions : nat -> seq action).
Local Notation real := (real R).
Local Notation at_ := (at_ R).
Local Notation lam := (real lambda).
Local Notation action_at := (action_at actions).
Local Notation taken p i := (action_at i (nth 0%N p i)).
Local Notation policy_value := (policy_value d lambda actions).
Local Notation finite p := (is_finite d (policy_value p)).
Local Notation counts := (fun i => size (actions i)).
Implicit Types (p q : policy) (i : 'I_d).

Hypothesis d_gt0 : (0 < d)%N.
Hypothesis rows_ge0 : forall i k j, 0 <= entry R (action_at i k).1 j.
Hypothesis payments_ge0 : forall i k, 0 <= real (action_at i k).2.

(** * The value of a policy *)

Definition policy_matrix p := matrix_of_rows R d (fun i : nat => (taken p i).1).
Local Notation A := policy_matrix.

Definition worth z (a : action) := dot (fun j : 'I_d => entry R a.1 j) (fun j => at_ z j) + real a.2 * at_ z d.

Lemma matrix_ge0 p : nonnegative (A p).
Proof. by move=> i j; rewrite mxE. Qed.

Lemma dot_matrix p i x : dot (A p i) x = dot (fun j => entry R (taken p i).1 j) x.
Proof. by apply: eq_dot => // j; rewrite mxE. Qed.

Lemma real_score z a : real (score d z a) = worth z a.
Proof. by rewrite real_add real_mul real_dot. Qed.

Lemma at_equation (i j : nat) a : (j <= d)%N ->
  at_ (equation d lambda i a) j = if (j < d)%N then (if j == i then lam else 0) - entry R a.1 j else - real a.2.
Proof.
move=> le_d; rewrite /EliminationCorrect.at_ /coordinate nth_mkseq //; case: ifP; rewrite ?real_opp // => _.
by rewrite real_sub real_entry (fun_if real) real_zero.
Qed.

Lemma pairing_equation i a z : pairing R d.+1 (equation d lambda i a) z = lam * at_ z i - worth z a.
Proof.
rewrite /pairing big_ord_recr /= at_equation // ltnn mulNr opprD addrA; congr (_ - _).
under eq_bigr => j _ do rewrite (at_equation _ _ (ltnW (ltn_ord j))) ltn_ord mulrBl.
by rewrite sumrB (bigD1 i) //= eqxx big1 ?addr0 // => j differ; rewrite ifN ?mul0r.
Qed.

Lemma policy_valueP p (z := policy_value p) :
  [/\ forall j, 0 <= at_ z j, exists2 j, (j <= d)%N & 0 < at_ z j,
      forall i, lam * at_ z i <= worth z (taken p i) & finite p -> forall i, lam * at_ z i = worth z (taken p i)].
Proof.
rewrite /is_finite (is_positiveE R) /z /Policy.policy_value; set rows := mkseq _ d.
have [||z_ge0 nonzero residual] := @eliminateP R d rows; first exact: size_mkseq.
  move=> i j lt_d le_d differ; rewrite nth_mkseq // at_equation // eq_sym (negPf differ) sub0r.
  by case: ifP; rewrite oppr_le0 ?(rows_ge0 (Ordinal lt_d)) ?(payments_ge0 (Ordinal lt_d)).
split=> // [i|last i]; have /= := residual i (ltn_ord i); rewrite nth_mkseq // pairing_equation subr_le0 => -[] // _.
by move/(_ last)/subr0_eq.
Qed.

Lemma infinite_value p (z := policy_value p) : ~~ finite p ->
  (exists i, 0 < at_ z i) /\ forall i, lam * at_ z i <= dot (A p i) (fun j => at_ z j).
Proof.
have [z_ge0 [j le_d zj] below _] := policy_valueP p; rewrite /is_finite (is_positiveE R) lt_def z_ge0 andbT negbK.
rewrite -/(at_ _ d) => /eqP last; split=> [|i]; last by have := below i; rewrite /worth last mulr0 addr0 dot_matrix.
by move: le_d zj; rewrite leq_eqVlt => /predU1P[->|lt_d]; [rewrite last ltxx | exists (Ordinal lt_d)].
Qed.

Lemma stable_finite p : rho (A p) < lam -> finite p.
Proof. by apply: contraTT => /infinite_value[nonzero grows]; rewrite -leNgt (floor_bound (matrix_ge0 p) nonzero). Qed.

Lemma paid_value p (z := policy_value p) : (forall i, 0 < real (taken p i).2) -> finite p ->
  forall i, dot (A p i) (fun j => at_ z j) < lam * at_ z i.
Proof.
have [_ _ _ solved] := policy_valueP p; move=> paid fin i.
by rewrite solved // dot_matrix ltr_addl mulr_gt0 // -is_positiveE.
Qed.

(** The value itself, with its last entry divided out. *)
Let y p (j : 'I_d) := (at_ (policy_value p) d)^-1 * at_ (policy_value p) j.

Let worthE p q i : finite p ->
  worth (policy_value p) (taken q i) = (dot (A q i) (y p) + real (taken q i).2) * at_ (policy_value p) d.
Proof.
rewrite /is_finite (is_positiveE R) => /lt0r_neq0 last.
by rewrite dotZ dot_matrix mulrDl [_^-1 * _]mulrC divfK.
Qed.

Let y_solves p i : finite p -> lam * y p i = dot (A p i) (y p) + real (taken p i).2.
Proof.
have [_ _ _ solved] := policy_valueP p; move=> fin; rewrite mulrCA solved // worthE // mulrC mulfK //.
by rewrite lt0r_neq0 // -is_positiveE.
Qed.

(** * One step *)

Variable s : sense.
Local Notation sign := (sign R s).
Local Notation next p := (improve d s actions p (policy_value p)).

Lemma improveP p i (z := policy_value p) : is_policy d counts p ->
  [/\ (nth 0 (next p) i < size (actions i))%N,
      nth 0%N (next p) i = nth 0%N p i \/ sign * worth z (taken p i) < sign * worth z (taken (next p) i)
    & forall k, (k < size (actions i))%N -> sign * worth z (action_at i k) <= sign * worth z (taken (next p) i)].
Proof.
case=> _ /(_ i (ltn_ord i)) /(bestP R s ([::], qzero) (score d z))[]; rewrite nth_mkseq // !real_score.
by move=> ? ? most; split=> // k /most; rewrite real_score.
Qed.

Lemma next_policy p : is_policy d counts p -> is_policy d counts (next p).
Proof. by move=> valid; split=> [|i lt_d]; [apply: size_mkseq | case: (improveP (Ordinal lt_d) valid)]. Qed.

Let gain p i := sign * (dot (A (next p) i) (y p) + real (taken (next p) i).2 - lam * y p i).

Let gainP p i : is_policy d counts p -> finite p -> 0 <= gain p i /\ (nth 0%N (next p) i = nth 0%N p i \/ 0 < gain p i).
Proof.
move=> valid fin; have [_ + /(_ _ (valid.2 i (ltn_ord i)))] := improveP i valid.
have last : 0 < at_ (policy_value p) d by rewrite -is_positiveE.
by rewrite /gain y_solves // mulrBr subr_ge0 subr_gt0 !worthE // ![sign * (_ * at_ _ d)]mulrA ler_pmul2r // ltr_pmul2r.
Qed.

(** Steps downwards keep the radius below λ: add to the old matrix's shrinking vector enough of the value. *)
Lemma next_stable p : s = Min -> is_policy d counts p -> rho (A p) < lam -> rho (A (next p)) < lam.
Proof.
move=> down valid stable; have fin := stable_finite stable; set q := next p.
have [u shrinks] := shrinking_above_rho (matrix_ge0 p) stable; have [z_ge0 _ _ _] := policy_valueP p.
have u_ge0 i : 0 <= u i by case: (shrinks i) => /ltW.
have Au_ge0 r i : 0 <= dot (A r i) u by apply: dot_ge0 (matrix_ge0 r i) u_ge0.
have ratio_ge0 i : 0 <= dot (A q i) u / gain p i by rewrite divr_ge0 //; case: (gainP i valid fin).
pose K := \sum_i dot (A q i) u / gain p i; have K_ge0 : 0 <= K by apply: sumr_ge0.
apply: (@rho_less _ _ _ (matrix_ge0 q) d_gt0 _ (fun j => u j + K * y p j)) => i.
  by rewrite addr_ge0 // mulr_ge0 // mulr_ge0 ?invr_ge0.
have falls : dot (A q i) (y p) <= lam * y p i - gain p i.
  by rewrite /gain -/q down mulN1r opprK addrC subrK ler_addl.
rewrite dotD dotZ mulrDr mulrCA; apply: le_lt_trans (ler_add (lexx _) (ler_wpmul2l K_ge0 falls)) _.
rewrite mulrBr addrA addrAC ltr_add2r ltr_subl_addr; have [_ old] := shrinks i.
have [gain_ge0 [same|gain_gt0]] := gainP i valid fin.
  by rewrite ltr_paddr ?(mulr_ge0 K_ge0) // dot_matrix same -dot_matrix.
rewrite ltr_spaddl ?(le_lt_trans _ old) // -ler_pdivr_mulr // /K (bigD1 i) //= ler_addl.
exact: sumr_ge0.
Qed.

Let potential p := \sum_i sign * y p i.

Let next_rises p : is_policy d counts p -> finite p -> next p != p -> rho (A (next p)) < lam ->
  potential p < potential (next p).
Proof.
move=> valid fin; set q := next p => changed stable; pose v j := sign * (y q j + - y p j).
have moved i : lam * v i = dot (A q i) v + gain p i.
  rewrite dotZ dotD dotN /gain -/q [lam * v i]mulrCA (mulrDr lam) (y_solves _ (stable_finite stable)).
  by move: (dot _ _) (dot _ _) (real _.2) (y p i) sign lam => ? ? ? ? ? ?; ring.
have v_ge0 : forall i, 0 <= v i.
  by apply: (nonnegative_above_rho (matrix_ge0 q) stable) => i; rewrite moved ler_addl; case: (gainP i valid fin).
rewrite -subr_gt0 -sumrB; under eq_bigr do rewrite -mulrBr -/(v _).
rewrite lt_def sumr_ge0 // andbT; apply: contra changed => /eqP/psumr_eq0P still.
apply/eqP/(@eq_from_nth _ 0%N); rewrite size_mkseq ?valid.1 // => k lt_d.
have [_ [//|gain_gt0]] := gainP (Ordinal lt_d) valid fin; have /eqP := moved (Ordinal lt_d).
by rewrite still // mulr0 lt_eqF // ltr_spaddr // dot_ge0 //; apply: matrix_ge0.
Qed.

(** * The iteration *)

Definition admissible p := is_policy d counts p /\
  if s is Max then forall i k, (k < size (actions i))%N -> 0 < real (action_at i k).2 else rho (A p) < lam.

Lemma finite_stable p : admissible p -> finite p -> rho (A p) < lam.
Proof.
case=> [[_ inside]]; case: s => // paid fin; have [z_ge0 _ _ _] := policy_valueP p.
by apply: (rho_less (matrix_ge0 p) d_gt0 _ (paid_value _ fin)) => // i; apply/paid/inside.
Qed.

Lemma next_admissible p : admissible p -> admissible (next p).
Proof.
case=> valid rest; split; first exact: next_policy.
by move: (next p) (@next_stable p) rest => q; case: (s) => [_|/(_ erefl valid)]; apply.
Qed.

Let ahead p := if finite p then count (fun q => potential p <= potential q) (policies d counts) else 0%N.

Let fewer_ahead p : admissible p -> finite p -> next p != p -> (ahead (next p) < ahead p)%N.
Proof.
move=> ok fin changed; have listed := mem_policies ok.1; rewrite /ahead fin.
move: (next p) (finite_stable (next_admissible ok)) (next_rises ok.1 fin changed) => q.
case: (finite q) => [/(_ isT) stable /(_ stable) rises|_ _]; last first.
  by rewrite -has_count; apply/hasP; exists p; [exact: listed | exact: lexx].
by apply: (count_less _ listed); [move=> r; apply/le_trans/ltW/rises | exact: lexx | rewrite -ltNge; exact: rises].
Qed.

Theorem greedyP start : admissible start -> exists2 p, greedy d s lambda actions start = (p, policy_value p) &
  admissible p /\ (finite p -> forall i k, (k < size (actions i))%N ->
    sign * worth (policy_value p) (action_at i k) <= sign * (lam * at_ (policy_value p) i)).
Proof.
move=> start_ok; have [|||] := @settleP _ (fun x => admissible x.1 /\ x.2 = policy_value x.1) (fun x => ahead x.1)
  (greedy_step d s lambda actions) (policy_count d actions) (start, policy_value start).
- case=> p z x []; rewrite /greedy_step; cbn [fst snd] => ok ->.
  case: ifP => [fin|]; last discriminate.
  case: ifPn => [|changed /Some_inj<-]; first discriminate.
  exact: (conj (conj (next_admissible ok) erefl) (fewer_ahead ok fin changed)).
- exact: (conj start_ok erefl).
- by rewrite /ahead /policy_count -size_policies; case: ifP => _; [apply: count_size | apply: leq0n].
rewrite -/(greedy _ _ _ _ _); case: greedy => p _ /= [ok ->] stopped; exists p => //; split=> // fin i k.
have [_ _ _ ->] // := policy_valueP p; have [_ _] := improveP i ok.1.
by move: stopped; rewrite fin; case: eqP => // -> _; apply.
Qed.

End Greedy.
