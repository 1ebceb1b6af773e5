(** The tests of Sets.v are sound: membership, and the bounds by duality for each kind of set. *)
From mathcomp Require Import all_ssreflect all_algebra ring.
From Perron Require Import Statement Lists Arithmetic Sets Numbers Spectral.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section SetBounds.
Variables (R : rcfType) (d : nat).
Local Notation real := (real R).
Implicit Type x : 'I_d -> R.

(** * Membership *)

Lemma well_formed_ge0 row j : well_formed d row -> 0 <= entry R row j.
Proof.
move=> h; rewrite /entry; elim: row h => [|e row IH] /=; first by rewrite big_nil.
rewrite big_cons (is_nonnegativeE R) => /andP[/andP[_ e_ge0] /IH rest].
by case: ifP => // _; apply: addr_ge0.
Qed.

Lemma in_convex_setP S row x :
  well_formed d row -> in_convex_set d S row -> (forall j, x j = entry R row j) -> in_set S x.
Proof.
move=> wf + hx; rewrite /in_convex_set; set at_ := entry_at _.
have atE (j : 'I_d) : real (at_ j) = x j by rewrite real_entry.
move=> h; split; first by move=> j; rewrite hx well_formed_ge0.
case: S h => [//|l u min_sum max_sum|m a b l u|c r|c r].
- have total : real (qsum at_ (range d)) = \sum_j x j by rewrite real_sum_range; apply: eq_bigr.
  case/and3P=> /all_belowP between above below; split.
  + by move=> j; have := between j; rewrite !(qleE R) atE.
  + by move=> s e; move: above; rewrite e (qleE R) total.
  + by move=> s e; move: below; rewrite e (qleE R) total.
- case/and3P=> /all_belowP rows /all_belowP above below; split.
  + move=> k km; have := rows (Ordinal km); rewrite (qleE R) real_dot.
    by apply: le_trans; apply: ler_sum => j _; rewrite hx.
  + by move=> j; have := above j; rewrite (qleE R) atE.
  + by move=> v e j; move: below; rewrite e => /all_belowP/(_ j); rewrite (qleE R) atE.
- by rewrite (qleE R) real_sum_range; under [X in X <= _ -> _]eq_bigr do rewrite real_abs real_sub atE.
- case/andP=> /all_belowP fixed; rewrite (qleE R) real_sum_range real_one.
  under [X in X <= _ -> _]eq_bigr do rewrite !real_mul real_inv real_sub atE -expr2.
  by split=> // j r0; have := fixed j; rewrite (is_zeroE R) r0 eqxx (qeqE R) atE => /eqP.
Qed.

Lemma valid_choiceP S c : (forall i : 'I_d, valid_choice d S c i) ->
  member S (matrix_of_rows R d (chosen_row S c)).
Proof.
move=> valid i; case/andP: (valid i) => wf; set A := matrix_of_rows _ _ _.
have: forall j, A i j = entry R (chosen_row S c i) j by move=> j; rewrite mxE.
move: A wf => A; rewrite /chosen_row; case: (S i) => [rows|????|?????|??|??] wf hA.
2-5: by case/andP=> _ /(in_convex_setP wf); apply.
by rewrite longerE => h; split; [move=> j; rewrite hA well_formed_ge0 | exists (choice c i)].
Qed.

(** * Duality *)

Variables (theta : R) (least : scalar -> fraction).
Hypothesis least_sound : sound_least theta least.
Local Notation value := (value theta).
Local Notation passes := (sleP least_sound).
Local Notation product x w := (\sum_(j < d) x j * value (w (j : nat))).

Definition below (r : R) (bound : option scalar) : Prop := if bound is Some s then r <= value s else True.

Lemma below_trans r r' bound : r <= r' -> below r' bound -> below r bound.
Proof. by case: bound => //= s; apply: le_trans. Qed.

Lemma below_add r r' b b' : below r b -> below r' b' -> below (r + r') (add_bounds b b').
Proof. by case: b b' => [s|] [s'|] //=; rewrite value_add; apply: ler_add. Qed.

Lemma below_sum (f : 'I_d -> R) term : (forall j, below (f j) (term (j : nat))) ->
  below (\sum_j f j) (sum_bounds d term).
Proof.
move=> h; rewrite /sum_bounds rangeE /index_iota subn0 -val_enum_ord -big_enum /=.
elim/last_ind: (enum _) => [|s j IH]; first by rewrite big_nil /=.
by rewrite map_rcons foldl_rcons -cats1 big_cat big_seq1; apply: below_add.
Qed.

Lemma below_edge (t : R) l u r : (forall p, l = Some p -> real p <= t) -> (forall p, u = Some p -> t <= real p) ->
  below (t * value r) (edge least l u r).
Proof.
move=> hl hu; rewrite /edge; case: ifP => [/passes r_le0|_].
  by case: l hl => //= p /(_ p erefl); rewrite value_scale; apply: ler_wnmul2r.
case: ifP => // /passes r_ge0.
by case: u hu => //= p /(_ p erefl); rewrite value_scale; apply: ler_wpmul2r.
Qed.

Lemma box_boundP l u min_sum max_sum w t x : in_set (Box l u min_sum max_sum) x ->
  below (product x w) (box_bound d least l u min_sum max_sum w t).
Proof.
case=> _ [between above under_max].
have -> : product x w = \sum_j x j * value (ssub (w j) t) + (\sum_j x j) * value t.
  by rewrite mulr_suml -big_split; apply: eq_bigr => j _ /=; rewrite value_sub -mulrDr subrK.
apply: below_add; first by apply: below_sum => j; apply: below_edge => p [<-]; case/andP: (between j).
by case: ifP => [/(vanishesP least_sound)->|_]; [rewrite mulr0 /= | apply: below_edge].
Qed.

Lemma polytope_boundP m a b l u w z x : in_set (Polytope m a b l u) x ->
  below (product x w) (polytope_bound d least m a b l u w z).
Proof.
case=> _ [rows above under_upper]; rewrite /polytope_bound; case: ifP => // valid.
pose combined j := ssum (fun e => sscale (a e.1 j) e.2) z.
have -> : product x w = product x combined + \sum_j x j * value (ssub (w j) (combined j)).
  by rewrite -big_split; apply: eq_bigr => j _ /=; rewrite value_sub -mulrDr addrC subrK.
apply: below_add; last first.
  apply: below_sum => j; apply: below_edge => [p [<-] //|p].
  by case: u under_upper => //= v h [<-]; apply: h.
under eq_bigr do rewrite value_sum mulr_sumr; rewrite /= value_sum exchange_big /=.
elim: z valid {combined} => [|e z IH] /=; first by rewrite !big_nil.
case/andP=> /andP[/rows row /passes z_ge0] /IH; rewrite !big_cons; apply: ler_add.
by under eq_bigr do rewrite value_scale mulrA; rewrite -mulr_suml value_scale ler_wpmul2r.
Qed.

Lemma ball_termP (s : R) c w t : 0 <= s -> 0 <= value t ->
  below (s * value w - `|s - real c| * value t) (ball_term least c w t).
Proof.
move=> s_ge0 t_ge0; have near v : - value t <= v <= value t -> s * v - `|s - real c| * value t <= real c * v.
  rewrite -ler_norml => small; rewrite ler_subl_addl -ler_subl_addr -mulrBl.
  by apply: le_trans (ler_norm _) _; rewrite normrM ler_wpmul2l.
rewrite /ball_term; case: ifPn => // /negbNE/passes w_le; case: ifP => [/passes|_].
  by rewrite /= value_scale value_opp => w_ge; rewrite near // w_ge.
case: ifP => // /passes; rewrite /= value_scale value_opp => w_low.
apply: le_trans (near _ _); first by rewrite ler_add2r ler_wpmul2l.
by rewrite lexx /= (le_trans _ t_ge0) // oppr_le0.
Qed.

Lemma ball_boundP c r w t x : in_set (L1Ball c r) x -> below (product x w) (ball_bound d least c r w t).
Proof.
case=> x_ge0 near; rewrite /ball_bound; case: ifP => // /passes t_ge0.
rewrite -(subrK ((\sum_j `|x j - real (c j)|) * value t) (product x w)) addrC.
apply: below_add; first by rewrite /= value_scale ler_wpmul2r.
by rewrite mulr_suml -sumrB; apply: below_sum => j; apply: ball_termP.
Qed.

Lemma cauchy_schwarz (u v : 'I_d -> R) t :
  0 <= t -> \sum_j u j ^+ 2 <= 1 -> \sum_j v j ^+ 2 <= t ^+ 2 -> \sum_j u j * v j <= t.
Proof.
rewrite le0r => /orP[/eqP->|t_gt0] hu hv.
  have /psumr_eq0P zero : \sum_j v j ^+ 2 = 0.
    by apply: le_anti; rewrite expr0n in hv; rewrite hv sumr_ge0 // => j _; apply: sqr_ge0.
  rewrite big1 // => j _; suff /eqP-> : v j == 0 by rewrite mulr0.
  by rewrite -sqrf_eq0 zero // => k _; apply: sqr_ge0.
rewrite -(ler_pmul2l (addr_gt0 t_gt0 t_gt0)) [X in _ <= X]mulrDl -expr2.
apply: le_trans (ler_add (ler_pimulr (sqr_ge0 t) hu) hv); rewrite !mulr_sumr -big_split.
apply: ler_sum => j _ /=; rewrite -subr_ge0 (_ : _ - _ = (t * u j - v j) ^+ 2) ?sqr_ge0 //.
by move: (u j) (v j) => p q; ring.
Qed.

Lemma ellipsoid_boundP c r w t z x : in_set (Ellipsoid c r) x ->
  below (product x w) (ellipsoid_bound d least c r w t z).
Proof.
case=> x_ge0 [fixed inside]; rewrite /ellipsoid_bound; case: and3P => // -[valid /passes t_ge0 /passes].
pose v j := sadd (w j) (ssum snd (select (search_tree d z) j)).
rewrite /below value_add !value_sum_range value_mul -expr2.
under eq_bigr do rewrite value_mul -expr2 value_scale -/(v _).
move=> /(cauchy_schwarz t_ge0 inside) spread; apply: le_trans (ler_add (lexx _) spread).
rewrite -big_split; apply: ler_sum => j _ /=; rewrite value_scale -/(v j) mulrA.
have -> : (x j - real (c j)) / real (r j) * real (r j) = x j - real (c j).
  by have [r0|/divfK->] := eqVneq (real (r j)) 0; rewrite // r0 mulr0 fixed ?subrr.
rewrite -mulrDl addrC subrK ler_wpmul2l // value_add ler_addl value_sum selectE big_filter.
elim: z valid {v spread} => [|e z IH] /=; first by rewrite big_nil.
by case/andP=> /andP[_ /passes z_ge0] /IH rest; rewrite big_cons; case: ifP => // _; apply: addr_ge0.
Qed.

Theorem at_mostP S w witness limit x :
  at_most d least S w witness limit -> in_set S x -> dot x (fun j => value (w j)) <= value limit.
Proof.
have within bound : below (product x w) bound ->
    (if bound is Some s then sle least s limit else false) -> product x w <= value limit.
  by case: bound => //= s h /passes; apply: le_trans.
case: S => [rows|????|?????|??|??] h member_x; try apply: within h.
- case: member_x => _ [k /(all_nthP [::] h)/passes + hx].
  by rewrite value_dot; under eq_bigr do rewrite -hx.
- exact: box_boundP.
- exact: polytope_boundP.
- exact: ball_boundP.
- exact: ellipsoid_boundP.
Qed.

End SetBounds.
