(** Extraction of the checkers and [solve] to OCaml. Every directive here, and in the three standard files, is trusted:
    each puts one of Zarith's integer operations in the place of Coq's own. *)
From Coq Require Import ZArith Extraction ExtrOcamlBasic ExtrOcamlNatBigInt ExtrOcamlZBigInt.
From mathcomp Require Import ssreflect ssrbool eqtype ssrnat.
From Perron Require Import Check Shift AnalysisCheck AllocationCheck Solve.

Extract Constant Z.gcd => "Big_int_Z.gcd_big_int".
Extract Constant eqn => "Big_int_Z.eq_big_int".
Extract Constant leq => "Big_int_Z.le_big_int".

Extraction "verified.ml" check check_continuous check_analysis check_allocation solve.
