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

(** Set i is the box of the rows between 0 and 1 that sum to the degree, and are 0 at i without loops. *)
Definition is_degree_set (loops : bool) (degree : nat -> Z) (i : nat) : bool :=
  if S i is Box l u (Some min_sum) (Some max_sum) then
    [&& qeq min_sum (whole (degree i)), qeq max_sum (whole (degree i))
      & all_below d (fun j => is_zero (l j) && if ~~ loops && eqn j i then is_zero (u j) else qeq (u j) qone)]
  else false.

Definition degree_test (loops : bool) (degrees : option (nat -> Z)) : verdict :=
  if degrees is Some degree then require_each DegreeTest d (is_degree_set loops degree) else Accepted.

(** * Distances *)

(** The entries of a matrix, as (i, (j, value)) for row i of the matrix or of its transpose. *)
Definition cells (rows : nat -> sparse_row) (n : matrix_norm) : seq (nat * (nat * fraction)) :=
  let cell i (e : nat * fraction) := if n is Norm1 then (e.1, (i, e.2)) else (i, e) in
  foldl (fun found i => foldl (fun found e => cell i e :: found) found (rows i)) [::] (range d).

Definition center_row (matrix : tree (nat * fraction)) (i : nat) : sparse_row :=
  foldl (fun row cell => cell.2 :: row) [::] (select matrix i).

Definition balls (matrix : tree (nat * fraction)) (radius : fraction) (i : nat) :=
  L1Ball (entry_at (search_tree d (center_row matrix i))) radius.

Definition distance_test (g : goal) (n : matrix_norm) (target : fraction) : verdict :=
  require DistanceShapeTest
    [&& if (direction c, proves c) is (Min, Bounds) then true else false, is_nonnegative (lower c)
      & all_below d (fun i => if S i is Rows [:: _] then true else false)] ;;
  let matrix := search_tree d (cells (fun i => first_row (S i)) n) in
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

Definition problem_test : verdict :=
  match about c with
  | Optimize => optimum_test
  | Graph loops degrees => degree_test loops degrees ;; optimum_test ;; graph_test
  | Distance g n target => distance_test g n target
  end.

(** * The written matrix *)

Definition same_row (a b : sparse_row) : bool :=
  let in_a := search_tree d a in
  let in_b := search_tree d b in
  let agree (e : nat * fraction) := qeq (entry_at in_a e.1) (entry_at in_b e.1) in
  all agree a && all agree b.

Definition written_test (M : written_matrix) : verdict :=
  let rows_are chosen := require_each WrittenRowTest d (fun i => same_row (written_row M i) (chosen i)) in
  require WrittenShapeTest (eqn (height M) d && eqn (width M) d) ;;
  if about c is Distance _ n _ then
    let matrix := search_tree d (cells (fun i => listed_rows c (choice c i)) n) in rows_are (center_row matrix)
  else rows_are (chosen_row S c).

End Check.

Definition check (F : product_family) (c : claim) (w : witnesses) : verdict :=
  let d := dimension F in
  require ShapeTest (0 < d) ;; shape_test d c w ;; problem_test d (sets F) c w ;;
  if written c is Some M then written_test d (sets F) c M else Accepted.
