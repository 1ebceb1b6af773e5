(** Tests 5 and 6 of docs/certificates-allocation.md: no coverage has both a cost of at most C and a radius of
    at most r. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Perron Require Import Statement AllocationStatement Lists Arithmetic Certificate.
Set Implicit Arguments.
Unset Strict Implicit.

(** * Witnesses and answers *)

Record symmetric_part := SymmetricPart {
  minorant : table (table fraction); (* the lower triangle of S *)
  factor_rows : table (table fraction);
  diagonal_part : table fraction }.

(** A flow needs logarithms, which a real closed field lacks, so no leaf passes with one. *)
Inductive cut := FloorCut (v : table fraction) | VectorsCut (zs : seq (table fraction)) | FlowCut.
Inductive node := SplitNode (i : nat) (t : fraction) | CutLeaf (k : nat) (multiplier : fraction) | CostLeaf.

Inductive requirement :=
| KindRule | MatrixRule | GroupRule | ReciprocalRule | SignRule | CoverageRule | OrderRule | ScaleRule
| CostRule | RadiusRule | BeyondRule | TriangleRule | MinorantRule | DominanceRule
| TreeRule | SplitRule | CostLeafRule | CutRule | FloorLeafRule | VectorsLeafRule.

Inductive allocation_verdict :=
| AllocationProved
| AllocationFails (failed : requirement) (position : option nat)
| EnclosureFails (of_scale : bool) (failed : test) (set : option nat).

Coercion allocation_proved (v : allocation_verdict) : bool := if v is AllocationProved then true else false.

Definition insist (name : requirement) (passes : bool) :=
  if passes then AllocationProved else AllocationFails name None.

Definition insist_each (name : requirement) (d : nat) (passes : nat -> bool) :=
  if first_failure passes (range d) is Some i then AllocationFails name (Some i) else AllocationProved.

Definition and_also (first : allocation_verdict) (second : unit -> allocation_verdict) :=
  if first is AllocationProved then second tt else first.

Notation "first &&& second" := (and_also first (fun _ => second)) (at level 100, right associativity).

(** * Values that are computed once *)

Definition recall T (f : nat -> T) (known : tree T) (i : nat) := if select known i is e :: _ then e.2 else f i.

Definition tabulate T (n : nat) (f : nat -> T) : table T :=
  Table n (recall f (search_tree n (foldl (fun known i => (i, f i) :: known) [::] (range n)))).

(** The first n entries of v over one denominator, so that [add_products] needs no greatest common divisors. *)
Definition aligned (n : nat) (v : dense_row) : seq fraction :=
  let common := qadd qone (qsum (fun j => qabs (v j)) (range n)) in
  map (fun j => qsub (qadd (v j) common) common) (range n).

Definition add_aligned (p q : fraction) :=
  if Z.eqb (Zpos (denominator p)) (Zpos (denominator q))
  then Fraction (Z.add (numerator p) (numerator q)) (denominator p) else qadd p q.

Fixpoint add_products (total : fraction) (u v : seq fraction) : fraction :=
  match u, v with
  | p :: u', q :: v' => add_products (add_aligned total (qmul p q)) u' v'
  | _, _ => total
  end.

Definition inner (u v : seq fraction) := add_products qzero u v.
Definition qsquare (p : fraction) := qmul p p.
Definition qmin (p q : fraction) := if qle p q then p else q.

Definition uncovered (g : groups) (i : nat) (x : fraction) := qsub qone (qmul (efficacy g i) x).
Definition total_cost (d : nat) (g : groups) (x : dense_row) := qsum (fun i => qmul (cost g i) (x i)) (range d).

Section Exclusion.
Variables (d : nat) (g : groups) (rows : nat -> sparse_row) (C r : fraction).

(** * The symmetric part *)

Definition mirrored (s : symmetric_part) (i j : nat) := if j <= i then minorant s i j else minorant s j i.
Definition aligned_factor (s : symmetric_part) := tabulate d (fun i => aligned i.+1 (factor_rows s i)).

Definition symmetric_test (s : symmetric_part) : allocation_verdict :=
  let triangle (t : table (table fraction)) := eqn (length t) d && all_below d (fun i => eqn (length (t i)) i.+1) in
  insist TriangleRule [&& triangle (minorant s), triangle (factor_rows s) & eqn (length (diagonal_part s)) d] &&&
  let entries := tabulate d (fun i => search_tree d (rows i)) in
  insist_each MinorantRule d (fun i => all_below d (fun j =>
    is_nonnegative (mirrored s i j) &&
    qle (qsquare (mirrored s i j)) (qmul (entry_at (entries i) j) (entry_at (entries j) i)))) &&&
  let G := aligned_factor s in
  let E i j := qsub (mirrored s i j) (inner (G i) (G j)) in
  insist_each DominanceRule d (fun i =>
    is_nonnegative (diagonal_part s i) &&
    qle (qsum (fun j => if eqn j i then qzero else qabs (E i j)) (range d)) (qadd (diagonal_part s i) (E i i))).

(** * What the leaves need of a cut *)

Inductive prepared_cut :=
| PreparedFloor (v image : table fraction)
| PreparedVectors (D q : table fraction) (n : fraction)
| Unusable.

Definition prepare (factor : option (table (seq fraction) * table fraction)) (c : cut) : prepared_cut :=
  match c, factor with
  | FloorCut v, _ =>
      if [&& eqn (length v) d, all_below d (fun i => is_nonnegative (v i)) & has (fun i => is_positive (v i)) (range d)]
      then PreparedFloor v (tabulate d (fun i => qdot d (rows i) v)) else Unusable
  | VectorsCut zs, Some (G, D) =>
      if all (fun z => eqn (length z) d) zs then
        let zs := map (fun z : table fraction => aligned d z) zs in
        PreparedVectors D (tabulate d (fun i => qsum (fun z => qsquare (inner (G i) z)) zs))
                        (qsum (fun z => inner z z) zs)
      else Unusable
  | _, _ => Unusable
  end.

(** * The tree *)

Record region := Region { region_low : table fraction; region_high : table fraction }.

Definition replaced (v : table fraction) (i : nat) (t : fraction) := tabulate d (fun j => if eqn j i then t else v j).

Definition relaxed_cost (i : nat) (weight D x : fraction) :=
  let eta := uncovered g i x in qadd (qmul (cost g i) x) (qmul weight (qmul eta (qinv (qadd r (qmul D eta))))).

(** The requirement that a leaf fails, if any. *)
Definition leaf_fault (b : region) (c : prepared_cut) (multiplier : fraction) : option requirement :=
  match c with
  | PreparedFloor v image =>
      let grows i := is_zero (v i) || qlt (qmul r (v i)) (qmul (uncovered g i (region_high b i)) (image i)) in
      if all_below d grows then None else Some FloorLeafRule
  | PreparedVectors D q n =>
      let least i := let f := relaxed_cost i (qmul multiplier (q i)) (D i) in
                     qmin (f (region_low b i)) (f (region_high b i)) in
      if qlt (qadd C (qmul multiplier n)) (qsum least (range d)) then None else Some VectorsLeafRule
  | Unusable => Some CutRule
  end.

(** [pending] holds the boxes that the remaining nodes must exclude, so a deep tree needs no deep stack. *)
Fixpoint walk (cuts : table prepared_cut) (nodes : seq node) (position : nat) (pending : seq region) :=
  match nodes, pending with
  | [::], [::] => AllocationProved
  | [::], _ | _, [::] => AllocationFails TreeRule None
  | SplitNode i t :: rest, b :: others =>
      if [&& i < d, qle (region_low b i) t & qle t (region_high b i)] then
        walk cuts rest position.+1 [:: Region (region_low b) (replaced (region_high b) i t),
                                       Region (replaced (region_low b) i t) (region_high b) & others]
      else AllocationFails SplitRule (Some position)
  | CutLeaf k multiplier :: rest, b :: others =>
      let c := if (k < length cuts) && is_nonnegative multiplier then cuts k else Unusable in
      if leaf_fault b c multiplier is Some failed then AllocationFails failed (Some position)
      else walk cuts rest position.+1 others
  | CostLeaf :: rest, b :: others =>
      if qlt C (total_cost d g (region_low b)) then walk cuts rest position.+1 others
      else AllocationFails CostLeafRule (Some position)
  end.

Definition exclusion_test (s : option symmetric_part) (cuts : table cut) (nodes : seq node) : allocation_verdict :=
  (if s is Some part then symmetric_test part else AllocationProved) &&&
  let factor := omap (fun part => (aligned_factor part, diagonal_part part)) s in
  walk (tabulate (length cuts) (fun k => prepare factor (cuts k))) nodes 0
       [:: Region (Table d (fun=> qzero)) (Table d (max_coverage g))].

End Exclusion.
