(* The keys of an analysis, with the very values that the checker is given. *)
open Checker
open Echo

let orientation = function ByRows -> "rows" | ByColumns -> "columns"
let fence f = [ ("floor", table rational f.fence_floor); ("ceiling", table rational f.fence_ceiling) ]
let enclosure e f = record (("lower", table rational e.lower_ends) :: ("upper", table rational e.upper_ends) :: fence f)

let vectors w c =
  record
    [ ("pivot", natural w.vectors_pivot); ("gap", table rational w.gap);
      ("right", enclosure c.right_vector w.right_fence); ("left", enclosure c.left_vector w.left_fence) ]

let stationary w c =
  let law k =
    let { states; law } = c.laws.item k in
    record
      [ ("states", table natural states); ("pivot", natural (w.law_pivots k)); ("law", enclosure law (w.law_fences k)) ]
  in
  record [ ("by", text "%S" (orientation c.rates_by)); ("laws", tabulated c.laws.length law Fun.id) ]

let r0 w = function
  | R0Infinite -> record [ ("infinite", text "true"); ("floor", table rational w.r0_fence.fence_floor) ]
  | R0Between (lower, upper) ->
      record
        ((("lower", rational lower) :: ("upper", rational upper) :: fence w.r0_fence)
        @ [ ("level", table natural w.r0_levels) ])

let keys a w =
  let parts =
    if_given "vectors" (vectors w) a.vectors
    @ if_given "stationary" (stationary w) a.stationary
    @ if_given "r0" (r0 w) a.r0
  in
  [ ("problem", record [ ("kind", text "\"analyze\"") ]); ("analysis", record parts) ]
