# Run by ./build, in its copy of this folder.

proofs := $(wildcard *.v checker/*.v soundness/*.v)
modules := verified.mli verified.ml $(addprefix program/,checker.ml json.ml numbers.ml family_reader.ml \
  certificate_reader.ml echo.ml verdict.ml main.ml)
coq_flags := -q -R . Perron -w -notation-overridden,-ambiguous-paths,-redundant-canonical-projection,-projection-no-head-constant,-extraction-opaque-accessed

.DELETE_ON_ERROR:
.PHONY: all
all: perron-verified-check assumptions.txt

%.vo: %.v
	@echo "coqc $<"
	@coqc $(coq_flags) -noglob $<

dependencies.mk: $(proofs)
	@coqdep -R . Perron $^ > $@
include dependencies.mk

# Every theorem of Theorems.v must rest on no axiom and no admitted proof.
assumptions.txt: Theorems.vo Makefile
	@echo "Print Assumptions"
	@mkdir -p audit
	@echo 'From Perron Require Import Theorems. Print Assumptions check_sound.' > audit/Audit.v
	@sed -nE '/ check_sound /d; s/^ *Theorem (\w+).*/Print Assumptions \1./p' Theorems.v >> audit/Audit.v
	@coqc $(coq_flags) -noglob audit/Audit.v > $@
	@test "$$(grep -c 'Closed under the global context' $@)" = "$$(grep -c Assumptions audit/Audit.v)" || \
	  { cat $@; echo 'A theorem rests on an assumption.'; exit 1; } >&2

verified.ml verified.mli: Extract.vo ;

perron-verified-check: $(modules)
	@echo "ocamlopt $@"
	@ocamlfind ocamlopt -package zarith,yojson -w -a -c verified.mli verified.ml
	@ocamlfind ocamlopt -package zarith,yojson -linkpkg -w +a-4-40-41-42-44-45-70 -warn-error +a -I program \
	  verified.cmx $(filter program/%,$^) -o $@
