(** A written matrix that passes its test is the chosen one. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Perron Require Import Statement Lists Arithmetic Certificate Check Numbers Bounds Distance.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Lemma same_rowP (R : rcfType) d a b j : same_row d a b -> entry R a j = entry R b j.
Proof.
have listed (row : sparse_row) (agree : pred nat) : all (fun e => agree e.1) row -> agree j \/ entry R row j = 0.
  rewrite /entry; elim: row => [|e row IH] /=; first by right; rewrite big_nil.
  by rewrite big_cons => /andP[+ /IH]; case: eqP => [->|//]; left.
pose agree k := qeq (entry_at (search_tree d a) k) (entry_at (search_tree d b) k).
have agreeP : agree j -> entry R a j = entry R b j by rewrite /agree (qeqE R) !real_entry => /eqP.
by case/andP=> /(listed _ agree)[/agreeP//|a0] /(listed _ agree)[/agreeP//|->].
Qed.

Theorem written_testP (R : rcfType) d S c M : written_test d S c M -> is_written M (chosen_matrix R d S c).
Proof.
case/and_thenP=> /requireP/andP[/eqnP tall /eqnP wide] same; split=> //; apply/matrixP=> i j.
rewrite /chosen_matrix mxE; case: (about c) same => [|? ?|? n ?] /require_eachP/(_ i)/(same_rowP R j)->.
1,2: by rewrite mxE.
exact: center_rowE.
Qed.
