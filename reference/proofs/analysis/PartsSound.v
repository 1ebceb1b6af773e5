(** The tests of Parts.v are sound. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement ContinuousStatement AnalysisStatement Lists Arithmetic Parts.
From Perron Require Import Numbers Spectral Leading Monotone NullVector SimpleRoot Growth Reproduction.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma followed_byP (first second : analysis_verdict) : (first ;;; second) -> first /\ second.
Proof. by case: first. Qed.

Lemma demandP p name passes : demand p name passes -> passes.
Proof. by case: passes. Qed.

Lemma no_failureP n passes : first_failure passes (range n) = None -> forall i : 'I_n, passes i.
Proof. by move=> h; apply: all_belowP; move: h; rewrite /all_below; elim: (range n) => //= i s; case: (passes i). Qed.

Lemma demand_eachP p name n passes : demand_each p name n passes -> forall i : 'I_n, passes i.
Proof. by rewrite /demand_each; case none: first_failure => // _; apply: no_failureP. Qed.

Lemma big_reversed (V : zmodType) T (s : seq T) (P : pred T) (f : T -> V) :
  \sum_(e <- rev s | P e) f e = \sum_(e <- s | P e) f e.
Proof. by elim: s => // e s IH; rewrite rev_cons -cats1 big_cat IH /= addrC -big_cat. Qed.

Section PartsSound.
Variables (R : rcfType) (d : nat).
Local Notation real := (real R).
Local Notation reals x := (fun j : 'I_d => real (x j)).
Implicit Types (A M T F : 'M[R]_d) (rows columns : nat -> sparse_row).

Definition lists rows A := forall i j : 'I_d, entry R (rows i) j = A i j.

Lemma listed_dot rows A (i : 'I_d) x : lists rows A -> real (qdot d (rows i) x) = dot (A i) (reals x).
Proof. by move=> listed; rewrite real_dot; apply: eq_bigr => j _; rewrite listed. Qed.

Lemma real_only_on kept x j : real (only_on kept x j) = if kept j then real (x j) else 0.
Proof. by rewrite /only_on; case: ifP; rewrite ?real_zero. Qed.

Lemma zero_outsideP kept row j : zero_outside kept row -> ~~ kept j -> entry R row j = 0.
Proof.
move=> + /negPf out; rewrite /entry; elim: row => [|e row IH] /=; first by rewrite big_nil.
by rewrite big_cons (is_zeroE R) => /andP[+ /IH->]; case: (e.1 =P j) => // ->; rewrite out addr0 => /eqP.
Qed.

Lemma enclosure_testP p n k e f : enclosure_test p n k e f ->
  let x (i : 'I_n) := real (fence_floor f i) in let y (i : 'I_n) := real (fence_ceiling f i) in
  exists pivot : 'I_n, [/\ k = pivot, 0 < x pivot, x pivot = y pivot, forall i, 0 <= x i /\ 0 <= y i
    & forall i : 'I_n, ends_fit x y i (real (lower_ends e i)) (real (upper_ends e i))].
Proof.
case/followed_byP=> /demandP/andP[kn _] /followed_byP[/demandP/andP[+ +]].
rewrite (is_positiveE R) (qeqE R) => xk /eqP meet /followed_byP[/demand_eachP signs /demand_eachP ends].
exists (Ordinal kn); split=> // i; first by apply/andP; rewrite -!is_nonnegativeE.
by move: (ends i); rewrite (is_nonnegativeE R) !(qleE R) !real_mul !real_sum_range.
Qed.

(** * The vectors *)

Lemma unit_eigenvectorE A r v : unit_eigenvector A r v <-> null_vector (r%:M - A) predT v /\ \sum_i v i = 1.
Proof.
split=> [[eigen ->]|[[_ null] total]]; first by do 2!split=> //; move=> i; rewrite dot_less -eigen subrr.
by split=> // i; apply/esym/subr0_eq; rewrite -[RHS](null i) dot_less.
Qed.

Lemma eigenvector_testP p rows A L U (k : 'I_d) e f : let r := leading_eigenvalue A in
  lists rows A -> metzler A -> real L <= r <= real U -> monotone_on (unpinned predT k) (r%:M - A) ->
  eigenvector_test d p rows L U k e f ->
  exactly_one (unit_eigenvector A r) (fun v => forall i : 'I_d, encloses e i (v i)) /\
  forall v, unit_eigenvector A r v -> (forall i, 0 <= v i) /\ 0 < v k.
Proof.
move=> r listed hA /andP[Lr rU] monotone /followed_byP[/enclosure_testP[_ [/val_inj<- xk meet signs ends]]].
case/followed_byP=> /demand_eachP ceiling /demand_eachP floor.
have [v0 [i0 [null v0i]]] := leading_null (leq_ltn_trans (leq0n k) (ltn_ord k)) hA.
have fence : fenced (r%:M - A) predT k (reals (fence_floor f)) (reals (fence_ceiling f)).
  split=> // [i|i /= /negPf other]; have [x_ge0 y_ge0] := signs i => //.
  move: (floor i) (ceiling i); rewrite -[eqn _ _]/(i == k) other /= !(qleE R) !real_mul !(listed_dot _ _ listed).
  rewrite !dot_less subr_le0 subr_ge0 => low high.
  by rewrite (le_trans _ low) ?(le_trans high) ?ler_wpmul2r.
have [v [null_v total unique [v_ge0 vk] inside]] :=
  fenced_null_vector monotone fence null (null_pivot monotone null v0i).
split=> [|w /unit_eigenvectorE[/unique h /h same]]; last by split=> [i|]; rewrite same.
by exists v; split=> [|w /unit_eigenvectorE[/unique]|i] //; [apply/unit_eigenvectorE | apply: inside].
Qed.

Theorem vectors_testP time rows columns A L U (level : nat -> nat) c w :
  lists rows A -> lists columns A^T -> admissible time A -> real L <= growth time A <= real U ->
  (forall i j : 'I_d, (level i < level j)%N -> A i j = 0) ->
  vectors_test d rows columns L U level c w -> vectors_hold time A c.
Proof.
move=> by_row by_column allowed + zeros /followed_byP[/demandP/andP[kd _] /followed_byP[/demand_eachP gaps]].
have d_gt0 := leq_ltn_trans (leq0n _) kd; have hA := admissible_metzler allowed.
rewrite /vectors_hold growthE // => bounds; pose k := Ordinal kd; set r := leading_eigenvalue A in bounds *.
have monotone : monotone_on (unpinned predT k) (r%:M - A).
  apply: (@monotone_by_levels _ _ _ _ level (fun j => if j == k then 0 else real (gap w j))) => [|i|i j|i /= /negPf].
  - exact: metzler_z.
  - by move: (gaps i); rewrite -[eqn i _]/(i == k) (is_positiveE R); case: eqP => //= _ /andP[/ltW].
  - by move=> /[dup]/zeros zero; rewrite !mxE zero subr0; case: eqP => // ->; rewrite ltnn.
  move=> other; move: (gaps i); rewrite -[eqn i _]/(i == k) dot_less {1}/on_level eqxx other /= subr_gt0.
  rewrite (is_positiveE R) (qltE R) real_mul (listed_dot _ _ by_row) => /andP[/ltW g_ge0 less].
  apply: le_lt_trans (lt_le_trans less (ler_wpmul2r g_ge0 (proj1 (andP bounds)))).
  apply: ler_sum => j _; rewrite real_only_on /on_level -[eqn j _]/(j == k) eqnE.
  by case: (level j == level i) (j == k) => -[].
have transposed : (r%:M - A)^T = r%:M - A^T by rewrite linearB /= tr_scalar_mx.
case/followed_byP=> /(@eigenvector_testP _ _ _ _ _ k _ _ by_row hA bounds monotone)[right right_signs].
move/(@eigenvector_testP _ _ _ _ _ k _ _ by_column (metzler_transpose hA)); rewrite leading_transpose -transposed.
case/(_ bounds (monotone_transpose monotone (metzler_z r hA)))=> left left_signs.
have paired u v : unit_eigenvector A^T r u -> unit_eigenvector A r v ->
    [/\ null_vector (r%:M - A) predT v, null_vector (r%:M - A)^T predT u, v k != 0 & 0 < dot u v].
  move=> /[dup]/left_signs[u_ge0 uk] /unit_eigenvectorE[? _] /[dup]/right_signs[v_ge0 vk] /unit_eigenvectorE[? _].
  rewrite transposed lt0r_neq0 // /dot (bigD1 k) //= ltr_paddr ?mulr_gt0 //.
  by apply: sumr_ge0 => i _; apply: mulr_ge0.
split=> // [|u v hu hv].
  have [[u [hu _ _]] [v [hv _ _]]] := (left, right); have [null_v null_u vk /lt0r_neq0 uv] := paired u v hu hv.
  exact: root_is_simple monotone null_v null_u vk uv.
have [null_v null_u vk /[dup] positive /lt0r_neq0 uv] := paired u v hu hv; split=> // i j.
apply: (sensitivity_in_time d_gt0 allowed); apply: leading_derivative (slope_neq0 monotone null_v null_u vk uv) _ => //.
by rewrite mulrA -(adjugate_rank_one monotone null_v null_u vk) mulfK.
Qed.

(** * Stationary laws *)

Lemma numberedE list j : select (search_tree d (numbered list)) j =
  rev [seq (j, p) | p <- range (length list) & list p == j].
Proof.
rewrite selectE /numbered; elim/last_ind: (range _) => // s p IH.
by rewrite foldl_rcons filter_rcons /= IH; case: eqP => // ->; rewrite map_rcons rev_rcons.
Qed.

Theorem law_testP p rows columns M c k f : lists rows M -> lists columns M^T -> metzler M ->
  law_test d p rows columns c k f -> law_holds M c.
Proof.
rewrite /law_test /law_holds; set n := length _; set positions := search_tree _ _ => by_row by_column hM.
case/followed_byP=> /demand_eachP shape /followed_byP[/enclosure_testP[pivot [-> xk meet signs ends]]].
case/followed_byP=> /demand_eachP closed /followed_byP[/demand_eachP ceiling /demand_eachP floor].
pose state (q : 'I_n) : 'I_d := Ordinal (proj1 (andP (shape q))).
pose support (j : 'I_d) := longer (select positions j) 0.
have supportP (j : 'I_d) : reflect (is_state (states c) j) (support j).
  rewrite /support longerE numberedE size_rev size_map size_filter -has_count rangeE.
  by apply: (iffP hasP) => -[q qn /eqP]; exists q; rewrite ?mem_index_iota in qn *.
have state_in q : support (state q) by apply/supportP; exists q.
have stateP j : support j -> exists q, j = state q.
  by case/supportP=> q qn same; exists (Ordinal qn); apply: val_inj.
have state_inj : injective state.
  move=> q q' [same]; have /andP[_ /allP/(_ (states c q', val q))] := shape q'.
  rewrite numberedE mem_rev map_f => [/(_ isT)/eqnP/val_inj //|].
  by rewrite mem_filter same eqxx rangeE mem_index_iota /=.
pose on_all (x : dense_row) := reals (spread positions x).
have on_allE x j : on_all x j = \sum_(q | state q == j) real (x q).
  by rewrite /on_all real_sum numberedE big_reversed big_map big_filter rangeE big_mkord.
have at_state x q : on_all x (state q) = real (x q) by rewrite on_allE (big_pred1 q) // => ?; apply: inj_eq.
have outside x j : ~~ support j -> on_all x j = 0.
  by move=> out; rewrite on_allE big_pred0 // => q; apply: contraNF out => /eqP<-.
have total x : \sum_j on_all x j = \sum_(q < n) real (x q).
  by rewrite (partition_big state predT) //; apply: eq_bigr => j _; apply: on_allE.
have off_diagonal lines B (j : 'I_d) x : lists lines B ->
    real (off_diagonal_dot d lines j x) = \sum_(i | i != j) B j i * real (x i).
  move/listed_dot->; rewrite [RHS]big_mkcond; apply: eq_bigr => i _.
  by rewrite real_only_on -[eqn _ _]/(i == j); case: eqP; rewrite /= ?mulr0.
have net x q : dot (balance M (state q)) (on_all x) =
    real (qmul (off_diagonal_dot d rows (state q) (fun=> qone)) (x q)) -
    real (off_diagonal_dot d columns (state q) (spread positions x)).
  rewrite balanceE /outflow at_state real_mul (off_diagonal _ M) // (off_diagonal _ M^T) //.
  by congr (_ * _ - _); apply: eq_bigr => i _; rewrite ?real_one ?mulr1 // mxE mulrC.
have rows_pass j : unpinned support (state pivot) j ->
    dot (balance M j) (on_all (fence_floor f)) <= 0 < dot (balance M j) (on_all (fence_ceiling f)).
  case/andP=> /stateP[q ->]; rewrite (inj_eq state_inj) !net subr_le0 subr_gt0 -qleE -qltE => /negPf other.
  by move: (floor q) (ceiling q); rewrite -[eqn _ _]/(q == pivot) other /= => ->.
have monotone : monotone_on (unpinned support (state pivot)) (balance M).
  apply: (@monotone_by _ _ _ _ (on_all (fence_ceiling f))) => [|j|j /rows_pass/andP[] //]; first exact: balance_z.
  by rewrite on_allE sumr_ge0 // => q _; case: (signs q).
have fence : fenced (balance M) support (state pivot) (on_all (fence_floor f)) (on_all (fence_ceiling f)).
  split=> [||j|j out|j /rows_pass/andP[-> /ltW]]; rewrite ?at_state //; last by rewrite !outside.
  by rewrite on_allE sumr_ge0 // => q _; case: (signs q).
have [_ j /stateP[q ->] out|v0 null v0k] := balance_null (state_in pivot) monotone.
  by rewrite -by_row; apply: zero_outsideP (closed q) out.
have [v [[v_out null_v] v_sum unique _ inside]] := fenced_null_vector monotone fence null v0k.
exists v; split=> [|w [w_out balanced]|q qn].
- by split=> // [i /supportP/v_out //|j]; apply/esym/subr0_eq; rewrite -[RHS](null_v j) balanceE.
- by apply: unique; split=> [i /supportP/w_out //|j]; rewrite balanceE /inflow balanced subrr.
exists (state (Ordinal qn)) => //; apply: inside.
by rewrite /ends_fit !total !at_state; apply: (ends (Ordinal qn)).
Qed.

Theorem stationary_testP rows columns A c w : lists rows A -> lists columns A^T -> metzler A ->
  stationary_test d rows columns c w -> stationary_holds A c.
Proof.
move=> by_row by_column hA + k kn; rewrite /stationary_test; set one_law := fun k => proved _.
have failed s j : first_failure one_law s = Some j -> ~~ one_law j.
  by elim: s => //= i s IH; case: ifPn => // ? [<-].
case found: first_failure => [j|]; first by move/failed/negP: found.
move=> _; have := no_failureP found (Ordinal kn); rewrite /one_law.
by case: (rates_by c); apply: law_testP; rewrite ?trmxK //; apply: metzler_transpose.
Qed.

(** * The basic reproduction number *)

Lemma real_loss unit rows T x (i : 'I_d) : lists rows T ->
  real (loss d unit rows x i) = dot (((real unit)%:M - T) i) (reals x).
Proof. by move=> listed; rewrite real_sub real_mul (listed_dot _ _ listed) dot_less. Qed.

Lemma semipositive_testP x : semipositive_test d x -> exists i : 'I_d, 0 < real (x i).
Proof.
case/followed_byP=> _ /followed_byP[_ /demandP/hasP[i]]; rewrite rangeE mem_index_iota (is_positiveE R) /= => id.
by exists (Ordinal id).
Qed.

Hypothesis d_gt0 : (0 < d)%N.

Theorem infinite_testP unit rows columns T x : lists rows T -> lists columns T^T -> metzler T ->
  infinite_test d unit rows columns x -> real unit <= leading_eigenvalue T.
Proof.
move=> by_row by_column hT /followed_byP[/semipositive_testP positive /demandP/orP[]/all_belowP floor].
  apply: (leading_floor d_gt0 hT positive) => i.
  by move: (floor i); rewrite (qleE R) real_zero (real_loss _ _ _ by_row) dot_less subr_le0.
rewrite -leading_transpose; apply: (leading_floor d_gt0 (metzler_transpose hT) positive) => i.
by move: (floor i); rewrite (qleE R) real_zero (real_loss _ _ _ by_column) dot_less subr_le0.
Qed.

Theorem finite_testP unit t f T F L U w : let V := (real unit)%:M - T in
  lists t T -> lists f F -> metzler T -> nonnegative F -> finite_test d unit t f L U w ->
  [/\ leading_eigenvalue T < real unit, V \in unitmx & real L <= rho (F *m invmx V) <= real U].
Proof.
move=> V listed_T listed_F hT hF /followed_byP[_ /followed_byP[/demandP/andP[]]].
rewrite (is_nonnegativeE R) (qleE R) => /le_trans/[apply] U_ge0 /followed_byP[/semipositive_testP positive].
case/followed_byP=> /demand_eachP floor /followed_byP[/demand_eachP signs /followed_byP[/demand_eachP ordered]].
case/followed_byP=> /demand_eachP stable /demand_eachP ceiling.
pose level (i : 'I_d) := r0_levels w i; pose y := reals (fence_ceiling (r0_fence w)).
have y_ge0 i : 0 <= y i by rewrite ltW // -is_positiveE.
have zeros i j : (level i < level j)%N -> V i j = 0 /\ F i j = 0.
  case/andP: (ordered i) => in_T in_F /[dup] above; rewrite ltnNge => out.
  rewrite !mxE -listed_T -listed_F (zero_outsideP in_T out) (zero_outsideP in_F out) subr0.
  by case: eqP above => // ->; rewrite ltnn.
have rows_pass i : let z := on_level level (level i) y in 0 < dot (V i) z /\ dot (F i) z <= real U * dot (V i) z.
  move: (stable i) (ceiling i); rewrite (is_positiveE R) (qleE R) real_mul (real_loss _ _ _ listed_T).
  by rewrite (listed_dot _ _ listed_F) !(eq_dot (frefl _) (fun j : 'I_d => real_only_on _ _ j)).
have V_z : z_matrix V by apply: metzler_z.
have monotone : monotone_on predT V.
  by apply: (@monotone_by_levels _ _ _ _ level y) => // [i j /zeros[]|i _] //; case: (rows_pass i).
split; [exact: leading_less | exact: monotone_unit monotone _ |].
rewrite (reproduction_ceiling V_z monotone hF d_gt0 U_ge0 y_ge0 zeros rows_pass) andbT.
apply: (reproduction_floor V_z monotone hF positive) => i.
by move: (floor i); rewrite (qleE R) real_mul (real_loss _ _ _ listed_T) (listed_dot _ _ listed_F).
Qed.

End PartsSound.
