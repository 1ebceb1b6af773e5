(** The tests of the three parts of an analysis, in docs/certificates-2.md. Each reads an entry of the matrix
    a few times, through a search tree where it needs a column or a state's position. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Perron Require Import Statement AnalysisStatement Lists Arithmetic Certificate.
Set Implicit Arguments.
Unset Strict Implicit.

(** * Witnesses and answers *)

Record fence := Fence { fence_floor : table fraction; fence_ceiling : table fraction }.

Record analysis_witnesses := AnalysisWitnesses {
  vectors_pivot : nat;
  gap : table fraction;
  right_fence : fence;
  left_fence : fence;
  law_pivots : nat -> nat;
  law_fences : nat -> fence;
  r0_fence : fence;
  r0_levels : table nat }.

Inductive part := InputPart | VectorsPart | RightPart | LeftPart | LawPart (number : nat) | R0Part.

Inductive condition :=
| KindCondition | MatrixCondition | BirthsCondition | BirthsMatrixCondition | ShiftCondition
| ShapeCondition | SignCondition | PivotCondition | EndsCondition | GapCondition | ClosedCondition
| FloorCondition | CeilingCondition | OrderCondition | LevelCondition | StableCondition | UnstableCondition.

Inductive analysis_verdict :=
| Proved
| RadiusFails (failed : test) (set : option nat)
| Fails (within : part) (failed : condition) (position : option nat).

Coercion proved (v : analysis_verdict) : bool := if v is Proved then true else false.

Definition demand (p : part) (name : condition) (passes : bool) := if passes then Proved else Fails p name None.

Definition demand_each (p : part) (name : condition) (n : nat) (passes : nat -> bool) :=
  if first_failure passes (range n) is Some i then Fails p name (Some i) else Proved.

Definition followed_by (first : analysis_verdict) (second : unit -> analysis_verdict) :=
  if first is Proved then second tt else first.

Notation "first ;;; second" := (followed_by first (fun _ => second)) (at level 100, right associativity).

(** * Rows and vectors *)

Definition only_on (kept : nat -> bool) (x : dense_row) (j : nat) := if kept j then x j else qzero.
Definition zero_outside (kept : nat -> bool) (row : sparse_row) := all (fun e => kept e.1 || is_zero e.2) row.

Definition enclosure_test (p : part) (n k : nat) (e : enclosure) (f : fence) : analysis_verdict :=
  let x := fence_floor f in
  let y := fence_ceiling f in
  demand p ShapeCondition
    [&& k < n, eqn (length x) n, eqn (length y) n, eqn (length (lower_ends e)) n & eqn (length (upper_ends e)) n] ;;;
  demand p PivotCondition (is_positive (x k) && qeq (x k) (y k)) ;;;
  demand_each p SignCondition n (fun i => is_nonnegative (x i) && is_nonnegative (y i)) ;;;
  let x_sum := qsum x (range n) in
  let y_sum := qsum y (range n) in
  demand_each p EndsCondition n (fun i =>
    [&& is_nonnegative (lower_ends e i), qle (qmul (lower_ends e i) y_sum) (x i)
      & qle (y i) (qmul (upper_ends e i) x_sum)]).

Section Parts.
Variable d : nat.
Implicit Types rows columns : nat -> sparse_row.

(** * The vectors *)

Definition eigenvector_test (p : part) rows (L U : fraction) (k : nat) (e : enclosure) (f : fence) :=
  let x := fence_floor f in
  let y := fence_ceiling f in
  enclosure_test p d k e f ;;;
  demand_each p CeilingCondition d (fun i => eqn i k || qle (qdot d (rows i) y) (qmul L (y i))) ;;;
  demand_each p FloorCondition d (fun i => eqn i k || qle (qmul U (x i)) (qdot d (rows i) x)).

Definition vectors_test rows columns (L U : fraction) (level : nat -> nat) (c : vectors_claim) w :=
  let k := vectors_pivot w in
  let g := gap w in
  demand VectorsPart ShapeCondition ((k < d) && eqn (length g) d) ;;;
  demand_each VectorsPart GapCondition d (fun i => eqn i k ||
    is_positive (g i) &&
    qlt (qdot d (rows i) (only_on (fun j => eqn (level j) (level i) && ~~ eqn j k) g)) (qmul L (g i))) ;;;
  eigenvector_test RightPart rows L U k (right_vector c) (right_fence w) ;;;
  eigenvector_test LeftPart columns L U k (left_vector c) (left_fence w).

(** * Stationary laws *)

Definition numbered (list : table nat) := foldl (fun found p => (list p, p) :: found) [::] (range (length list)).

(** From a vector on the positions of the states to one on all indices. *)
Definition spread (positions : tree nat) (x : dense_row) (j : nat) := qsum (fun e => x e.2) (select positions j).

Definition off_diagonal_dot rows (j : nat) (x : dense_row) := qdot d (rows j) (only_on (fun i => ~~ eqn i j) x).

Definition law_test (p : part) rows columns (c : law_claim) (k : nat) (f : fence) : analysis_verdict :=
  let n := length (states c) in
  let positions := search_tree d (numbered (states c)) in
  let flow_in (x : dense_row) q := off_diagonal_dot columns (states c q) (spread positions x) in
  let flow_out (x : dense_row) q := qmul (off_diagonal_dot rows (states c q) (fun=> qone)) (x q) in
  let x := fence_floor f in
  let y := fence_ceiling f in
  demand_each p ShapeCondition n (fun q =>
    (states c q < d) && all (fun e => eqn e.2 q) (select positions (states c q))) ;;;
  enclosure_test p n k (law c) f ;;;
  demand_each p ClosedCondition n (fun q =>
    zero_outside (fun j => longer (select positions j) 0) (rows (states c q))) ;;;
  demand_each p CeilingCondition n (fun q => eqn q k || qlt (flow_in y q) (flow_out y q)) ;;;
  demand_each p FloorCondition n (fun q => eqn q k || qle (flow_out x q) (flow_in x q)).

Definition stationary_test rows columns (c : stationary_claim) w : analysis_verdict :=
  let leaving := if rates_by c is ByRows then rows else columns in
  let entering := if rates_by c is ByRows then columns else rows in
  let one_law k := law_test (LawPart k) leaving entering (laws c k) (law_pivots w k) (law_fences w k) in
  if first_failure one_law (range (length (laws c))) is Some k then one_law k else Proved.

(** * The basic reproduction number *)

(** Entry i of Vx, where V is [unit] times the identity, less these rows. *)
Definition loss (unit : fraction) rows (x : dense_row) (i : nat) := qsub (qmul unit (x i)) (qdot d (rows i) x).

Definition semipositive_test (x : table fraction) : analysis_verdict :=
  demand R0Part ShapeCondition (eqn (length x) d) ;;;
  demand_each R0Part SignCondition d (fun i => is_nonnegative (x i)) ;;;
  demand R0Part SignCondition (has (fun i => is_positive (x i)) (range d)).

Definition infinite_test (unit : fraction) rows columns (x : table fraction) : analysis_verdict :=
  let no_loss lines := all_below d (fun i => qle (loss unit lines x i) qzero) in
  semipositive_test x ;;; demand R0Part UnstableCondition (no_loss rows || no_loss columns).

Definition finite_test (unit : fraction) (T F : nat -> sparse_row) (L U : fraction) w : analysis_verdict :=
  let x := fence_floor (r0_fence w) in
  let y := fence_ceiling (r0_fence w) in
  let level := r0_levels w in
  let y_at i := only_on (fun j => eqn (level j) (level i)) y in
  demand R0Part ShapeCondition (eqn (length y) d && eqn (length level) d) ;;;
  demand R0Part OrderCondition (is_nonnegative L && qle L U) ;;;
  semipositive_test x ;;;
  demand_each R0Part FloorCondition d (fun i => qle (qmul L (loss unit T x i)) (qdot d (F i) x)) ;;;
  demand_each R0Part SignCondition d (fun i => is_positive (y i)) ;;;
  demand_each R0Part LevelCondition d (fun i =>
    zero_outside (fun j => level j <= level i) (T i) && zero_outside (fun j => level j <= level i) (F i)) ;;;
  demand_each R0Part StableCondition d (fun i => is_positive (loss unit T (y_at i) i)) ;;;
  demand_each R0Part CeilingCondition d (fun i => qle (qdot d (F i) (y_at i)) (qmul U (loss unit T (y_at i) i))).

End Parts.
