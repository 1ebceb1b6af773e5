(** The checker. [check] is the function that Theorems.v is about, and the one that is extracted. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Perron Require Import Statement Lists Arithmetic Sets Certificate Radius Choice.
Set Implicit Arguments.
Unset Strict Implicit.

Section Check.
Variables (d : nat) (S : nat -> row_set) (c : claim) (w : witnesses).

Definition shape_test : verdict :=
  let full n := eqn n d in
  let full_or_empty (duals : table dual) := full (length duals) || eqn (length duals) 0 in
  require ShapeTest
    [&& qle (lower c) (upper c), full (length (choice c)), full (length (floor_vector w)),
        full (length (ceiling_vector w)), full (length (levels w)), full_or_empty (floor_duals w),
        full_or_empty (ceiling_duals w) & full_or_empty (zero_duals w)].

Definition membership_test (sets : nat -> row_set) := require_each MembershipTest d (valid_choice d sets c).

(** * The optimum over a family *)

Definition root_test (p : scalar) (a b : fraction) : verdict :=
  require RootTest
    [&& longer p 1, ~~ is_zero (leading p), is_nonnegative a, qle a b,
        qle (qmul (evaluate p a) (evaluate p b)) qzero, qle (lower c) a & qle b (upper c)].

Definition rational_bounds_test := bounds_test d constant_term w S c [:: lower c] [:: upper c].

Definition choice_test : verdict :=
  if qeq (lower c) (upper c) then Accepted
  else if trap w is Some box then box_test d S c w box else Rejected BoxShapeTest None.

Definition theta : scalar := [:: qzero; qone].

Definition optimum_test : verdict :=
  membership_test S ;;
  match proves c with
  | Bounds => rational_bounds_test
  | OptimalChoice => rational_bounds_test ;; choice_test
  | ExactValue polynomial a b =>
      let p := map whole polynomial in
      root_test p a b ;; bounds_test d (least_at_root (size p).-1 (top_power p) a b) w S c theta theta
  end.

(** * Graphs *)

Definition zero_or_one (p : fraction) := is_zero p || qeq p qone.

(** The second test can fail on its own only if a row repeats a column. *)
Definition graph_test : verdict :=
  require ZeroOneTest
    (all_below (length (listed_rows c)) (fun k => all (fun e => zero_or_one e.2) (listed_rows c k))) ;;
  require_each ZeroOneTest d (fun i =>
    if S i is Rows _ then true else
    let entries := search_tree d (chosen_row S c i) in
    all (fun e => zero_or_one (entry_at entries e.1)) (chosen_row S c i)).

(** * Distances *)

(** The entries of the input matrix, as (i, (j, value)) for row i of the matrix or of its transpose. *)
Definition cells (n : matrix_norm) : seq (nat * (nat * fraction)) :=
  let cell i (e : nat * fraction) := if n is Norm1 then (e.1, (i, e.2)) else (i, e) in
  foldl (fun found i => foldl (fun found e => cell i e :: found) found (first_row (S i))) [::] (range d).

Definition center_row (matrix : tree (nat * fraction)) (i : nat) : sparse_row :=
  foldl (fun row cell => cell.2 :: row) [::] (select matrix i).

Definition balls (matrix : tree (nat * fraction)) (radius : fraction) (i : nat) :=
  L1Ball (entry_at (search_tree d (center_row matrix i))) radius.

Definition distance_test (g : goal) (n : matrix_norm) (target : fraction) : verdict :=
  require DistanceShapeTest
    [&& if (direction c, proves c) is (Min, Bounds) then true else false, is_nonnegative (lower c)
      & all_below d (fun i => if S i is Rows [:: _] then true else false)] ;;
  let matrix := search_tree d (cells n) in
  let chosen := only_chosen (balls matrix (upper c)) c in
  let closer := balls matrix (lower c) in
  membership_test (balls matrix (upper c)) ;;
  match g with
  | Stabilize =>
      ceiling_test d constant_term w chosen [:: target] ;;
      if is_zero (lower c) then Accepted else
      (require BeyondTest (qlt target (beyond w)) ;; floor_test d constant_term w closer [:: beyond w])
  | Destabilize =>
      floor_test d constant_term w chosen [:: target] ;;
      if is_zero (lower c) then Accepted else
      (require BeyondTest (qlt (beyond w) target) ;; ceiling_test d constant_term w closer [:: beyond w])
  end.

End Check.

Definition check (F : product_family) (c : claim) (w : witnesses) : verdict :=
  let d := dimension F in
  require ShapeTest (0 < d) ;; shape_test d c w ;;
  match about c with
  | Optimize => optimum_test d (sets F) c w
  | Graph => optimum_test d (sets F) c w ;; graph_test d (sets F) c
  | Distance g n target => distance_test d (sets F) c w g n target
  end.
