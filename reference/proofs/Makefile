# Run by ./build, in its copy of this folder.

proofs := $(filter-out audit/%,$(wildcard *.v */*.v))
theorems := $(wildcard *Theorems.v)
mains := program/main.ml program/solve_main.ml
modules := $(shell ocamldep -I program -sort $(filter-out $(mains),$(wildcard program/*.ml)))
ocamlopt := ocamlfind ocamlopt -package zarith,yojson,unix
ocaml_flags := -w +a-4-40-41-42-44-45-70 -warn-error +a -I program
coq_flags := -q -R . Perron -w -notation-overridden,-ambiguous-paths,-redundant-canonical-projection,-projection-no-head-constant,-extraction-opaque-accessed,-extraction-reserved-identifier

.DELETE_ON_ERROR:
.PHONY: all
all: perron-verified-check perron-verified-solve assumptions.txt

%.vo: %.v
	@echo "coqc $<"
	@coqc $(coq_flags) -noglob $<

dependencies.mk: $(proofs)
	@coqdep -R . Perron $^ > $@
include dependencies.mk

# Every theorem of these files must rest on no axiom and no admitted proof.
# They are audited as one tuple, so that the library beneath them is walked only once.
assumptions.txt: $(theorems:.v=.vo) Makefile
	@echo "Print Assumptions"
	@mkdir -p audit
	@echo 'From Perron Require $(theorems:.v=).' > audit/Audit.v
	@echo 'Definition theorems := (tt' >> audit/Audit.v
	@for file in $(theorems:.v=); do sed -nE "s/^ *Theorem (\w+).*/, @$$file.\1/p" $$file.v; done >> audit/Audit.v
	@echo '). Print Assumptions theorems.' >> audit/Audit.v
	@coqc $(coq_flags) -noglob audit/Audit.v > $@
	@test "$$(cat $@)" = 'Closed under the global context' || \
	  { cat $@; echo 'A theorem rests on an assumption.'; exit 1; } >&2

verified.ml verified.mli: Extract.vo ;

shared.cmxa: verified.mli verified.ml $(modules)
	@echo "ocamlopt $@"
	@$(ocamlopt) -w -a -c verified.mli verified.ml
	@$(ocamlopt) $(ocaml_flags) -a verified.cmx $(modules) -o $@

perron-verified-check: program/main.ml
perron-verified-solve: program/solve_main.ml
perron-verified-check perron-verified-solve: shared.cmxa
	@echo "ocamlopt $@"
	@$(ocamlopt) $(ocaml_flags) -linkpkg shared.cmxa $(filter %.ml,$^) -o $@
