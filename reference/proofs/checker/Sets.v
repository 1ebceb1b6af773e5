(** The two questions about a row set: is this row in it, and how large can a row's product with w be? *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Perron Require Import Statement Lists Arithmetic.
Set Implicit Arguments.
Unset Strict Implicit.

Record dual := Dual { dual_scalar : scalar; multipliers : seq (nat * scalar) }.

Section Sets.
Variable d : nat.

(** * Membership *)

Definition well_formed (row : sparse_row) := all (fun e => (e.1 < d) && is_nonnegative e.2) row.

Definition in_convex_set (S : row_set) (row : sparse_row) : bool :=
  let x := entry_at (search_tree d row) in
  match S with
  | Rows _ => false
  | Box l u min_sum max_sum =>
      let total := qsum x (range d) in
      [&& all_below d (fun j => qle (l j) (x j) && qle (x j) (u j)),
          if min_sum is Some s then qle s total else true
        & if max_sum is Some s then qle total s else true]
  | Polytope m a b l u =>
      [&& all_below m (fun k => qle (qdot d row (a k)) (b k)),
          all_below d (fun j => qle (l j) (x j))
        & if u is Some v then all_below d (fun j => qle (x j) (v j)) else true]
  | L1Ball c r => qle (qsum (fun j => qabs (qsub (x j) (c j))) (range d)) r
  | Ellipsoid c r =>
      all_below d (fun j => ~~ is_zero (r j) || qeq (x j) (c j)) &&
      qle (qsum (fun j => let u := qmul (qsub (x j) (c j)) (qinv (r j)) in qmul u u) (range d)) qone
  end.

Definition valid_choice (S : nat -> row_set) (c : claim) (i : nat) : bool :=
  well_formed (chosen_row S c i) &&
  if S i is Rows rows then longer rows (choice c i)
  else (choice c i < length (listed_rows c)) && in_convex_set (S i) (chosen_row S c i).

(** * Upper bounds from a dual. [None] means that a condition failed. *)

Variable least : scalar -> fraction.
Local Notation "x <=? y" := (sle least x y) (at level 70).

Definition add_bounds (x y : option scalar) :=
  if (x, y) is (Some p, Some q) then Some (sadd p q) else None.

Definition sum_bounds (term : nat -> option scalar) :=
  foldl (fun total j => add_bounds total (term j)) (Some [::]) (range d).

(** The largest r·x for l ≤ x ≤ u, where either end may be missing. *)
Definition edge (l u : option fraction) (r : scalar) : option scalar :=
  if r <=? [::] then omap (fun p => sscale p r) l
  else if [::] <=? r then omap (fun p => sscale p r) u else None.

Definition valid_multipliers (count : nat) (z : seq (nat * scalar)) :=
  all (fun e => (e.1 < count) && ([::] <=? e.2)) z.

Definition box_bound (l u : dense_row) min_sum max_sum (w : nat -> scalar) (t : scalar) :=
  add_bounds (sum_bounds (fun j => edge (Some (l j)) (Some (u j)) (ssub (w j) t)))
             (if vanishes least t then Some [::] else edge min_sum max_sum t).

Definition polytope_bound m (a : nat -> dense_row) (b l : dense_row) (u : option dense_row)
    (w : nat -> scalar) (z : seq (nat * scalar)) :=
  if valid_multipliers m z then
    add_bounds (Some (ssum (fun e => sscale (b e.1) e.2) z))
               (sum_bounds (fun j => edge (Some (l j)) (omap (fun v => v j) u)
                                          (ssub (w j) (ssum (fun e => sscale (a e.1 j) e.2) z))))
  else None.

Definition ball_term (c : fraction) (w t : scalar) :=
  if ~~ (w <=? t) then None
  else if sopp t <=? w then Some (sscale c w)
  else if w <=? sopp t then Some (sscale c (sopp t)) else None.

Definition ball_bound (c : dense_row) (r : fraction) (w : nat -> scalar) (t : scalar) :=
  if [::] <=? t then add_bounds (Some (sscale r t)) (sum_bounds (fun j => ball_term (c j) (w j) t))
  else None.

Definition ellipsoid_bound (c r : dense_row) (w : nat -> scalar) (t : scalar) (z : seq (nat * scalar)) :=
  let shifts := search_tree d z in
  let v j := sadd (w j) (ssum snd (select shifts j)) in
  if [&& valid_multipliers d z, [::] <=? t
       & ssum (fun j => let s := sscale (r j) (v j) in smul s s) (range d) <=? smul t t]
  then Some (sadd (ssum (fun j => sscale (c j) (v j)) (range d)) t) else None.

(** Every row of [S] has a product with [w] of at most [limit]. *)
Definition at_most (S : row_set) (w : nat -> scalar) (witness : dual) (limit : scalar) : bool :=
  let t := dual_scalar witness in
  let z := multipliers witness in
  let within bound := if bound is Some s then s <=? limit else false in
  match S with
  | Rows rows => all (fun row => sdot d row w <=? limit) rows
  | Box l u min_sum max_sum => within (box_bound l u min_sum max_sum w t)
  | Polytope m a b l u => within (polytope_bound m a b l u w z)
  | L1Ball c r => within (ball_bound c r w t)
  | Ellipsoid c r => within (ellipsoid_bound c r w t z)
  end.

End Sets.
