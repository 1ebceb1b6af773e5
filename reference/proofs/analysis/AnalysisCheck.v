(** The checker of an analysis (docs/certificates-2.md). [check_analysis] is the function that AnalysisTheorems.v
    is about, and the one that is extracted. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Perron Require Import Statement AnalysisStatement Lists Arithmetic Certificate Check Shift Parts.
Set Implicit Arguments.
Unset Strict Implicit.

Definition time_of (shift : option fraction) := if shift is Some _ then ContinuousTime else DiscreteTime.
Definition threshold_of (shift : option fraction) := if shift is Some _ then qzero else qone.

Definition input_rows (input : option product_family) (i : nat) : sparse_row :=
  if input is Some F then first_row (sets F i) else [::].

Definition one_matrix (signed_diagonal : bool) (F : product_family) (i : nat) : bool :=
  if sets F i is Rows [:: row] then all (fun e => is_nonnegative e.2 || signed_diagonal && eqn e.1 i) row else false.

Section AnalysisCheck.
Variables (matrix : product_family) (births : option product_family) (shift : option fraction).
Variables (c : claim) (a : analysis_claim) (w : witnesses) (aw : analysis_witnesses).
Local Notation d := (dimension matrix).
Local Notation T := (input_rows (Some matrix)).
Local Notation F := (input_rows births).

Definition input_test : analysis_verdict :=
  demand InputPart KindCondition
    (if (about c, direction c, proves c) is (Optimize, Max, Bounds) then true else false) ;;;
  demand_each InputPart MatrixCondition d (one_matrix shift matrix) ;;;
  demand InputPart BirthsCondition (if births then isSome (r0 a) else ~~ r0 a) ;;;
  if births is Some given then
    demand InputPart BirthsMatrixCondition (eqn (dimension given) d) ;;;
    demand_each InputPart BirthsMatrixCondition d (one_matrix false given)
  else Proved.

(** A row of T + F. It may list a column twice, which means the sum. *)
Definition sum_row (i : nat) : sparse_row := catrev (F i) (T i).

Definition radius_test : analysis_verdict :=
  let alone := Family d (fun i => Rows [:: sum_row i]) in
  let answer v := if v is Rejected failed set then RadiusFails failed set else Proved in
  if shift is Some s then
    demand_each InputPart ShiftCondition d (fun i => shift_suffices s i (sets alone i)) ;;;
    answer (check (shift_family s alone) (shift_claim s c) w)
  else answer (check alone c w).

Definition by_column (rows : nat -> sparse_row) := search_tree d (cells d rows Norm1).

(** A shift adds the same to both sides of each test of the vectors, so these tests take none. *)
Definition check_analysis : analysis_verdict :=
  input_test ;;; radius_test ;;;
  let transposed := by_column sum_row in
  let columns := center_row transposed in
  (if vectors a is Some part then vectors_test d sum_row columns (lower c) (upper c) (levels w) part aw else Proved) ;;;
  (if stationary a is Some part then stationary_test d sum_row columns part aw else Proved) ;;;
  match r0 a with
  | Some (R0Between L U) => finite_test d (threshold_of shift) T F L U aw
  | Some R0Infinite =>
      let transposed := by_column T in
      infinite_test d (threshold_of shift) T (center_row transposed) (fence_floor (r0_fence aw))
  | None => Proved
  end.

End AnalysisCheck.
