(** The checker of an allocation (docs/certificates-allocation.md). [check_allocation] is the function that
    AllocationTheorems.v is about, and the one that is extracted. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Perron Require Import Statement AllocationStatement Lists Arithmetic Certificate Check AnalysisCheck Exclusion.
Set Implicit Arguments.
Unset Strict Implicit.

Record allocation_witnesses := AllocationWitnesses {
  radius_lower : fraction;
  radius_upper : fraction;
  scale_lower : fraction;
  scale_upper : fraction;
  scale_witnesses : witnesses;
  excluded_radius : fraction;
  symmetric_witness : option symmetric_part;
  listed_cuts : table cut;
  preorder : seq node }.

(** Puts the entries of a row, each times the weight of its column, before [rest]. *)
Definition weighted (weight : dense_row) (row rest : sparse_row) : sparse_row :=
  foldl (fun found e => (e.1, qmul (weight e.1) e.2) :: found) rest row.

Definition alone (d : nat) (rows : nat -> sparse_row) := Family d (fun i => Rows [:: rows i]).

Definition enclosure_test (of_scale : bool) (d : nat) (rows : nat -> sparse_row) (c : claim) (w : witnesses) :=
  if check (alone d rows) c w is Rejected failed set then EnclosureFails of_scale failed set else AllocationProved.

Section AllocationCheck.
Variables (input : product_family) (g : groups) (c : claim) (a : allocation_claim).
Variables (w : witnesses) (aw : allocation_witnesses).
Local Notation d := (dimension input).
Local Notation r := (excluded_radius aw).

Definition between (p x q : fraction) := qle p x && qle x q.

Definition question_test : allocation_verdict :=
  insist KindRule (if (about c, direction c, proves c) is (Optimize, Min, Bounds) then true else false) &&&
  insist_each MatrixRule d (one_matrix false input) &&&
  insist_each GroupRule d (fun i =>
    [&& is_nonnegative (cost g i), between qzero (efficacy g i) qone & between qzero (max_coverage g i) qone]) &&&
  insist_each ReciprocalRule d (fun i => reciprocal a ==> is_positive (cost g i)) &&&
  insist SignRule
    (is_nonnegative (match asked a with Budget q | Target q => q end) && is_nonnegative (odflt qone (scaled_to a))) &&&
  insist CoverageRule (eqn (length (coverage a)) d) &&&
  insist_each CoverageRule d (fun i => between qzero (coverage a i) (max_coverage g i)) &&&
  insist OrderRule (between qzero (lower c) (upper c)).

(** A reciprocal row may list a column twice, which means the sum. *)
Definition contact_rows : table sparse_row :=
  let row i := first_row (sets input i) in
  if reciprocal a then
    let transposed := by_column input row in
    tabulate d (fun i =>
      let share k := qmul (cost g k) (qinv (qadd (cost g i) (cost g i))) in
      weighted (fun=> qinv (qadd qone qone)) (row i) (weighted share (center_row transposed i) [::]))
  else Table d row.

Definition covered_rows (rows : nat -> sparse_row) : table sparse_row :=
  tabulate d (fun i => let eta := uncovered g i (coverage a i) in weighted (fun=> eta) (rows i) [::]).

Definition radius_claim :=
  Claim Optimize Min Bounds (radius_lower aw) (radius_upper aw) (choice c) (listed_rows c) (written c).
Definition scale_claim :=
  Claim Optimize Min Bounds (scale_lower aw) (scale_upper aw) (Table d (fun=> 0)) (listed_rows c) None.

Definition scale_test (rows : nat -> sparse_row) : allocation_verdict :=
  if scaled_to a is None then AllocationProved else
  (insist ScaleRule (is_positive (scale_lower aw)) &&& enclosure_test true d rows scale_claim (scale_witnesses aw)).

Definition scale_with (radius : fraction) := if scaled_to a is Some r0 then qmul r0 (qinv radius) else qone.

Definition answer_test (rows : nat -> sparse_row) : allocation_verdict :=
  let least_scale := scale_with (scale_upper aw) in
  let reached := qmul (scale_with (scale_lower aw)) (radius_upper aw) in
  let spent := total_cost d g (coverage a) in
  let exclude C suffices :=
    if is_zero (lower c) then AllocationProved else
    (insist BeyondRule (is_positive r && suffices) &&&
     exclusion_test d g rows C r (symmetric_witness aw) (listed_cuts aw) (preorder aw)) in
  match asked a with
  | Budget B =>
      insist CostRule (qle spent B) &&& insist RadiusRule (qle reached (upper c)) &&&
      exclude B (qle (lower c) (qmul least_scale r))
  | Target T =>
      insist CostRule (qle spent (upper c)) &&&
      insist RadiusRule (qle reached T || if scaled_to a is Some r0 then qle r0 T else false) &&&
      exclude (lower c) (is_positive least_scale && qle T (qmul least_scale r))
  end.

Definition check_allocation : allocation_verdict :=
  question_test &&&
  let rows := contact_rows in
  enclosure_test false d (covered_rows rows) radius_claim w &&& scale_test rows &&& answer_test rows.

End AllocationCheck.
