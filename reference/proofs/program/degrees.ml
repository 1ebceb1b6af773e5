(* Between a list of out-degrees and its family of boxes. The checker tests that the two belong together. *)
open Checker

let one = Numbers.of_q Q.one
let largest ~loops d = if loops then d else d - 1

(* The value of --degrees. *)
let family ~loops text : product_family =
  let words = Array.of_list (String.split_on_char ',' text) in
  let d = Array.length words in
  let box i word =
    let digits = String.trim word in
    if digits = "" || not (Numbers.is_digits digits) then
      Files.refuse "--degrees: row %d: %S is not a whole number" i word;
    let degree = Z.of_string_base 10 digits in
    if Z.gt degree (Z.of_int (largest ~loops d)) then
      Files.refuse "--degrees: row %d: the degree is %s, but %d vertices%s allow 0 to %d" i digits d
        (if loops then "" else " without loops") (largest ~loops d);
    let upper j = if loops || Z.to_int j <> i then one else Numbers.zero in
    let sum = Some (Numbers.of_q (Q.of_bigint degree)) in
    Box (Family_reader.zeros, upper, sum, sum)
  in
  { dimension = Z.of_int d; sets = Numbers.lookup (Rows []) (Array.mapi box words) }

(* The degrees, if this is the family of some digraphs, be it with loops or without. *)
let behind { dimension; sets } =
  let d = Z.to_int dimension in
  let degree i = match sets i with Box (_, _, Some sum, _) -> Z.div sum.numerator sum.denominator | _ -> Z.zero in
  let fits loops i = Z.leq (degree i) (Z.of_int (largest ~loops d)) && is_degree_set dimension sets loops degree i in
  if List.exists (fun loops -> all_below dimension (fits loops)) [ true; false ] then Some degree else None
