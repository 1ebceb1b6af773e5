(* The extracted checker. Its own modules Z and Option would hide Zarith's and OCaml's. *)
module Zarith = Z
include Verified
module Z = Zarith
module Option = Stdlib.Option
