# Run by ./build, in its copy of this folder.

proofs := $(filter-out audit/%,$(wildcard *.v */*.v))
theorems := $(wildcard *Theorems.v)
modules := verified.mli verified.ml $(shell ocamldep -I program -sort program/*.ml)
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

# Every theorem of these files must rest on no axiom and no admitted proof.
assumptions.txt: $(theorems:.v=.vo) Makefile
	@echo "Print Assumptions"
	@mkdir -p audit
	@echo 'From Perron Require $(theorems:.v=).' > audit/Audit.v
	@for file in $(theorems:.v=); do sed -nE "s/^ *Theorem (\w+).*/Print Assumptions $$file.\1./p" $$file.v; done >> audit/Audit.v
	@coqc $(coq_flags) -noglob audit/Audit.v > $@
	@test "$$(grep -c 'Closed under the global context' $@)" = "$$(grep -c Assumptions audit/Audit.v)" || \
	  { cat $@; echo 'A theorem rests on an assumption.'; exit 1; } >&2

verified.ml verified.mli: Extract.vo ;

perron-verified-check: $(modules)
	@echo "ocamlopt $@"
	@ocamlfind ocamlopt -package zarith,yojson -w -a -c verified.mli verified.ml
	@ocamlfind ocamlopt -package zarith,yojson -linkpkg -w +a-4-40-41-42-44-45-70 -warn-error +a -I program \
	  verified.cmx $(filter program/%,$^) -o $@
