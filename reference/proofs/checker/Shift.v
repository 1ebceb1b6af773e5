(** The checker for continuous time (docs/certificates-2.md): it adds s to the diagonal, and calls [check].
    [check_continuous] is the function that ContinuousTheorems.v is about, and the one that is extracted. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Perron Require Import Statement Lists Arithmetic Certificate Check.
Set Implicit Arguments.
Unset Strict Implicit.

Inductive continuous_verdict :=
| ContinuousGraph
| ShiftTooSmall (set : nat)
| MarginTooSmall (set : nat)
| AfterShift (v : verdict).

Section Shift.
Variable s : fraction.

Definition shifted (p : fraction) := qadd p s.
Definition shifted_diagonal (i : nat) (row : sparse_row) := shifted (qsum snd (keep (fun j => eqn j i) row)).

(** The columns stay in increasing order, which test 9 needs if it is to pass. *)
Definition shift_row (i : nat) (row : sparse_row) : sparse_row :=
  catrev (rev (keep (fun j => j < i) row)) ((i, shifted_diagonal i row) :: keep (fun j => i < j) row).

Definition shift_vector (i : nat) (v : dense_row) : dense_row := fun j => if eqn j i then shifted (v j) else v j.

Definition shift_min_sum (p : fraction) := if is_nonnegative (shifted p) then shifted p else qzero.

Definition shift_set (i : nat) (S : row_set) : row_set :=
  match S with
  | Rows rows => Rows (rev (foldl (fun found row => shift_row i row :: found) [::] rows))
  | Box l u min_sum max_sum =>
      Box (shift_vector i l) (shift_vector i u) (omap shift_min_sum min_sum) (omap shifted max_sum)
  | Polytope m a b l u =>
      Polytope m a (fun k => qadd (b k) (qmul s (a k i))) (shift_vector i l) (omap (shift_vector i) u)
  | L1Ball c r => L1Ball (shift_vector i c) r
  | Ellipsoid c r => Ellipsoid (shift_vector i c) r
  end.

(** No row of set i is negative in column i after the shift, so the cut at 0 loses none. *)
Definition shift_suffices (i : nat) (S : row_set) : bool :=
  let lifts p := is_nonnegative (shifted p) in
  match S with
  | Rows rows => all (fun row => is_nonnegative (shifted_diagonal i row)) rows
  | Box l u _ max_sum => [&& lifts (l i), lifts (u i) & if max_sum is Some p then lifts p else true]
  | Polytope _ _ _ l u => lifts (l i) && if u is Some v then lifts (v i) else true
  | L1Ball c r => qle r (shifted (c i))
  | Ellipsoid c r => qle (qabs (r i)) (shifted (c i))
  end.

(** Nor does it lose a matrix that is closer to the input than a distance's lower bound. *)
Definition margin_suffices (c : claim) (i : nat) (S : row_set) : bool :=
  if about c is Distance _ _ _ then
    if S is Rows (row :: _) then qle (lower c) (shifted_diagonal i row) else false
  else true.

Definition shift_sets (S : nat -> row_set) (i : nat) := shift_set i (S i).
Definition shift_family (F : product_family) := Family (dimension F) (shift_sets (sets F)).

Definition shift_written (M : written_matrix) :=
  WrittenMatrix (height M) (width M) (fun i => shift_row i (written_row M i)).

Definition shift_claim (c : claim) : claim :=
  let bound p := if about c is Distance _ _ _ then p else shifted p in
  Claim (if about c is Distance g n target then Distance g n (shifted target) else about c) (direction c) (proves c)
        (bound (lower c)) (bound (upper c)) (choice c) (listed_rows c) (omap shift_written (written c)).

Definition shift_witnesses (w : witnesses) : witnesses :=
  Witnesses (floor_vector w) (floor_duals w) (ceiling_vector w) (levels w) (ceiling_duals w) (zero_duals w) (trap w)
            (shifted (beyond w)).

End Shift.

Definition check_continuous (F : product_family) (s : fraction) (c : claim) (w : witnesses) : continuous_verdict :=
  let first_failing test := first_failure (fun i => test i (sets F i)) (range (dimension F)) in
  if about c is Graph _ _ then ContinuousGraph else
  if first_failing (shift_suffices s) is Some i then ShiftTooSmall i else
  match check (shift_family s F) (shift_claim s c) (shift_witnesses s w) with
  | Accepted => if first_failing (margin_suffices s c) is Some i then MarginTooSmall i else AfterShift Accepted
  | rejected => AfterShift rejected
  end.
