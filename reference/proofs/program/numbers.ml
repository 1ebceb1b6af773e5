(* From text to fractions, and from arrays to the checker's tables. *)
open Checker

let refuse text cause =
  Json.refuse "%S %s" (if String.length text > 40 then String.sub text 0 40 ^ "..." else text) cause

let of_q (q : Q.t) = { numerator = q.num; denominator = q.den }
let zero = of_q Q.zero
let is_digits text = String.for_all (fun c -> '0' <= c && c <= '9') text
let after text k = String.sub text (k + 1) (String.length text - k - 1)

let split mark text =
  match String.index_opt text mark with
  | Some k -> (String.sub text 0 k, Some (after text k))
  | None -> (text, None)

let signed ~plus text =
  if String.starts_with ~prefix:"-" text then (-1, after text 0)
  else (1, if plus && String.starts_with ~prefix:"+" text then after text 0 else text)

(* Each function below reads a part of [text], which is there for the message. *)
let natural text digits =
  if digits = "" || not (is_digits digits) then refuse text "is not a number";
  Z.of_string_base 10 digits

let exponent text ~limit part =
  let sign, digits = signed ~plus:true part in
  let size = natural text digits in
  if Z.gt size (Z.of_int limit) then
    refuse text (Printf.sprintf "has an exponent beyond the limit of %d" limit);
  sign * Z.to_int size

let scaled digits base power =
  let factor = Z.pow (Z.of_int base) (abs power) in
  if power < 0 then Q.make digits factor else Q.of_bigint (Z.mul digits factor)

let decimal text ~bare_point ~exponent part =
  let mantissa, power = split 'e' part in
  let whole, places = split '.' mantissa in
  if (whole = "" || places = Some "") && not bare_point then refuse text "is not a number";
  let places = Option.value places ~default:"" in
  scaled (natural text (whole ^ places)) 10 (Option.fold power ~none:0 ~some:exponent - String.length places)

let quotient text above below = if Q.sign below = 0 then refuse text "divides by zero" else Q.div above below

let with_sign text ~plus ~longest read =
  if String.length text > longest then
    refuse text (Printf.sprintf "is longer than the limit of %d characters" longest);
  let sign, size = signed ~plus text in
  of_q (if sign < 0 then Q.neg (read size) else read size)

(* A number of a family file (docs/formats.md). *)
let in_family text =
  let part size = decimal text ~bare_point:true ~exponent:(exponent text ~limit:10_000) size in
  with_sign text ~plus:true ~longest:100_000 (fun size ->
      match split '/' (String.lowercase_ascii size) with
      | above, None -> part above
      | above, Some below -> quotient text (part above) (part below))

(* A rational of a certificate (docs/certificates.md). [excess] sums its file's large decimal exponents. *)
let in_certificate excess text =
  let counted part =
    let power = exponent text ~limit:1_000_000 part in
    excess := !excess + max 0 (abs power - 400);
    if !excess > 10_000_000 then Json.refuse "the large decimal exponents add up to more than the limit of 10000000";
    power
  in
  let integer digits = Q.of_bigint (natural text digits) in
  with_sign text ~plus:false ~longest:1_000_000 (fun size ->
      match (split '/' size, split 'p' size) with
      | (above, Some below), _ -> quotient text (integer above) (integer below)
      | _, (digits, Some power) -> scaled (natural text digits) 2 (exponent text ~limit:100_000_000 power)
      | _ -> decimal text ~bare_point:false ~exponent:counted size)

let lookup outside items position =
  let k = Z.to_int position in
  if k < Array.length items then items.(k) else outside

let table outside items = { length = Z.of_int (Array.length items); item = lookup outside items }
let pairs entries = Array.fold_right (fun (k, value) rest -> (Z.of_int k, value) :: rest) entries []
